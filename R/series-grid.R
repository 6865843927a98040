# Finding the regular grid on which times lie.

# The grid of increasing times: their positions `at`, the `start` and `frequency` of the `ts`, and the `calendar`. For
# irregular times only `odd`, those that come at an unusual distance after the one before.
infer_grid <- function(times) {
  ticks <- as.double(unclass(times))
  if (inherits(times, "Date")) {
    date_grid(ticks)
  } else if (inherits(times, "POSIXct")) {
    instant_grid(ticks, attr(times, "tzone")[1L] %||% "")
  } else {
    number_grid(ticks)
  }
}

# The share of their grid that times fill; 0 if they are irregular.
grid_cover <- function(times) {
  at <- infer_grid(times)$at
  if (is.null(at)) 0 else length(at) / at[length(at)]
}

gaps_between <- function(ticks) ticks[-1L] - ticks[-length(ticks)]

# Any whole numbers lie on a grid of step 1, so the step must also be a third or more of the gaps.
tick_grid <- function(ticks, unit, ...) {
  gaps <- gaps_between(ticks)
  step <- if (length(gaps) > 0L) min(gaps) else 1
  single <- sum(gaps == step)
  if (step == 0 || 3 * single < length(gaps) || (single < length(gaps) && any(gaps %% step != 0))) {
    return(list(odd = odd_steps(gaps)))
  }
  list(at = (ticks - ticks[1L]) / step + 1, calendar = list(unit = unit, step = step, origin = ticks[1L], ...))
}

odd_steps <- function(gaps) {
  multiples <- gaps / sort(gaps)[ceiling(length(gaps) / 2)]
  odd <- which(abs(multiples - pmax(round(multiples), 1)) > 0.11) # months differ by a tenth
  if (length(odd) == 0L) odd <- which(multiples != 1)
  odd + 1L
}

date_grid <- function(days) {
  shortest <- if (length(days) > 1L) min(gaps_between(days)) else 1
  grid <- if (shortest >= 21) month_grid(days)
  if (is.null(grid$at) || grid$calendar$loose) {
    weekdays <- if (shortest == 1) working_week(days)
    by_day <- if (is.null(weekdays)) {
      tick_grid(days, "day")
    } else {
      tick_grid(working_ticks(days, weekdays), "weekday", weekdays = weekdays)
    }
    if (is.null(by_day$at)) by_day <- period_grid(days) %||% moved_week_grid(days) %||% by_day
    if (is.null(grid$at) || !is.null(by_day$at)) grid <- by_day
  }
  if (is.null(grid$at)) grid else c(grid, date_scale(grid$calendar))
}

# NULL unless the dates keep to one week of the month, as last working days and first Fridays do.
month_grid <- function(days) {
  months <- month_of(days)
  of_month <- days - month_start(months) + 1
  day <- max(of_month)
  if (day >= 28 && all(days == day_in_month(months, 31))) day <- 31
  if (all(of_month == day) || all(days == day_in_month(months, day))) {
    return(tick_grid(months, "month", day = day, loose = FALSE))
  }
  if (day - min(of_month) <= 7) tick_grid(months, "month", day = if (day >= 28) 31 else min(of_month), loose = TRUE)
}

# NULL unless the dates are weekly, with a few moved by up to three days, as by a holiday.
moved_week_grid <- function(days) {
  usual <- which.max(tabulate(weekday_of(days) + 1, 7L)) - 1
  moved <- (weekday_of(days) - usual + 3) %% 7 - 3
  grid <- if (length(days) >= 8L && mean(moved != 0) <= 0.2) tick_grid(days - moved, "day", loose = TRUE)
  if (identical(grid$calendar$step, 7)) grid
}

# The working days of the week, or NULL for data that have no days off.
working_week <- function(days) {
  span <- days[length(days)] - days[1L]
  if (span < length(days)) {
    return(NULL)
  }
  seen <- which(tabulate(weekday_of(days) + 1, 7L) > 0L) - 1
  if (all(seen < 5) && weekday_of(days[1L]) + span >= 7) {
    return(c(0, 1, 2, 3, 4))
  }
  if (span >= 21 && length(seen) %in% 5:6) seen # other working weeks need more evidence
}

# The `start` and `frequency` of the `ts`: in years for months and weeks, in weeks from Monday for days.
date_scale <- function(calendar) {
  step <- calendar$step
  origin <- calendar$origin
  if (calendar$unit == "month") {
    first <- if (12 %% step == 0) origin %/% step * step else if (step %% 12 == 0) origin %/% 12 * 12 else origin
    return(list(start = first / 12, frequency = 12 / step))
  }
  if (calendar$unit == "period") {
    count <- periods_in_year(calendar$plan)
    return(list(start = origin / count, frequency = count / step))
  }
  if (calendar$unit == "weekday") {
    return(cycle_scale(origin, step, length(calendar$weekdays)))
  }
  if (!step %in% c(7, 14, 28)) {
    return(cycle_scale(origin + 3, step, 7))
  }
  thursday <- origin - weekday_of(origin) + 3 # decides the year of an ISO week
  year <- month_of(thursday) %/% 12
  frequency <- 364 / step
  elapsed <- min((thursday - month_start(12 * year)) %/% step, frequency - 1)
  list(start = year + elapsed / frequency, frequency = frequency)
}

# A scale that counts cycles from 1, or observations if the step does not divide the cycle.
cycle_scale <- function(origin, step, cycle) {
  frequency <- if (cycle %% step == 0) cycle / step else 1
  list(start = 1 + (origin %/% step %% frequency) / frequency, frequency = frequency)
}

instant_grid <- function(seconds, tz) {
  shortest <- if (length(seconds) > 1L) min(gaps_between(seconds)) else Inf
  if (shortest >= 30) seconds <- round(seconds) # spreadsheets keep times as inexact fractions of a day
  grid <- if (shortest > 82799) daily_instant_grid(wall_seconds(seconds, tz), tz)
  if (is.null(grid)) clock_grid(seconds, tz) else grid
}

# NULL unless the times are all at one time of day.
daily_instant_grid <- function(wall, tz) {
  clocks <- wall %% 86400
  clock <- if (any(clocks == 0)) 0 else clocks[length(clocks)]
  days <- days_at_clock(wall, clock)
  if (is.null(days) || anyDuplicated(days)) {
    return(NULL)
  }
  grid <- date_grid(days)
  if (!is.null(grid$at)) grid$calendar <- c(grid$calendar, list(tz = tz, clock = clock))
  grid
}

# Even steps of elapsed time, else of clock time, to the millisecond.
clock_grid <- function(seconds, tz) {
  grid <- tick_grid(round(1000 * seconds), "second", tz = tz)
  if (is.null(grid$at)) {
    wall <- wall_seconds(seconds, tz)
    by_wall <- if (!is.unsorted(wall)) tick_grid(round(1000 * wall), "wall", tz = tz)
    if (is.null(by_wall$at)) {
      return(grid)
    }
    grid <- by_wall
  }
  step <- grid$calendar$step
  grid$calendar[c("step", "origin")] <- list(step / 1000, grid$calendar$origin / 1000)
  cycle <- if (step >= 60000) 86400000 else if (step >= 1000) 60000 else 1000
  c(grid, cycle_scale(round(1000 * wall_seconds(seconds[1L], tz)), step, cycle))
}

# How far a numeric time may lie from its grid, in steps. Decimal years are often rounded, as in 1973.08.
time_tolerance <- function(start, frequency) if (is_year(start) && frequency > 1.5) 0.1 else 0.01

number_grid <- function(times) {
  if (length(times) == 1L) {
    return(list(at = 1, start = times, frequency = 1))
  }
  gaps <- gaps_between(times)
  single <- gaps < 1.5 * min(gaps)
  at <- cumsum(c(1, round(gaps / mean(gaps[single]))))
  frequency <- (at[length(at)] - 1) / (times[length(times)] - times[1L])
  tolerance <- time_tolerance(times[1L], frequency)
  fits <- function(start, frequency) isTRUE(all(abs((times - start) * frequency + 1 - at) <= tolerance))
  whole <- round(frequency)
  # Prefer a whole frequency with times at the start, or else the middle, of each period.
  for (start in c(round(times[1L] * whole) / whole, (floor(times[1L] * whole) + 0.5) / whole, times[1L])) {
    if (3 * sum(single) >= length(gaps) && fits(start, whole)) {
      return(list(at = at, start = start, frequency = whole))
    }
  }
  regular <- 3 * sum(single) >= length(gaps) && fits(times[1L], frequency)
  if (regular) list(at = at, start = times[1L], frequency = frequency) else list(odd = odd_steps(gaps))
}
