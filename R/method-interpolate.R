#' Fill in missing values
#'
#' Estimates each missing value by its expected value under the model, given the observations on both sides of it. The
#' standard errors take the coefficients as known. A value that the data say nothing about stays `NA`, with a warning.
#'
#' @param object A fit, an average or a trend model.
#' @param ... Must be empty.
#' @return A data frame with a row for each time: `time`, `value` (observed or filled in, on the data's scale), `se` (0
#'   where observed) and `imputed` (`TRUE` where filled in). After a Box-Cox transformation, `value` is a median. `se`
#'   is then approximate: that on the model's scale times the slope of the transformation back.
#' @examples
#' filled <- interpolate(fit_arima(presidents, c(1, 0, 0)))
#' filled[filled$imputed, ]
#' @export
interpolate.bj_arima <- function(object, ...) {
  check_dots_empty(...)
  ensemble <- as_ensemble(object)
  at <- seq_along(ensemble$series$values)
  smooth <- lapply(pooled(ensemble, member_smooth), function(one) {
    one[is_structural_zero(ensemble$zeros, at)] <- 0
    as.double(on_user_times(replace(one, is_absent(ensemble$zeros, at), NA), ensemble, TRUE))
  })
  ensemble$series$values <- observed_values(ensemble)
  series <- user_series(ensemble)
  observed <- as.double(series$values)
  imputed <- is.na(observed)
  value <- ifelse(imputed, untransformed(smooth$mean, shared_transform(ensemble)), observed)
  se <- sqrt(smooth$variance) * transform_slope(value, shared_transform(ensemble))
  if (anyNA(value)) {
    warn(
      "data", "These times cannot be filled in: ", enumerate_times(series, which(is.na(value))),
      ". Their season is never observed, or a regressor is missing there too."
    )
    se[is.na(value)] <- Inf
  }
  new_frame(list(time = series_times(series), value = value, se = ifelse(imputed, se, 0), imputed = imputed))
}
