# The short way for a chunk of series: those that need no care cross into the core together, and come back as
# forecasts. The others are left to the general way, which gives the same numbers.

# NULL, or a function of a series and the model's arguments that gives NULL, or a forecaster for all series of its kind.
core_route <- function(job) {
  if (job$task != "forecast_one" || length(job$options) > 0L) {
    return(NULL)
  }
  given <- names(job$arguments) %||% character(length(job$arguments))
  takes <- function(model, names) identical(job$model, model) && all(given %in% names) && !anyDuplicated(given)
  if (takes(fit_arima, c("order", "seasonal", "constant", "starts"))) {
    forecaster_by_orders
  } else if (takes(auto_arima, c("d", "ic", "constant", "max_order"))) {
    automatic_forecaster
  }
}

forecaster_by_orders <- function(series, given) {
  arguments <- replace(default_arguments("fit_arima"), names(given), given)
  orders <- as_orders(arguments$order, arguments$seasonal, NULL, series)
  constant <- constant_for(arguments$constant, orders)
  starts <- fit_settings(starts = arguments$starts)$starts %||% 0L
  function(values, h) {
    c(cpp_forecast_by_orders(values, h, orders, constant, starts), label = model_label(orders, constant))
  }
}

automatic_forecaster <- function(series, given) {
  options <- automatic_options(replace(default_arguments("auto_arima"), names(given), given))
  problem <- automatic_problem(list(series = series), options, implied_cycles(series, NULL))
  # Cycles may bring effects, which only the general way can carry into the future.
  if (length(problem$periods) > 0L || problem$calendar$fine) {
    return(NULL)
  }
  function(values, h) {
    result <- cpp_forecast_automatically(values, h, problem)
    models <- paste(result$p, result$d, result$q, result$constant)
    first <- which(!duplicated(models))
    label <- function(i) model_label(new_orders(1L, result$p[i], result$d[i], result$q[i]), result$constant[i])
    c(result, list(label = vapply(first, label, "")[match(models, models[first])]))
  }
}

# A part for each kind of series that the core could forecast.
forecast_in_core <- function(chunk, job) {
  read <- Map(quiet_reader(), unname(chunk$inputs), chunk$h)
  usable <- which(lengths(read) > 0L)
  parts <- lapply(unname(split(usable, vapply(read[usable], .subset2, "", "kind"))), function(which) {
    forecaster <- attempt(core_route(job)(read[[which[1L]]]$series, job$arguments))
    result <- if (is.function(forecaster)) forecaster(lapply(read[which], .subset2, "values"), chunk$h[which])
    if (any(result$done)) core_part(result, which[result$done], read, job)
  })
  parts[lengths(parts) > 0L]
}

core_part <- function(result, which, read, job) {
  time <- unlist(lapply(read[which], .subset2, "time"))
  attributes(time) <- attributes(read[[which[1L]]]$time)
  columns <- median_and_limits(new_t(result$mean, result$scale, result$df), job$level)
  if (!is.null(job$tick)) job$tick(amount = length(which))
  past <- lapply(read[which], .subset2, "past")
  history <- list(
    time = joined_field(read[which], "past_time"), count = lengths(past),
    value = unlist(Map(.subset, lapply(read[which], .subset2, "values"), past), use.names = FALSE)
  )
  list(which = which, time = time, columns = by_level(columns), label = result$label, history = history)
}

# A function of an input and its horizon. It gives NULL if reading has anything to say, and otherwise the `series`, its
# `values`, its `kind`, the `time` of its leads, and the positions and times of its `past` for the table's history. Rows
# of a table with the times of earlier ones share their grid.
quiet_reader <- function() {
  grids <- new.env()
  function(input, h) {
    if (inherits(input, "bj_rows")) {
      return(read_rows_quietly(input, h, grids))
    }
    described(if (is_bare_series(input) && is_all_finite(input)) as_series(input) else read_quietly(input), h)
  }
}

read_rows_quietly <- function(input, h, grids) {
  key <- paste(.subset(input$times, 1L), length(input$values), h)
  earlier <- grids[[key]]
  if (!is.null(earlier) && identical(earlier$times, input$times) && needs_no_care(input$values)) {
    earlier$values <- as.double(input$values)
    return(earlier)
  }
  read <- described(read_quietly(input), h)
  if (!is.null(read) && has_row_for_each_time(input, read)) assign(key, c(read, list(times = input$times)), grids)
  read
}

has_row_for_each_time <- function(input, read) {
  ticks <- unclass(input$times)
  length(read$values) == length(input$values) &&
    (is.null(ticks) || (is.numeric(ticks) && isFALSE(is.unsorted(ticks, strictly = TRUE))))
}

is_all_finite <- function(values) is.finite(sum(as.double(values)))

needs_no_care <- function(values) {
  !is.object(values) && is.numeric(values) && is_all_finite(values) && length(coded_rows(values)) == 0L &&
    !has_lost_thousands(values)
}

read_quietly <- function(input) {
  nothing <- function(condition) NULL
  data <- tryCatch(read_input(input), message = nothing, warning = nothing, boxjenkins_error = nothing)
  if (is.null(data$xreg)) data$series
}

described <- function(series, h) {
  values <- unclass(series$values)
  if (sum(!is.na(values)) < 2L) {
    return(NULL)
  }
  calendar <- series$calendar
  kind <- c(attr(values, "tsp")[3L], series$cycles, calendar$unit, calendar$step, calendar$tz, calendar$weekdays)
  past <- history_positions(length(values), h)
  list(
    series = series, values = values, kind = paste(kind, collapse = " "), time = lead_times(series, h), past = past,
    past_time = as.double(series_times(series, past))
  )
}
