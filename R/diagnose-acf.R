#' Sample autocorrelations
#'
#' The same values as [stats::acf()] and [stats::pacf()], with lags counted in observations. Missing values are
#' passed over.
#'
#' @param x A series (see [boxjenkins-input]), or a model, whose scaled residuals are used
#'   without the start-up values.
#' @param lag_max Whole number, the last lag. The default is `10 log10(n)`, or three seasonal cycles if that is more;
#'   of several periods, the longest.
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
  attributes(values) <- list(type = type, n = acf$n, period = sample$frequency, series = sample$name, class = "bj_acf")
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

# The scaled residuals, with NA for the start-up values that no test or plot should count.
counted_residuals <- function(model) {
  replace(as.double(residuals(model, "scaled")), is.na(.subset2(model, "one_step") %||% fitted(model)), NA)
}

# The estimated ARMA coefficients; for an average, their weighted mean count.
fitted_arma_count <- function(model) as.integer(round(weighted_figure(as_ensemble(model), count_free_arma)))

checked_acf <- function(values, lag_max) {
  acf <- cpp_sample_acf(values, lag_max, TRUE)
  if (is.na(acf$correlations[1L])) abort("data", "`x` is constant, so it has no autocorrelations. Check the data.")
  acf
}

#' @export
as.data.frame.bj_acf <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  new_frame(list(lag = seq_along(x) - (attr(x, "type") != "partial"), value = as.double(x)))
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
