# Which cycles a series has, and whether seasonal factors or harmonics carry them.

# Adds `periods`, those of the seasonal factors, and harmonics to the data. `sharp` is a period that has to be
# differenced.
choose_cycles <- function(plan) {
  plan$periods <- integer()
  cycles <- cycles_to_try(plan)
  plan$decisions$searched <- isTRUE(cycles$searched)
  for (period in cycles$periods) plan <- try_cycle(plan, period, period %in% cycles$declared)
  if (sum(plan$D) > 0L && length(plan$periods) == 0L) resolve_period(plan$data$series, plan[["period"]][1L]) # the error
  plan
}

try_cycle <- function(plan, period, declared) {
  asked <- if (length(plan$D) > 1L) length(plan$D) else min(sum(plan$D), declared)
  seen <- plan$count / period
  if (length(plan$periods) < asked) {
    with_factor(plan, resolve_period(plan$data$series, period), "asked")
  } else if (seen < 1.5) {
    noted_cycle(plan, period, "short", if (declared) seen)
  } else if (all(seen >= 3, is_whole_period(period), !is_yearly(period))) {
    try_as_factor(plan, as.integer(round(period)), declared)
  } else {
    try_as_harmonics(plan, period, declared)
  }
}

# The `periods`, shortest first, and those of them that are `declared` and not merely likely.
cycles_to_try <- function(plan) {
  series <- plan$data$series
  frequency <- stats::frequency(series$values)
  if (is.numeric(plan[["period"]])) {
    given <- sort(unique(plan[["period"]][plan[["period"]] >= 2]))
    return(list(periods = given, declared = given))
  }
  periods <- if (is.null(series$calendar) && is.null(series$cycles)) {
    suggested_cycles(frequency)
  } else {
    series_cycles(series)
  }
  if (length(periods) == 0L && identical(plan[["period"]], "auto")) {
    periods <- find_periods(transformed(series$values, plan$scale))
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

with_factor <- function(plan, period, why, evidence = NULL) {
  plan$periods <- c(plan$periods, period)
  noted_cycle(plan, period, why, evidence)
}

noted_cycle <- function(plan, period, outcome, evidence = NULL) {
  plan$decisions$cycles <- c(plan$decisions$cycles, list(list(period = period, outcome = outcome, evidence = evidence)))
  plan
}

# A short declared period is left to the contest between orders. Any other must show in the residuals of the model so
# far, at its lag or else as harmonics.
try_as_factor <- function(plan, period, declared) {
  if (declared && length(plan$periods) == 0L && period <= 60L) {
    return(with_factor(plan, period, "declared"))
  }
  lag <- lag_evidence(plan, period)
  if (is_supported(lag, plan, period)) {
    with_factor(plan, period, "lag", lag)
  } else {
    try_as_harmonics(plan, period, declared, FALSE)
  }
}

is_supported <- function(lag, plan, period) {
  room <- length(plan$periods) < limits$periods && sum(plan$periods, period) <= 1.5 * longest_factor
  room && isTRUE(lag[["z"]] > 2.5)
}

# Harmonics first. A cycle too sharp for them is differenced instead, and one that they leave a trace of gets a factor
# as well.
try_as_harmonics <- function(plan, period, declared, factor_too = TRUE) {
  chosen <- choose_harmonics(plan, period, declared)
  whole <- as.integer(round(period))
  lagged <- all(factor_too, plan$count >= 2 * whole, abs(period - whole) < 0.005 * period, whole <= 60L)
  if (all(lagged, length(plan$periods) == 0L, is.null(plan$D), length(chosen$harmonics) > max(3, period / 4))) {
    plan$sharp <- whole
    return(with_factor(plan, whole, "sharp", c(harmonics = length(chosen$harmonics))))
  }
  if (length(chosen$harmonics) > 0L) {
    plan$data <- with_effects(plan$data, place_effects(partial_cycle(period, chosen$harmonics), plan$data$series))
    plan$harmonic_columns <- c(plan$harmonic_columns, utils::tail(plan$data$effects, 1L)[[1L]]$columns)
    plan <- noted_cycle(plan, period, "harmonics", c(harmonics = length(chosen$harmonics), gain = chosen$gain))
  }
  lag <- if (lagged) lag_evidence(plan, whole)
  if (is_supported(lag, plan, whole)) {
    with_factor(plan, whole, "lag", lag)
  } else if (length(chosen$harmonics) == 0L) {
    noted_cycle(plan, period, "absent", chosen$gain)
  } else {
    plan
  }
}

# A small model of what the regressors leave, with the first seasonal factor so far. Its data have no effects.
noise_pilot <- function(plan, xreg) {
  series <- plan$data$series
  values <- transformed(series$values, plan$scale)
  series$values <- like_series(least_squares_residuals(values, cbind(seq_along(values), xreg)), series)
  period <- utils::head(plan$periods, 1L)
  orders <- if (length(period) == 0L && plan$count < 50L) new_orders(p = 1L) else noise_orders(period)
  attempt(estimate(list(series = series), orders, fit_settings(starts = 1L)))
}

# Two differences would leave nothing of a slow cycle.
noise_orders <- function(period) {
  if (length(period) > 0L) new_orders(c(1L, period), c(2L, 0L), 0:1, c(1L, 1L)) else new_orders(1L, 1L, 1L, 1L)
}

# The correlation of the pilot's residuals at a lag, and its `z` score; NULL if there is none to be had.
lag_evidence <- function(plan, lag) {
  pilot <- noise_pilot(plan, linear_regressors(plan$data, plan$data$xreg))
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
