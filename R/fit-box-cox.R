#' The Box-Cox transformation
#'
#' A series whose swings grow with its level suits an ARIMA model better after a transformation that evens them out.
#' `box_cox()` gives \eqn{(x^\lambda - 1) / \lambda}, or \eqn{\log x} for \eqn{\lambda = 0}. So \eqn{\lambda = 1} only
#' shifts the series, and \eqn{\lambda = 0.5} is \eqn{2(\sqrt{x} - 1)}. `inv_box_cox()` reverses it. No `x` gives a
#' value beyond \eqn{-1/\lambda}, so such a value is turned into 0 if \eqn{\lambda > 0} and into `Inf` if \eqn{\lambda <
#' 0}.
#'
#' Both have the names of functions in fabletools, and take their arguments too: negative values keep their sign inside
#' a fable model or while fabletools is attached, and `lambda` may have a value for each of `x`. If fabletools is
#' attached last, write `boxjenkins::box_cox()` for these.
#'
#' @param x Numeric vector or series. For `box_cox()` it must be positive, or may be zero if `lambda` is positive.
#' @param lambda Number. For `box_cox()`, `"auto"` takes the most likely value from -1 to 2, to two decimals, under
#'   ARIMA(1,1,1) with drift, or under the airline model, ARIMA(0,1,1)(0,1,1), if `x` has three seasonal cycles or more.
#' @return `x` transformed. An automatic `lambda` is kept as the attribute `"lambda"`, which is the default of
#'   `inv_box_cox()`.
#' @examples
#' steadied <- box_cox(AirPassengers, "auto")
#' attr(steadied, "lambda")
#' all.equal(inv_box_cox(steadied), AirPassengers)
#' @export
box_cox <- function(x, lambda) {
  if (!is.numeric(x)) x <- as_series(x)$values
  if (!missing(lambda) && is.numeric(lambda)) {
    return(box_cox_for_fable(x, lambda) %||% transformed(x, new_transform(x, check_lambda(lambda), FALSE)))
  }
  check_lambda(lambda)
  if (any(x <= 0, na.rm = TRUE)) {
    abort("data", "`lambda = \"auto\"` needs positive data. Add a constant to `x`, or give a `lambda`.")
  }
  lambda <- pilot_lambda(model_data(x, NULL))
  structure(transformed(x, new_transform(x, lambda, FALSE)), lambda = lambda)
}

#' @rdname box_cox
#' @export
inv_box_cox <- function(x, lambda = attr(x, "lambda")) {
  if (!is.numeric(x)) abort_argument("x", "numeric", x)
  force(lambda)
  attr(x, "lambda") <- NULL
  inv_box_cox_for_fable(x, lambda) %||% untransformed(x, list(lambda = check_number(lambda, "lambda"), origin = 1))
}
