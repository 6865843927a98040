# What only saved models need: averages of formats 2 and 3, and their forecasts, which must forecast as they did.
# Nothing that is fitted today comes here, and no figure in this file may change.
#
# A view of format 3 has the `form` "arima", "naive" or "typical", one `weight`, and:
#   from     The first position of the series that it uses.
#   ignored  By name, the usual values of regressors that it does not model. It is blind where one has another value.
#   reach    The lead beyond which its weight falls with the square of the lead.
# The first view has no members of its own, since those of the average stand for it.

is_format_3 <- function(ensemble) ensemble$views[[1L]]$kind == "format_3"

format_3_view <- list(
  # When values are appended, a view keeps its first position. For a different series, it keeps its number of values.
  move = function(view, ensemble, start) {
    added <- ensemble$added
    if (view$from > 1L && !(isTRUE(ensemble$later == 0) && added >= 0L)) view$from <- max(1L, view$from + added)
    if (is.null(view$members)) {
      return(view)
    }
    series <- series_slice(ensemble$series, view$from, length(ensemble$series$values))
    view[c("members", "weights")] <- usable_members(view, series$values)
    view$members <- with_start(view$members, start)
    view["effects"] <- list(suppressMessages(lapply(view$effects, move_effect, series)))
    start_up <- max(vapply(view$members, function(member) count_start_up(member$orders), 0))
    if (sum(!is.na(series$values)) > start_up) view
  }
)

distribution_of_format_3 <- function(ensemble, future, full) {
  views <- ensemble$views
  warn_beyond_history(views[[1L]]$cycles_left_out, future$h)
  parts <- lapply(views, old_view_distribution, ensemble, future, full)
  weights <- old_weights_at(views, future$leads, regressors_at_leads(future))
  combined <- parts[[1L]]
  if (length(views) > 1L) combined <- new_combined(parts, weights, which(joined_field(views, "form") == "arima"))
  if (ensemble$support == "counts") {
    moments <- old_count_moments(lapply(parts, moments_of), weights, ensemble)
    combined <- new_counts(moments$mean, moments$variance, combined)
  }
  c(with_closed_times(new_transformed(combined, shared_transform(ensemble)), ensemble, future), keeps_spread = TRUE)
}

predictions_of_format_3 <- function(ensemble, h) {
  each <- lapply(ensemble$views, old_view_predictions, ensemble, h)
  weights <- old_weights_at(ensemble$views, rep(h, length(ensemble$series$values)), ensemble$xreg)
  weights[, 1L] <- pmax.int(weights[, 1L], .Machine$double.eps) # it alone predicts the oldest values
  combine <- if (ensemble$support == "counts") old_count_moments else old_central_moments
  lapply(combine(each, weights, ensemble), replace, is.na(each[[1L]]$mean), NA)
}

old_weights_at <- function(views, leads, xreg) {
  matrix(vapply(views, function(view) {
    view$weight * pmin.int(view$reach / leads, 1)^2 * !is_blind(view, xreg, length(leads))
  }, numeric(length(leads))), length(leads))
}

is_blind <- function(view, xreg, count) {
  if (length(view$ignored) == 0L) {
    return(logical(count))
  }
  columns <- xreg[, names(view$ignored), drop = FALSE]
  rowSums(is.na(columns) | columns != rep(view$ignored, each = nrow(columns))) > 0L
}

old_count_moments <- function(each, weights, ensemble) {
  means <- pmax.int(joined_field(each, "mean"), 0)
  mean <- central_means(means, weights, 1)
  variance <- central_means(joined_field(each, "variance") + 0 * means, weights, 1) + mean_square(means - mean, weights)
  values <- ensemble$series$values
  mean <- ifelse(variance > 0, pmax.int(mean, 0.5 / sum(!is.na(values))), mean)
  list(mean = mean, variance = pmin.int(variance, mean * pmax.int(mean, max(values, 1, na.rm = TRUE))))
}

old_central_moments <- function(each, weights, ensemble) {
  means <- joined_field(each, "mean")
  mean <- central_means(means, weights)
  deviation <- central_means(sqrt(joined_field(each, "variance")) + 0 * means, weights)
  apart <- mean_square(pmax.int(means - mean, 0), weights) + mean_square(pmin.int(means - mean, 0), weights)
  list(mean = mean, variance = deviation^2 + apart / 2)
}

# The views ----

old_view_distribution <- function(view, ensemble, future, full) {
  if (view$form != "arima") {
    n <- length(ensemble$series$values)
    return(old_simple_distribution(view, ensemble, rep(n, length(future$leads)), n + future$leads, full))
  }
  part <- old_view_ensemble(view, ensemble)
  if (!is.null(view$members)) {
    at <- length(part$series$values) + seq_len(future$h)
    future["xreg"] <- list(old_view_regressors(view, part$series, future$xreg, at))
  }
  before_transform(old_members_distribution(part, future, full))
}

old_view_predictions <- function(view, ensemble, h) {
  if (view$form == "arima") {
    if (is.null(view$members)) view$from <- 1L
    figures <- pooled(old_view_ensemble(view, ensemble), cpp_steps, h)
  } else {
    targets <- view$from:length(ensemble$series$values)
    quantiles <- quantiles_of(old_simple_distribution(view, ensemble, targets - h, targets, FALSE), -1:1)
    figures <- list(mean = quantiles[, 2L], variance = (quantiles[, 3L] - quantiles[, 1L])^2 / 4)
  }
  lapply(figures, function(values) c(rep(NA, view$from - 1L), values))
}

old_view_ensemble <- function(view, ensemble) {
  if (is.null(view$members)) {
    if (view$from > 1L) {
      ensemble <- data_from(ensemble, view$from)
      later <- function(effect) anchored(effect, ensemble$series, effect$shift + view$from - 1L)
      ensemble["effects"] <- list(lapply(ensemble$effects, later))
    }
    return(ensemble)
  }
  data <- data_from(ensemble[c("series", "xreg")], view$from)
  data$series$values[is_blind(view, data$xreg, length(data$series$values))] <- NA
  data["xreg"] <- list(old_view_regressors(view, data$series, data$xreg, seq_along(data$series$values)))
  c(data, view[c("effects", "members", "weights")])
}

old_view_regressors <- function(view, series, xreg, at) {
  keep_regressors(cbind(keep_regressors(xreg, view$columns), effect_columns(view$effects, series, at)), view$terms)
}

# The naive view repeats the latest value at the same point of its cycle. The typical one takes the latest `count`.
old_simple_distribution <- function(view, ensemble, origins, targets, full) {
  values <- open_values(ensemble)
  values[seq_along(values) < view$from | is_blind(view, ensemble$xreg, length(values))] <- NA
  at <- old_latest_positions(values, view$period, view$count, origins, targets)
  if (view$form == "naive") {
    cycles <- (targets - at[, 1L]) / view$period
    return(new_t(values[at], view$sigma * sqrt(cycles), rep(if (full) view$df else Inf, length(targets))))
  }
  latest <- matrix(values[at], nrow(at))
  typical <- new_empirical(matrix(latest[order(row(latest), latest)], nrow(at), byrow = TRUE), view$least_se)
  if (ensemble$support != "counts") {
    return(typical)
  }
  moments <- moments_of(typical)
  if (!is.null(view$overall)) {
    moments <- Map(function(latest, all) all + view$credibility * (latest - all), moments, view$overall)
  }
  new_t(moments$mean, sqrt(moments$variance), rep(Inf, typical$h))
}

# A row for each target, with the positions of the last `count` values at its point of the cycle, the latest first.
old_latest_positions <- function(values, period, count, origins, targets) {
  seen <- seq_along(values) * !is.na(values)
  latest <- c(NA, stats::ave(seen, seq_along(seen) %% period, FUN = cummax))
  at <- matrix(NA_real_, length(targets), count)
  before <- targets - period * ceiling(pmax(targets - pmax(origins, 0), 1) / period)
  for (j in seq_len(count)) {
    at[, j] <- latest[pmax(before, 0) + 1]
    before <- at[, j] - period
  }
  replace(at, which(at == 0), NA)
}

# The distribution "combined" ----
#
# One distribution from several `parts`, which have a column of `weights` each, with a row for each lead.
#
# Each quantile is the mean of the parts' quantiles over the central share of their weight, so that a part at the edge
# has no say in it. Where parts with real weight expect something else, the side on which they lie is widened: the
# distance r of a quantile from the median becomes sqrt(r^2 + z^2 s^2), where z is its normal score and s^2 is the mean
# squared distance of those parts. The leads move together as those of the `drivers` do, which are the parts that say
# how, and as the parts' medians do.

# The central shares of the weight that count for a `quantile`, and for the `disagreement`. So a part needs a quarter of
# the weight to move the forecast, and a tenth to widen its interval.
central_shares <- c(quantile = 0.5, disagreement = 0.8)

new_combined <- function(parts, weights, drivers) {
  medians <- matrix(vapply(parts, median_of, numeric(nrow(weights))), nrow(weights))
  median <- central_means(medians, weights)
  new_distribution(
    "combined", nrow(weights),
    parts = parts, weights = weights, drivers = drivers, medians = medians, median = median,
    below = mean_square(pmin.int(medians - median, 0), weights),
    above = mean_square(pmax.int(medians - median, 0), weights)
  )
}

# `values` has the figures of one part after another.
central_means <- function(values, weights, share = central_shares[["quantile"]]) {
  values <- matrix(values, ncol = ncol(weights))
  weights <- weights[rep_len(seq_len(nrow(weights)), nrow(values)), , drop = FALSE] * !is.na(values)
  cells <- order(row(values), values)
  values <- matrix(values[cells], nrow(values), byrow = TRUE)
  weights <- matrix(weights[cells], nrow(values), byrow = TRUE) / rowSums(weights)
  ends <- weights %*% upper.tri(diag(ncol(weights)), TRUE)
  inside <- pmax(pmin(ends, (1 + share) / 2) - pmax(ends - weights, (1 - share) / 2), 0)
  means <- rowSums(inside * replace(values, which(inside == 0), 0)) / rowSums(inside)
  replace(means, is.na(means), NA)
}

mean_square <- function(distances, weights) central_means(distances^2, weights, central_shares[["disagreement"]])

combined_distribution <- list(
  quantile = function(distribution, scores) {
    if (identical(scores, 0)) {
      return(cbind(distribution$median))
    }
    each <- unlist(lapply(distribution$parts, quantiles_of, scores), use.names = FALSE)
    distances <- central_means(each, distribution$weights) - distribution$median
    scores <- scores_by_lead(scores, distribution$h)
    apart <- (scores > 0) * distribution$above + (scores < 0) * distribution$below
    distribution$median + sign(scores) * sqrt(distances^2 + apart * scores^2)
  },
  nodes = function(distribution) interpolated_quantiles(distribution, scores_by_lead(node_scores, distribution$h)),
  draw = function(distribution, paths, bootstrap) {
    interpolated_quantiles(distribution, draw_scores(distribution, paths, bootstrap))
  },
  scores = function(distribution, paths, bootstrap) {
    spread <- standard_error_of(distribution)
    apart <- sqrt((distribution$above + distribution$below) / 2)
    combined_scores(distribution, distribution$medians - distribution$median, apart / spread, paths, bootstrap)
  }
)

# A path follows one of the drivers. The parts' `distances` from the centre add this `share` of a standard deviation,
# which lasts over the leads as their disagreement does.
combined_scores <- function(distribution, distances, share, paths, bootstrap) {
  drivers <- distribution$drivers
  weights <- pmax.int(colMeans(distribution$weights)[drivers], .Machine$double.eps)
  scores <- draw_by_weight(weights, paths, function(i, columns) {
    draw_scores(distribution$parts[[drivers[i]]], length(columns), bootstrap)
  })
  between <- zero_unless_finite(distances * sqrt(distribution$weights))
  between <- between * zero_unless_finite(pmin.int(share, 1) / sqrt(rowSums(between^2)))
  with_disagreement(scores, between)
}

# Many quantiles are read off a table, along straight lines between these scores and beyond the outermost.
table_scores <- seq(-5, 5, by = 0.2)

interpolated_quantiles <- function(distribution, scores) {
  table <- quantiles_of(distribution, table_scores)
  left <- findInterval(scores, table_scores, all.inside = TRUE)
  cells <- (left - 1L) * distribution$h + seq_len(distribution$h)
  part <- (scores - table_scores[left]) / (table_scores[2L] - table_scores[1L])
  table[cells] + part * (table[cells + distribution$h] - table[cells])
}

# The distribution "empirical" ----
#
# At each lead, the distribution of a few `values`: a row of them in increasing order, padded with NA. It says nothing
# of how the leads move together.
#
# A few equal values do not make the next one certain, so no quantile is nearer to the median than that of a normal
# distribution with the `least_se`.

new_empirical <- function(values, least_se) {
  values[rowSums(!is.na(values)) < 2L, ] <- NA # one value has no spread
  new_distribution("empirical", nrow(values), values = values, least_se = least_se)
}

empirical_distribution <- list(
  quantile = function(distribution, scores) {
    scores <- scores_by_lead(scores, distribution$h)
    quantiles <- sample_quantiles(distribution$values, cbind(0, scores))
    distances <- abs(quantiles[, -1L, drop = FALSE] - quantiles[, 1L])
    quantiles[, 1L] + sign(scores) * pmax.int(distances, distribution$least_se * abs(scores))
  },
  # The variance is that of a new value about the sample's mean.
  moments = function(distribution) {
    count <- rowSums(!is.na(distribution$values))
    mean <- rowMeans(distribution$values, na.rm = TRUE)
    variance <- rowSums((distribution$values - mean)^2, na.rm = TRUE) / (count - 1) * (1 + 1 / count)
    list(mean = mean, variance = pmax.int(variance, distribution$least_se^2))
  }
)

# The i-th of k values stands at the normal score of i / (k + 1). Between those the quantile is linear in the score, and
# beyond them it goes on with the sample's standard deviation.
sample_quantiles <- function(samples, scores) {
  counts <- rowSums(!is.na(samples))
  quantiles <- NA * scores
  for (k in setdiff(counts, 0L)) {
    rows <- which(counts == k)
    values <- samples[rows, seq_len(k), drop = FALSE]
    knots <- stats::qnorm(seq_len(k) / (k + 1))
    inside <- pmin(pmax(scores[rows, , drop = FALSE], knots[1L]), knots[k])
    left <- findInterval(inside, knots, all.inside = TRUE)
    below <- values[cbind(c(row(inside)), left)]
    rise <- (values[cbind(c(row(inside)), left + 1L)] - below) / diff(knots)[left]
    deviations <- sqrt(rowSums((values - rowMeans(values))^2) / (k - 1))
    quantiles[rows, ] <- below + rise * (inside - knots[left]) + deviations * (scores[rows, , drop = FALSE] - inside)
  }
  quantiles
}

# The distribution "counts" ----
#
# A distribution on 0, 1, 2, ... with a given `mean` and `variance` at each lead.
#
# It is negative binomial where the variance is above the mean. Where it is below, it is the number of successes in
# `trials` with one chance, of which the last may be a fraction of a trial. That makes the mean exact, and joins the
# Poisson distribution where the two are equal. The leads are tied by the normal scores of `driver` (a Gaussian copula).

new_counts <- function(mean, variance, driver) {
  # At the Poisson distribution itself both families need an infinite size, which this keeps finite.
  excess <- ifelse(variance >= mean, pmax.int(variance / mean - 1, 1e-8), pmin.int(variance / mean - 1, -1e-8))
  new_distribution(
    "counts", length(mean),
    mean = mean, variance = variance, excess = replace(excess, which(mean == 0), -1), driver = driver
  )
}

counts_distribution <- list(
  quantile = function(distribution, scores) {
    probabilities <- stats::pnorm(scores_by_lead(pmin(scores, largest_score), distribution$h))
    probabilities[] <- count_quantiles(probabilities, distribution$mean, distribution$excess)
    probabilities
  },
  cdf = function(distribution, values) count_cdf(floor(values), distribution$mean, distribution$excess),
  mean = function(distribution) distribution$mean,
  moments = function(distribution) distribution[c("mean", "variance")],
  draw = function(distribution, paths, bootstrap) {
    probabilities <- stats::pnorm(pmin(draw_scores(distribution, paths, bootstrap), largest_score))
    for (i in seq_len(distribution$h)) {
      probabilities[i, ] <- many_count_quantiles(probabilities[i, ], distribution$mean[i], distribution$excess[i])
    }
    probabilities
  },
  scores = function(distribution, paths, bootstrap) draw_scores(distribution$driver, paths, bootstrap)
)

# `excess` is variance / mean - 1. These take vectors, and recycle the last two.
count_cdf <- function(values, mean, excess) {
  by_dispersion(values, mean, excess, function(x, mean, size) stats::pnbinom(x, size, mu = mean), binomial_cdf)
}

count_quantiles <- function(probabilities, mean, excess) {
  by_dispersion(
    probabilities, mean, excess, function(p, mean, size) stats::qnbinom(p, size, mu = mean),
    function(p, chance, trials) {
      least <- stats::qbinom(p, floor(trials), chance)
      least + (binomial_cdf(least, chance, trials) < p * (1 - 1e-12))
    }
  )
}

by_dispersion <- function(x, mean, excess, negative_binomial, binomial) {
  mean <- rep_len(mean, length(x))
  excess <- rep_len(excess, length(x))
  result <- rep(NA_real_, length(x))
  over <- which(excess > 0)
  under <- which(excess < 0)
  result[over] <- negative_binomial(x[over], mean[over], mean[over] / excess[over])
  result[under] <- binomial(x[under], -excess[under], round(mean[under] / -excess[under], 9L))
  result
}

binomial_cdf <- function(values, chance, trials) {
  whole <- floor(trials)
  last <- (trials - whole) * chance
  (1 - last) * stats::pbinom(values, whole, chance) + last * stats::pbinom(values - 1, whole, chance)
}

# For one lead. A table of the distribution is far quicker than a search for each quantile, while it is the shorter.
many_count_quantiles <- function(probabilities, mean, excess) {
  ends <- count_quantiles(range(probabilities), mean, excess)
  if (!isTRUE(ends[2L] - ends[1L] < length(probabilities))) {
    return(count_quantiles(probabilities, mean, excess))
  }
  table <- cummax(count_cdf(ends[1L]:ends[2L], mean, excess))
  pmin.int(ends[1L] + findInterval(probabilities, table, left.open = TRUE), ends[2L])
}

# The distribution "blend", which format 2 has too ----
#
# One distribution from the t distributions of a series (`plain`) and of its `logs`, which have these `shares`.
#
# Its median is a weighted mean of their two medians, with the weights of `median_weights()`. Below the median, its
# distance from it is the same weighted mean of theirs. Above the median it is their harmonic mean, weighted by the
# shares. That keeps the skew of the logs while it is mild, but lets the upper tail grow only in proportion to that of
# the plain models. The gap between the two medians widens both sides.

new_blend <- function(plain, logs, transform, shares) {
  medians <- cbind(plain$location, pmin.int(untransformed(logs$location, transform), .Machine$double.xmax^0.99))
  weights <- median_weights(shares, plain$plugin_se, medians[, 2L] * logs$plugin_se)
  new_distribution(
    "blend", plain$h,
    plain = plain, logs = logs, shares = shares, medians = medians, weights = weights,
    df = 1 / (shares[1L] / plain$df + shares[2L] / logs$df)
  )
}

blend_distribution <- list(
  quantile = function(distribution, scores) blended_values(distribution, t_deviates(scores, distribution$df)),
  draw = function(distribution, paths, bootstrap) {
    blended_values(distribution, draw_scores(distribution, paths, bootstrap) * t_factors(distribution$df, paths))
  },
  scores = function(distribution, paths, bootstrap) {
    draw_by_weight(distribution$shares, paths, function(i, columns) {
      draw_scores(distribution[[c("plain", "logs")[i]]], length(columns), bootstrap)
    })
  }
)

# The values at a matrix of t deviates, which has a row for each lead.
blended_values <- function(blend, deviates) {
  shares <- blend$shares
  plain <- blend$plain$scale * abs(deviates)
  logs <- blend$medians[, 2L] * abs(expm1(blend$logs$scale * deviates))
  distance <- blend$weights[, 1L] * plain + blend$weights[, 2L] * logs
  above <- which(deviates > 0)
  distance[above] <- 1 / (shares[1L] / plain[above] + shares[2L] / logs[above])
  apart <- disagreement(blend$medians, shares, blend$plain$scale)
  rowSums(blend$medians * blend$weights) + sign(deviates) * sqrt(distance^2 + (apart * deviates)^2)
}

# The distribution of the members of an average of format 2, or of a view of format 3.
old_members_distribution <- function(ensemble, future, full) {
  ensembles <- split_by_transform(ensemble)
  first <- t_of_members(ensembles[[1L]], future, full)
  if (length(ensembles) == 1L) {
    return(new_transformed(first, ensemble$members[[1L]]$scale))
  }
  logs <- ensembles[[2L]]
  new_blend(first, t_of_members(logs, future, full), shared_transform(logs), transform_shares(ensemble))
}
