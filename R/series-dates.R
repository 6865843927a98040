# Gregorian arithmetic on plain numbers, free of locales and of the cost of Date methods.
# Days count from 1970-01-01 and months from January of the year 0.

# floor() is several times as fast as `%/%`, and as exact for numbers of this size.
month_start <- function(months) {
  year <- floor((months - 2) / 12) # years that start in March end with their leap day
  century <- floor(year / 100)
  floor(365.25 * year) - century + floor(century / 4) + floor((153 * (months - 2 - 12 * year) + 2) / 5) - 719468
}

month_of <- function(days) {
  months <- floor((days + 719543) / 30.436875) # by the mean month, 15 days ahead: right, or one too many
  months - (days < month_start(months))
}

year_of <- function(days) floor(month_of(days) / 12)

# The given day of each month, or its last day if it is shorter.
day_in_month <- function(months, day) {
  days <- month_start(months) + day - 1
  if (day > 28) pmin.int(days, month_start(months + 1) - 1) else days
}

# 0 for Monday to 6 for Sunday.
weekday_of <- function(days) (days + 3) %% 7

weekday_names <- c("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")

# NA where there is no such date.
civil_days <- function(year, month, day) {
  months <- 12 * year + month - 1
  days <- month_start(months) + day - 1
  ifelse(month >= 1 & month <= 12 & day >= 1 & days < month_start(months + 1), days, NA_real_)
}

# The first day of a numbered "half", "quarter", "month" or "week" of a year; NA where there is none. Weeks are ISO
# ones, or those of epidemiologists, the "week from Sunday", if only that explains a week 53.
period_start <- function(year, number, period) {
  if (period == "week from Sunday") {
    return(week_start(year, number, 6))
  }
  if (period != "week") {
    return(civil_days(year, (number - 1) * c(half = 6, quarter = 3, month = 1)[[period]] + 1, 1))
  }
  iso <- week_start(year, number, 0)
  epidemiological <- week_start(year, number, 6)
  if (sum(is.na(epidemiological)) < sum(is.na(iso))) epidemiological else iso
}

# Weeks that start on this weekday, of which the first has 4 January.
week_start <- function(year, number, weekday) {
  fourth <- month_start(12 * year) + 3
  first <- fourth - (weekday_of(fourth) - weekday) %% 7 + 7 * (number - 1)
  ifelse(number >= 1 & first + 3 < month_start(12 * year + 12), first, NA_real_)
}

# What a clock in `tz` shows, as seconds since its 1970-01-01 00:00.
wall_seconds <- function(seconds, tz) {
  if (is_utc(tz)) {
    return(seconds)
  }
  local <- as.POSIXlt(.POSIXct(seconds, tz))
  days <- month_start(12 * (local$year + 1900) + local$mon) + local$mday - 1
  86400 * days + 3600 * local$hour + 60 * local$min + local$sec
}

# The inverse of `wall_seconds()`. A time that the clocks skip becomes the one an hour later.
wall_instants <- function(wall, tz) {
  by_offset_at <- function(seconds) wall - utc_offsets(seconds, tz)
  before <- by_offset_at(wall - 86400)
  after <- by_offset_at(wall + 86400)
  shows_wall <- function(seconds) abs(wall_seconds(seconds, tz) - wall) < 0.5
  .POSIXct(ifelse(shows_wall(after) & !shows_wall(before), after, before), tz)
}
