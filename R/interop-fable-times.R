# The times of a tsibble, and where they lie on the series of a trained fable_arima().

index_of <- function(table) table[[tsibble::index_var(table)]]

check_fable_data <- function(.data) {
  if (!tsibble::is_regular(.data) || any(tsibble::has_gaps(.data)$.gaps) || !tsibble::is_ordered(.data)) {
    abort("time", "The series must be regular and in order, with a row for each time. Use tsibble::fill_gaps().")
  }
}

# `end` is the last time, `step` is the distance between times as numbers, and `data` is the tsibble of the response.
new_fable_model <- function(fit, .data, design) {
  structure(
    list(fit = fit, end = max(index_of(.data)), step = fable_step(.data), design = design, data = .data),
    class = "bj_fable"
  )
}

fable_step <- function(.data) {
  step <- stats::median(diff(as.double(index_of(.data))))
  if (is.na(step)) max(1, tsibble::default_time_units(tsibble::interval(.data))) else step
}

# The response of a tsibble as a series. It has its dates, so that models find the cycles that they would find outside
# fable, unless the formula `insists` on a `period` that the dates do not imply.
fable_series <- function(.data, period, insists = FALSE) {
  name <- tsibble::measured_vars(.data)
  if (length(name) != 1L) abort("data", "The model takes one response, not ", length(name), ". Give a single column.")
  undated <- named_series(new_ts(as.double(.data[[name]]), 1, max(period, 1)), as.name(name))
  if (!is_time_class(index_of(.data)) || nrow(.data) == 1L) {
    return(undated)
  }
  dated <- place_observations(list(values = c(undated$values), times = as_times(index_of(.data), name)), name)
  if (insists && !isTRUE(all.equal(stats::frequency(dated$values), period))) undated else c(dated, list(name = name))
}

# How many periods after the model's data each row of `new_data` lies: 0 at their last time, and NA between two times.
steps_after <- function(model, new_data) {
  whole_or_na((as.double(index_of(new_data)) - as.double(model$end)) / model$step, 0.05)
}

# The leads of rows that must all be in the future.
fable_leads <- function(model, new_data) {
  if (is.null(model$step)) { # as saved in format 1
    return(match(index_of(new_data), sort(unique(index_of(new_data)))))
  }
  leads <- steps_after(model, new_data)
  if (!isTRUE(all(leads >= 1))) {
    abort(
      "time", "The times of `new_data` must follow the model's data, which end at ", format(model$end),
      ", in the same steps. Use refit() for other data."
    )
  }
  check_limit(max(leads), limits$horizon, "The number of periods ahead in `new_data`", "Check its last time.")
  leads
}

# The positions of the rows of `new_data` on the model's series, which may lie outside it. NULL if their times are of
# another kind than the model's, or lie between those.
fable_positions <- function(model, new_data) {
  kind <- function(times) oldClass(times)[1L]
  if (!is.null(model$step) && identical(kind(index_of(new_data)), kind(model$end))) {
    positions <- length(model$fit$x) + steps_after(model, new_data)
    if (!anyNA(positions)) positions
  }
}

# The response of `new_data` as a series on the model's own times, so that its cycles and effects keep their places.
series_for_refit <- function(model, new_data) {
  trained <- series_of(as_model(model$fit))
  series <- fable_series(new_data, stats::frequency(trained$values), TRUE)
  positions <- fable_positions(model, new_data)
  if (is.null(positions) || any(diff(positions) != 1)) {
    return(series)
  }
  first <- positions[1L]
  calendar <- trained$calendar
  if (!is.null(calendar)) calendar$origin <- calendar$origin + (first - 1) * calendar$step
  list(values = like_series(c(series$values), trained, first), calendar = calendar, name = series$name)
}
