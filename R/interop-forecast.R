# The forecast package reads most of what it needs from the fields that our objects share with its own.

# The degrees of freedom for `forecast::checkresiduals()`.
#' @exportS3Method forecast::modeldf
modeldf.bj_arima <- function(object, ...) count_free_arma(underlying_fit(object)) # nolint: object_name_linter.

#' @exportS3Method forecast::modeldf
modeldf.bj_trend_arma <- modeldf.bj_arima # nolint: object_name_linter.

#' @exportS3Method forecast::modeldf
modeldf.bj_average <- function(object, ...) { # nolint: object_name_linter.
  round(sum(object$weights * vapply(object$members, count_free_arma, 0L)))
}
