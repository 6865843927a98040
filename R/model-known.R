#' A model with known coefficients
#'
#' Describes a seasonal ARIMA process, to study in theory, to simulate, or to run over data with [filter_arima()].
#' Without seasonal terms, differences or a mean, the model is
#' \deqn{x_t = \phi_1 x_{t-1} + \dots + \phi_p x_{t-p} + w_t + \theta_1 w_{t-1} + \dots + \theta_q w_{t-q},}{x[t] =
#'  phi_1 x[t-1] + ... + phi_p x[t-p] + w[t] + theta_1 w[t-1] + ... + theta_q w[t-q],}
#' where the *innovations* \eqn{w_t} are uncorrelated, with mean 0 and variance `sigma2`. It need not be
#' [stationary or invertible][check_model]. `vignette("seasonal")` explains the seasonal terms.
#'
#' @param ar,ma,sar,sma Numeric vectors of coefficients: \eqn{\phi}, \eqn{\theta} and their seasonal counterparts. Some
#'   books give \eqn{\theta} the other sign. With several periods, `sar` and `sma` are lists with a vector or `NULL` for
#'   each.
#' @param ... Must be empty.
#' @param d Number of ordinary differences. A fraction, such as 0.3 or 1.2, gives [long memory][boxjenkins-variance].
#' @param D Whole number of seasonal differences, or one for each period.
#' @param period Up to three whole numbers, the observations in each seasonal cycle.
#' @param mean Number, the mean of a model with no differences.
#' @param drift Number, the change per observation, for a model with one difference (d + D = 1).
#' @param sigma2 Positive number, the innovation variance.
#' @return A list of class `bj_model` that holds the arguments. It has `print()`, `coef()`, [plot()][plot.bj_model]
#'   and [simulate()][simulate.bj_arima] methods.
#' @seealso [model_acf()], [check_model()]
#' @examples
#' model <- arima_model(ma = -0.5, sar = 0.8, period = 12)
#' model
#' simulate(model, 24, seed = 1)
#' arima_model(0.6, sar = list(0.5, NULL), sma = list(0.3, -0.6), D = c(0, 1), period = c(24, 168))
#' @export
arima_model <- function(ar = NULL, ma = NULL, ..., sar = NULL, sma = NULL, d = 0, D = 0, # nolint: object_name_linter.
                        period = 1, mean = 0, drift = 0, sigma2 = 1) {
  check_dots_empty(...)
  if (length(period) == 0L) abort_argument("period", "from one to three whole numbers", period)
  period <- vapply(period, check_count, 0L, "period", 1L, limits$length, USE.NAMES = FALSE)
  model <- list(
    ar = check_numbers(ar, "ar"), ma = check_numbers(ma, "ma"), sar = check_seasonal_terms(sar, "sar", period),
    sma = check_seasonal_terms(sma, "sma", period), d = check_known_d(d),
    D = vapply(each_period(D, "D", period), check_count, 0L, "D"), period = period, mean = check_number(mean, "mean"),
    drift = check_number(drift, "drift"), sigma2 = check_number(sigma2, "sigma2", above = 0)
  )
  differences <- count_differences(known_orders(model))
  if (mean != 0 && differences > 0L) {
    abort("argument", "`mean` needs d + D = 0: a differenced model has no mean. Use `drift` for a trend.")
  }
  if (drift != 0 && differences != 1L) abort("argument", "`drift` needs d + D = 1, not ", differences, ".")
  structure(model, class = "bj_model")
}

# A fraction goes with the nearest whole number of differences.
check_known_d <- function(d) {
  if (!is_number(d) || d == round(d)) {
    return(check_count(d, "d"))
  }
  if (d < -0.5 || abs(d - round(d)) == 0.5) abort_argument("d", "above -0.5, and not halfway between whole numbers", d)
  as.double(d)
}

# A list with an element of `values` for each period. One serves them all.
each_period <- function(values, arg, period) {
  if (!length(values) %in% c(1L, length(period))) abort_argument(arg, "given once, or once for each period", values)
  rep_len(as.list(values), length(period))
}

# A vector for one period, and a list of vectors for several.
check_seasonal_terms <- function(terms, arg, period) {
  if (length(period) > 1L && !is.list(terms) && length(terms) > 0L) {
    abort_argument(arg, "a list with a vector or NULL for each period", terms)
  }
  if (is.list(terms) && length(terms) != length(period)) abort_argument(arg, "given once for each period", terms)
  checked <- lapply(each_period(if (is.list(terms)) terms else list(terms), arg, period), check_numbers, arg)
  if (length(period) == 1L) checked[[1L]] else checked
}

# list(ar, ma), as from `split_arma()`.
known_parts <- function(model) {
  listed <- function(terms) if (is.list(terms)) terms else list(terms)
  list(ar = c(list(model$ar), listed(model$sar)), ma = c(list(model$ma), listed(model$sma)))
}

known_orders <- function(model) {
  parts <- known_parts(model)
  triples <- Map(c, lengths(parts$ar), c(round(model$d), model$D), lengths(parts$ma))
  as_orders(triples[[1L]], triples[-1L], model$period, NULL)
}

# What a known model and a fit have in common: list(orders, constant, coef, sigma2), and any `process` of a member.
model_core <- function(model) {
  if (missing(model)) abort_missing("model")
  if (inherits(model, "bj_arima")) {
    fit <- unclass(as_fit(model))
    if (!is.null(fit$process)) fit <- split_process(fit)
    return(fit[c("orders", "constant", "coef", "sigma2", if (!is.null(fit$process)) "process")])
  }
  if (!inherits(model, "bj_model")) abort_argument("model", "from arima_model() or fit_arima()", model)
  orders <- known_orders(model)
  parts <- known_parts(model)
  constant <- c(mean = model$mean, drift = model$drift)
  constant <- constant[constant != 0]
  coef <- c(stats::setNames(as.double(unlist(rbind(parts$ar, parts$ma))), cpp_arma_names(orders)), constant)
  core <- list(orders = orders, constant = c(names(constant), "none")[1L], coef = coef, sigma2 = model$sigma2)
  fraction <- model$d - round(model$d)
  if (fraction != 0) core$process <- c(fractional_terms, list(coef = c(d = fraction), fraction = fraction))
  core
}

#' @export
print.bj_model <- function(x, digits = 4, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  cat(as.character(x), "\n\n", paste0("  ", model_equation(x, digits), "\n"), "\n", sep = "")
  cat("sigma^2 = ", format(x$sigma2, digits = digits), "\n", sep = "")
  invisible(x)
}

#' @export
as.character.bj_model <- function(x, ...) {
  core <- model_core(x)
  model_label(core$orders, core$constant, process = core$process)
}

#' @export
coef.bj_model <- function(object, ...) {
  warn_dots_unused(..., idle = "complete")
  core <- model_core(object)
  c(core$coef, core$process$coef)
}

#' The invertible model with the same autocovariances
#'
#' A model is *invertible* if its forecasts give fading weights to old values. That needs every root of its MA
#' polynomial to have a size above 1, that is, to lie outside the unit circle. This function replaces each root inside
#' the circle by its reciprocal, and raises the innovation variance so that the autocovariances stay the same. For an
#' MA(1), \eqn{\theta} becomes \eqn{1 / \theta} and \eqn{\sigma^2} becomes \eqn{\theta^2 \sigma^2}.
#'
#' A root of size exactly 1 is no better after that, and gives a warning.
#'
#' @param model An [arima_model()] or a fit. A fit's regressors and transformation are left out.
#' @return An [arima_model()].
#' @examples
#' make_invertible(arima_model(ma = 2))
#' @export
make_invertible <- function(model) {
  core <- model_core(model)
  if (has_garch(core)) refuse_process(core, "make_invertible()")
  orders <- core$orders
  twin <- cpp_make_invertible(orders, core$coef)
  parts <- split_arma(twin$coef, orders)
  arguments <- list(ar = parts$ar[[1L]], ma = parts$ma[[1L]], sigma2 = core$sigma2 * twin$growth)
  arguments$d <- orders$d[1L] + fraction_of(core)
  arguments$period <- if (inherits(model, "bj_model")) model$period else max(1, round(stats::frequency(model$x)))
  if (nrow(orders) > 1L) {
    arguments[c("sar", "sma", "D", "period")] <- list(parts$ar[-1L], parts$ma[-1L], orders$d[-1L], orders$period[-1L])
  }
  if (core$constant != "none") arguments[[core$constant]] <- core$coef[[count_arma(orders) + 1L]]
  result <- do.call(arima_model, arguments)
  if (!check_roots(result)$invertible) {
    warn("model", "An MA root lies on the unit circle, so no invertible model has these autocovariances.")
  }
  result
}
