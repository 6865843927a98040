#' Measures of forecast error
#'
#' The errors of the one-step predictions and, if the actual values are given, of the forecasts. Start-up values do
#' not count. The columns are those of the forecast package, which need not be installed. MASE divides by the mean
#' absolute change of the series over one seasonal cycle.
#'
#' @param object A fit or a forecast.
#' @param x The actual future values: a plain vector from the first lead, or a series that is matched by time.
#' @param ... Ignored.
#' @return A matrix with the rows `Training set` and `Test set`, and the columns `ME`, `RMSE`, `MAE`, `MPE`, `MAPE`,
#'   `MASE`, `ACF1` and, for a test series with times, `Theil's U`.
#' @examples
#' fit <- fit_arima(window(USAccDeaths, end = c(1977, 12)), c(0, 1, 1), c(0, 1, 1))
#' accuracy(forecast(fit, 12), USAccDeaths)
#' @export
accuracy.bj_forecast <- function(object, x = NULL, ...) {
  scale <- naive_error(object$x)
  table <- rbind("Training set" = error_measures(object$x, object$fitted, scale))
  if (is.null(x)) {
    return(table)
  }
  actual <- actual_values(x, object)
  table <- rbind(table, "Test set" = error_measures(actual, object$mean, scale))
  if (!is.object(x)) {
    return(table)
  }
  before <- actual[-length(actual)]
  relative <- function(predicted) sum(((predicted - actual[-1L]) / before)^2, na.rm = TRUE)
  cbind(table, "Theil's U" = c(NA, sqrt(relative(object$mean[-1L]) / relative(before))))
}

#' @rdname accuracy.bj_forecast
#' @export
accuracy.bj_arima <- function(object, ...) {
  rbind("Training set" = error_measures(object$x, fitted(object), naive_error(object$x)))
}

#' @export
accuracy.bj_average <- accuracy.bj_arima

#' @export
accuracy.bj_trend_arma <- accuracy.bj_arima

naive_error <- function(values) {
  period <- max(1L, round(stats::frequency(values)))
  mean(abs(diff(as.double(values), if (period < length(values)) period else 1L)), na.rm = TRUE)
}

error_measures <- function(actual, predicted, scale) {
  errors <- as.double(actual) - as.double(predicted)
  percent <- 100 * errors / as.double(actual)
  average <- function(values) mean(values, na.rm = TRUE)
  c(
    ME = average(errors), RMSE = sqrt(average(errors^2)), MAE = average(abs(errors)), MPE = average(percent),
    MAPE = average(abs(percent)), MASE = average(abs(errors)) / scale,
    ACF1 = if (sum(is.finite(errors)) > 1L) cpp_sample_acf(errors, 1L, TRUE)$correlations[2L] else NA
  )
}

# The actual value at each lead, or NA.
actual_values <- function(x, made) {
  given <- read_observations(x, "x", expected = forecast_times(made))
  at <- if (has_times(given)) locate_input(series_of(made), given, "x")
  leads <- if (is.null(at)) seq_along(given$values) else at - length(made$x)
  actual <- given$values[match(seq_along(made$mean), leads)]
  if (all(is.na(actual))) abort("time", "`x` has no value at the times of the forecasts. Check its times.")
  actual
}
