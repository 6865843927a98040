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
  model <- simulable_model(list(ar, ma, sar, sma), d, D, S %||% 1L, red.tol)
  n <- check_count(n, "n", 1L, limits$length)
  if (!is_number(burnin) || burnin < 0 || burnin != round(burnin)) {
    burnin <- 50 + sum(lengths(model$sides) - 1L)
    if (!is.null(innov)) burnin <- max(0, min(burnin, length(innov) - n))
  }
  check_limit(n + burnin, limits$length, "`n` plus `burnin`")
  shocks <- check_numbers(innov %||% rand.gen(n + burnin, ...), "innov")
  if (length(shocks) < n + burnin) {
    abort("argument", "There are ", length(shocks), " innovations, and n + burnin = ", n + burnin, " are needed.")
  }
  new_ts(run_from_rest(model, shocks[seq_len(n + burnin)])[burnin + seq_len(n)], check_number(t0, "t0"), model$period)
}

# The `period`, and the `sides` of the model as polynomials: its AR part, its differences and its MA part. This is
# called in loops, so the core checks the roots in one call.
simulable_model <- function(parts, d, seasonal_d, period, tolerance) {
  parts <- Map(check_numbers, parts, c("ar", "ma", "sar", "sma"))
  differences <- c(
    check_count(d, "d", limit = limits$differences), check_count(seasonal_d, "D", limit = limits$differences)
  )
  period <- check_count(period, "S", 1L, limits$period)
  seasonal <- differences[2L] + sum(lengths(parts[3:4])) > 0L
  if (seasonal && period == 1L) abort("period", "Seasonal terms need a period of at least 2. Give it as `S`.")
  sizes <- lengths(parts)
  orders <- list(period = c(1L, period), p = sizes[c(1L, 3L)], d = differences, q = sizes[c(2L, 4L)])
  made <- cpp_model_sides(if (seasonal) orders else lapply(orders, `[`, 1L), as.double(unlist(parts)))
  if (made$ar_radius >= 1 - unit_tolerance || made$ma_radius >= 1 - unit_tolerance) {
    abort(
      "model", "The ",
      if (made$ar_radius < 1 - unit_tolerance) "MA side is not invertible" else "AR side is not causal",
      ". Change the coefficients, or use simulate() on an arima_model()."
    )
  }
  if (made$gap < check_number(tolerance, "red.tol")) {
    inform("model", "The AR and MA sides nearly share a factor, so the model is redundant.")
  }
  if (period > 1L && !seasonal) inform("period", "`S` is given without seasonal terms, so it only sets the frequency.")
  list(period = period, sides = made$sides)
}

astsa_check <- function(model, tolerance, arg) {
  checked <- check_roots(model, max(check_number(tolerance, arg), 1e-12))
  checked$redundant <- checked$redundant && tolerance > 0
  checked
}

# A series that is zero until its moving average has all its shocks, with a zero for each difference before it.
run_from_rest <- function(model, shocks) {
  averaged <- cpp_series_ratio(shocks, model$sides$ma, 1)
  averaged[seq_along(averaged) < length(model$sides$ma)] <- 0
  stationary <- cpp_series_ratio(averaged, 1, model$sides$ar)
  c(numeric(length(model$sides$differences) - 1L), cpp_series_ratio(stationary, 1, model$sides$differences))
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
