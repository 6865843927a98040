#' Simulate, invert and check a model in the style of astsa
#'
#' * `sarima.sim()` simulates a series, and discards its first values (the burn-in) so that their start is forgotten.
#'   With the same seed it gives astsa's series. [simulate()][simulate.bj_arima] needs no burn-in and takes any model.
#' * `ARMAtoAR()` gives the weights \eqn{\pi_j} that recover the noise from the series,
#'   \eqn{w_t = x_t + \sum \pi_j x_{t-j}}. They are the negatives of [pi_weights()].
#' * `arma.check()` prints whether a model is causal and invertible, and whether it is redundant, as [check_model()]
#'   finds them.
#'
#' A model is causal if the series can be written in terms of the present and past noise, and invertible if the noise
#' can be written in terms of the present and past of the series. `sarima.sim()` needs both. A model is redundant if its
#' AR and MA sides share a factor, so that a smaller model would do as well.
#'
#' @param ar,ma,sar,sma Numeric vectors: the AR, MA, seasonal AR and seasonal MA coefficients.
#' @param d,D Whole numbers of ordinary and seasonal differences.
#' @param S Whole number, the seasonal period. `arma.check()` takes 12 if it is needed and not given.
#' @param n Whole number, the length of the series.
#' @param rand.gen Function of a count that gives that many innovations.
#' @param innov Numeric vector of `n + burnin` innovations to use in place of random ones.
#' @param burnin Whole number of values to discard. The default is 50 plus the lags of all the model's terms, or
#'   fewer if `innov` is too short for that.
#' @param t0 Number, the time of the first value.
#' @param red.tol,redtol Numbers. AR and MA inverse roots closer than this count as redundant. 0 skips the check.
#' @param ... For `sarima.sim()`, arguments of `rand.gen` such as `sd`. For `arma.check()`, graphical arguments.
#' @param lag.max Whole number of weights.
#' @param plot.it Flag: draw the inverse roots?
#' @return `sarima.sim()` returns a `ts`, `ARMAtoAR()` a vector, and `arma.check()` `NULL` invisibly.
#' @examples
#' plot(sarima.sim(d = 1, ma = -0.4, D = 1, sma = -0.6, S = 12, n = 120))
#' ARMAtoAR(ar = 0.9, ma = 0.5, 5)
#' arma.check(ar = c(1.5, -0.75), ma = c(-0.6, -0.3, 0.45))
#' @export
# nolint start: object_name_linter. The names are astsa's.
sarima.sim <- function(ar = NULL, d = 0, ma = NULL, sar = NULL, D = 0, sma = NULL, S = NULL, n = 500, rand.gen = rnorm,
                       innov = NULL, burnin = NA, t0 = 0, red.tol = 0.1, ...) {
  # nolint end
  model <- arima_model(ar, ma, sar = sar, sma = sma, d = d, D = D, period = S %||% 1)
  check_simulable(model, red.tol)
  core <- model_core(model)
  n <- check_count(n, "n", 1L, limits$length)
  if (!is_number(burnin) || burnin < 0 || burnin != round(burnin)) {
    burnin <- 50 + sum(core$orders$period * (core$orders$p + core$orders$d + core$orders$q))
    if (!is.null(innov)) burnin <- max(0, min(burnin, length(innov) - n))
  }
  check_limit(n + burnin, limits$length, "`n` plus `burnin`")
  shocks <- check_numbers(innov %||% rand.gen(n + burnin, ...), "innov")
  if (length(shocks) < n + burnin) {
    abort("argument", "There are ", length(shocks), " innovations, and n + burnin = ", n + burnin, " are needed.")
  }
  new_ts(run_from_rest(core, shocks[seq_len(n + burnin)])[burnin + seq_len(n)], check_number(t0, "t0"), model$period)
}

check_simulable <- function(model, tolerance) {
  checked <- astsa_check(model, tolerance, "red.tol")
  if (!checked$causal || !checked$invertible) {
    abort(
      "model", "The ", if (checked$causal) "MA side is not invertible" else "AR side is not causal",
      ". Change the coefficients, or use simulate() on an arima_model()."
    )
  }
  if (checked$redundant) inform("model", "The AR and MA sides nearly share a factor, so the model is redundant.")
  if (model$period > 1L && length(seasonal_periods(model_core(model)$orders)) == 0L) {
    inform("period", "`S` is given without seasonal terms, so it only sets the frequency.")
  }
}

astsa_check <- function(model, tolerance, arg) {
  checked <- check_model(model, max(check_number(tolerance, arg), 1e-12))
  checked$redundant <- checked$redundant && tolerance > 0
  checked
}

# A series that is zero until its moving average has all its shocks, with a zero for each difference before it.
run_from_rest <- function(core, shocks) {
  apply_part <- function(orders, coef, values) {
    cpp_simulate_errors(numeric(), orders, as.double(unlist(coef)), "zero", matrix(values))[, 1L]
  }
  orders <- core$orders
  parts <- split_arma(core$coef, orders)
  averaged <- apply_part(new_orders(orders$period, q = orders$q), parts$ma, shocks)
  averaged[seq_along(averaged) <= sum(orders$period * orders$q)] <- 0
  c(numeric(count_start_up(orders)), apply_part(new_orders(orders$period, orders$p, orders$d), parts$ar, averaged))
}

#' @rdname sarima.sim
#' @export
ARMAtoAR <- function(ar = 0, ma = 0, lag.max = 20) { # nolint: object_name_linter.
  -pi_weights(arima_model(ar, ma), check_count(lag.max, "lag.max", 1L))
}

#' @rdname sarima.sim
#' @export
# nolint start: object_name_linter. The names are astsa's.
arma.check <- function(ar = 0, ma = 0, sar = NULL, sma = NULL, S = NULL, redtol = 0.1, plot.it = FALSE, ...) {
  # nolint end
  style <- astsa_style(...)
  trimmed <- lapply(list(ar = ar, ma = ma), function(values) if (!identical(values, 0)) values)
  period <- S %||% if (is.null(c(sar, sma))) 1 else 12
  checked <- astsa_check(arima_model(trimmed$ar, trimmed$ma, sar = sar, sma = sma, period = period), redtol, "redtol")
  cat(
    checked$model, " is ", if (!checked$causal) "not ", "causal and is ", if (!checked$invertible) "not ",
    "invertible.\n",
    if (checked$redundant) "It may be redundant: its AR and MA sides nearly share a factor.\n",
    sep = ""
  )
  if (check_flag(plot.it, "plot.it")) do.call(plot, c(list(checked), style))
  invisible()
}
