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
