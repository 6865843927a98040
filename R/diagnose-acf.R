#' Sample autocorrelations
#'
#' @description
#' The *autocorrelation* at lag k is the correlation between values that lie k observations apart, and the ACF is the
#' list of them. The *partial* autocorrelation (PACF) is what remains of it once the values in between are allowed for.
#' Their patterns suggest the orders of a model for a stationary series:
#'
#' | Model | ACF | PACF | Extended ACF |
#' |---|---|---|---|
#' | AR(p) | Fades | Near 0 after lag p | A triangle of `o` from row p, column 0 |
#' | MA(q) | Near 0 after lag q | Fades | From row 0, column q |
#' | ARMA(p, q) | Fades | Fades | From row p, column q |
#'
#' The ACF and PACF have the same values as [stats::acf()] and [stats::pacf()], with lags counted in observations. A
#' pair with a missing value is left out.
#'
#' @section Bands:
#' The dashed lines of a plot are at \eqn{\pm 1.96 / \sqrt{n}}{+-1.96 / sqrt(n)}, and hold 95% of the values of *white
#' noise*, a series with no autocorrelation. To judge whether an ACF ends at some lag, draw `bands = "bartlett"`. They
#' allow for the correlations \eqn{r_j} before lag k, by Bartlett's standard error
#' \deqn{\sqrt{(1 + 2 r_1^2 + \dots + 2 r_{k-1}^2) / n}.}{sqrt((1 + 2 r[1]^2 + ... + 2 r[k-1]^2) / n).}
#'
#' @section The extended ACF:
#' For each p and q, it estimates an AR part of order p, takes that out of the series, and gives the autocorrelation of
#' the rest at lag q + 1. If the model is ARMA(p, q), the rest is an MA(q), so that value is near 0. It prints as `x`
#' where it is beyond \eqn{2 / \sqrt{n - p - q - 1}}{2 / sqrt(n - p - q - 1)}, and as `o` elsewhere. Expect a stray `x`
#' or two inside the triangle. The series must have no gaps.
#'
#' For several series, or their [model][fit_varma], the result is an array by series, lagged series and lag. A partial
#' correlation then holds all the other lags up to that one fixed. It has `print()`, `plot()` and `as.data.frame()`.
#'
#' @param x A series (see [boxjenkins-input]), or a model, whose residuals are used. A model with differences has no
#'   residuals for its first d + sD values.
#' @param lag_max Whole number, the last lag. The default is `10 log10(n)`, or three cycles of the longest seasonal
#'   period if that is more. For the extended ACF it is 14, which gives MA orders 0 to 13.
#' @param type String: `"correlation"`, `"covariance"`, `"partial"` or `"extended"`.
#' @param ... Must be empty, but `plot()` takes graphical arguments.
#' @param ar_max Whole number, the last AR order of the extended ACF. The default is 7. Both defaults shrink for a short
#'   series.
#' @param bands String: `"white"` or `"bartlett"`. See below.
#' @return A numeric vector of class `bj_acf` for lags 0 to `lag_max`, or from 1 if partial. `as.data.frame()` gives
#'   `lag` and `value`, and for correlations Bartlett's standard error `se`.
#'
#'   The extended ACF is a matrix of class `bj_eacf`, with AR orders in rows and MA orders in columns, both from 0.
#'   `as.data.frame()` gives `p`, `q`, `value`, `se` and `significant`. Both classes print and plot, and
#'   `table[, ]` shows the numbers behind the marks of an extended `table`.
#' @references Tsay, R. S. and Tiao, G. C. (1984). Consistent estimates of autoregressive parameters and extended sample
#'   autocorrelation function for stationary and nonstationary ARMA models. *Journal of the American Statistical
#'   Association* 79, 84-96.
#' @examples
#' as.data.frame(sample_acf(lh, 5))
#' plot(sample_acf(LakeHuron), bands = "bartlett")
#' plot(sample_acf(LakeHuron, type = "partial"))
#' sample_acf(LakeHuron, type = "extended")
#' @export
sample_acf <- function(x, lag_max = NULL, type = c("correlation", "covariance", "partial", "extended"), ...,
                       ar_max = NULL) {
  check_dots_empty(...)
  if (is_several(x)) {
    return(of_several("acf")(x, lag_max, if (missing(type)) acf_types[1L] else type, ar_max))
  }
  sample <- series_or_residuals(x, substitute(x))
  type <- if (identical(type, acf_types)) acf_types[1L] else check_choice(type, c(acf_types, "extended"), "type")
  if (type == "extended") {
    return(extended_acf(sample, lag_max, ar_max))
  }
  if (!is.null(ar_max)) abort("argument", "`ar_max` is for the extended ACF. Add type = \"extended\", or leave it out.")
  n <- length(sample$values)
  lag_max <- if (is.null(lag_max)) {
    max(10 * log10(n), 3 * max(sample$frequency, sample$periods[-1L]))
  } else {
    check_count(lag_max, "lag_max")
  }
  acf <- checked_acf(sample$values, as.integer(min(lag_max, n - 1L)))
  values <- switch(type,
    correlation = acf$correlations,
    covariance = acf$correlations * acf$variance,
    partial = cpp_partials(acf$correlations)
  )
  attributes(values) <- list(
    type = type, n = acf$n, period = sample$frequency, series = sample$name, se = if (type == "correlation") acf$se,
    class = "bj_acf"
  )
  values
}

# list(values, frequency, periods, name, fitdf). `periods` are those of a model, or of an msts.
series_or_residuals <- function(x, code) {
  if (missing(x)) abort_missing("x")
  if (is.list(x) && !is.data.frame(x)) {
    model <- as_model(model_within(x), "x")
    return(list(
      values = counted_residuals(model), frequency = stats::frequency(model$x),
      name = paste("residuals of", model$series),
      periods = seasonal_periods(heaviest_member(as_ensemble(model))$orders), fitdf = fitted_arma_count(model)
    ))
  }
  series <- named_series(x, code)
  list(
    values = series$values, frequency = attr(series$values, "tsp")[3L], name = series$name, periods = series$cycles,
    fitdf = 0L
  )
}

# The model inside a forecast, or inside the result of `sarima()` or `find_outliers()`.
model_within <- function(x) {
  if (inherits(x, "bj_forecast")) x$model else if (is.list(x) && is_model(x[["fit"]])) x[["fit"]] else x
}

# The scaled residuals, with NA for the start-up values that no test or plot should count. Under a changing
# variance they are standardised.
counted_residuals <- function(model) {
  type <- if (has_garch(model)) "standardized" else "scaled"
  replace(as.double(residuals(model, type)), is.na(.subset2(model, "one_step") %||% fitted(model)), NA)
}

# The estimated ARMA coefficients; for an average, their weighted mean count.
fitted_arma_count <- function(model) as.integer(round(weighted_figure(as_ensemble(model), count_free_arma)))

# The positions from the first observed value to the last.
observed_span <- function(values) {
  seen <- which(!is.na(values))
  if (length(seen) > 0L) seen[1L]:seen[length(seen)] else integer()
}

# The values over that span, for a `method` that cannot take a gap in it.
unbroken_values <- function(series, method) {
  span <- observed_span(series$values)
  values <- as.double(series$values)[span]
  if (anyNA(values)) {
    abort(
      "data", method, " cannot take gaps, and `x` has ", counted(sum(is.na(values)), "missing value"),
      " between its first and its last. Use a stretch without gaps, or fill a few in with interpolate()."
    )
  }
  values
}

checked_acf <- function(values, lag_max) {
  acf <- cpp_sample_acf(values, lag_max, TRUE)
  if (is.na(acf$correlations[1L])) abort("data", "`x` is constant, so it has no autocorrelations. Check the data.")
  acf
}

#' @export
as.data.frame.bj_acf <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  columns <- list(lag = seq_along(x) - (attr(x, "type") != "partial"), value = as.double(x))
  columns$se <- attr(x, "se", exact = TRUE)
  new_frame(columns)
}

acf_label <- function(type) c(correlation = "ACF", covariance = "Autocovariance", partial = "PACF")[[type]]

#' @export
print.bj_acf <- function(x, digits = 3, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  type <- attr(x, "type")
  cat(acf_label(type), " of ", attr(x, "series"), ", by lag\n", sep = "")
  values <- stats::setNames(as.double(x), as.data.frame(x)$lag)
  print(if (type == "covariance") signif(values, digits + 1L) else round(values, digits))
  invisible(x)
}

white_noise_bounds <- function(n) c(-1, 1) * stats::qnorm(0.975) / sqrt(n)
