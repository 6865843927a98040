#' Fill in missing values
#'
#' Estimates each missing value from the observations on both sides of it, by the fixed-interval smoother. The
#' coefficients count as known. A value that the data say nothing about stays `NA`, with a warning.
#'
#' @param object A fit, an average or a trend model.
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
  mix <- as_mix(object)
  smooth <- lapply(pooled(mix, cpp_smooth), function(one) as.double(on_own_times(one, mix, TRUE)))
  series <- own_series(mix)
  observed <- as.double(series$values)
  imputed <- is.na(observed)
  value <- ifelse(imputed, untransformed(smooth$mean, scale_of(mix)), observed)
  se <- sqrt(smooth$variance) * scale_slope(value, scale_of(mix))
  if (anyNA(value)) {
    warn(
      "data", "These times cannot be filled in: ", enumerate_times(series, which(is.na(value))),
      ". Their season is never observed, or a regressor is missing there too."
    )
    se[is.na(value)] <- Inf
  }
  new_frame(list(time = series_times(series), value = value, se = ifelse(imputed, se, 0), imputed = imputed))
}
