#' Forecast many series
#'
#' Fits and forecasts each series by itself. One that fails never stops the others: its reason is in the result. What
#' changes a series' answer, such as a gap in its times or a regressor that it cannot use, is summed up in one message
#' or warning. An effect whose time is outside a series is left out of that one.
#'
#' A data frame is read as [one series is][boxjenkins-input], and a message says which roles its columns were given. The
#' keys are the fewest columns that tell the series apart. A table that needs no key has a series in each column of
#' numbers.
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
#' @return A data frame with `h` rows for each series: the keys and other labels (`series` for a list or columns),
#'   `time`, `forecast`, `lower_80`, `upper_80`, ..., `model`, and `problem` (`NA`, or why the series failed). A key
#'   that has one of those names gets the prefix `key_`.
#' @examples
#' forecast_many(cbind(mdeaths, fdeaths), h = 2)
#' forecast_many(list(lake = LakeHuron, bad = c(1, Inf)), h = 2, model = fit_arima, order = c(2, 0, 0))
#' @export
forecast_many <- function(data, h, ..., key = NULL, time = NULL, value = NULL, model = average_arima,
                          level = c(80, 95), d = NULL, xreg = NULL, new_data = NULL) {
  if (missing(data)) abort_missing("data")
  if (!is.function(model)) abort_argument("model", "a function such as auto_arima", model)
  job <- list(model = model, arguments = c(list(...), d = d), level = check_level(level))
  check_model_arguments(job)
  if (!is.null(xreg) && is.null(new_data) && is.null(job$arguments$effects)) {
    abort("regressor", "With `xreg`, `new_data` must give the future rows of those columns.")
  }
  collection <- as_collection(data, list(key = key, time = time, value = value, xreg = xreg), new_data)
  h <- series_horizons(h, collection)
  if (length(h) == 0L) abort("data", "`data` has no series. Give at least one.")
  if (requireNamespace("progressr", quietly = TRUE)) job$tick <- progressr::progressor(steps = length(h))
  outcomes <- new_outcomes(h, job$level)
  # A seed for each series makes a random model's results the same on any plan.
  seeds <- if (!is_package_model(model)) sample.int(.Machine$integer.max, length(h), TRUE)
  chunk_of <- function(which) list(taken = collection$take(which), h = h[which], seeds = seeds[which])
  run <- if (has_future_plan()) run_on_plan else run_here
  withRestarts(
    withCallingHandlers(
      run(length(h), chunk_of, job, outcomes$keep),
      interrupt = function(condition) if (interactive()) invokeRestart("keep_finished")
    ),
    keep_finished = function() warn("estimate", "Interrupted. The series that were finished are returned.")
  )
  outcomes$finish(collection$keys)
}

is_package_model <- function(model) identical(environment(model), environment(auto_arima))

# A misspelt argument of the package's own models is the caller's error, not that of every series.
check_model_arguments <- function(job) {
  target <- if (identical(job$model, average_arima)) auto_arima else job$model
  accepted <- setdiff(union(names(formals(target)), names(formals(job$model))), "...")
  peers <- c(
    if (identical(target, auto_arima)) automatic_translations, if (identical(target, fit_arima)) fit_translations()
  )
  unknown <- setdiff(names(job$arguments), c(accepted, names(peers), ""))
  if (is_package_model(target) && length(unknown) > 0L) {
    abort_unknown_argument(unknown[1L], c(accepted, setdiff(names(formals(forecast_many)), "...")))
  }
}

# The core takes what it can in large chunks. The rest go in small ones, so that an interrupt loses little.
run_here <- function(count, chunk_of, job, keep) {
  run <- function(which, size, work) {
    unlist(lapply_with_progress(chunks(which, size), function(chunk) {
      parts <- work(with_inputs(chunk_of(chunk)), job)
      keep(chunk, parts)
      chunk[left_by(parts, length(chunk))]
    }, paste("batches of", size, "series")))
  }
  left <- if (is.null(core_route(job))) seq_len(count) else run(seq_len(count), 500L, forecast_in_core)
  cores <- usable_cores(job, length(left))
  if (cores == 1L) {
    return(run(left, 10L, forecast_singly))
  }
  run(left, cores * series_for_fork[["most"]], function(chunk, job) forecast_on_cores(chunk, job, cores))
}

with_inputs <- function(chunk) c(chunk[c("h", "seeds")], list(inputs = inputs_of(chunk$taken)))

# A chunk has the `inputs`, `h` and `seeds` of some series. The result is a list of parts, as in batch-outcomes.R.
forecast_chunk <- function(chunk, job) {
  parts <- if (!is.null(core_route(job))) forecast_in_core(chunk, job)
  c(parts, forecast_singly(chunk, job, left_by(parts, length(chunk$h))))
}

left_by <- function(parts, count) setdiff(seq_len(count), unlist(lapply(parts, .subset2, "which")))

forecast_singly <- function(chunk, job, which = seq_along(chunk$h)) {
  lapply(seq_along(which), function(k) {
    i <- which[k]
    result <- with_seed(chunk$seeds[i], forecast_one(chunk$inputs[[i]], chunk$h[i], job), portable = TRUE)
    # A signal costs as much as a small fit, so it stands for ten.
    if (!is.null(job$tick) && (k %% 10L == 0L || k == length(which))) job$tick(amount = (k - 1L) %% 10L + 1L)
    c(list(which = i), result)
  })
}

forecast_one <- function(input, h, job) {
  time <- caveats <- NULL
  note <- function(kind, text) caveats[kind] <<- trimws(text)
  noting <- function(kind) function(condition) note(kind, conditionMessage(condition))
  result <- attempt(withCallingHandlers(
    leaving_out_effects({
      data <- withCallingHandlers(read_input(input), boxjenkins_message = noting("data"), warning = noting("data"))
      if (sum(!is.na(data$series$values)) < 2L) {
        abort("data", "The series has one observation, which says nothing of its error. Give at least two.")
      }
      time <- series_times(data$series, length(data$series$values) + seq_len(h))
      future <- if (!is.null(data$xreg) && !is.null(input$future)) read_future(input$future, data, h)
      forecast_by_job(data, future, h, job)
    }, function(condition) note("effect", paste(condition$cause, "It is left out there."))),
    boxjenkins_effect_warning = noting("effect"), boxjenkins_regressor_warning = noting("regressor")
  ))
  if (inherits(result, "error")) result <- list(problem = conditionMessage(result))
  c(list(time = time, caveats = caveats), result)
}

forecast_by_job <- function(data, future, h, job) {
  given <- list2env(list(x = as_carrying_ts(data$series), xreg = data$xreg))
  arguments <- c(list(quote(x)), if (!is.null(data$xreg)) list(xreg = quote(xreg)), job$arguments)
  forecast_columns(do.call(job$model, arguments, envir = given), h, job$level, future)
}
