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
  check_limit(whole, limits$period, what, "Model so long a cycle with fourier_terms() in `xreg`.")
  inform(
    "period", what, " is ", format(period), ", which is rounded to a period of ", whole,
    ". To keep the fraction, use fourier_terms() in `xreg`."
  )
  as.integer(whole)
}
