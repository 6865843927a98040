#' Forecast many series
#'
#' Fits a model to each series, and returns all the forecasts in one table. A series that fails does not stop
#' the others: the table says why it failed. To keep the models as well, use [fit_many()].
#'
#' @section Tables of series:
#' A long table has a row for each series and time. Its keys are the columns that say to which series a row belongs,
#' such as `store` and `product`. A wide table has a row for each time and a column for each series. Or, as the World
#' Bank and many spreadsheets have it, a row for each series and a column for each time, whose headings must give the
#' year or count the steps, as `2020`, `sales_2020`, `Jan 2020` and `day_1` do. If you do not name the `key`, `time` and
#' `value` columns, they are worked out, and a message says which were taken. Times and values are read [as for one
#' series][boxjenkins-input], and one message sums up what needed care, such as gaps.
#'
#' All the series get the spacing of the whole table, so one that has only a few rows is taken to have gaps. The
#' exception is a series with eight or more evenly spaced rows of its own, such as a quarterly one among monthly ones,
#' unless `absent` is given. Each series is forecast from its own end. An [effect][effect_cycle] at a time outside a
#' series is left out of that series' model.
#'
#' @section Pooling:
#' With `pool`, the series learn from each other. That helps most with short and related series, such as the items of a
#' shop. Each series' [average][average_arima] borrows four things from those with the same spacing:
#'
#' | What | How it is used |
#' |---|---|
#' | The seasonal pattern of the 20 series that move most like it | As a further view, for sizes such as sales |
#' | One long autoregression for the changes of all the series | As a further view |
#' | The mean effect of each driver, if that is clear | Its own regression starts from there |
#' | How each kind of view did in the backtests of a tenth of the series | Its own weights start from there |
#'
#' The further views have to earn their weight, so unrelated series lose little. A new item cannot test a season that it
#' has not seen, and trusts the pattern as far as that forecasts the others. A pattern needs series that were seen at
#' the same times, so give them their dates. Without `pool`, `problem` says which series are too short for the season
#' that the others have.
#'
#' @section Speed and parallel runs:
#' The automatic models fit several series at once, on as many threads as `options(boxjenkins.threads)` allows. That is
#' two [by default][boxjenkins-package], on every system, and the results do not depend on it. `fit_arima` uses the
#' threads too, if it has no arguments but `order`, `seasonal`, `constant` and `starts`. Any other model takes one
#' series at a time. No batch forks the R process unless your `future::plan()` asks for that.
#'
#' On any system, `future::plan("multisession")` shares the series among several R processes, called workers. The result
#' is the same, even for a `model` that draws random numbers after [set.seed()]. Workers take your time zone and
#' options, and must have your version of the package. If a worker dies, its series are tried again,
#' and those that still fail are reported in the table. A failure of all the workers stops the run.
#'
#' The package progressr can show the progress. If you interrupt a run at the console, you get the series that were
#' finished.
#'
#' @param data A long or wide data frame, a tsibble, a multivariate `ts` or a named list of series.
#' @param h Whole number of periods to forecast; one for each series, in order or by name; or a span of time such as `"3
#'   months"`. Without it, the rows of `new_data` give each series its own.
#' @param ... Further arguments of `model`.
#' @param key,time,value Strings, the columns of a data frame that tell the series apart, hold the time and hold the
#'   values. Each may name several, as when the time is a year and a month. `NULL` takes them from a tsibble, or works
#'   them out. A key that is a number in one table matches the same number as text in another.
#' @param model Function that fits a model to a `ts`, and returns something that `forecast()` accepts. The package's own
#'   functions get the dates too.
#' @param level Numeric vector, in percent: how likely each prediction interval is to hold the future value.
#' @param d Whole number of differences, passed to `model` if given. It is named here, or R would read it as `data`.
#' @param xreg Strings, the columns of `data` that are regressors. `model` gets them as the matrix `xreg`.
#' @param formula A [formula][boxjenkins-formulas] such as `units ~ log(price)`, in place of `value` and `xreg`. Its
#'   left side is a column or its log. Its terms are built for each series by itself.
#' @param new_data Data frame with the future values of the regressors, and the key and time columns to match them by.
#' @param absent Number or `NA`, the value of a time that has no row, from a series' first row to the table's last time.
#'   Use 0 for records of sales that leave out the days on which nothing was sold.
#' @param point,floor,ceiling,intervals,total,paths As in [forecast()][forecast.bj_arima], for the package's own
#'   models. `NULL` keeps the default.
#' @param pool Flag, or strings. `TRUE` lets all the series learn from each other. Names of columns, such as
#'   `"department"`, let those of each group do so. `FALSE` keeps each forecast what it would be alone.
#' @return A data frame of class `bj_forecast_table`, which has [plot()][plot.bj_forecast_table] and
#'   [accuracy()][accuracy.bj_forecast_table] methods. It has `h` rows for each series, or with `total` a row for each
#'   sum.
#'
#' | Column | Content |
#' |---|---|
#' | The keys | Or `series`, for a list or a wide table. One named like a column below gets the prefix `key_` |
#' | `time`, `forecast` | The future time, and the point forecast |
#' | `lower_80`, `upper_80`, ... | The limits of each prediction interval |
#' | `model` | The model that was fitted |
#' | `problem` | `NA`; or why the series failed; or the warnings about it, as when it ends long before the others |
#' @examples
#' forecast_many(cbind(mdeaths, fdeaths), h = 2)
#' forecast_many(list(lake = LakeHuron, bad = c(1, Inf)), h = 2, model = fit_arima, order = c(2, 0, 0))
#' @export
forecast_many <- function(data, h, ..., key = NULL, time = NULL, value = NULL, model = average_arima,
                          level = c(80, 95), d = NULL, xreg = NULL, new_data = NULL, absent = NA, point = NULL,
                          floor = NULL, intervals = NULL, total = NULL, paths = NULL, ceiling = NULL, formula = NULL,
                          pool = FALSE) {
  if (missing(data)) abort_missing("data")
  options <- given_forecast_options(point, floor, intervals, total, paths, ceiling)
  roles <- with_formula_roles(list(key = key, time = time, value = value, xreg = xreg), formula, data)
  arguments <- with_asked(c(list(...), d = d), roles$recipe)
  job <- new_job("forecast_one", model, arguments, level = check_level(level), options = options)
  check_new_data_given(roles, new_data, job)
  collection <- as_collection(data, with_pool_role(roles, pool, model), new_data, absent)
  h <- series_horizons(h, collection)
  forecast_collection(collection, h, with_lessons(job, pool, collection$keys, reader_of(collection)))
}

# The arguments of `forecast()` that were given, checked; or NULL.
given_forecast_options <- function(point, floor, intervals, total, paths, ceiling) {
  options <- c(
    if (!is.null(point)) list(point = check_choice(point, point_choices, "point")),
    if (!is.null(floor)) list(floor = floor_for(NULL, floor) %||% -Inf),
    if (!is.null(intervals)) list(intervals = check_choice(intervals, interval_choices, "intervals")),
    if (!is.null(total)) list(total = check_total(total))
  )
  options$ceiling <- check_ceiling(ceiling, options$floor)
  if (!is.null(paths)) options$paths <- check_path_count(paths, options$intervals)
  options
}

check_new_data_given <- function(roles, new_data, job) {
  if (length(future_columns(roles)) > 0L && is.null(new_data) && is.null(job$arguments$effects)) {
    abort("regressor", "`new_data` must give the future rows of ", backticked(future_columns(roles)), ".")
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
  end <- start_part(listener, {
    data <- listener$read(read_input(input))
    if (sum(!is.na(data$series$values)) >= 2L) time <- lead_times(data$series, h)
    future <- if (!is.null(data$xreg) && !is.null(input$future)) listener$read(read_future(input$future, data, h))
    model <- start_fit(data, job)
    function() {
      fit <- model()
      c(forecast_part(fit, data$series, future, h, job), list(season = if (is.null(job$lessons)) season_of(fit)))
    }
  })
  function() replace(end(), "time", list(time))
}

# The part of the table, as batch-outcomes.R describes it, for a model of this series. The caller adds `time`, which a
# series that fails has too.
forecast_part <- function(model, series, future, h, job) {
  part_of_forecast(forecast_columns(model, h, job$level, future, job$options), series, h)
}

part_of_forecast <- function(made, series, h) {
  totals <- made$totals
  list(
    columns = made$columns, label = made$label,
    total_time = if (!is.null(totals)) lead_times(totals, nrow(made$columns)),
    history = history_of(totals %||% series, h)
  )
}
