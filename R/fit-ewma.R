#' The exponentially weighted moving average
#'
#' Each forecast is a weighted mean of the last value and the last forecast,
#' \eqn{\tilde x_{t+1} = (1 - \lambda) x_t + \lambda \tilde x_t}, so older values count for less by the factor
#' \eqn{\lambda}, the discount. This is also called simple exponential smoothing, with \eqn{\alpha = 1 - \lambda}. It is
#' the forecast of ARIMA(0,1,1) with the MA coefficient \eqn{-\lambda}. With a given discount the recursion starts at
#' the first observation. An estimated one comes from the exact likelihood, whose first few predictions differ slightly.
#'
#' @param x A series: a numeric vector, `ts`, `zoo`, `xts`, `tsibble`, or a data frame of time and value. It may have
#'   missing values. See [boxjenkins-input].
#' @param discount Number from 0 up to 1, the weight on the previous forecast; or `NULL` to estimate it.
#' @return A fit, as from [fit_arima()], with the further field `discount`. `fitted()` gives the moving average.
#' @examples
#' smooth <- ewma(Nile)
#' smooth$discount
#' ts.plot(Nile, fitted(smooth), col = 1:2)
#' @export
ewma <- function(x, discount = NULL) {
  fit_request(new_request("ewma", list(discount = discount)), model_data(x, substitute(x)), match.call())
}

run_ewma <- function(data, arguments, provenance) {
  discount <- arguments$discount
  if (!is.null(discount) && !(is_number(discount) && discount >= 0 && discount < 1)) {
    abort_argument("discount", "one number from 0 up to but not including 1", discount)
  }
  settings <- if (is.null(discount)) fit_settings() else fit_settings(fixed = -unname(discount), method = "css")
  fit <- estimate(data, new_orders(d = 1L, q = 1L), settings, provenance)
  fit$discount <- -fit$coef[[1L]]
  if (fit$discount < 0) {
    warn(
      "estimate", "The estimated discount is ", format(fit$discount, digits = 3L), ", below 0, so the forecast is ",
      "not a weighted average. The series follows its last change: try fit_arima() with an AR term."
    )
  }
  fit
}
