# A series is a list of:
#   values    A univariate double `ts`.
#   calendar  NULL, or its dates, as in series-calendar.R.
#   cycles    NULL, or the periods that an msts declared.
#   reading   NULL, or how its data were read, as in series-reading.R.
#   name      What to call it, once `named_series()` has been told.

# The one path from whatever a user passes to a series.
as_series <- function(x, arg = "x", earlier = NULL) {
  if (missing(x)) abort_missing(arg)
  if (!is.null(earlier$reading$codes) && is_bare_series(x)) {
    series <- as_series(x, arg)
    series$values[] <- without_codes(as.double(series$values), arg, earlier, FALSE)
    return(replace(series, "reading", list(earlier$reading)))
  }
  if (cpp_is_plain_ts(x, attributes(x), limits$length)) {
    return(list(values = x, calendar = NULL))
  }
  if (inherits(x, "bj_paths")) oldClass(x) <- oldClass(x)[-1L]
  if (is_bare_series(x)) {
    return(bare_series(x, arg))
  }
  observations <- read_observations(x, arg, earlier = earlier)
  check_observed(observations$values, arg)
  series <- place_observations(observations, observations$arg)
  series$name <- observations$name
  if (inherits(x, "msts")) series$cycles <- as.double(attr(x, "msts"))
  series
}

# This does not copy a long double vector.
bare_series <- function(x, arg) {
  values <- if (is.double(x)) unclass(x) else as.double(x)
  if (anyNA(values) || !is.finite(sum(values))) values <- check_observed(check_finite(values, arg), arg)
  tsp <- attr(x, "tsp")
  carried <- attr(x, "boxjenkins")
  attributes(values) <- list(tsp = if (is.null(tsp)) c(1, length(values), 1) else tsp, class = "ts")
  c(list(values = values), if (!is.null(tsp) && identical(carried$tsp, tsp)) carried$rest else list(calendar = NULL))
}

# `code` is the expression that gave `x`, or its value if it came through `do.call()`.
named_series <- function(x, code, arg = "x", earlier = NULL) {
  series <- as_series(x, arg, earlier)
  if (is.null(series$name)) {
    series$name <- if (is.name(code)) {
      as.character(code)
    } else if (is.call(code)) {
      deparse(code, 60L, TRUE, NULL, 1L)
    } else {
      "x"
    }
  }
  series
}

# The values as a `ts` that any function can take, from which `as_series()` gets the rest back while its times last.
as_carrying_ts <- function(series) {
  values <- series$values
  if (!is.null(series$calendar %||% series$cycles %||% series$reading)) {
    attr(values, "boxjenkins") <- list(tsp = attr(values, "tsp"), rest = series[names(series) != "values"])
  }
  values
}

# Whether `x` is a numeric vector or univariate `ts` of an acceptable length.
is_bare_series <- function(x) {
  class <- class(x)
  if (length(class) > 1L || !any(class == c("numeric", "integer", "ts"))) {
    return(FALSE)
  }
  x <- unclass(x) # spares the search for methods
  all(is.numeric(x), is.null(dim(x)), is.null(attr(x, "levels")), length(x) > 0L, length(x) <= limits$length)
}

check_observed <- function(values, arg) {
  if (is.na(values[1L]) && all(is.na(values))) {
    abort("data", "`", arg, "` has no observed values: all ", length(values), " are missing. Check how it was read.")
  }
  values
}

check_length <- function(n, arg) {
  if (n == 0L) abort("data", "`", arg, "` is empty. Give at least one observation.")
  if (n > limits$length) check_limit(n, limits$length, paste0("The length of `", arg, "`"), "Use a part of it.")
}

new_ts <- function(values, start, frequency) {
  shape <- attr(values, "dim")
  rows <- if (is.null(shape)) length(values) else shape[1L]
  attr(values, "tsp") <- c(start, start + (rows - 1) / frequency, frequency)
  oldClass(values) <- if (length(shape) == 2L && shape[2L] > 1L) c("mts", "ts", "matrix", "array") else "ts"
  values
}

# The `values` of any input in time order, before they are put on a grid: with `times` and the `rows` they came from, or
# with its `tsp`; the `name` of their column; their `reading`; and the `arg` to use in messages. `expected` is as for
# `read_times()`.
read_observations <- function(x, arg, expected = NULL, earlier = NULL) {
  if (!is.null(earlier$reading$recipe)) x <- as_later_rows(x, earlier$reading)
  x <- as_frame_if_wide(x, one_series = TRUE)
  table <- as_table(x, arg)
  check_length(table$rows, arg)
  if (is.data.frame(x) && is.null(table$index)) table <- find_series_columns(table, arg, earlier$reading)
  if (length(table$columns) != 1L) abort_value_columns(table$columns, arg)
  if (!is.null(table$numbers)) arg <- numbered_arg(arg, table$numbers)
  values <- read_values(table$columns[[1L]], arg, earlier, is.data.frame(x))
  index <- if (!is.null(table$index)) read_index(table, arg, expected, earlier)
  inform_changing_offsets(index, earlier, arg)
  name <- names(table$columns)
  found <- joined_readings(values$reading, index$reading)
  if (!is.null(found$time_columns)) found$value_column <- name
  c(
    timed_values(values$values, index$times, arg),
    list(tsp = table$tsp, name = column_label(name), reading = joined_readings(found, earlier$reading), arg = arg)
  )
}

# Reads observations that follow a series, as that was read.
read_later <- function(x, series, arg = "x") {
  n <- length(series$values)
  read_observations(x, arg, series_times(series, n + seq_len(NROW(x))), with_last_time(series))
}

with_last_time <- function(series) c(series, list(last = series_times(series, length(series$values))))

timed_values <- function(values, times, arg) {
  if (is.null(times)) {
    return(list(values = values))
  }
  rows <- rows_in_time_order(times, is.na(values), arg)
  list(values = values[rows], times = time_subset(times, rows), rows = rows)
}

# NULL for a name that says nothing.
column_label <- function(name) if (length(name) == 1L && !is.na(name) && !is_made_up(name)) on_one_line(name)

place_observations <- function(observations, arg, grid = infer_grid(observations$times), absent = NA) {
  values <- observations$values
  if (is.null(observations$times)) {
    tsp <- observations$tsp %||% c(1, length(values), 1)
    return(with_reading(list(values = new_ts(values, tsp[1L], tsp[3L]), calendar = NULL), observations$reading))
  }
  if (is.null(grid$at)) abort_irregular(observations, grid$odd, arg)
  series <- list(values = new_ts(spread(values, grid$at, arg), grid$start, grid$frequency), calendar = grid$calendar)
  if (isTRUE(grid$calendar$loose)) {
    unit <- if (grid$calendar$unit == "month") "month" else "week"
    inform(
      "time", "The day of the ", unit, " varies in `", arg, "`. Each date is taken to stand for its ", unit,
      ", and results are dated like ", format_times(series_times(series, 1L)), "."
    )
  }
  if (length(series$values) > length(values)) {
    series$values[-grid$at] <- absent
    if (is.na(absent)) inform_absent(series, seq_along(series$values)[-grid$at], arg)
  }
  series <- with_reading(series, observations$reading)
  if (!is.null(series$calendar$plan)) inform_periods(series, arg)
  series
}

with_reading <- function(series, reading) {
  series$reading <- reading
  if (covers_several_days(series$calendar)) series$calendar$dated_by <- reading$dated_by
  if (!is.null(series$calendar$plan)) series$calendar$dated_by <- reading$dated_by %||% period_dating(series)
  series
}

# `values` at their positions `at`, with NA between. `before` positions precede these in the series.
spread <- function(values, at, arg, before = 0L) {
  n <- at[length(at)]
  check_limit(
    before + n, limits$length, paste0("The number of periods up to the last time of `", arg, "`"),
    "Check its first and last times for typing errors."
  )
  if (n == length(values)) values else replace(rep(NA_real_, n), at, values)
}

inform_absent <- function(series, absent, arg) {
  what <- if (identical(series$calendar$unit, "weekday")) "working day" else "time"
  inform(
    "time", "`", arg, "` has no row for ", counted(length(absent), what), ", taken as missing: ",
    enumerate_times(series, absent), "."
  )
}

abort_irregular <- function(observations, odd, arg) {
  abort(
    "time", "The times of `", arg, "` are not evenly spaced: the step changes at ",
    describe_rows(observations$rows[odd], observations$times[odd], arg), ". Correct the times, aggregate to a ",
    "regular interval, or pass the values alone to treat them as evenly spaced.",
    if (!is.object(observations$times)) " Convert a spreadsheet's day numbers with as.Date(x, origin = \"1899-12-30\")."
  )
}
