# Which cycles a series has, and whether seasonal factors or harmonics carry them.

# A cycle seen fewer times than the first of these cannot be told from a trend. A seasonal factor needs the second, or
# the third where harmonics have already shown that the cycle is there.
least_cycles <- c(harmonics = 1.5, factor = 3, factor_beside_harmonics = 2)

# A further seasonal factor needs a residual correlation at its lag of this many standard errors, which is a one-sided
# test at 0.6%.
least_lag_score <- 2.5

# Adds harmonics to the data, and these decisions:
#   periods           Those of the seasonal factors.
#   harmonic_columns  The names of the harmonics.
#   sharp             TRUE if the first period is too sharp for harmonics, and has to be differenced.
choose_cycles <- function(selection) {
  cycles <- cycles_to_try(selection)
  selection$evidence$searched <- isTRUE(cycles$searched)
  selection <- choose_special_dates(selection)
  for (period in cycles$periods) selection <- try_cycle(selection, period, period %in% cycles$declared)
  for (period in hidden_periods(selection)) selection <- try_hidden_cycle(selection, period)
  check_seasonal_differences_fit(selection)
  allowed <- selection$options$allowed
  if (!is.null(allowed)) { # a fable formula has one seasonal factor
    periods <- selection$decisions$periods
    asked <- allowed$seasonal && length(periods) == 0L
    selection$decisions$periods <- if (asked) resolve_period(selection$data$series) else utils::head(periods, 1L)
  }
  selection
}

check_seasonal_differences_fit <- function(selection) {
  given <- selection$options$D
  factors <- length(selection$decisions$periods)
  if (sum(given) > 0L && factors == 0L) resolve_period(selection$data$series, selection$options$period[1L]) # its error
  if (length(given) > max(1L, factors)) {
    abort(
      "argument", "`D` has ", length(given), " values, but the data support ", counted(factors, "seasonal factor"),
      ". Give one value."
    )
  }
}

try_cycle <- function(selection, period, declared) {
  given <- selection$options$D
  asked <- if (length(given) > 1L) length(given) else min(sum(given), declared)
  seen <- selection$input$count / period
  if (length(selection$decisions$periods) < asked) {
    with_factor(selection, resolve_period(selection$data$series, period), "asked")
  } else if (seen < least_cycles[["harmonics"]]) {
    spanned <- length(selection$data$series$values) >= least_cycles[["harmonics"]] * period
    noted_cycle(selection, period, if (spanned) "patchy" else "short", if (declared) seen)
  } else if (all(seen >= least_cycles[["factor"]], is_whole_period(period), !is_yearly(period))) {
    try_as_factor(selection, as.integer(round(period)), declared)
  } else {
    try_as_harmonics(selection, period, declared)
  }
}

# A cycle that a search has found is reported only if the usual tests keep it too.
try_hidden_cycle <- function(selection, period) {
  tried <- try_cycle(selection, period, FALSE)
  last <- length(tried$evidence$cycles)
  if (tried$evidence$cycles[[last]]$outcome == "absent") {
    return(selection)
  }
  tried$evidence$cycles[[last]]$hidden <- TRUE
  tried
}

# The `periods`, shortest first, and those of them that are `declared` and not merely likely.
cycles_to_try <- function(selection) {
  series <- selection$data$series
  frequency <- stats::frequency(series$values)
  periods <- implied_cycles(series, selection$options$period)
  if (is.numeric(selection$options$period)) {
    return(list(periods = periods, declared = periods))
  }
  if (length(periods) == 0L && identical(selection$options$period, "auto")) {
    periods <- find_periods(pilot_values(selection))
    return(list(periods = periods, declared = periods[1L], searched = TRUE))
  }
  list(periods = periods, declared = series$cycles %||% periods[abs(periods / frequency - 1) < 0.01])
}

with_factor <- function(selection, period, why, evidence = NULL) {
  selection$decisions$periods <- c(selection$decisions$periods, period)
  noted_cycle(selection, period, why, evidence)
}

noted_cycle <- function(selection, period, outcome, evidence = NULL) {
  selection$evidence$cycles <- c(
    selection$evidence$cycles, list(list(period = period, outcome = outcome, evidence = evidence))
  )
  selection
}

# A short declared period is left to the comparison of orders. Any other must show in the residuals of the model so
# far, at its lag or else as harmonics.
try_as_factor <- function(selection, period, declared) {
  if (declared && length(selection$decisions$periods) == 0L && period <= longest_short_period) {
    return(with_factor(selection, period, "declared"))
  }
  lag <- lag_evidence(selection, period)
  if (is_supported(lag, selection, period)) {
    with_factor(selection, period, "lag", lag)
  } else {
    try_as_harmonics(selection, period, declared, FALSE)
  }
}

# The state of a model grows with the sum of its periods. This allows a day and a week of quarter hours.
longest_factors_together <- 1050

is_supported <- function(lag, selection, period) {
  periods <- selection$decisions$periods
  room <- length(periods) < limits$periods && sum(periods, period) <= longest_factors_together
  room && isTRUE(lag[["z"]] > least_lag_score)
}

# A cycle is sharp if it takes more harmonics than this `count`, and more than this `share` of all that it has.
sharp_cycle <- c(count = 3, share = 0.5)

# Harmonics first. A cycle too sharp for them is differenced instead, and one that they leave a trace of gets a factor
# as well.
try_as_harmonics <- function(selection, period, declared, factor_too = TRUE) {
  # Dates a week apart do not declare a yearly cycle as months do, and it would have many harmonics to find by chance.
  chosen <- choose_harmonics(selection, period, declared && !is_yearly(period))
  whole <- as.integer(round(period))
  lagged <- all(
    factor_too, selection$input$count >= least_cycles[["factor_beside_harmonics"]] * whole,
    abs(period - whole) < period_tolerance * period, whole <= longest_short_period
  )
  sharp <- length(chosen$harmonics) > max(sharp_cycle[["count"]], sharp_cycle[["share"]] * period / 2)
  if (all(lagged, sharp, length(selection$decisions$periods) == 0L, is.null(selection$options$D))) {
    selection$decisions$sharp <- TRUE
    return(with_factor(selection, whole, "sharp", c(harmonics = length(chosen$harmonics))))
  }
  if (length(chosen$harmonics) > 0L) {
    selection$data <- with_effects(
      selection$data, place_effects(partial_cycle(period, chosen$harmonics), selection$data$series)
    )
    selection$decisions$harmonic_columns <- c(
      selection$decisions$harmonic_columns, utils::tail(selection$data$effects, 1L)[[1L]]$columns
    )
    selection <- noted_cycle(
      selection, period, "harmonics", c(harmonics = length(chosen$harmonics), gain = chosen$gain)
    )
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

# In a shorter series the terms of an ARIMA(1,1,1) pilot would cancel by chance, so it gets an AR(1).
fewest_for_mixed_pilot <- 50L

# A small model of what the regressors leave, with the first seasonal factor so far. Its data have no effects.
noise_pilot <- function(selection, xreg) {
  series <- selection$data$series
  values <- pilot_values(selection)
  series$values <- like_series(least_squares_residuals(values, cbind(seq_along(values), xreg)), series)
  period <- utils::head(selection$decisions$periods, 1L)
  short <- length(period) == 0L && selection$input$count < fewest_for_mixed_pilot
  orders <- if (short) new_orders(p = 1L) else noise_orders(period)
  attempt(estimate(list(series = series), orders, fit_settings(starts = 1L)))
}

# Two differences would leave nothing of a slow cycle.
noise_orders <- function(period) {
  if (length(period) > 0L) new_orders(c(1L, period), c(2L, 0L), 0:1, c(1L, 1L)) else new_orders(1L, 1L, 1L, 1L)
}

# The residuals of a pilot model of the data so far, as normal scores. None if it fails or is exact.
pilot_scores <- function(selection) {
  pilot <- noise_pilot(selection, linear_regressors(selection$data, selection$data$xreg))
  normal_scores(if (!inherits(pilot, "error") && pilot$sigma2 > 0) counted_residuals(pilot))
}

# Values replaced by the normal quantiles of their ranks, so that a few wild ones can neither make a case nor spoil it.
normal_scores <- function(values) stats::qnorm(rank(values, na.last = "keep") / (sum(!is.na(values)) + 1))

# The correlation of the pilot's residuals at a lag, and its `z` score; NULL if there is none to be had.
lag_evidence <- function(selection, lag) {
  scores <- pilot_scores(selection)
  products <- utils::head(scores, -lag) * utils::tail(scores, -lag)
  pairs <- sum(!is.na(products))
  if (pairs > 3L) {
    correlation <- mean(products, na.rm = TRUE) / mean(scores^2, na.rm = TRUE)
    c(correlation = correlation, z = correlation * sqrt(pairs))
  }
}

# The periods of the seasonal factors and of the harmonics so far.
modelled_cycles <- function(selection) {
  c(selection$decisions$periods, unlist(lapply(selection$data$effects, .subset2, "period")))
}
