# The spacing and the end of a whole table, by which each of its series is read.
#
# A table's `span` has its `last` time; the value of an `absent` row; and, if its series share a spacing, a `template`,
# which is a series of one value on the grid of all its times.

# A series shows a spacing of its own, as quarters do among months, if it has this many `rows` and they `cover` this
# much of their grid. With less, it is a series of the table's spacing that has gaps.
own_spacing <- c(rows = 8, cover = 0.9)

check_absent <- function(absent) {
  if (length(absent) == 1L && is.atomic(absent) && is.na(absent)) NA_real_ else check_number(absent, "absent")
}

# `longest` has the times of the series with the most rows. A `template` that is given is kept.
table_span <- function(times, longest, absent, template = NULL) {
  if (!is.numeric(unclass(times)) || is.factor(times) || all(is.na(times))) {
    if (!is.na(absent)) abort("argument", "`absent` needs a column of times. Name it in `time`.")
    return(NULL)
  }
  distinct <- sort(times[first_appearances(times)])
  list(
    last = distinct[length(distinct)], absent = absent,
    template = template %||% attempt_template(distinct, sort(unique(longest)))
  )
}

# Weekly series that are dated on different days of the week would otherwise make a daily table.
attempt_template <- function(distinct, longest) {
  grid <- attempt(infer_grid(distinct))
  if (is.null(grid[["at"]]) || length(distinct) < 2L) {
    return(NULL)
  }
  places <- grid$at[match(unclass(longest), unclass(distinct))]
  if (!(has_own_spacing(infer_grid(longest)) && min(diff(places)) >= 2)) {
    list(values = new_ts(NA_real_, grid$start, grid$frequency), calendar = grid$calendar)
  }
}

has_own_spacing <- function(grid) {
  count <- length(grid$at)
  count >= own_spacing[["rows"]] && count >= own_spacing[["cover"]] * grid$at[count]
}

has_spacing_of <- function(grid, template) {
  fields <- c("unit", "step", "weekdays")
  !is.null(grid$at) && identical(grid$calendar[fields], template$calendar[fields]) &&
    abs(grid$frequency / stats::frequency(template$values) - 1) < 1e-6
}

# As `place_observations()`, for one series of a table.
place_in_table <- function(observations, span, arg) {
  if (is.null(span) || is.null(observations$times)) {
    return(place_observations(observations, arg))
  }
  grid <- infer_grid(observations$times)
  template <- span$template
  if (!is.null(template) && !has_spacing_of(grid, template) && !(is.na(span$absent) && has_own_spacing(grid))) {
    grid <- grid_within(template, observations, arg) %||% grid
  }
  filled_to_end(place_observations(observations, arg, grid, span$absent), span)
}

# The grid of some observations as a part of the template's; NULL if they lie off it.
grid_within <- function(template, observations, arg) {
  at <- locate_input(template, observations, arg)
  if (is.null(at) || anyNA(at) || anyDuplicated(at) > 0L) {
    return(NULL)
  }
  tsp <- attr(template$values, "tsp")
  calendar <- template$calendar
  if (!is.null(calendar)) calendar$origin <- calendar$origin + (at[1L] - 1) * calendar$step
  scale <- list(start = tsp[1L] + (at[1L] - 1) / tsp[3L], frequency = tsp[3L])
  if (isTRUE(calendar$unit %in% c("month", "day", "weekday"))) scale <- date_scale(calendar)
  c(list(at = at - at[1L] + 1, calendar = calendar), scale)
}

# A series with the value of an absent row at each time from its end to the table's.
filled_to_end <- function(series, span) {
  if (is.null(span) || is.na(span$absent)) {
    return(series)
  }
  count <- position_until(series, span$last) - length(series$values)
  if (count > 0L) series$values <- like_series(c(as.double(series$values), rep(span$absent, count)), series)
  series
}

# The last position of a series' grid that is not after a time.
position_until <- function(series, time) {
  at <- locate_input(series, list(times = time), "data", by_period = TRUE)
  if (isTRUE(at >= 1)) {
    return(at)
  }
  n <- length(series$values)
  reach <- 1
  while (as.double(series_times(series, n + reach)) <= as.double(time)) reach <- 2 * reach
  n + sum(as.double(series_times(series, n + seq_len(reach))) <= as.double(time))
}

# A series ends long before its table if this many of its forecasts, or all, are dated within the table.
stale_forecasts <- 3L

# For the times of the `h` leads of one series after another's, NA or what to say of each series.
stale_notes <- function(time, h, span) {
  past <- diff(c(0L, cumsum(as.double(time) <= as.double(span$last) + 1e-6)[cumsum(h)]))
  ifelse(past >= pmin.int(h, stale_forecasts), paste0(
    "The series ends before the table does, so its forecasts up to ", format_times(span$last), " are for the past. If ",
    "a time without a row means 0, give `absent = 0`."
  ), NA)
}
