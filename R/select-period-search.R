# The search for cycles that a series neither declares nor implies by its dates.

# At most about this share of series without a cycle is given one.
false_period_rate <- 0.005

# A shorter series cannot show a cycle of four values three times.
fewest_for_search <- 12L

# A wave gets a fractional period if the nearest whole one would drift by more than this many cycles over the series.
largest_whole_drift <- 0.15

# A period up to this long is cheap as a seasonal factor, and is not split into a shorter and a longer one.
longest_lone_period <- 24L

# The periodogram is computed at this many times the Fourier frequencies, to place a peak between them.
periodogram_padding <- 16L

# Up to two periods, shortest first. What a short autoregression leaves is tested for a mean that repeats at each whole
# period, and for a sinusoid at any period. A stochastic cycle, such as that of an AR(2), leaves neither.
find_periods <- function(values) periods_in_residuals(whitened_for_search(as.double(values)))

# For a series that is dated by the week or finer, the periods in what the cycles so far have left. Only the lags at
# which those residuals correlate are tried, which spares nearly all the work.
hidden_periods <- function(selection) {
  unit <- selection$data$series$calendar$unit
  if (is.null(unit) || unit == "month" || is.numeric(selection$options$period)) {
    return(numeric())
  }
  scores <- pilot_scores(recent_part(selection, 1))
  # Among many equal values, the ranks keep a trace of the pilot's own season, which would show at all its multiples.
  for (period in selection$decisions$periods) scores <- scores - seasonal_means(period, scores)
  lags <- outstanding_lags(scores)
  found <- if (length(lags) > 0L) periods_in_residuals(scores, lags)
  tried <- unlist(lapply(selection$evidence$cycles, function(note) if (note$outcome != "short") note$period))
  drift <- function(period) length(scores) * abs(1 / period - 1 / selection$decisions$periods)
  Filter(function(period) !any(is_harmonic_of(period, tried), drift(period) < least_drift_from_factor), found)
}

# A seasonal pattern that changes slowly also repeats at periods close to its own. So another period must gain or lose
# at least this many cycles on it over the series.
least_drift_from_factor <- 2

# Whether a period divides others, or nearly so. It is then a trace of those, and no cycle of its own.
is_harmonic_of <- function(period, others) abs(round(others / period) * period / others - 1) < period_tolerance

# A lag is worth the test of its period if its correlation is this many standard errors above 0.
least_score_to_try <- 2

outstanding_lags <- function(scores) {
  n <- sum(!is.na(scores))
  longest <- as.integer(min(n %/% least_cycles[["factor"]], longest_factor))
  if (n >= fewest_for_search) {
    z <- cpp_sample_acf(scores, longest, TRUE)$correlations[-1L] * sqrt(n)
    setdiff(which(z > least_score_to_try), 1L)
  }
}

# `lags` are the whole periods to try, or NULL for all.
periods_in_residuals <- function(residuals, lags = NULL) {
  n <- sum(!is.na(residuals))
  if (n < fewest_for_search) {
    return(numeric())
  }
  candidates <- 2:min(n %/% least_cycles[["factor"]], longest_factor)
  tried <- is.null(lags) | candidates %in% lags
  scores <- replace(numeric(length(candidates)), tried, vapply(candidates[tried], repetition_score, 0, residuals))
  best <- candidates[which.min(scores)]
  wave <- strongest_wave(residuals)
  threshold <- log(false_period_rate / 2)
  if (wave$score < min(threshold, min(scores) + log(length(candidates))) && abs(wave$drift) > largest_whole_drift) {
    return(signif(wave$period, 4L))
  }
  if (min(scores) + log(length(candidates)) > threshold) {
    numeric()
  } else {
    with_related_period(best, candidates, scores, residuals)
  }
}

whitened_for_search <- function(values) {
  changes <- least_squares_residuals(values, cbind(seq_along(values)))
  fit <- attempt(estimate(list(series = as_series(changes)), new_orders(p = 2L), fit_settings(starts = 1L)))
  if (inherits(fit, "error") || fit$sigma2 == 0) {
    return(NA_real_)
  }
  normal_scores(counted_residuals(fit))
}

seasonal_means <- function(period, values) {
  table <- matrix(c(values, rep(NA, -length(values) %% period)), period)
  rep_len(rowMeans(table, na.rm = TRUE), length(values))
}

# The log p-value of the F test that the means by season differ, beyond those of a `shorter` period that divides it.
repetition_score <- function(period, values, shorter = 1L) {
  within <- sum((values - seasonal_means(period, values))^2, na.rm = TRUE)
  between <- sum((values - seasonal_means(shorter, values))^2, na.rm = TRUE) - within
  df <- c(period - shorter, sum(!is.na(values)) - period)
  stats::pf(between / df[1L] / (within / df[2L]), df[1L], df[2L], lower.tail = FALSE, log.p = TRUE)
}

# The `period` and log p-value `score` of the periodogram's peak, and by how many cycles the nearest whole period would
# `drift` from it over the series.
strongest_wave <- function(values) {
  n <- length(values)
  size <- stats::nextn(periodogram_padding * n)
  power <- Mod(stats::fft(c(replace(values, is.na(values), 0), numeric(size - n))))^2 / sum(values^2, na.rm = TRUE)
  cycles <- ceiling(least_cycles[["factor"]] * size / n):(size %/% 2L)
  peak <- cycles[which.max(power[cycles + 1L])]
  period <- size / peak
  seen <- sum(!is.na(values))
  list(
    period = period, drift = n / period - n / round(period),
    score = (seen / 2 - 1) * log1p(-min(2 * power[peak + 1L] / seen, 1 - 1e-12)) + log(3 * n)
  )
}

# The best period may hide a shorter one that carries most of it, or be part of a longer one.
with_related_period <- function(best, candidates, scores, values) {
  multiples <- candidates[candidates %% best == 0L & candidates > best]
  beyond <- vapply(multiples, repetition_score, 0, values, best)
  if (any(beyond + log(length(multiples)) < log(false_period_rate))) {
    longer <- multiples[which.min(beyond)]
    return(if (longer <= longest_lone_period) longer else c(best, longer))
  }
  divisors <- which(best %% candidates == 0L & candidates < best & scores < min(scores) / 3)
  split <- best > longest_lone_period && length(divisors) > 0L
  if (split) c(candidates[divisors[which.min(scores[divisors])]], best) else best
}
