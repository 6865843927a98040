#' Run a model with known coefficients over data
#'
#' `filter_arima()` estimates nothing: the coefficients and the variance are the model's. `filter_steps()` lays out
#' the recursion so that it can be checked by hand.
#'
#' The exact start gives the best linear predictions from the observations so far. It needs a stationary AR part, but
#' not an invertible MA part. The zero start is the textbook's shortcut: the first p innovations and all earlier ones
#' are 0. It takes any AR part, and approaches the exact one only if the model is invertible.
#'
#' @param model An [arima_model()] or a fit. A fit brings its transformation and the uncertainty of its estimates.
#' @inheritParams fit_arima
#' @param xreg Regressors for a fit that has them, matched by name.
#' @param start String: `"exact"` or `"zero"`.
#' @param fit A fit.
#' @return `filter_arima()` returns a fit, as [fit_arima()] does. `filter_steps()` returns a data frame of `time`,
#'   `observation`, `prediction`, `innovation` and the prediction's `mse`, on the model's scale.
#' @examples
#' toy <- c(1.5, 2.1, -1.9, -2.2, 0.4)
#' run <- filter_arima(arima_model(ar = 0.8, ma = 0.5), toy, start = "zero")
#' filter_steps(run)
#' predict(run, 3)$pred
#' @export
filter_arima <- function(model, x, ..., xreg = NULL, start = c("exact", "zero")) {
  check_dots_empty(...)
  core <- model_core(model)
  start <- check_choice(start, c("exact", "zero"), "start")
  data <- with_regressors_of(model, model_data(x, substitute(x)), xreg)
  if (start == "zero" && !is_invertible(core)) {
    warn("model", "The model is not invertible, so the zero start's error never dies out. Use start = \"exact\".")
  }
  fit <- run_filter(model, data, start, match.call())
  if (start == "zero" && check_model(model)$eventual == "explodes") {
    warn("model", "The AR part is explosive, so the forecasts and their errors grow without bound.")
  }
  fit
}

#' @param model An `arima_model()` or a fit.
#' @param data List from `model_data()`.
#' @param start String.
#' @param call The call to record.
#' @noRd
run_filter <- function(model, data, start, call) {
  core <- model_core(model)
  mask <- model$mask %||% logical(length(core$coef))
  fields <- cpp_filter(
    transformed(data$series$values, model$lambda), data$xreg, core$constant, core$arma, core$coef, start, core$sigma2,
    sum(mask)
  )
  parameters <- list(
    coef = core$coef, var.coef = model$var.coef %||% matrix(0, 0L, 0L), mask = mask, arma = core$arma,
    constant = core$constant
  )
  history <- list(
    lambda = model$lambda, code = 0L, optima = new_frame(list(loglik = double())), df = model$df %||% Inf,
    settings = NULL
  )
  new_fit(parameters, fields, history, data, call)
}

#' @rdname filter_arima
#' @export
filter_steps <- function(fit) {
  check_fit(fit)
  values <- transformed(fit$x, fit$lambda)
  steps <- cpp_steps(values, fit$xreg, list(fit), 1)
  new_frame(list(
    time = series_times(series_of(fit)), observation = as.double(values), prediction = steps$prediction,
    innovation = as.double(residuals(fit, "innovation")), mse = fit$sigma2 * steps$variance
  ))
}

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
