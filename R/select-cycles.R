# Which cycles a series has, and whether seasonal factors or harmonics carry them.

# Adds `periods`, those of the seasonal factors, and harmonics to the data. `sharp` is a period that has to be
# differenced.
choose_cycles <- function(selection) {
  selection$periods <- integer()
  cycles <- cycles_to_try(selection)
  selection$decisions$searched <- isTRUE(cycles$searched)
  for (period in cycles$periods) selection <- try_cycle(selection, period, period %in% cycles$declared)
  if (sum(selection$D) > 0L && length(selection$periods) == 0L) resolve_period(selection$data$series, selection[["period"]][1L]) # the error
  selection
}

try_cycle <- function(selection, period, declared) {
  asked <- if (length(selection$D) > 1L) length(selection$D) else min(sum(selection$D), declared)
  seen <- selection$count / period
  if (length(selection$periods) < asked) {
    with_factor(selection, resolve_period(selection$data$series, period), "asked")
  } else if (seen < 1.5) {
    noted_cycle(selection, period, "short", if (declared) seen)
  } else if (all(seen >= 3, is_whole_period(period), !is_yearly(period))) {
    try_as_factor(selection, as.integer(round(period)), declared)
  } else {
    try_as_harmonics(selection, period, declared)
  }
}

# The `periods`, shortest first, and those of them that are `declared` and not merely likely.
cycles_to_try <- function(selection) {
  series <- selection$data$series
  frequency <- stats::frequency(series$values)
  if (is.numeric(selection[["period"]])) {
    given <- sort(unique(selection[["period"]][selection[["period"]] >= 2]))
    return(list(periods = given, declared = given))
  }
  periods <- if (is.null(series$calendar) && is.null(series$cycles)) {
    suggested_cycles(frequency)
  } else {
    series_cycles(series)
  }
  if (length(periods) == 0L && identical(selection[["period"]], "auto")) {
    periods <- find_periods(transformed(series$values, selection$scale))
    return(list(periods = periods, declared = periods[1L], searched = TRUE))
  }
  list(periods = periods, declared = series$cycles %||% periods[abs(periods / frequency - 1) < 0.01])
}

# The cycles of the data that usually have this frequency.
suggested_cycles <- function(frequency) {
  per_day <- c(24, 48, 96, 144, 288, 1440)
  family <- c(lapply(per_day, `*`, c(1, 7, 365.25)), list(c(7, 365.25), 5 * c(1, 365.25 / 7)))
  for (cycles in family) {
    own <- which(abs(cycles / frequency - 1) < 0.002)
    if (length(own) > 0L && !(own == 2L && frequency %in% per_day)) {
      return(replace(cycles, own, frequency))
    }
  }
  frequency[frequency >= 2]
}

# A year of weeks or days is mostly smooth, and its dates do not keep their places.
is_yearly <- function(period) period > 24 && min(abs(period / c(52.18, 260.9, 365.25) - 1)) < 0.005

with_factor <- function(selection, period, why, evidence = NULL) {
  selection$periods <- c(selection$periods, period)
  noted_cycle(selection, period, why, evidence)
}

noted_cycle <- function(selection, period, outcome, evidence = NULL) {
  selection$decisions$cycles <- c(selection$decisions$cycles, list(list(period = period, outcome = outcome, evidence = evidence)))
  selection
}

# A short declared period is left to the comparison between orders. Any other must show in the residuals of the model so
# far, at its lag or else as harmonics.
try_as_factor <- function(selection, period, declared) {
  if (declared && length(selection$periods) == 0L && period <= 60L) {
    return(with_factor(selection, period, "declared"))
  }
  lag <- lag_evidence(selection, period)
  if (is_supported(lag, selection, period)) {
    with_factor(selection, period, "lag", lag)
  } else {
    try_as_harmonics(selection, period, declared, FALSE)
  }
}

is_supported <- function(lag, selection, period) {
  room <- length(selection$periods) < limits$periods && sum(selection$periods, period) <= 1.5 * longest_factor
  room && isTRUE(lag[["z"]] > 2.5)
}

# Harmonics first. A cycle too sharp for them is differenced instead, and one that they leave a trace of gets a factor
# as well.
try_as_harmonics <- function(selection, period, declared, factor_too = TRUE) {
  chosen <- choose_harmonics(selection, period, declared)
  whole <- as.integer(round(period))
  lagged <- all(factor_too, selection$count >= 2 * whole, abs(period - whole) < 0.005 * period, whole <= 60L)
  if (all(lagged, length(selection$periods) == 0L, is.null(selection$D), length(chosen$harmonics) > max(3, period / 4))) {
    selection$sharp <- whole
    return(with_factor(selection, whole, "sharp", c(harmonics = length(chosen$harmonics))))
  }
  if (length(chosen$harmonics) > 0L) {
    selection$data <- with_effects(selection$data, place_effects(partial_cycle(period, chosen$harmonics), selection$data$series))
    selection$harmonic_columns <- c(selection$harmonic_columns, utils::tail(selection$data$effects, 1L)[[1L]]$columns)
    selection <- noted_cycle(selection, period, "harmonics", c(harmonics = length(chosen$harmonics), gain = chosen$gain))
  }
  lag <- if (lagged) lag_evidence(selection, whole)
  if (is_supported(lag, selection, whole)) {
    with_factor(selection, whole, "lag", lag)
  } else if (length(chosen$harmonics) == 0L) {
    noted_cycle(selection, period, "absent", chosen$gain)
  } else {
    selection
  }
}

# A small model of what the regressors leave, with the first seasonal factor so far. Its data have no effects.
noise_pilot <- function(selection, xreg) {
  series <- selection$data$series
  values <- transformed(series$values, selection$scale)
  series$values <- like_series(least_squares_residuals(values, cbind(seq_along(values), xreg)), series)
  period <- utils::head(selection$periods, 1L)
  orders <- if (length(period) == 0L && selection$count < 50L) new_orders(p = 1L) else noise_orders(period)
  attempt(estimate(list(series = series), orders, fit_settings(starts = 1L)))
}

# Two differences would leave nothing of a slow cycle.
noise_orders <- function(period) {
  if (length(period) > 0L) new_orders(c(1L, period), c(2L, 0L), 0:1, c(1L, 1L)) else new_orders(1L, 1L, 1L, 1L)
}

# The correlation of the pilot's residuals at a lag, and its `z` score; NULL if there is none to be had.
lag_evidence <- function(selection, lag) {
  pilot <- noise_pilot(selection, linear_regressors(selection$data, selection$data$xreg))
  residuals <- if (!inherits(pilot, "error") && pilot$sigma2 > 0) counted_residuals(pilot)
  # Ranks, so that a few wild values can neither make the case nor spoil it.
  scores <- stats::qnorm(rank(residuals, na.last = "keep") / (sum(!is.na(residuals)) + 1))
  products <- utils::head(scores, -lag) * utils::tail(scores, -lag)
  pairs <- sum(!is.na(products))
  if (pairs > 3L) {
    correlation <- mean(products, na.rm = TRUE) / mean(scores^2, na.rm = TRUE)
    c(correlation = correlation, z = correlation * sqrt(pairs))
  }
}
