#' Add observations to a fit
#'
#' Extends the series and keeps the coefficients, their covariance and the variance, so forecasts start from the new
#' end. The result equals [filter_arima()] on the whole series. Use [update()][update.bj_arima] on it to estimate again.
#'
#' @param fit A fit from [fit_arima()] or [auto_arima()], or the result of [average_arima()].
#' @param x The new observations. A plain vector follows on directly. Data with times are placed by them.
#' @param xreg The regressors for the new observations, if the fit has any.
#' @return An object like `fit`.
#' @examples
#' fit <- fit_arima(window(Nile, end = 1960), c(0, 1, 1))
#' forecast(append_data(fit, window(Nile, 1961)), 3)
#' @export
append_data <- function(fit, x, xreg = NULL) {
  if (inherits(fit, "bj_average")) check_format(fit) else check_fit(fit)
  data <- data_of(fit)
  data$series <- series_append(data$series, x)
  added <- length(data$series$values) - length(fit$x)
  new <- regressors_ahead(fit, xreg, added, allow_missing = TRUE)$xreg
  if (!is.null(new)) data$xreg <- structure(rbind(fit$xreg, new), coding = attr(fit$xreg, "coding"))
  if (inherits(fit, "bj_average")) {
    fit[c("x", "xreg")] <- list(data$series$values, data$xreg)
    return(fit)
  }
  run_filter(fit, data, fit$start, fit$call)
}
