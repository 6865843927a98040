# The forecast package reads most of what it needs from the fields that our objects share with its own.

# The degrees of freedom for `forecast::checkresiduals()`.
#' @exportS3Method forecast::modeldf
modeldf.bj_arima <- function(object, ...) fitted_arma_count(object) # nolint: object_name_linter.

# `forecast::Arima(y, model = fit)` is no generic. It reads a model's fields, and expects a mean to be called
# "intercept", a drift to be a regressor, and regressors to be named in the call. So code of that package alone is given
# these three fields in its own form.
#' @export
`$.bj_arima` <- function(x, name) {
  field <- switch(name, coef = coef_for_forecast, xreg = xreg_for_forecast, call = call_for_forecast)
  if (is.null(field) || !isNamespaceLoaded("forecast") || environmentName(topenv(parent.frame())) != "forecast") {
    return(.subset2(x, name, exact = FALSE))
  }
  field(unclass(as_fit(x)))
}

coef_for_forecast <- function(fit) {
  refuse_process(fit, "The forecast package", "Use filter_arima(fit, y) in place of Arima(y, model = fit).")
  if (length(fit$effects) > 0L || length(seasonal_periods(fit$orders)) > 1L || isTRUE(fit$clock)) {
    abort(
      "model", "The forecast package cannot run a model with effects, several seasonal periods or summer time. ",
      "Use filter_arima(fit, y) in place of Arima(y, model = fit)."
    )
  }
  coef <- fit$coef
  if (fit$constant == "mean") names(coef)[count_arma(fit$orders) + 1L] <- "intercept"
  coef
}

xreg_for_forecast <- function(fit) if (fit$constant == "drift") cbind(drift = seq_along(fit$x), fit$xreg) else fit$xreg

call_for_forecast <- function(fit) {
  call <- fit$call
  if (is.null(fit$xreg) || !is.null(call$xreg)) call else as.call(c(as.list(call %||% quote(fit_arima())), xreg = NA))
}
