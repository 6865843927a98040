#' Best linear prediction from autocovariances
#'
#' These solve the prediction equations of any stationary process, invertible or not.
#'
#' * `levinson()`: the one-step predictor from the last 1, 2, ... values.
#' * `innovations()`: the same predictor written in past innovations.
#' * `linear_predictor()`: the predictor from `n` values, `h` steps ahead.
#'
#' @param acvf Numeric vector of autocovariances, or autocorrelations, for lags 0, 1, ...
#' @param n Whole number of observations to predict from.
#' @param h Whole number, the lead. `acvf` must reach lag `n + h - 1`.
#' @return A list.
#'
#' | Function | Field | Content |
#' |---|---|---|
#' | `levinson()` | `coef` | The coefficients of the highest order |
#' | | `pacf` | The partial autocorrelations, from lag 1 |
#' | | `mse` | The mean squared errors, from order 0 |
#' | | `orders` | A matrix whose row k holds the coefficients of order k |
#' | `innovations()` | `theta` | A matrix whose row k holds the weights of the last k innovations, newest first |
#' | | `mse` | The mean squared errors, from no observations |
#' | `linear_predictor()` | `weights`, `mse` | The weights, newest first, and the mean squared error |
#' @examples
#' acvf <- model_acf(arima_model(ma = -1), 5, "covariance")
#' levinson(acvf)
#' innovations(acvf)$mse
#' linear_predictor(acvf, 5)
#' @export
levinson <- function(acvf) {
  result <- cpp_levinson(check_acvf(acvf))
  orders <- result$orders
  list(coef = as.double(orders[nrow(orders), ]), pacf = diag(orders), mse = result$mse, orders = orders)
}

#' @rdname levinson
#' @export
innovations <- function(acvf) cpp_innovations(check_acvf(acvf))

#' @rdname levinson
#' @export
linear_predictor <- function(acvf, n, h = 1) {
  cpp_linear_predictor(check_acvf(acvf), check_count(n, "n"), check_count(h, "h", 1L))
}

check_acvf <- function(acvf) {
  if (inherits(acvf, "bj_acf") && attr(acvf, "type") == "partial") {
    abort("argument", "`acvf` holds partial autocorrelations. Use type = \"covariance\".")
  }
  if (inherits(acvf, "bj_eacf")) abort("argument", "`acvf` is an extended ACF. Use type = \"covariance\".")
  check_numbers(acvf, "acvf")
}
