# The lengths of time that an average works with, from the series' calendar or frequency.

# A model does not know how far it will be asked to forecast. It is tested over the horizon that is usual for its kind
# of data: four weeks of days, a quarter of weeks, two days of finer data, and otherwise a cycle or six values.
tested_horizons <- c(cycles_of_days = 4L, weeks = 13L, cycles_within_days = 2L, fewest = 6L, most = 100L)

# The recent past is this many of those horizons: twelve weeks of days, or three years of months.
recent_horizons <- 3L

# The main view is estimated on at most the last so many `values`, or `cycles` of a period that it must have. That is
# sixteen years of days, or eight months of hours. Older values cost time and hardly change a forecast.
longest_history <- c(values = 6000, cycles = 8)

# A longer cycle is kept only if the user gives it. That leaves out a year of two-hourly values, and a week of minutes.
longest_kept_cycle <- 4000

# The whole `period` of the shortest cycle, which is 1 if there is none; the `horizon` to test; and the `recent` span.
view_spans <- function(periods) {
  period <- as.integer(round(c(periods[periods <= longest_factor], 1)[1L]))
  horizon <- if (period %in% 5:7) {
    tested_horizons[["cycles_of_days"]] * period
  } else if (is_yearly(period)) {
    round(period * tested_horizons[["weeks"]] / 52)
  } else if (period >= 24L) {
    min(tested_horizons[["cycles_within_days"]] * period, tested_horizons[["most"]])
  } else {
    max(period, tested_horizons[["fewest"]])
  }
  c(period = period, horizon = as.integer(horizon), recent = as.integer(recent_horizons * horizon))
}

# The first position that the main view is estimated on. Effects and calendars need the whole series, and so does a
# regressor that hardly varies in the latest part.
main_start <- function(data, options, periods) {
  n <- length(data$series$values)
  # Of the cycles that the dates imply, the year of hours or finer is given up: eight years of those would take minutes.
  needed <- if (is.numeric(options$period)) periods else periods[periods <= longest_kept_cycle]
  seen <- which(!is.na(data$series$values))
  first <- length(seen) - max(longest_history * c(1, max(needed, 0))) + 1
  if (first <= 1 || !is.null(options$effects) || options$calendar || isTRUE(options$outliers)) {
    return(1L)
  }
  rows <- seen[first]:n
  varies <- function(j) sum(diff(data$xreg[rows, j]) != 0, na.rm = TRUE) >= fewest_departures
  if (all(vapply(seq_along(colnames(data$xreg)), varies, NA))) rows[1L] else 1L
}
