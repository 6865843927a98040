# The cycles that a series may have, and what follows from their lengths by the rules of src/core/model/cycles.h.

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
shortest_period <- function(periods) cpp_cycle_facts(periods)$shortest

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

is_whole_period <- function(period) cpp_cycle_facts(period)$whole

# The first of these cycles if it is short enough for a small seasonal model, or 1.
short_season <- function(periods) cpp_cycle_facts(periods)$season
