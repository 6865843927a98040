#' A model with known coefficients
#'
#' Describes a seasonal ARIMA process, to study in theory, to simulate, or to run over data with [filter_arima()].
#' It need not be stationary or invertible.
#'
#' @param ar,ma,sar,sma Numeric vectors of coefficients. AR terms are \eqn{1 - \phi B} and MA terms
#'   \eqn{1 + \theta B}.
#' @param ... Must be empty.
#' @param d,D Whole numbers of ordinary and seasonal differences.
#' @param period Whole number, the observations in a seasonal cycle.
#' @param mean Number, for d + D = 0.
#' @param drift Number, the change per observation, for d + D = 1.
#' @param sigma2 Positive number, the innovation variance.
#' @return A list of class `bj_model` that holds the arguments. It has `print()`, `coef()`, [plot()][plot.bj_model]
#'   and [simulate()][simulate.bj_arima] methods.
#' @seealso [model_acf()], [check_model()]
#' @examples
#' model <- arima_model(ma = -0.5, sar = 0.8, period = 12)
#' model
#' simulate(model, 24, seed = 1)
#' @export
arima_model <- function(ar = NULL, ma = NULL, ..., sar = NULL, sma = NULL, d = 0, D = 0, # nolint: object_name_linter.
                        period = 1, mean = 0, drift = 0, sigma2 = 1) {
  check_dots_empty(...)
  model <- structure(list(
    ar = check_numbers(ar, "ar"), ma = check_numbers(ma, "ma"), sar = check_numbers(sar, "sar"),
    sma = check_numbers(sma, "sma"), d = check_count(d, "d"), D = check_count(D, "D"),
    period = check_count(period, "period", 1L), mean = check_number(mean, "mean"), drift = check_number(drift, "drift"),
    sigma2 = check_number(sigma2, "sigma2", above = 0)
  ), class = "bj_model")
  as_arma(c(length(ar), d, length(ma)), c(length(sar), D, length(sma)), period, NULL) # checks the period and limits
  if (mean != 0 && d + D > 0) {
    abort("argument", "`mean` needs d + D = 0: a differenced model has no mean. Use `drift` for a trend.")
  }
  if (drift != 0 && d + D != 1) abort("argument", "`drift` needs d + D = 1, not ", d + D, ".")
  model
}

# What a model and a fit have in common: list(coef, arma, constant, sigma2).
model_core <- function(model) {
  if (inherits(model, "bj_arima")) {
    return(unclass(check_format(model))[c("coef", "arma", "constant", "sigma2")])
  }
  if (!inherits(model, "bj_model")) abort_argument("model", "from arima_model() or fit_arima()", model)
  parts <- unclass(model)[c("ar", "ma", "sar", "sma")]
  arma <- as.integer(c(lengths(parts), model$period, model$d, model$D))
  constant <- c(mean = model$mean, drift = model$drift)
  constant <- constant[constant != 0]
  coef <- c(stats::setNames(as.double(unlist(parts)), cpp_arma_names(arma)), constant)
  list(coef = coef, arma = arma, constant = c(names(constant), "none")[1L], sigma2 = model$sigma2)
}

#' @export
print.bj_model <- function(x, digits = 4, ...) {
  cat(as.character(x), "\n\n  ", model_equation(x, digits), "\n\n", sep = "")
  cat("sigma^2 = ", format(x$sigma2, digits = digits), "\n", sep = "")
  invisible(x)
}

#' @export
as.character.bj_model <- function(x, ...) model_label(model_core(x)$arma, model_core(x)$constant)

#' @export
coef.bj_model <- function(object, ...) model_core(object)$coef

#' The invertible model with the same autocovariances
#'
#' Replaces each MA root inside the unit circle by its reciprocal, and raises the innovation variance to match.
#' A root on the circle cannot be moved, and gives a warning.
#'
#' @param model An [arima_model()] or a fit. A fit's regressors and transformation are left out.
#' @return An [arima_model()].
#' @examples
#' make_invertible(arima_model(ma = 2))
#' @export
make_invertible <- function(model) {
  core <- model_core(model)
  twin <- cpp_make_invertible(core$arma, core$coef)
  arguments <- c(
    split_arma(twin$coef, core$arma),
    list(d = core$arma[6L], D = core$arma[7L], period = core$arma[5L], sigma2 = core$sigma2 * twin$growth)
  )
  if (core$constant != "none") arguments[[core$constant]] <- core$coef[[count_arma(core$arma) + 1L]]
  result <- do.call(arima_model, arguments)
  if (!check_model(result)$invertible) {
    warn("model", "An MA root lies on the unit circle, so no invertible model has these autocovariances.")
  }
  result
}
