#' Add observations to a model
#'
#' Extends the series and keeps the coefficients, their covariance and the variance, so forecasts start from the new
#' end. The result equals [filter_arima()] on the whole series. Use [update()][update.bj_arima] on it to estimate again.
#'
#' @param fit A fit, an average or a trend model, whose trend goes on as in its forecasts. The models of many
#'   series have [a method of their own][append_data.bj_models].
#' @param x The new observations. A plain vector follows on directly. Data with times are placed by them.
#' @param xreg The regressors for the new observations, if the model has any. Effects need none.
#' @return An object like `fit`.
#' @examples
#' fit <- fit_arima(window(Nile, end = 1960), c(0, 1, 1))
#' forecast(append_data(fit, window(Nile, 1961)), 3)
#' @export
append_data <- function(fit, x, xreg = NULL) UseMethod("append_data")

#' @export
append_data.default <- function(fit, x, xreg = NULL) {
  fit <- as_model(fit, "fit")
  model_on_longer_series(fit, series_append(series_of(fit), x), xreg)
}

# `xreg` has the regressors of the times that `series` has after the model's.
model_on_longer_series <- function(fit, series, xreg) {
  data <- data_of(fit)
  n <- length(fit$x)
  new <- given_ahead(data, xreg, length(series$values) - n, observed = TRUE)$xreg
  if (!is.null(data$user)) {
    whole <- if (!is.null(new)) rbind(fit$xreg[, colnames(new), drop = FALSE], new)
    return(rerun(fit, data_over(data, series, whole), NULL, fit$call))
  }
  new <- complete_regressors(data, new, seq_along(series$values)[-seq_len(n)])
  if (!is.null(new)) data$xreg <- structure(rbind(data$xreg, new), coding = attr(data$xreg, "coding"))
  data$series <- series
  rerun(fit, data, NULL, fit$call)
}
