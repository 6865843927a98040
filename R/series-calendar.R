# A calendar maps positions to dates: position i is at tick origin + (i - 1) * step. Fits are saved with their
# calendar, so these fields keep their meaning for good.
#
#   unit      What a tick counts:
#               "month"    months since January of the year 0
#               "day"      days since 1970-01-01
#               "weekday"  working days since Monday 1969-12-29
#               "period"   periods of uneven length, as the `plan` of series-periods.R gives them
#               "second"   seconds since 1970-01-01 00:00 UTC
#               "wall"     seconds on the clock of `tz`, so that 06:00 stays 06:00 in summer time
#   step      Ticks from one position to the next.
#   origin    The tick of position 1.
#   day       For months: the day of the month, cut to its length, so 31 means month ends.
#   loose     For months and weeks: TRUE if the day varies, so that any date stands for its period.
#   dated_by  For steps of several days and uneven periods: "last" if a period ends on its date. With "first", or if it
#             is not known, the period starts on its date.
#   weekdays  For working days: which they are, from 0 (Monday) to 6.
#   tz        The time zone if the times are POSIXct; absent if they are Dates.
#   clock     For POSIXct in months, days or working days: the time of day in seconds.

# The times of positions, which may lie outside the series. Returns date or POSIXct vector if the series has a calendar,
# else its `ts` times.
series_times <- function(series, at = seq_along(series$values)) {
  calendar <- series$calendar
  if (is.null(calendar)) {
    tsp <- attr(series$values, "tsp")
    return(tsp[1L] + (at - 1) / tsp[3L])
  }
  ticks <- calendar$origin + (at - 1) * calendar$step
  switch(calendar$unit,
    second = .POSIXct(ticks, calendar$tz),
    wall = wall_instants(ticks, calendar$tz),
    month = days_as_times(day_in_month(ticks, calendar$day), calendar),
    day = days_as_times(ticks, calendar),
    period = days_as_times(period_days(ticks, calendar$plan), calendar),
    weekday = days_as_times(working_days(ticks, calendar$weekdays), calendar)
  )
}

covers_several_days <- function(calendar) identical(calendar$unit, "day") && calendar$step > 1

# How many days before its date a period starts.
days_before_date <- function(calendar) if (identical(calendar$dated_by, "last")) calendar$step - 1 else 0

days_as_times <- function(days, calendar) {
  if (is.null(calendar$tz)) .Date(days) else wall_instants(86400 * days + calendar$clock, calendar$tz)
}

working_days <- function(ticks, weekdays) 7 * (ticks %/% length(weekdays)) + weekdays[ticks %% length(weekdays) + 1] - 3

# The inverse of `working_days()`; NA on days off.
working_ticks <- function(days, weekdays) length(weekdays) * ((days + 3) %/% 7) + match(weekday_of(days), weekdays) - 1

# The positions of dated times on a calendar; NA off its grid. `by_period` is as for `locate_input()`.
calendar_positions <- function(calendar, times, by_period = FALSE) {
  if (calendar$unit %in% c("second", "wall")) {
    seconds <- as.double(if (inherits(times, "Date")) wall_instants(86400 * unclass(times), calendar$tz) else times)
    ticks <- if (calendar$unit == "wall") wall_seconds(seconds, calendar$tz) else seconds
    return(whole_or_na((ticks - calendar$origin) / calendar$step + 1, min(0.01, 1 / calendar$step)))
  }
  days <- calendar_days(calendar, times)
  if (calendar$unit == "month") {
    return(month_positions(calendar, days, by_period))
  }
  if (calendar$unit == "period") {
    ticks <- period_ticks(days, calendar$plan)
    ticks[period_days(ticks, calendar$plan) != days] <- NA
    return(whole_or_na((ticks - calendar$origin) / calendar$step + 1, 1e-6))
  }
  ticks <- if (calendar$unit == "weekday") working_ticks(days, calendar$weekdays) else days
  whole_or_na((ticks - calendar$origin) / calendar$step + 1, if (isTRUE(calendar$loose)) 0.5 else 1e-6)
}

# The day of each time: by the calendar's own clock if all are at its time of day, else as the times show it.
calendar_days <- function(calendar, times) {
  if (inherits(times, "Date")) {
    return(as.double(times))
  }
  days <- if (!is.null(calendar$tz)) days_at_clock(wall_seconds(as.double(times), calendar$tz), calendar$clock)
  days %||% (wall_seconds(as.double(times), attr(times, "tzone")) %/% 86400)
}

# The days of times that are all at `clock`, give or take the hour of summer time; otherwise NULL.
days_at_clock <- function(wall, clock) {
  days <- round((wall - clock) / 86400)
  if (all(round(abs(wall - clock - 86400 * days)) %in% c(0, 3600))) days
}

month_positions <- function(calendar, days, by_period) {
  months <- month_of(days)
  at <- months %/% calendar$step - calendar$origin %/% calendar$step + 1
  if ((by_period || calendar$loose) && !anyDuplicated(at)) {
    return(at)
  }
  # The first of the month is also how "2020-01" and yearmon arrive.
  on_day <- days == day_in_month(months, calendar$day) | all(days == month_start(months))
  replace(at, !on_day | (months - calendar$origin) %% calendar$step != 0, NA)
}

whole_or_na <- function(numbers, tolerance) {
  whole <- round(numbers)
  replace(whole, which(abs(numbers - whole) > tolerance), NA)
}
