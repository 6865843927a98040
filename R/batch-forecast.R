#' Forecast many series
#'
#' Fits and forecasts each series by itself. One that fails never stops the others: its reason is in the result.
#' Warnings about single series are not shown, but those about effects are summed up in one. An effect whose time is
#' outside a series is left out of that one.
#'
#' It runs in the calling process, unless a `future::plan()` is set. Then each worker is sent only its own chunk of
#' series, and the result is the same. If a worker dies, its chunk is tried again in smaller pieces, on a restarted or
#' a surviving worker, and what still fails is reported. Progress is signalled through progressr, if that is
#' installed. An interrupt at the console returns the series finished so far.
#'
#' @param data A long data frame, a tsibble, a multivariate `ts` or a named list of series.
#' @param h Whole number of periods to forecast; or one for each series, in order or by name.
#' @param ... Further arguments of `model`.
#' @param key,time,value Strings, the columns of a data frame that identify a series (there may be several), hold the
#'   time and hold the values. `NULL` takes them from a tsibble, or from the names and types of the columns.
#' @param model Function of a `ts` that returns something `forecast()` accepts. The package's own functions get the
#'   dates with it.
#' @param level Numeric vector of coverages, in percent.
#' @param d Whole number of differences, passed to `model` if given. It is named here, or R would read it as `data`.
#' @return A data frame with `h` rows for each series: the keys (`series` for a list or a `ts`), `time`, `forecast`,
#'   `lower_80`, `upper_80`, ..., `model`, and `problem` (`NA`, or why the series failed).
#' @examples
#' forecast_many(cbind(mdeaths, fdeaths), h = 2)
#' forecast_many(list(lake = LakeHuron, bad = c(1, Inf)), h = 2, model = fit_arima, order = c(2, 0, 0))
#' @export
forecast_many <- function(data, h, ..., key = NULL, time = NULL, value = NULL, model = average_arima,
                          level = c(80, 95), d = NULL) {
  if (!is.function(model)) abort_argument("model", "a function such as auto_arima", model)
  job <- list(model = model, arguments = c(list(...), d = d), level = check_level(level))
  check_model_arguments(job)
  collection <- as_collection(data, key, time, value)
  h <- series_horizons(h, collection$keys)
  if (length(h) == 0L) abort("data", "`data` has no series. Give at least one.")
  if (requireNamespace("progressr", quietly = TRUE)) job$tick <- progressr::progressor(steps = length(h))
  results <- vector("list", length(h))
  chunk_of <- function(which) list(inputs = collection$take(which), h = h[which])
  keep <- function(which, made) results[which] <<- made
  withRestarts(
    withCallingHandlers(
      if (has_future_plan()) run_on_plan(length(h), chunk_of, job, keep) else run_here(length(h), chunk_of, job, keep),
      interrupt = function(condition) if (interactive()) invokeRestart("keep_finished")
    ),
    keep_finished = function() warn("estimate", "Interrupted. The series that were finished are returned.")
  )
  report_caveats(unlist(lapply(results, `[[`, "caveat")), "case")
  bind_results(results, collection$keys, h, job$level)
}

# A misspelt argument of the package's own models is the caller's error, not that of every series.
check_model_arguments <- function(job) {
  target <- if (identical(job$model, average_arima)) auto_arima else job$model
  known <- setdiff(names(formals(target)), "...")
  unknown <- setdiff(names(job$arguments), c(known, ""))
  if (identical(environment(target), environment(auto_arima)) && length(unknown) > 0L) {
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

# For each series a list of `time` and either `columns` and `label`, or `problem`.
forecast_chunk <- function(chunk, job) {
  count <- length(chunk$h)
  lapply(seq_len(count), function(i) {
    time <- caveat <- NULL
    made <- attempt(withCallingHandlers(
      leaving_out_effects({
        series <- as_series(chunk$inputs[[i]])
        x <- as_carrying_ts(series)
        time <- series_times(series, length(x) + seq_len(chunk$h[i]))
        forecast_columns(do.call(job$model, c(list(quote(x)), job$arguments)), chunk$h[i], job$level)
      }, function(condition) caveat <<- paste(condition$cause, "It is left out there.")),
      boxjenkins_effect_warning = function(condition) caveat <<- conditionMessage(condition)
    ))
    # A signal costs as much as a small fit, so it stands for ten.
    if (!is.null(job$tick) && (i %% 10L == 0L || i == count)) job$tick(amount = (i - 1L) %% 10L + 1L)
    c(list(time = time), caveat = caveat, if (inherits(made, "error")) list(problem = conditionMessage(made)) else made)
  })
}

bind_results <- function(results, keys, h, level) {
  results[vapply(results, is.null, NA)] <- list(list(problem = "The run was interrupted before this series."))
  text <- function(name) rep(vapply(results, function(made) as.character(made[[name]] %||% NA), ""), h)
  names <- c("forecast", limit_names(level))
  figures <- lapply(seq_along(names), function(j) {
    unlist(Map(function(made, count) made$columns[, j] %||% rep(NA_real_, count), results, h))
  })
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
