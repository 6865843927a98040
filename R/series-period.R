# The seasonal periods of a series.

# The whole period of a seasonal factor. NULL takes the frequency of the series.
resolve_period <- function(series, period = NULL) {
  given <- !is.null(period)
  if (given && !is_number(period)) abort_argument("period", "one number of at least 2", period)
  if (!given) period <- attr(series$values, "tsp")[3L]
  whole <- round(period)
  if (whole >= 2 && whole <= limits$period && abs(period - whole) < 1e-6) {
    return(as.integer(whole))
  }
  what <- if (given) "`period`" else "The frequency of the series"
  if (whole < 2) {
    abort(
      "period", what, " is ", format(period), ", but a seasonal model needs a period of at least 2. Give the number ",
      "of observations in a cycle, such as `period = 12` for months, or leave out the seasonal order."
    )
  }
  check_limit(whole, limits$period, what, "Model so long a cycle with effect_cycle().")
  inform(
    "period", what, " is ", format(period), ", which is rounded to a period of ", whole,
    ". To keep the fraction, use effect_cycle()."
  )
  as.integer(whole)
}

# The periods of `count` seasonal factors, or with NULL of as many as `period` gives.
resolve_periods <- function(series, period, count = NULL) {
  if (length(period) <= 1L && is.null(count)) {
    return(resolve_period(series, period))
  }
  count <- count %||% length(period)
  check_limit(count, limits$periods, "The number of seasonal periods", "Model the longest with effect_cycle().")
  periods <- period %||% utils::head(series_cycles(series), count)
  if (length(periods) != count) {
    abort(
      "period", "`seasonal` has ", counted(count, "order"), ", but ",
      if (is.null(period)) "the series implies " else "`period` gives ", counted(length(periods), "period"),
      ". Give one for each, as in `period = c(24, 168)`."
    )
  }
  whole <- vapply(periods, resolve_period, 0L, series = series, USE.NAMES = FALSE)
  if (anyDuplicated(whole)) abort("period", "The period ", whole[duplicated(whole)][1L], " is repeated. Give it once.")
  whole
}

# The cycles that an msts declares, or else that the dates imply, or else the frequency: in observations, shortest
# first.
series_cycles <- function(series) {
  calendar <- series$calendar
  cycles <- series$cycles %||% if (is.null(calendar)) {
    attr(series$values, "tsp")[3L]
  } else {
    ticks <- switch(calendar$unit,
      month = 12,
      period = periods_in_year(calendar$plan),
      day = c(7, 365.25),
      weekday = length(calendar$weekdays) * c(1, 365.25 / 7),
      c(if (calendar$step < 60) 60, 86400 * c(1, 7, 365.25))
    )
    ticks / calendar$step
  }
  sort(cycles[cycles >= 2])
}
