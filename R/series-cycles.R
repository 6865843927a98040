# The cycles that a series may have, and what follows from their lengths.

# With a longer seasonal period a candidate takes milliseconds, so only a few orders are tried.
longest_short_period <- 60L

# A period within this share of another counts as that one, as 52 does for 52.18.
period_tolerance <- 0.005

# The periods that the user has `given`, or else those that the series implies, shortest first.
implied_cycles <- function(series, given) {
  if (is.numeric(given)) {
    sort(unique(given[given >= 2]))
  } else if (is.null(series$calendar) && is.null(series$cycles)) {
    suggested_cycles(stats::frequency(series$values))
  } else {
    series_cycles(series)
  }
}

# The whole period of the first of these cycles that a seasonal factor could have, or 1.
shortest_period <- function(periods) as.integer(round(c(periods[periods <= longest_factor], 1)[1L]))

values_per_day <- c(24, 48, 96, 144, 288, 1440)
cycle_families <- c(lapply(values_per_day, `*`, c(1, 7, 365.25)), list(c(7, 365.25), 5 * c(1, 365.25 / 7)))

# The cycles of the data that usually have this frequency.
suggested_cycles <- function(frequency) {
  for (cycles in cycle_families) {
    at <- which(abs(cycles / frequency - 1) < 0.002)
    if (length(at) > 0L && !(at == 2L && frequency %in% values_per_day)) {
      return(replace(cycles, at, frequency))
    }
  }
  frequency[frequency >= 2]
}

# A year of weeks or days is mostly smooth, and its dates do not keep their places.
is_yearly <- function(period) period > 24 && min(abs(period / c(52.18, 260.9, 365.25) - 1)) < period_tolerance

# A business closes on days of the week, at hours or in months, but weeks do not keep their places in the year.
is_closing_period <- function(period) is_whole_period(period) && !is_yearly(period)

# The shortest cycle as `day`, if it is a whole number, or else 1. The `week` is the next, if it is a few of those.
whole_cycles <- function(cycles) {
  day <- if (length(cycles) > 0L && is_closing_period(cycles[1L])) round(cycles[1L]) else 1
  weeks <- cycles[cycles %in% (day * 2:7)]
  list(day = as.integer(day), week = as.integer(if (day > 1) max(weeks, day) else 1))
}

# The first of these cycles if it is short enough for a small seasonal model, or 1.
short_season <- function(periods) shortest_period(periods[periods <= longest_short_period])
