# The spacing and the end of a whole table, by which each of its series is read.
#
# A table's `span` has its `last` time; the value of an `absent` row; and, if its series share a spacing, a `template`,
# which is a series of one value on the grid of all its times. It also has the `widest` step of the first table, and
# says whether rows after its last time are `contradicted` by the new rows of the other series.

# A series shows a spacing of its own, as quarters do among months, if it has this many `rows` and they `cover` this
# much of their grid. With less, it is a series of the table's spacing that has gaps.
own_spacing <- c(rows = 8, cover = 0.9)

check_absent <- function(absent) {
  if (length(absent) == 1L && is.atomic(absent) && is.na(absent)) NA_real_ else check_number(absent, "absent")
}

# `groups` are from `grouped_rows()`, and `settled` is as for `table_collection()`.
table_span <- function(times, groups, settled) {
  if (!is.numeric(unclass(times)) || is.factor(times) || all(is.na(times))) {
    if (!is.na(settled$absent)) abort("argument", "`absent` needs a column of times. Name it in `time`.")
    return(NULL)
  }
  distinct <- sort(times[first_appearances(times)])
  longest <- times[groups$of(which.max(groups$sizes))]
  template <- settled$template %||% attempt_template(distinct, sort(unique(longest)))
  c(table_end(distinct, times, groups, settled), list(absent = settled$absent, template = template))
}

# A step that is this many times as wide as any before it is a jump, such as a mistyped year makes among quarters.
stray_jump <- 3.5

# A few rows after a jump do not move the end of the table, unless most of the series have them. So a mistyped year in
# one series leaves the others as they are.
table_end <- function(distinct, times, groups, settled) {
  if (!is.null(settled$last)) distinct <- c(settled$last, distinct[distinct > settled$last])
  steps <- diff(as.double(distinct))
  earlier <- settled$widest %||% if (!is.null(settled$template)) diff(as.double(series_times(settled$template, 1:2)))
  widest <- cummax(c(earlier %||% 0, steps))
  remaining <- as.double(distinct[length(distinct)]) - as.double(distinct[-1L])
  count <- length(groups$sizes)
  for (k in which(steps > stray_jump * widest[seq_along(steps)] & widest[seq_along(steps)] > 0 & remaining < steps)) {
    late <- count_groups_with(times > distinct[k], groups)
    if (2 * late <= max(count, settled$groups)) {
      warn(
        "time", "The times jump from ", format_times(distinct[k]), " to ", format_times(distinct[k + 1L]), " in only ",
        late, " of the series. Check the later time. The other series are taken to end before the jump."
      )
      return(list(last = distinct[k], widest = earlier %||% widest[k], contradicted = late < count))
    }
  }
  list(last = distinct[length(distinct)], widest = earlier %||% max(widest))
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
  # The whole table knows more of uneven periods than a series that has seen no 53rd week.
  own <- is.null(template$calendar$plan) &&
    (is.null(template) || has_spacing_of(grid, template) || (is.na(span$absent) && has_own_spacing(grid)))
  if (!own) grid <- grid_within(template, observations, arg) %||% grid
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
  if (isTRUE(calendar$unit %in% c("month", "day", "weekday", "period"))) scale <- date_scale(calendar)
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
overtaken_forecasts <- 3L

# For the times of the `h` leads of one series after another's, NA or what to say of each series.
early_end_notes <- function(time, h, span) {
  past <- diff(c(0L, cumsum(as.double(time) <= as.double(span$last) + 1e-6)[cumsum(h)]))
  ifelse(past >= pmin.int(h, overtaken_forecasts), paste0(
    "The series ends before the table does, so its forecasts up to ", format_times(span$last), " are for the past. If ",
    "a time without a row means 0, give `absent = 0`."
  ), NA)
}
