#' Sample autocorrelations
#'
#' The same values as [stats::acf()] and [stats::pacf()], with lags counted in observations. Missing values are
#' passed over.
#'
#' @param x A series (see [boxjenkins-input]), or a fit, whose residuals are used without the start-up values.
#' @param lag_max Whole number, the last lag. The default is `10 log10(n)`, or three seasonal cycles if that is more.
#' @param type String: `"correlation"`, `"covariance"` or `"partial"`.
#' @return A numeric vector of class `bj_acf` for lags 0 to `lag_max`, or from 1 if partial. It has `print()`, `plot()`
#'   and `as.data.frame()` methods. The plot's dashed lines hold 95% of the values of white noise.
#' @examples
#' sample_acf(lh, 5)
#' plot(sample_acf(diff(log(AirPassengers)), type = "partial"))
#' @export
sample_acf <- function(x, lag_max = NULL, type = c("correlation", "covariance", "partial")) {
  sample <- series_or_residuals(x, substitute(x))
  type <- check_choice(type, acf_types, "type")
  n <- length(sample$values)
  lag_max <- if (is.null(lag_max)) max(10 * log10(n), 3 * sample$frequency) else check_count(lag_max, "lag_max")
  acf <- checked_acf(sample$values, as.integer(min(lag_max, n - 1L)))
  values <- switch(type,
    correlation = acf$correlations,
    covariance = acf$correlations * acf$variance,
    partial = cpp_partials(acf$correlations)
  )
  attributes(values) <- list(type = type, n = acf$n, period = sample$frequency, series = sample$name, class = "bj_acf")
  values
}

# list(values, frequency, name, fitdf).
series_or_residuals <- function(x, code) {
  if (is.list(x) && !is.data.frame(x)) {
    fit <- check_fit(underlying_fit(x), "x")
    return(list(
      values = counted_residuals(fit), frequency = stats::frequency(fit$x), name = paste("residuals of", fit$series),
      fitdf = count_free_arma(fit)
    ))
  }
  values <- as_series(x)$values
  list(values = values, frequency = attr(values, "tsp")[3L], name = series_name(x, code), fitdf = 0L)
}

# The ARIMA fit inside a forecast, a trend model or the result of `sarima()`.
underlying_fit <- function(x) {
  if (inherits(x, "bj_forecast")) x <- x$model
  if (inherits(x, "bj_trend_arma")) x$arma else if (inherits(x[["fit"]], "bj_arima")) x[["fit"]] else x
}

count_free_arma <- function(fit) sum(fit$mask[seq_len(count_arma(fit$arma))])

checked_acf <- function(values, lag_max) {
  acf <- cpp_sample_acf(values, lag_max, TRUE)
  if (is.na(acf$correlations[1L])) abort("data", "`x` is constant, so it has no autocorrelations. Check the data.")
  acf
}

#' @export
as.data.frame.bj_acf <- function(x, ...) {
  new_frame(list(lag = seq_along(x) - (attr(x, "type") != "partial"), value = as.double(x)))
}

acf_label <- function(type) c(correlation = "ACF", covariance = "Autocovariance", partial = "PACF")[[type]]

#' @export
print.bj_acf <- function(x, digits = 3, ...) {
  type <- attr(x, "type")
  cat(acf_label(type), " of ", attr(x, "series"), ", by lag\n", sep = "")
  values <- stats::setNames(as.double(x), as.data.frame(x)$lag)
  print(if (type == "covariance") signif(values, digits + 1L) else round(values, digits))
  invisible(x)
}
