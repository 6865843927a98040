#' What a model implies
#'
#' @description
#' Below, \eqn{x_t} is the series less its mean, and \eqn{w_t} the *innovation*: the part of \eqn{x_t} that the past
#' cannot predict, with variance \eqn{\sigma^2}.
#'
#' * `model_acf()` gives the theoretical autocorrelations, autocovariances or partial autocorrelations, which
#'   [sample_acf()] estimates from data.
#' * `psi_weights()` writes the series by its innovations, \eqn{x_t = w_t + \psi_1 w_{t-1} + \psi_2 w_{t-2} + \dots}.
#'   So \eqn{\psi_j} is the share of a shock that is left after j periods. Any differences are included.
#' * `pi_weights()` writes it by its own past, \eqn{x_t = w_t + \pi_1 x_{t-1} + \pi_2 x_{t-2} + \dots}. So \eqn{\pi_j}
#'   is the weight that the next forecast gives to the value j periods back. They die out only if the model is
#'   [invertible][check_model], and there is a warning if it is not.
#' * `forecast_mse()` gives the mean squared error of a forecast from a long past. At lead h it is
#'   \eqn{\sigma^2 (1 + \psi_1^2 + \dots + \psi_{h-1}^2)}. A model that is not invertible goes through
#'   [make_invertible()] first. `plot(model, "mse")` draws it against the variance of the process.
#'
#' @param model An [arima_model()] or a fit.
#' @param lag_max,n,h Whole numbers: the last lag, the last weight, or the last lead (period ahead).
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
  check_differenced(core, differenced, "autocovariances")
  acvf <- model_sequence(core, "acvf", lag_max)
  switch(type,
    correlation = acvf / acvf[1L],
    covariance = acvf * core$sigma2,
    partial = cpp_partials(acvf)
  )
}

model_sequence <- function(core, what, last) process_function(core, "sequence")(core, what, last)

check_differenced <- function(core, differenced, what) {
  if (!check_flag(differenced, "differenced") && count_differences(core$orders) > 0L) {
    abort(
      "model", "A model with differences is not stationary, so it has no ", what, ". ",
      "Use `differenced = TRUE` for the ", what, " of the differenced series."
    )
  }
}

acf_types <- c("correlation", "covariance", "partial")

#' @rdname model_acf
#' @export
psi_weights <- function(model, n) {
  core <- model_core(model)
  model_sequence(core, "psi", check_count(n, "n", limit = limits$horizon))[-1L]
}

#' @rdname model_acf
#' @export
pi_weights <- function(model, n) {
  core <- model_core(model)
  weights <- -model_sequence(core, "inverse", check_count(n, "n", limit = limits$horizon))[-1L]
  if (!is_invertible(core)) {
    warn("model", "The model is not invertible, so its pi weights do not die out. See make_invertible().")
  }
  weights
}

#' @rdname model_acf
#' @export
forecast_mse <- function(model, h) {
  core <- model_core(model)
  core$sigma2 * model_sequence(core, "mse", check_count(h, "h", 1L, limits$horizon) - 1L)
}

#' The spectrum of a model
#'
#' The *spectral density* divides the variance of a stationary series among waves of different frequencies. A peak at
#' frequency f means a cycle of about 1 / f observations, and white noise has the same density at all. For the model
#' \eqn{\phi(B) x_t = \theta(B) w_t}, whose innovations \eqn{w_t} have variance \eqn{\sigma^2}, it is
#' \deqn{\sigma^2 |\theta(e^{-2 \pi i f})|^2 / |\phi(e^{-2 \pi i f})|^2.}{sigma^2 |theta(z)|^2 / |phi(z)|^2, where z =
#'  exp(-2 pi i f).}
#' It is the same at -f as at f, and its integral from -0.5 to 0.5 is the variance.
#'
#' `plot(fit, "spectrum")` draws it over the *periodogram*, the same division of the variance as the data show it.
#'
#' @inheritParams model_acf
#' @param frequency Numeric vector from -0.5 to 0.5, in cycles per observation: a year in monthly data is 1 / 12. `NULL`
#'   gives a fine grid from 0 to 0.5.
#' @param ... Must be empty.
#' @param differenced Flag. A model with differences has no spectrum: `TRUE` gives that of the differenced series.
#' @return A data frame of `frequency` and `density`. For a fit it describes the noise on the model's scale, after any
#'   transformation and without the regressors.
#' @examples
#' fit <- fit_arima(log(lynx), c(2, 0, 0))
#' spectrum <- model_spectrum(fit)
#' 1 / spectrum$frequency[which.max(spectrum$density)] # the length of the cycle, in years
#' plot(fit, "spectrum")
#' @export
model_spectrum <- function(model, frequency = NULL, ..., differenced = FALSE) {
  check_dots_empty(...)
  core <- model_core(model)
  check_differenced(core, differenced, "spectrum")
  frequency <- if (is.null(frequency)) frequency_grid(core$orders) else check_numbers(frequency, "frequency")
  if (any(abs(frequency) > 0.5)) abort_argument("frequency", "from -0.5 to 0.5 cycles per observation", frequency)
  density <- core$sigma2 * cpp_spectral_density(core$orders, core$coef, frequency) *
    abs(2 * sinpi(frequency))^(-2 * fraction_of(core))
  new_frame(list(frequency = frequency, density = density))
}

# At least 500 steps, with 20 or more from one seasonal peak to the next, and a point on each peak.
frequency_grid <- function(orders) {
  period <- max(orders$period)
  steps <- period * max(10, ceiling(500 / period))
  0:steps / (2 * steps)
}
