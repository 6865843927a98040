# The forecast package reads most of what it needs from the fields that our objects share with its own.

# The degrees of freedom for `forecast::checkresiduals()`.
#' @exportS3Method forecast::modeldf
modeldf.bj_arima <- function(object, ...) fitted_arma_count(object) # nolint: object_name_linter.
