#' Forecast many series
#'
#' Fits and forecasts each series by itself. One that fails never stops the others: its reason is in the result, and so
#' is every warning about a series' answer. What reading had to say, such as of gaps in the times, is summed up in one
#' message. An effect whose time is outside a series is left out of that one. [fit_many()] keeps the models.
#'
#' A data frame is read as [one series is][boxjenkins-input], and a message says which roles its columns were given. The
#' keys are the fewest columns that tell the series apart. A table that needs no key has a series in each column of
#' numbers. Its series have the spacing of the whole table, unless eight or more regular rows show another and `absent`
#' is `NA`. Each is forecast from its own end.
#'
#' Two cases are several times as fast as the rest, and use a second thread: `fit_arima` with only `order`, `seasonal`,
#' `constant` or `starts`; and `auto_arima` on series without cycles, with only `d`, `ic`, `constant` or `max_order`.
#' The package's other models, the default one too, use a second core through a fork of the R process. That needs Linux
#' and a console or a script. On Windows and macOS, and in RStudio, set a `future::plan()` for them.
#'
#' With a `future::plan()`, each worker is sent only its own chunk of
#' series, and the result is the same, also for a random `model` after [set.seed()]. If a worker dies, its chunk is
#' tried again in smaller pieces, and what still fails is reported. A failure that all workers share stops the run. The
#' plan and its other futures are left alone. Progress is signalled through progressr, if that is installed. An
#' interrupt at the console returns the series finished so far.
#'
#' @param data A long or wide data frame, a tsibble, a multivariate `ts` or a named list of series.
#' @param h Whole number of periods to forecast; one for each series, in order or by name; or a span of time such as
#'   `"3 months"`.
#' @param ... Further arguments of `model`.
#' @param key,time,value Strings, the columns of a data frame that identify a series, hold the time and hold the values.
#'   Each may be several, such as a year and a month. `NULL` takes them from a tsibble, or from the columns.
#' @param model Function of a `ts` that returns something `forecast()` accepts. The package's own functions get the
#'   dates with it.
#' @param level Numeric vector of coverages, in percent.
#' @param d Whole number of differences, passed to `model` if given. It is named here, or R would read it as `data`.
#' @param xreg Strings, the columns of `data` that are regressors. `model` gets them as the matrix `xreg`.
#' @param new_data Data frame with the future rows of those columns, which are matched by key and time.
#' @param absent Number or `NA`, the value of a time that has no row, from a series' first row to the table's last time.
#'   Records of sales need 0.
#' @param point,floor,intervals,total,paths As in [forecast()][forecast.bj_arima], for the package's own models. `NULL`
#'   keeps the default.
#' @return A data frame with `h` rows for each series, or a row for each of its totals: the keys and other labels
#'   (`series` for a list or columns), `time`, `forecast`, `lower_80`, `upper_80`, ..., `model` and `problem`. That is
#'   `NA`, or why the series failed, or the warnings about it, as when it ends long before the others. A key that has
#'   one of those names gets the prefix `key_`. The table has the further class `bj_forecast_table`, for
#'   [plot()][plot.bj_forecast_table] and [accuracy()][accuracy.bj_forecast_table].
#' @examples
#' forecast_many(cbind(mdeaths, fdeaths), h = 2)
#' forecast_many(list(lake = LakeHuron, bad = c(1, Inf)), h = 2, model = fit_arima, order = c(2, 0, 0))
#' @export
forecast_many <- function(data, h, ..., key = NULL, time = NULL, value = NULL, model = average_arima,
                          level = c(80, 95), d = NULL, xreg = NULL, new_data = NULL, absent = NA, point = NULL,
                          floor = NULL, intervals = NULL, total = NULL, paths = NULL) {
  if (missing(data)) abort_missing("data")
  options <- given_forecast_options(point, floor, intervals, total, paths)
  job <- new_job("forecast_one", model, c(list(...), d = d), level = check_level(level), options = options)
  check_new_data_given(xreg, new_data, job)
  collection <- as_collection(data, list(key = key, time = time, value = value, xreg = xreg), new_data, absent)
  forecast_collection(collection, series_horizons(h, collection), job)
}

# Those of these arguments of `forecast()` that were given, checked; or NULL.
given_forecast_options <- function(point, floor, intervals, total, paths) {
  options <- c(
    if (!is.null(point)) list(point = check_choice(point, point_choices, "point")),
    if (!is.null(floor)) list(floor = floor_for(NULL, floor) %||% -Inf),
    if (!is.null(intervals)) list(intervals = check_choice(intervals, interval_choices, "intervals")),
    if (!is.null(total)) list(total = check_total(total))
  )
  if (!is.null(paths)) options$paths <- check_path_count(paths, options$intervals)
  options
}

check_new_data_given <- function(xreg, new_data, job) {
  if (length(xreg) > 0L && is.null(new_data) && is.null(job$arguments$effects)) {
    abort("regressor", "With `xreg`, `new_data` must give the future rows of those columns.")
  }
}

forecast_collection <- function(collection, h, job) {
  outcomes <- new_outcomes(h, job, collection)
  run_job(job, collection$take, h, outcomes$keep)
  outcomes$finish()
}

lead_times <- function(series, h) series_times(series, length(series$values) + seq_len(h))

# A series that has been read keeps the times of its rows even if it fails.
forecast_one <- function(input, h, job) {
  listener <- new_listener()
  time <- NULL
  part <- listener$finish({
    data <- listener$read(read_input(input))
    if (sum(!is.na(data$series$values)) >= 2L) time <- lead_times(data$series, h)
    future <- if (!is.null(data$xreg) && !is.null(input$future)) listener$read(read_future(input$future, data, h))
    forecast_part(fit_by_job(data, job), data$series, future, h, job)
  })
  replace(part, "time", list(time))
}

# The part of the table, as batch-outcomes.R describes it, for a model of this series. The caller adds `time`, which a
# series that fails has too.
forecast_part <- function(model, series, future, h, job) {
  made <- forecast_columns(model, h, job$level, future, job$options)
  totals <- made$totals
  list(
    columns = made$columns, label = made$label,
    total_time = if (!is.null(totals)) lead_times(totals, nrow(made$columns)),
    history = history_of(totals %||% series, h)
  )
}
