#' @rdname effect_cycle
#' @export
effect_easter <- function(days = 8) new_effect("easter", list(days = check_count(days, "days", 1L, 46L)))

easter_kind <- list(
  timeless = TRUE,
  part = function(effect) "calendar",
  describe = function(effect) paste("the", counted(effect$days, "day"), "before Easter"),
  columns = function(effect, series, at) {
    sum_over_days(series, at, "effect_easter()", function(days) named_column(easter_share(days, effect$days), "easter"))
  }
)

# Each day's share of the `window` days before Easter Sunday, less its mean. Days count from 1 March, so that leap
# years need no case of their own.
easter_share <- function(days, window) {
  shares <- numeric(length(days))
  if (length(days) == 0L) {
    return(shares)
  }
  years <- years_of_run(days)
  since_march <- (earliest_easter - window):(length(easter_by_date) - 1L)
  to_easter <- rep(easter_since_march(years), each = length(since_march)) - since_march
  up_to <- function(day) easter_by_date[pmin.int(pmax.int(day, 0), length(easter_by_date) - 1L) + 1]
  share <- (to_easter >= 1 & to_easter <= window) - (up_to(since_march + window) - up_to(since_march))
  places <- rep(month_start(12 * years + 2), each = length(since_march)) + since_march - days[1L] + 1
  inside <- places >= 1 & places <= length(days)
  shares[places[inside]] <- share[inside] / window
  shares
}

# Easter Sunday is from 22 March to 25 April. The second is the share of the years 1600 to 2099 in which it is at most
# 0, 1, 2, ... days after 1 March.
earliest_easter <- 21L
delayedAssign("easter_by_date", c(0, cumsum(tabulate(easter_since_march(1600:2099), 55L))) / 500)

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
