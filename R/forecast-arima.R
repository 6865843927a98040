#' Forecast from a fit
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
#' @param object A fit from [fit_arima()] or [auto_arima()], or the result of [average_arima()] or [fit_trend_arma()].
#' @param h,n.ahead Whole number of periods to forecast. The default of `h` is the rows of `xreg`, or two seasonal
#'   cycles, or 10.
#' @param level Numeric vector of coverages, in percent. Values all below 1 are read as proportions.
#' @param ... Must be empty.
#' @param xreg,newxreg Future values of the regressors, matched by name.
#' @param intervals String. See above.
#' @param point String. After a Box-Cox transformation, whether the point forecast is the `"median"` or the `"mean"`.
#'   The mean is that of a normal variable on the transformed scale.
#' @param paths Whole number of bootstrap paths.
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
                              paths = 5000) {
  check_dots_empty(...)
  request <- forecast_request(object, if (!missing(h)) h, level, xreg, intervals, point, paths)
  new_forecast(distribution_of(object, request), request, object)
}

#' @rdname forecast.bj_arima
#' @export
predict.bj_arima <- function(object, n.ahead = 1, newxreg = NULL, se.fit = TRUE, ...) { # nolint: object_name_linter.
  check_dots_empty(...)
  h <- if (!missing(n.ahead) || is.null(newxreg)) check_count(n.ahead, "n.ahead", 1L, limits$horizon)
  future <- regressors_ahead(check_format(object), newxreg, h, arg = "newxreg")
  ahead <- distribution_of(object, c(future, intervals = "plugin"))
  both <- lapply(list(pred = ahead$mean, se = ahead$scale), like_series, series_of(object), length(object$x) + 1L)
  if (check_flag(se.fit, "se.fit")) both else both$pred
}

#' @export
forecast.bj_average <- forecast.bj_arima

#' @export
forecast.bj_trend_arma <- forecast.bj_arima

#' @export
predict.bj_average <- predict.bj_arima

#' @export
predict.bj_trend_arma <- predict.bj_arima

# Any model's future as from `predictive()`, with simulated `draws` (a row for each lead) for bootstrap intervals.
distribution_of <- function(object, request) {
  if (inherits(object, "bj_average")) {
    return(average_distribution(object, request))
  }
  fit <- underlying_fit(object)
  ahead <- fit_predictive(fit, request$h, request$xreg, request$intervals != "plugin")
  if (inherits(object, "bj_trend_arma")) ahead$mean <- ahead$mean + future_trend(object, request$h)
  if (request$intervals == "bootstrap") ahead$draws <- bootstrap_draws(fit, ahead, request$paths)
  ahead
}

# The checked arguments of `forecast()`.
forecast_request <- function(object, h, level, xreg, intervals, point, paths) {
  check_format(object)
  if (!is.null(h)) {
    h <- check_count(h, "h", 1L, limits$horizon)
  } else if (is.null(xreg)) {
    cycle <- round(stats::frequency(object$x))
    h <- as.integer(if (cycle > 1) min(2 * cycle, 1000) else 10)
  }
  c(regressors_ahead(object, xreg, h), list(
    level = check_level(level), intervals = check_choice(intervals, c("full", "plugin", "bootstrap"), "intervals"),
    point = check_choice(point, c("median", "mean"), "point"), paths = check_count(paths, "paths", 100L)
  ))
}

check_level <- function(level) {
  if (!is.numeric(level) || length(level) == 0L || anyNA(level) || any(level <= 0 | level >= 100)) {
    abort_argument("level", "percentages between 0 and 100", level)
  }
  if (all(level < 1)) level <- 100 * level
  as.double(if (is.unsorted(level, strictly = TRUE)) sort(unique(level)) else level)
}

fit_predictive <- function(fit, h, xreg, full) {
  fit <- unclass(fit)
  fit$var.coef <- full_covariance(fit)
  warn_undetermined(predictive(list(fit), transformed(fit$x, fit$lambda), rbind(fit$xreg, xreg), h, full), fit)
}

# The distribution of each future value on the model's scale: `mean` plus `scale` times a t variable on `df`. The square
# of `scale` is the plug-in variance times `inflation`, plus `estimation`. Each field has the leads of one model after
# another.
predictive <- function(models, values, xreg, h, full) {
  core <- cpp_forecast(values, xreg, models, full, h)
  figures <- vapply(models, function(model) c(model$sigma2, model$df, sum(model$mask)), numeric(3L))
  df <- rep(if (full) figures[2L, ] else Inf, each = h, length.out = length(core$mean))
  innovation <- rep(figures[1L, ], each = h) * core$variance
  innovation[is.infinite(core$variance)] <- Inf
  inflation <- (1 + rep(figures[3L, ], each = h) / df) * exp(core$log_variance_bias)
  # Where roots cancel on the unit circle, derivatives say nothing of errors of the actual size.
  from_arma <- pmin.int(core$arma_variance, 4 * (innovation + core$regression_variance))
  estimation <- inflation * (core$regression_variance + from_arma)
  # Satterthwaite: the t distribution whose variance estimate is as uncertain as this one.
  # Below 4 degrees of freedom the approximation itself is what makes the tails heavy.
  effective <- pmax.int(2 / (2 / df + core$log_variance_variance), pmin.int(df, 4))
  list(
    mean = core$mean, scale = sqrt(inflation * innovation + estimation), df = effective, inflation = inflation,
    estimation = estimation
  )
}

warn_undetermined <- function(ahead, object) {
  if (anyNA(ahead$mean)) {
    warn(
      "forecast", "These times cannot be forecast: ",
      enumerate_times(series_of(object), length(object$x) + which(is.na(ahead$mean))),
      ". Their season is never observed, or the forecasts overflow. Fill in a value, or use fewer differences."
    )
  }
  ahead
}
