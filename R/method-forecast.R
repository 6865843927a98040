#' Forecast from a model
#'
#' `forecast()` gives point forecasts and prediction intervals on the data's scale. `predict()` gives what
#' [stats::predict.Arima()] does: forecasts and their plug-in standard errors, on the scale of the model, which is
#' the transformed one if there is a `lambda`.
#'
#' | `intervals` | What they allow for |
#' |---|---|
#' | `"plugin"` | Future innovations, by the exact finite-sample variance. This is the textbook interval |
#' | `"full"` | Also the error in the coefficients, constant and variance. Deterministic and cheap |
#' | `"bootstrap"` | As `"full"`, but with innovations drawn from the residuals. Obeys [set.seed()] |
#'
#' None allows for a wrong choice of model: [average_arima()] does.
#'
#' @param object A fit, an average or a trend model.
#' @param h,n.ahead Whole number of periods to forecast. The default of `h` is the rows of `xreg`, or two seasonal
#'   cycles, or 10.
#' @param level Numeric vector of coverages, in percent. Values all below 1 are read as proportions.
#' @param ... For the forecast package's `biasadj`, `bootstrap`, `npaths` and `fan`. Any other is an error.
#' @param xreg,newxreg Future values of the regressors, matched by name. Effects need none, and an
#'   [input][effect_input] that is left out or `NA` is forecast.
#' @param intervals String. See above.
#' @param point String. After a Box-Cox transformation, whether the point forecast is the `"median"` or the `"mean"`.
#'   The mean is that of a normal variable on the transformed scale. An average of two scales, or a `floor`, sets the
#'   two apart as well.
#' @param paths Whole number of bootstrap paths.
#' @param floor Number, the least value that a forecast or limit can take; `-Inf` for none. `NULL` is 0 for an average
#'   of a series with no negative value, and otherwise none. Printing says when it binds.
#' @param se.fit Flag: return the standard errors too?
#' @return `forecast()` returns a list of class `c("bj_forecast", "forecast")` with the fields of the forecast package:
#'   `mean`, `lower`, `upper`, `level`, `x`, `fitted`, `residuals`, `method`, `model` and `series`. It has `print()`,
#'   [plot()][plot.bj_forecast] and `as.data.frame()` methods. The data frame has the columns `time`, `forecast`,
#'   `lower_80`, `upper_80` and so on, with real dates if the series had them.
#'
#'   `predict()` returns `list(pred, se)`, or `pred` alone.
#' @examples
#' fit <- fit_arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0)
#' forecast(fit, 6)
#' plot(forecast(fit, 36))
#' predict(fit, 3)
#' @export
forecast.bj_arima <- function(object, h, level = c(80, 95), ..., xreg = NULL,
                              intervals = c("full", "plugin", "bootstrap"), point = c("median", "mean"),
                              paths = 5000, floor = NULL) {
  if (...length() > 0L) adopt_peer_arguments(forecast_translations, ...)
  object <- as_model(object)
  ensemble <- as_ensemble(object)
  options <- list(
    level = check_level(level), intervals = check_choice(intervals, c("full", "plugin", "bootstrap"), "intervals"),
    point = check_choice(point, c("median", "mean"), "point"), floor = floor_for(object, floor)
  )
  if (!missing(paths)) {
    check_count(paths, "paths", 100L)
    if (options$intervals != "bootstrap") warn("argument", "`paths` has no effect without intervals = \"bootstrap\".")
  }
  h <- if (!missing(h) && !is.null(h)) {
    check_count(h, "h", 1L, limits$horizon)
  } else if (is.null(xreg)) {
    usual_horizon(ensemble)
  }
  full <- options$intervals != "plugin"
  future <- future_of(ensemble, xreg, h, full = full)
  ahead <- distribution_of(ensemble, future, full)
  if (options$intervals == "bootstrap") {
    ahead$draws <- draw_deviates(ensemble, future, ahead, check_paths(future$h, paths)[2L], TRUE)
  }
  new_forecast(ahead, future$leads, options, object)
}

floor_for <- function(object, floor) {
  if (is.null(floor)) {
    return(if (inherits(object, "bj_average") && all(.subset2(object, "x") >= 0, na.rm = TRUE)) 0)
  }
  if (!identical(floor, -Inf)) check_number(floor, "floor")
}

usual_horizon <- function(ensemble) {
  cycle <- max(round(stats::frequency(ensemble$series$values)), ensemble$members[[1L]]$orders$period[-(1:2)])
  as.integer(if (cycle > 1) min(2 * cycle, 1000) else 10)
}

#' @rdname forecast.bj_arima
#' @export
predict.bj_arima <- function(object, n.ahead = 1, newxreg = NULL, se.fit = TRUE, ...) { # nolint: object_name_linter.
  check_dots_empty(...)
  h <- if (!missing(n.ahead) || is.null(newxreg)) check_count(n.ahead, "n.ahead", 1L, limits$horizon)
  ensemble <- as_ensemble(object)
  future <- future_of(ensemble, newxreg, h, "newxreg")
  ahead <- distribution_of(ensemble, future, FALSE)
  scale <- ahead$transformation
  pred <- if (is.null(scale)) median_of(ahead, floor_for(object, NULL)) else ahead$mean + transform_shift(scale)
  both <- lapply(
    list(pred = pred[future$leads], se = ahead$scale[future$leads]), like_series, user_series(ensemble), length(object$x) + 1L
  )
  if (check_flag(se.fit, "se.fit")) both else both$pred
}
