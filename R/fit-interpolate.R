#' Fill in missing values
#'
#' Estimates each missing value from the observations on both sides of it, by the fixed-interval smoother. The
#' coefficients count as known. A value that the data say nothing about stays `NA`, with a warning.
#'
#' @param object A fit from [fit_arima()].
#' @param ... Must be empty.
#' @return A data frame with a row for each time: `time`, `value` (observed or filled in, on the data's scale), `se`
#'   (0 where observed) and `imputed`. After a Box-Cox transformation, `value` is a median and `se` comes from the
#'   delta method.
#' @examples
#' filled <- interpolate(fit_arima(presidents, c(1, 0, 0)))
#' filled[filled$imputed, ]
#' @export
interpolate.bj_arima <- function(object, ...) {
  check_dots_empty(...)
  check_format(object)
  lambda <- object$lambda
  smooth <- cpp_smooth(transformed(object$x, lambda), object$xreg, object$constant, object$arma, object$coef)
  imputed <- is.na(as.double(object$x))
  value <- ifelse(imputed, untransformed(smooth$mean, lambda), object$x)
  se <- sqrt(object$sigma2 * smooth$variance) * if (is.null(lambda)) 1 else value^(1 - lambda)
  if (anyNA(value)) {
    warn(
      "data", "These times cannot be filled in: ", enumerate_times(series_of(object), which(is.na(value))),
      ". Their season is never observed, or a regressor is missing there too."
    )
  }
  new_frame(list(time = series_times(series_of(object)), value = value, se = ifelse(imputed, se, 0), imputed = imputed))
}
