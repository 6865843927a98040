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
#' It runs in the calling process, unless a `future::plan()` is set. Then each worker is sent only its own chunk of
#' series, and the result is the same, also for a random `model` after [set.seed()]. If a worker dies, its chunk is
#' tried again in smaller pieces, and what still fails is reported. A failure that all workers share stops the run. The
#' plan and its other futures are left alone. Progress is signalled through progressr, if that is installed. An
#' interrupt at the console returns the series finished so far.
#'
#' @param data A long or wide data frame, a tsibble, a multivariate `ts` or a named list of series.
#' @param h Whole number of periods to forecast; or one for each series, in order or by name.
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
  h <- series_horizons(h, collection$keys)
  if (length(h) == 0L) abort("data", "`data` has no series. Give at least one.")
  if (requireNamespace("progressr", quietly = TRUE)) job$tick <- progressr::progressor(steps = length(h))
  results <- vector("list", length(h))
  # A seed for each series makes a random model's results the same on any plan.
  seeds <- if (!is_own_model(model)) sample.int(.Machine$integer.max, length(h), TRUE)
  chunk_of <- function(which) list(inputs = collection$take(which), h = h[which], seeds = seeds[which])
  keep <- function(which, made) results[which] <<- made
  withRestarts(
    withCallingHandlers(
      if (has_future_plan()) run_on_plan(length(h), chunk_of, job, keep) else run_here(length(h), chunk_of, job, keep),
      interrupt = function(condition) if (interactive()) invokeRestart("keep_finished")
    ),
    keep_finished = function() warn("estimate", "Interrupted. The series that were finished are returned.")
  )
  report_batch_caveats(results, collection$keys)
  bind_results(results, collection$keys, h, job$level)
}

is_own_model <- function(model) identical(environment(model), environment(auto_arima))

# A misspelt argument of the package's own models is the caller's error, not that of every series.
check_model_arguments <- function(job) {
  target <- if (identical(job$model, average_arima)) auto_arima else job$model
  known <- setdiff(names(formals(target)), "...")
  peers <- c(
    if (identical(target, auto_arima)) automatic_translations, if (identical(target, fit_arima)) fit_translations()
  )
  unknown <- setdiff(names(job$arguments), c(known, names(peers), ""))
  if (is_own_model(target) && length(unknown) > 0L) {
    abort_unknown_argument(unknown[1L], c(known, setdiff(names(formals(forecast_many)), "...")))
  }
}

chunks <- function(count, size) unname(split(seq_len(count), (seq_len(count) - 1L) %/% size))

run_here <- function(count, chunk_of, job, keep) {
  lapply_with_progress(chunks(count, 10L), function(which) {
    keep(which, forecast_chunk(chunk_of(which), job))
    NULL
  }, "batches of 10 series")
}

# For each series a list of `time`, either `columns` and `label` or `problem`, and any `caveats`.
forecast_chunk <- function(chunk, job) {
  count <- length(chunk$h)
  lapply(seq_len(count), function(i) {
    made <- with_seed(chunk$seeds[i], forecast_one(chunk$inputs[[i]], chunk$h[i], job), portable = TRUE)
    # A signal costs as much as a small fit, so it stands for ten.
    if (!is.null(job$tick) && (i %% 10L == 0L || i == count)) job$tick(amount = (i - 1L) %% 10L + 1L)
    made
  })
}

forecast_one <- function(input, h, job) {
  time <- caveats <- NULL
  note <- function(kind, text) caveats[kind] <<- trimws(text)
  noting <- function(kind) function(condition) note(kind, conditionMessage(condition))
  made <- attempt(withCallingHandlers(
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
  c(list(time = time, caveats = caveats), if (inherits(made, "error")) list(problem = conditionMessage(made)) else made)
}

forecast_by_job <- function(data, future, h, job) {
  given <- list2env(list(x = as_carrying_ts(data$series), xreg = data$xreg))
  arguments <- c(list(quote(x)), if (!is.null(data$xreg)) list(xreg = quote(xreg)), job$arguments)
  forecast_columns(do.call(job$model, arguments, envir = given), h, job$level, future)
}

# One condition for each kind of caveat, with the last series that it concerns.
report_batch_caveats <- function(results, keys) {
  caveats <- lapply(results, .subset2, "caveats")
  texts <- unlist(caveats)
  series <- rep(seq_along(caveats), lengths(caveats))
  summary <- function(kind, what) {
    own <- which(names(texts) == kind)
    label <- paste(vapply(keys, function(column) format(column[series[max(own)]]), ""), collapse = ", ")
    paste0(what, " for ", length(own), " of the series. For ", label, ": ", texts[[max(own)]])
  }
  if ("data" %in% names(texts)) inform("data", summary("data", "The data needed care"))
  if ("regressor" %in% names(texts)) warn("regressor", summary("regressor", "A regressor was of no use"))
  report_caveats(unname(texts[names(texts) == "effect"]), "case")
}

bind_results <- function(results, keys, h, level) {
  results[vapply(results, is.null, NA)] <- list(list(problem = "The run was interrupted before this series."))
  text <- function(name) rep(vapply(results, function(made) as.character(made[[name]] %||% NA), ""), h)
  names <- c("forecast", limit_names(level))
  figures <- lapply(seq_along(names), function(j) {
    unlist(Map(function(made, count) made$columns[, j] %||% rep(NA_real_, count), results, h))
  })
  taken <- names(keys) %in% c("time", names, "model", "problem") | duplicated(names(keys), fromLast = TRUE)
  names(keys) <- make.unique(ifelse(taken, paste0("key_", names(keys)), names(keys)))
  new_frame(c(
    lapply(keys, rep, h), list(time = bind_times(lapply(results, `[[`, "time"), h)), stats::setNames(figures, names),
    list(model = text("label"), problem = text("problem"))
  ))
}

# One column of times: of their common type, or text if they have none.
bind_times <- function(times, h) {
  known <- !vapply(times, is.null, NA)
  types <- unique(lapply(times[known], attributes))
  if (length(types) > 1L) times[known] <- lapply(times[known], format)
  times[!known] <- lapply(h[!known], rep, x = NA_real_)
  column <- unlist(times, use.names = FALSE)
  if (length(types) == 1L) attributes(column) <- types[[1L]]
  column
}
