#' Forecast from a model
#'
#' `forecast()` gives a forecast for each *lead*, or period ahead, with *prediction intervals*: limits that the future
#' value should fall within with a given probability. They are in the units of the data. `predict()` gives what
#' [stats::predict.Arima()] does: forecasts and their standard errors, with the estimates taken as true. Those are on
#' the scale of the model, which is the transformed one if there is a `lambda`.
#'
#' | `intervals` | What they allow for |
#' |---|---|
#' | `"plugin"` | The future innovations, or random shocks, with the estimates taken as true. This is the textbook's |
#' | `"full"` | Also the error in the estimated coefficients, constant and variance. No random numbers are used |
#' | `"bootstrap"` | As `"full"`, but innovations are drawn from the residuals, which need not be normal |
#'
#' None allows for a wrong choice of model: [average_arima()] does. Call [set.seed()] to repeat a bootstrap.
#'
#' @section Totals:
#' With `total` the result has a row for each sum, and its `x` has the past sums. Its limits allow for how the errors of
#' the leads move together, so they are not the sums of their limits. They are exact for a model with no transformation,
#' no bound and a constant variance. Otherwise they come from simulated futures, which are the same each time and leave
#' your random numbers alone. The median of a sum of skewed values is above the sum of their medians, while means add
#' up: ask for `point = "mean"` to have both agree.
#'
#' Years and quarters follow any [fiscal year][boxjenkins-input] of the data. A calendar period that is under way counts
#' what has been observed of it. One that `h` does not complete is left out, with a message.
#'
#' @param object A fit, an average or a trend model.
#' @param h,n.ahead Whole number of periods to forecast. A series with dates also takes a span of time, such as
#'   `"3 months"` or a `difftime`, which means the whole periods within it. The default of `h` is the rows of
#'   `new_data` or `xreg`, or two seasonal cycles, or 10.
#' @param level Numeric vector, the intervals' probabilities in percent. Values all below 1 are read as proportions.
#' @param ... For the forecast package's `biasadj`, `bootstrap`, `npaths` and `fan`. Any other is an error.
#' @param xreg,newxreg Future values of the regressors, matched by name. Effects need none, and an
#'   [input][effect_input] that is left out or `NA` is forecast. An average estimates any other `NA`, with a warning.
#' @param new_data Data frame of the future drivers of a [formula][boxjenkins-formulas], and of their times if the data
#'   had any. It can stand for `xreg` too.
#' @param intervals String: `"full"`, `"plugin"` or `"bootstrap"`. The details compare them.
#' @param point String: is the point forecast the `"median"` or the `"mean"` of the future value? They differ where its
#'   distribution is skewed: after a Box-Cox transformation, with a `floor`, and in an average. The mean takes the value
#'   to be normal on the transformed scale.
#' @param paths Whole number of futures that the bootstrap simulates.
#' @param floor Number, the least value that a forecast or limit can take; `-Inf` for none. `NULL` is 0 for an average
#'   of a series with no negative value, and otherwise none. Printing says when it changes a figure.
#' @param ceiling Number, the greatest value, such as a capacity; `NULL` for none. It works as `floor` does.
#' @param total String: `"day"`, `"week"` (from Monday), `"month"`, `"quarter"` or `"year"` to forecast the sum of
#'   each, or `"all"` for one sum of all the leads. Or a whole number of leads to add up. See below.
#' @param se.fit Flag: return the standard errors too?
#' @return `forecast()` returns a list of class `c("bj_forecast", "forecast")` with the fields of the forecast package:
#'   `mean`, `lower`, `upper`, `level`, `x`, `fitted`, `residuals`, `method`, `model` and `series`. It has `print()`,
#'   [plot()][plot.bj_forecast] and `as.data.frame()` methods. The data frame has the columns `time`, `forecast`,
#'   `lower_80`, `upper_80` and so on, with real dates if the series had them. [quantile()][quantile.bj_forecast] and
#'   [exceedance()] ask it further questions.
#'
#'   `predict()` returns `list(pred, se)`, or `pred` alone.
#' @examples
#' fit <- fit_arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0)
#' forecast(fit, 6)
#' plot(forecast(fit, 36))
#' forecast(fit, "2 years", total = "year")
#' predict(fit, 3)
#' @export
forecast.bj_arima <- function(object, h, level = c(80, 95), ..., xreg = NULL,
                              intervals = c("full", "plugin", "bootstrap"), point = c("median", "mean"),
                              paths = 5000, floor = NULL, total = NULL, new_data = NULL, ceiling = NULL) {
  if (...length() > 0L) adopt_peer_arguments(forecast_translations, ...)
  object <- as_model(object)
  ensemble <- as_ensemble(object)
  options <- list(
    level = check_level(level), intervals = check_choice(intervals, interval_choices, "intervals"),
    point = check_choice(point, point_choices, "point"), floor = floor_for(object, floor), paths = paths,
    total = if (!is.null(total)) check_total(total)
  )
  options$ceiling <- check_ceiling(ceiling, options$floor)
  ahead <- future_argument(xreg, new_data, "xreg", object)
  if (!missing(paths)) check_path_count(paths, options$intervals)
  h <- if (!missing(h) && !is.null(h)) {
    check_horizon(h, user_series(ensemble))
  } else if (is.null(ahead$value)) {
    horizon_for_totals(usual_horizon(ensemble), options$total, user_series(ensemble))
  }
  full <- options$intervals != "plugin"
  future <- future_of(ensemble, ahead$value, h, ahead$arg, full)
  forecast <- new_forecast(distribution_of(ensemble, future, full), options, object)
  forecast$xreg <- future$asked
  forecast
}

#' @rdname forecast.bj_arima
#' @export
predict.bj_arima <- function(object, n.ahead = 1, newxreg = NULL, se.fit = TRUE, ..., # nolint: object_name_linter.
                             new_data = NULL) {
  check_dots_empty(...)
  ensemble <- as_ensemble(object)
  ahead <- future_argument(newxreg, new_data, "newxreg", object)
  series <- user_series(ensemble)
  h <- if (!missing(n.ahead) || is.null(ahead$value)) check_horizon(n.ahead, series, "n.ahead")
  distribution <- before_transform(distribution_of(ensemble, future_of(ensemble, ahead$value, h, ahead$arg), FALSE))
  transform <- shared_transform(ensemble)
  floor <- if (is.null(transform)) floor_for(object, NULL)
  both <- list(
    pred = median_of(new_floored(distribution, floor)) + transform_shift(transform),
    se = standard_error_of(distribution)
  )
  both <- lapply(both, like_series, series, length(series$values) + 1L)
  if (check_flag(se.fit, "se.fit")) both else both$pred
}
