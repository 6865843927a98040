#' @rdname effect_cycle
#' @export
effect_easter <- function(days = 8) new_effect("easter", list(days = check_count(days, "days", 1L, days_of_lent)))

# The longest window, and the days from 1 March to the latest Easter Sunday.
days_of_lent <- 46L
latest_easter <- 55L

easter_kind <- list(
  timeless = TRUE,
  part = function(effect) "calendar",
  describe = function(effect) paste("the", counted(effect$days, "day"), "before Easter"),
  columns = function(effect, series, at) {
    span <- days_covered(dates_of(series, "effect_easter()"), at)
    so_far <- matrix(easter_share_by(c(span$first - 1, span$last), effect$days), ncol = 2L)
    named_column(so_far[, 2L] - so_far[, 1L], "easter")
  }
)

# The share of the `window` days before Easter Sunday that has passed by the end of each day, less its mean over the
# years. That is exactly 0 before the earliest window and after the latest, and so needs no sum over earlier years.
easter_share_by <- function(days, window) {
  years <- year_of(days)
  since_march <- pmin.int(pmax.int(days - month_start(12 * years + 2), -days_of_lent), latest_easter)
  passed <- pmin.int(pmax.int(since_march + window + 1 - for_each_distinct(years, easter_since_march), 0), window)
  place <- since_march + days_of_lent + 1
  (passed - (easter_totals[place + window] - easter_totals[place]) / length(easter_years)) / window
}

# The mean is over these years. Count those that have had their Easter Sunday by each day, from `days_of_lent` before
# 1 March on: `easter_totals` is the running total of those counts.
easter_years <- 1600:2099
delayedAssign("easter_totals", cumsum(cumsum(
  tabulate(easter_since_march(easter_years) + days_of_lent + 1, latest_easter + 2 * days_of_lent + 1)
)))

# The days from 1 March to Easter Sunday by the Gregorian rules: the Sunday after the full moon that the epact dates.
easter_since_march <- function(years) {
  golden <- years %% 19 + 1
  century <- years %/% 100 + 1
  dropped_leap_days <- (3 * century) %/% 4 - 12
  lunar_correction <- (8 * century + 5) %/% 25 - 5
  epact <- (11 * golden + 20 + lunar_correction - dropped_leap_days) %% 30
  epact <- epact + (epact == 24 | (epact == 25 & golden > 11))
  full_moon <- 20 + (23 - epact) %% 30
  full_moon + 7 - (weekday_of(month_start(12 * years + 2) + full_moon) + 1) %% 7
}
