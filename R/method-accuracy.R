#' Measures of forecast error
#'
#' @description
#' Summarises the errors e = actual - forecast. The *training set* has those of the one-step predictions of the data
#' that the model was fitted to, which flatter it. The *test set* has those of the forecasts, if the actual values are
#' given. The measures are those of the forecast package, which need not be installed.
#'
#' | Column | Measure |
#' |---|---|
#' | `ME` | The mean of e. It is positive if the forecasts were too low |
#' | `RMSE` | The square root of the mean of e^2 |
#' | `MAE` | The mean of abs(e) |
#' | `MPE`, `MAPE` | The means of 100 e / actual and of its size. They mislead where values are near 0 |
#' | `MASE` | MAE over the series' mean absolute change in one seasonal cycle, or in one step if it has no season |
#' | `ACF1` | The autocorrelation of e at lag 1 |
#' | `Theil's U` | The root mean square of the relative errors, over that of a forecast of no change |
#'
#' MASE and U have no units, and below 1 the model beats the simple rule that they compare it with.
#'
#' @param object A forecast; or a fit, an average or a trend model, which is forecast as far as `x` goes.
#' @param x The actual future values: a plain vector from the first lead, or a series that is matched by time. For a
#'   forecast of totals, the totals or the values that they add up.
#' @param ... Gives a warning if it is not empty.
#' @param test Vector of positions to score: leads if there is an `x`, and otherwise observations. `NULL` scores all.
#' @param d,D Whole numbers of ordinary and seasonal differences, to use as the changes in MASE. `NULL` is as above.
#' @param xreg Future regressors, for a model that has them.
#' @return A matrix with the rows `Training set` and `Test set`, and the columns above. `Theil's U` needs a test series
#'   with times.
#' @examples
#' fit <- fit_arima(window(USAccDeaths, end = c(1977, 12)), c(0, 1, 1), c(0, 1, 1))
#' accuracy(forecast(fit, 12), USAccDeaths)
#' @export
# nolint start: object_name_linter. D is the usual name.
accuracy.bj_forecast <- function(object, x = NULL, ..., test = NULL, d = NULL, D = NULL) {
  warn_dots_unused(...)
  naive_mae <- naive_error(object$x, d, D)
  table <- rbind("Training set" = accuracy_row(only_at(object$x, if (is.null(x)) test), object$fitted, naive_mae))
  if (is.null(x)) {
    if (!is.null(object[["total"]])) {
      abort("argument", "A forecast of totals has no fitted values. Give the actual values `x`, or pass its model.")
    }
    return(table)
  }
  actual <- only_at(actual_totals(x, object) %||% actual_values(x, object), test)
  table <- rbind(table, "Test set" = accuracy_row(actual, object$mean, naive_mae))
  if (!is.object(x)) {
    return(table)
  }
  before <- actual[-length(actual)]
  relative <- function(predicted) sum(((predicted - actual[-1L]) / before)^2, na.rm = TRUE)
  cbind(table, "Theil's U" = c(NA, sqrt(relative(object$mean[-1L]) / relative(before))))
}

#' @rdname accuracy.bj_forecast
#' @export
accuracy.bj_arima <- function(object, x = NULL, ..., test = NULL, d = NULL, D = NULL, xreg = NULL) {
  warn_dots_unused(...)
  object <- as_model(object)
  if (is.null(x)) {
    if (!is.null(xreg)) warn("argument", "`xreg` has no effect without the actual values `x`.")
    return(accuracy.bj_forecast(list(x = object$x, fitted = fitted(object)), test = test, d = d, D = D))
  }
  h <- max(leads_of(suppressMessages(read_later(x, series_of(object))), series_of(object)), 0, na.rm = TRUE)
  if (h == 0) abort("time", "`x` has no value after the series. Give the values that followed it.")
  intervals <- if (inherits(object, "bj_average")) "full" else "plugin" # the median of a mixture depends on its widths
  accuracy.bj_forecast(forecast(object, h, xreg = xreg, intervals = intervals), x, test = test, d = d, D = D)
}

naive_error <- function(values, d, D) {
  period <- max(1, round(stats::frequency(values)))
  seasonal <- period > 1 && period < length(values)
  d <- if (is.null(d)) as.integer(!seasonal) else check_count(d, "d", limit = limits$differences)
  D <- if (is.null(D)) as.integer(seasonal) else check_count(D, "D", limit = limits$differences)
  changes <- as.double(values)
  for (lag in rep(c(period, 1), c(D, d))) changes <- diff(changes, lag)
  mean(abs(if (d + D == 0L) changes - mean(changes, na.rm = TRUE) else changes), na.rm = TRUE)
}
# nolint end

# `values` with NA outside the positions `test`.
only_at <- function(values, test) {
  if (is.null(test)) {
    return(values)
  }
  kept <- if (is.numeric(test) || is.logical(test)) tryCatch(seq_along(values)[test], error = function(error) NA)
  if (length(kept) == 0L || anyNA(kept)) abort_argument("test", paste("positions from 1 to", length(values)), test)
  replace(as.double(values), -kept, NA)
}

# The one scorer of forecasts: a list of measures, each with a figure for each `group` of cases.
error_measures <- function(actual, predicted, group = rep(1L, length(actual))) {
  errors <- as.double(actual) - as.double(predicted)
  percent <- 100 * errors / as.double(actual)
  list(
    n = group_means(!is.na(errors), group, sum), ME = group_means(errors, group),
    RMSE = sqrt(group_means(errors^2, group)), MAE = group_means(abs(errors), group), MPE = group_means(percent, group),
    MAPE = group_means(abs(percent), group)
  )
}

group_means <- function(values, group, how = mean) as.vector(tapply(values, group, how, na.rm = TRUE))

# A row of the table that the forecast package's accuracy() has.
accuracy_row <- function(actual, predicted, naive_mae) {
  measures <- unlist(error_measures(actual, predicted)[-1L])
  errors <- as.double(actual) - as.double(predicted)
  lag_one <- if (sum(is.finite(errors)) > 1L) cpp_sample_acf(errors, 1L, TRUE)$correlations[2L] else NA
  c(measures, MASE = measures[["MAE"]] / naive_mae, ACF1 = lag_one)
}

# The series that a forecast continues, with the way in which its model's data were read.
scored_series <- function(forecast) c(series_of(forecast), list(reading = forecast$model$reading))

# The actual value at each lead, or NA.
actual_values <- function(x, result) {
  given <- read_observations(x, "x", forecast_times(result), with_last_time(scored_series(result)))
  actual <- given$values[match(seq_along(result$mean), leads_of(given, series_of(result)))]
  if (all(is.na(actual))) abort("time", "`x` has no value at the times of the forecasts. Check its times.")
  actual
}

# For a forecast of totals, the sums of `x` if that has a value for each period and not one for each total.
actual_totals <- function(x, forecast) {
  groups <- forecast[["total"]]$groups
  if (is.null(groups)) {
    return(NULL)
  }
  series <- series_of(forecast$model)
  given <- read_observations(x, "x", earlier = conventions_of(series))
  if (isTRUE(given$tsp[3L] < stats::frequency(series$values))) {
    return(NULL)
  }
  values <- given$values[match(seq_along(groups), leads_of(given, series))]
  by_period <- if (has_times(given)) any(!is.na(values) & duplicated(groups)) else length(given$values) > max(groups)
  if (by_period) forecast$total$observed + as.double(rowsum(values, groups))
}

# How far after a series each observation lies. Those without times follow it directly.
leads_of <- function(given, series) {
  at <- if (has_times(given)) locate_input(series, given, "x")
  if (is.null(at)) seq_along(given$values) else at - length(series$values)
}
