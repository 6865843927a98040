#' What a model implies
#'
#' * `model_acf()`: the theoretical autocorrelations, autocovariances or partial autocorrelations.
#' * `psi_weights()`: \eqn{x_t = w_t + \sum \psi_j w_{t-j}}, differencing included.
#' * `pi_weights()`: \eqn{x_t = w_t + \sum \pi_j x_{t-j}}, differencing included. They die out only if the model is
#'   invertible, and there is a warning if it is not.
#' * `forecast_mse()`: the mean squared error of forecasts from the infinite past. For a non-invertible model it is
#'   that of its invertible twin. `plot(model, "mse")` draws it against the variance of the process.
#'
#' @param model An [arima_model()] or a fit.
#' @param lag_max,n,h Whole numbers: the last lag, weight or lead.
#' @param type String: `"correlation"`, `"covariance"` or `"partial"`.
#' @param differenced Flag. A model with differences has no autocovariances: `TRUE` gives those of the differenced
#'   series.
#' @return A numeric vector: for lags 0 to `lag_max` (from 1 if partial), weights 1 to `n`, or leads 1 to `h`.
#' @examples
#' model <- arima_model(ar = 0.8, ma = 0.5)
#' model_acf(model, 5)
#' psi_weights(model, 5)
#' pi_weights(model, 5)
#' forecast_mse(model, 5)
#' @export
model_acf <- function(model, lag_max, type = c("correlation", "covariance", "partial"), differenced = FALSE) {
  core <- model_core(model)
  type <- check_choice(type, acf_types, "type")
  lag_max <- check_count(lag_max, "lag_max", limit = limits$horizon)
  if (count_differences(core$orders) > 0L && !check_flag(differenced, "differenced")) {
    abort(
      "model", "A model with differences is not stationary, so it has no autocovariances. ",
      "Use `differenced = TRUE` for those of the differenced series."
    )
  }
  acvf <- cpp_model_sequence(core$orders, core$coef, "acvf", lag_max)
  switch(type,
    correlation = acvf / acvf[1L],
    covariance = acvf * core$sigma2,
    partial = cpp_partials(acvf)
  )
}

acf_types <- c("correlation", "covariance", "partial")

#' @rdname model_acf
#' @export
psi_weights <- function(model, n) {
  core <- model_core(model)
  cpp_model_sequence(core$orders, core$coef, "psi", check_count(n, "n", limit = limits$horizon))[-1L]
}

#' @rdname model_acf
#' @export
pi_weights <- function(model, n) {
  core <- model_core(model)
  weights <- -cpp_model_sequence(core$orders, core$coef, "inverse", check_count(n, "n", limit = limits$horizon))[-1L]
  if (!is_invertible(core)) {
    warn("model", "The model is not invertible, so its pi weights do not die out. See make_invertible().")
  }
  weights
}

#' @rdname model_acf
#' @export
forecast_mse <- function(model, h) {
  core <- model_core(model)
  core$sigma2 * cpp_model_sequence(core$orders, core$coef, "mse", check_count(h, "h", 1L, limits$horizon) - 1L)
}
