# How far ahead to forecast: a number of periods, or a span of time.

# The units of a span, each as so many seconds, days or months. Days and months follow the calendar and the local clock.
span_units <- list(
  second = c(seconds = 1), minute = c(seconds = 60), hour = c(seconds = 3600), day = c(days = 1), week = c(days = 7),
  month = c(months = 1), quarter = c(months = 3), year = c(months = 12)
)

is_span <- function(h) is.character(h) || inherits(h, "difftime")

# The number of periods after a series that `h` asks for.
check_horizon <- function(h, series, arg = "h") {
  if (missing(h)) abort_missing(arg)
  check_count(if (is_span(h)) periods_in_span(h, series, arg) else h, arg, 1L, limits$horizon)
}

# A span as one number, named by whether it counts seconds, days or months.
read_span <- function(span, arg) {
  text <- if (inherits(span, "difftime")) paste(format(unclass(span)[1L], scientific = FALSE), units(span)) else span
  parts <- regmatches(text, regexec("^ *([0-9]*[.]?[0-9]*) *([a-z]+?)s? *$", tolower(text)))
  parts <- if (length(span) == 1L) tolower(parts[[1L]])
  unit <- if (length(parts) == 3L && nchar(parts[3L]) >= 3L) pmatch(parts[3L], names(span_units))
  size <- if (isTRUE(unit > 0L)) span_units[[unit]] * if (nzchar(parts[2L])) read_number(parts[2L]) else 1
  if (!isTRUE(size > 0) || (names(size) == "months" && size != round(size))) {
    abort_argument(arg, "a whole number of periods, or a span such as \"36 hours\", \"2 weeks\" or \"3 months\"", span)
  }
  size
}

# How many whole periods fit in a span that starts where the series ends.
periods_in_span <- function(span, series, arg) {
  size <- read_span(span, arg)
  calendar <- calendar_for(series, paste0("A span of time in `", arg, "`"), "Give a number of periods")
  if (size > limits$horizon * c(seconds = 86400, days = 1, months = 1)[[names(size)]]) {
    abort("limit", "The span in `", arg, "` is past the limit of ", counted(limits$horizon, "period"), ". Shorten it.")
  }
  n <- length(series$values)
  count <- if (names(size) == "seconds" && calendar$unit == "second") {
    floor(size / calendar$step + 1e-9)
  } else {
    position_on_clock(span_end(start_on_clock(calendar, n + 1), size), calendar) - n - 1
  }
  if (count < 1) abort("argument", "The span in `", arg, "` is shorter than one period of the series. Lengthen it.")
  unname(count)
}

# The calendar of a series. `user` names what needs it, and `remedy` what would do without.
calendar_for <- function(series, user, remedy) {
  calendar_of(series) %||% abort(
    "time", user, " needs a series with dates, and this one has none. ", remedy, ", or give `x` as a data frame of ",
    "dates and values."
  )
}

# When the period at a position starts, in seconds on the local clock.
start_on_clock <- function(calendar, at) {
  ticks <- calendar$origin + (at - 1) * calendar$step
  switch(
    calendar$unit, second = wall_seconds(ticks, calendar$tz), wall = ticks, 86400 * days_covered(calendar, at)$first
  )
}

# The position of the period that holds a time, which is in seconds on the local clock.
position_on_clock <- function(seconds, calendar) {
  date_position(structure(.POSIXct(seconds, "UTC"), wall = TRUE), calendar)
}

span_end <- function(start, size) {
  if (names(size) != "months") {
    return(start + size * if (names(size) == "days") 86400 else 1)
  }
  day <- start %/% 86400
  month <- month_of(day)
  start + 86400 * (day_in_month(month + size, day - month_start(month) + 1) - day)
}

# The horizon when none is given: two cycles of a seasonal model up to a longest, and otherwise a few periods.
default_horizons <- c(plain = 10L, longest = 1000L)

usual_horizon <- function(ensemble) {
  cycle <- max(round(stats::frequency(ensemble$series$values)), ensemble$members[[1L]]$orders$period[-(1:2)])
  as.integer(if (cycle > 1) min(2 * cycle, default_horizons[["longest"]]) else default_horizons[["plain"]])
}
