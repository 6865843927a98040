# The times that users give to effects, and the days that the periods of a series cover.

# A Date, a POSIXct, one number, or c(year, period). Text with a time of day is marked as being on the series' clock.
check_time <- function(time, arg) {
  if (missing(time)) abort_missing(arg)
  read <- if (is.numeric(time) && !is_time_class(time)) {
    if (length(time) %in% 1:2) as.double(time)
  } else if (length(time) == 1L && (is_time_class(time) || is_text(time))) {
    iso_day(time) %||% as_times(time, arg)
  }
  if (is.null(read) || !all(is.finite(unclass(read)))) {
    abort_argument(arg, "one time: a date, text such as \"2001-09\", c(year, period) or a number", time)
  }
  if (is_text(time)) written_as(read, as.character(time)) else read
}

# The usual "2001-09" or "2001-09-11" as a Date, at a tenth of the cost of the general reader; otherwise NULL.
iso_day <- function(text) {
  parts <- if (is.character(text)) strsplit(text, "-", fixed = TRUE)[[1L]]
  if (identical(nchar(parts), c(4L, 2L)) || identical(nchar(parts), c(4L, 2L, 2L))) {
    numbers <- c(strtoi(parts, 10L), 1L)
    day <- civil_days(numbers[1L], numbers[2L], numbers[3L])
    if (!is.na(day)) .Date(day)
  }
}

written_as <- function(time, text) {
  wall <- inherits(time, "POSIXct") && is.na(split_clock(lower_case(clean_text(text)))$offset)
  structure(time, text = text, wall = wall)
}

describe_time <- function(time) {
  attr(time, "text") %||% if (length(time) == 2L) paste0("period ", time[2L], " of ", time[1L]) else format_times(time)
}

# The position of the period that holds a time, which may lie outside the series.
time_position <- function(time, series) {
  if (is.object(time)) {
    return(date_position(time, dates_of(series, paste("The time", describe_time(time)))))
  }
  tsp <- attr(series$values, "tsp")
  if (!is.null(series$calendar) && series$calendar$unit != "month") {
    abort("effect", "The series has dates, so the time ", describe_time(time), " is unclear. Give it as a date.")
  }
  if (length(time) == 2L && !time[2L] %in% seq_len(ceiling(tsp[3L]))) {
    abort("effect", "The series has no ", describe_time(time), ". Its frequency is ", format(tsp[3L]), ".")
  }
  value <- if (length(time) == 2L) time[1L] + (time[2L] - 1) / tsp[3L] else time
  floor((c(value) - tsp[1L]) * tsp[3L] + 1 + time_tolerance(tsp[1L], tsp[3L]))
}

date_position <- function(time, calendar) {
  zone <- calendar$tz %||% "UTC"
  if (calendar$unit %in% c("second", "wall")) {
    on_clock <- inherits(time, "Date") || isTRUE(attr(time, "wall"))
    seconds <- as.double(time) * if (inherits(time, "Date")) 86400 else 1
    ticks <- if (on_clock == (calendar$unit == "wall")) {
      seconds
    } else if (on_clock) {
      as.double(wall_instants(seconds, zone))
    } else {
      wall_seconds(seconds, zone)
    }
    return(floor((ticks - calendar$origin) / calendar$step + 1e-6) + 1)
  }
  day <- if (inherits(time, "Date")) as.double(time) else wall_seconds(as.double(time), attr(time, "tzone")) %/% 86400
  switch(calendar$unit,
    month = month_of(day) %/% calendar$step - calendar$origin %/% calendar$step + 1,
    day = (day - calendar$origin + days_before_date(calendar)) %/% calendar$step + 1,
    period = {
      last <- identical(calendar$dated_by, "last")
      (period_ticks(day - last, calendar$plan) + last - calendar$origin) %/% calendar$step + 1
    },
    # What happens on a day off shows on the next working day.
    weekday = (min(working_ticks(day + 0:6, calendar$weekdays), na.rm = TRUE) - calendar$origin) %/% calendar$step + 1
  )
}

# A date alone does not show whether a week starts or ends on it. Says which is assumed, if the other would move one of
# these placed effects to other rows. `given` has them as the user did.
inform_dating <- function(effects, given, series) {
  calendar <- series$calendar
  if (!covers_several_days(calendar) || !is.null(calendar$dated_by)) {
    return(invisible())
  }
  other <- series
  other$calendar$dated_by <- "last"
  moved <- unlist(Map(function(effect, fresh) is.null(fresh$grid) && moves_with(effect, series, other), effects, given))
  if (any(moved)) {
    inform(
      "time", "For ", backticked(joined_field(effects[moved], "name")), ", each row is taken to cover the ",
      if (calendar$step == 7) "week that starts" else paste(calendar$step, "days that start"), " on its date. If the ",
      "date is the last day, give the data as a data frame and name its column of dates `week_ending`. The name ",
      "`week_starting` turns this message off."
    )
  }
}

moves_with <- function(effect, series, other) {
  times <- Filter(function(field) is_time_class(field) && length(field) == 1L, unclass(effect))
  if (length(times) > 0L) {
    return(any(vapply(times, time_position, 0, series) != vapply(times, time_position, 0, other)))
  }
  columns <- function(one) suppressWarnings(effect_columns(list(effect), one, seq_along(series$values)))
  isTRUE(kind_of(effect)$timeless) && !identical(columns(series), columns(other))
}

# The calendar of a series. `user` names what needs it.
dates_of <- function(series, user) {
  calendar_of(series) %||% abort(
    "effect", user, " needs a series with dates, and this one has none. Give `x` as a data frame of dates and values, ",
    "or as a monthly or quarterly ts that starts in a year, as in ts(x, start = 2015, frequency = 12)."
  )
}

# Text for a name, such as "2001_09".
position_label <- function(position, series) {
  tsp <- attr(series$values, "tsp")
  frequency <- tsp[3L]
  monthly <- is.null(series$calendar) || series$calendar$unit == "month"
  if (!monthly || !frequency %in% c(4, 12)) {
    return(gsub("[^[:alnum:]]+", "_", format_times(series_times(series, position))))
  }
  ticks <- round(tsp[1L] * frequency) + position - 1
  sprintf(if (frequency == 12) "%.0f_%02.0f" else "%.0f_Q%.0f", ticks %/% frequency, ticks %% frequency + 1)
}

# For each position the `first` day that it covers and the `last`, as day numbers.
days_covered <- function(calendar, at) {
  ticks <- calendar$origin + (at - 1) * calendar$step
  if (calendar$unit == "month") {
    months <- if (12 %% calendar$step == 0 || calendar$step %% 12 == 0) {
      ticks - ticks %% min(calendar$step, 12)
    } else {
      ticks
    }
    return(list(first = month_start(months), last = month_start(months + calendar$step) - 1))
  }
  if (calendar$unit == "period") {
    last <- identical(calendar$dated_by, "last")
    start <- function(ticks) period_days(ticks - last, calendar$plan) + last
    return(list(first = start(ticks), last = start(ticks + calendar$step) - 1))
  }
  first <- switch(calendar$unit,
    day = ticks - days_before_date(calendar),
    weekday = working_days(ticks, calendar$weekdays),
    second = wall_seconds(ticks, calendar$tz) %/% 86400,
    wall = ticks %/% 86400
  )
  list(first = first, last = first + if (calendar$unit == "day") calendar$step - 1 else 0)
}

# The sums of daily(days), a matrix with a row for each day, over the days of each position.
# The days that it gets are consecutive.
sum_over_days <- function(series, at, user, daily) {
  span <- days_covered(dates_of(series, user), at)
  if (length(at) == 0L) {
    return(daily(numeric()))
  }
  before <- min(span$first) - 1
  check_limit(max(span$last) - before, 4e6, "The number of days that a calendar effect spans", "Use fewer periods.")
  values <- daily(before + seq_len(max(span$last) - before))
  if (all(span$first == span$last)) {
    return(values[span$first - before, , drop = FALSE])
  }
  # Not differences of running totals, which would not leave an empty period exactly 0.
  sums <- cpp_sum_rows(values, as.integer(span$first - before), as.integer(span$last - before))
  `colnames<-`(sums, colnames(values))
}
