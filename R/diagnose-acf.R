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

#' list(values, frequency, name, fitdf)
#' @param x A series or a model.
#' @param code The expression that gave it.
#' @noRd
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

#' The ARIMA fit inside a forecast, a trend model or the result of `sarima()`
#' @param x List.
#' @noRd
underlying_fit <- function(x) {
  if (inherits(x, "bj_forecast")) x <- x$model
  if (inherits(x, "bj_trend_arma")) x$arma else if (inherits(x[["fit"]], "bj_arima")) x[["fit"]] else x
}

#' @param fit A fit.
#' @noRd
count_free_arma <- function(fit) sum(fit$mask[seq_len(count_arma(fit$arma))])

#' @param values Double vector.
#' @param lag_max Integer.
#' @noRd
checked_acf <- function(values, lag_max) {
  acf <- cpp_sample_acf(values, lag_max, TRUE)
  if (is.na(acf$correlations[1L])) abort("data", "`x` is constant, so it has no autocorrelations. Check the data.")
  acf
}

#' @param x A `bj_acf` object.
#' @export
#' @noRd
as.data.frame.bj_acf <- function(x, ...) {
  new_frame(list(lag = seq_along(x) - (attr(x, "type") != "partial"), value = as.double(x)))
}

#' @param type String, one of `acf_types`.
#' @noRd
acf_label <- function(type) c(correlation = "ACF", covariance = "Autocovariance", partial = "PACF")[[type]]

#' @param x A `bj_acf` object.
#' @param digits Integer.
#' @export
#' @noRd
print.bj_acf <- function(x, digits = 3, ...) {
  type <- attr(x, "type")
  cat(acf_label(type), " of ", attr(x, "series"), ", by lag\n", sep = "")
  values <- stats::setNames(as.double(x), as.data.frame(x)$lag)
  print(if (type == "covariance") signif(values, digits + 1L) else round(values, digits))
  invisible(x)
}

#' The Ljung-Box test of white noise
#'
#' For a fit it uses the residuals without the start-up values, and takes the estimated ARMA coefficients off the
#' degrees of freedom. With missing values, each lag is weighted by the pairs of observations that it has.
#'
#' @inheritParams sample_acf
#' @param lag Whole number of autocorrelations to test. The default is adjusted if the series is too short for it, or
#'   the model too large.
#' @param ... Must be empty.
#' @param fitdf Whole number to take off the degrees of freedom, or `NULL` as above.
#' @return An `htest`, with the further field `lag`.
#' @examples
#' ljung_box(fit_arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1)), lag = 24)
#' @export
ljung_box <- function(x, lag = 20, ..., fitdf = NULL) {
  if (...length() > 0L) check_dots_empty(...)
  sample <- series_or_residuals(x, substitute(x))
  fitdf <- if (is.null(fitdf)) sample$fitdf else check_count(fitdf, "fitdf")
  n <- if (anyNA(sample$values)) sum(!is.na(sample$values)) else length(sample$values)
  lag <- if (missing(lag)) min(if (fitdf < 20L) 20L else fitdf + 8L, n - 1L) else check_count(lag, "lag", 1L)
  if (lag >= n || lag <= fitdf) {
    abort(
      "argument", "`lag` is ", lag, ", but it must be more than the ", fitdf, " fitted ARMA coefficients and less ",
      "than the ", n, " observations."
    )
  }
  statistic <- checked_acf(sample$values, lag)$ljung_box[lag]
  test <- list(
    statistic = c(Q = statistic), parameter = c(df = lag - fitdf),
    p.value = stats::pchisq(statistic, lag - fitdf, lower.tail = FALSE), method = "Ljung-Box test",
    data.name = sample$name, lag = lag
  )
  oldClass(test) <- "htest"
  test
}

#' The default test, or NULL where a fit allows none
#' @param fit A fit.
#' @noRd
routine_ljung_box <- function(fit) {
  if (fit$sigma2 > 0) tryCatch(ljung_box(fit), boxjenkins_error = function(error) NULL)
}
