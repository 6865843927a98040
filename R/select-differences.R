# How automatic modelling treats trend and season, before it compares orders.

# The season that seasonal lags will model, or else Fourier terms: list(period, fourier_period), each 1 if unused.
plan_season <- function(series, period, differenced) {
  if (differenced) {
    return(list(period = resolve_period(series, period), fourier_period = 1))
  }
  period <- if (is.null(period)) stats::frequency(series$values) else check_number(period, "period", above = 0)
  cycles <- sum(!is.na(series$values)) / period
  # Seasonal lags give each point of the cycle its own level, which a long cycle needs more data for.
  lags_serve <- abs(period - round(period)) < 1e-6 && period <= 60 && cycles >= if (period > 24) 3 else 2
  if (period < 2 || lags_serve) {
    return(list(period = as.integer(if (lags_serve) round(period) else 1), fourier_period = 1))
  }
  list(period = 1L, fourier_period = if (cycles >= 1.5) period else 1)
}

# `data` with as many Fourier terms as AICc supports under ARIMA(1,1,1) errors, up to 12 harmonics.
add_fourier_terms <- function(data, period, lambda) {
  with_harmonics <- function(k) {
    cycle <- if (k > 0L) place_effects(effect_cycle(period, k), data$series)
    supplied <- any(effect_column_names(cycle) %in% colnames(data$xreg))
    if (k == 0L || supplied) data else with_effects(data, cycle)
  }
  scores <- numeric()
  for (k in 0:min(12, period / 2)) {
    scores[k + 1L] <- tryCatch(
      suppressWarnings(
        estimate(with_harmonics(k), new_orders(1L, 1L, 1L, 1L), fit_settings(lambda = lambda, starts = 1))$aicc
      ),
      boxjenkins_data_error = function(error) Inf
    )
    if (k - which.min(scores) >= 2L) break
  }
  with_harmonics(which.min(scores) - 1L)
}

# The series less its least-squares regression, in units of its largest value.
least_squares_residuals <- function(values, xreg) {
  values <- as.double(values) / max(abs(values), .Machine$double.xmin, na.rm = TRUE)
  if (is.null(xreg)) {
    return(values)
  }
  used <- !is.na(values + rowSums(xreg))
  if (!any(used)) abort("data", "No time has both a value of `x` and all its regressors. Check their missing values.")
  centred <- scale(xreg[used, , drop = FALSE], scale = FALSE)
  replace(rep(NA_real_, length(values)), used, stats::.lm.fit(cbind(1, centred), values[used])$residuals)
}

# Whether values in units of the series' largest differ by more than rounding.
varies <- function(values) sum(!is.na(values)) > 1L && diff(range(values, na.rm = TRUE)) > 1e-13

# 1 if the season explains most of what the trend leaves, by the STL strength of Wang, Smith and Hyndman (2006).
choose_seasonal_differences <- function(values, period) {
  seen <- which(!is.na(values))
  if (period < 2L || length(seen) <= 2L * period || is_line(values)) {
    return(0L)
  }
  if (anyNA(values)) values <- stats::approx(seen, values[seen], seen[1L]:seen[length(seen)])$y
  parts <- unclass(stats::stl(new_ts(values, 1, period), s.window = 11)$time.series)
  strength <- 1 - stats::var(parts[, 3L]) / stats::var(parts[, 3L] + parts[, 1L])
  # With under three cycles, noise alone gives a high strength.
  as.integer(isTRUE(strength > if (length(seen) < 3L * period) 0.9 else 0.64))
}

# The differences after which the KPSS test no longer rejects stationarity The first is taken at the 5% level. A
# needless second one costs far more, in variance that grows with the cube of the lead, so it is taken at 1%.
choose_differences <- function(values, most) {
  critical <- c(0.463, 0.739)
  d <- 0L
  while (d < most && varies(values) && (is_line(values) || kpss_statistic(values) > critical[d + 1L])) {
    values <- diff(values)
    d <- d + 1L
  }
  d
}

# With the short lag window of the test's authors. Under five values it says more about the window than the data.
kpss_statistic <- function(values) {
  n <- sum(!is.na(values))
  if (n < 5L) 0 else cpp_kpss(values, trunc(4 * (n / 100)^0.25))
}

# An exact line is too short for the test to reject, or leaves STL only rounding errors.
is_line <- function(values) {
  steps <- diff(values)
  sum(!is.na(steps)) > 1L && !varies(steps)
}
