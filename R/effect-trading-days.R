#' @rdname effect_cycle
#' @export
effect_trading_days <- function(contrasts = c("weekday", "days", "none"), leap_year = TRUE) {
  if (identical(contrasts, "none") && isFALSE(leap_year)) {
    abort("argument", "With no `contrasts` and no `leap_year` the effect is empty. Leave it out.")
  }
  if (identical(contrasts, c("weekday", "days"))) contrasts <- "weekday"
  new_effect("trading_days", list(
    contrasts = check_choice(contrasts, c("weekday", "days", "none"), "contrasts"),
    leap_year = check_flag(leap_year, "leap_year")
  ))
}

trading_days_kind <- list(
  timeless = TRUE,
  part = function(effect) "calendar",
  describe = function(effect) {
    uneven <- identical(effect$grid$calendar$unit, "period")
    enumerate(c(
      if (effect$contrasts != "none") "trading days",
      if (effect$leap_year) if (uneven) "the length of each period" else "leap years"
    ))
  },
  columns = function(effect, series, at) {
    calendar <- dates_of(series, "effect_trading_days()")
    if (effect$leap_year && !calendar$unit %in% c("month", "period")) {
      abort("effect", "The leap-year term needs monthly, quarterly or yearly data. Use `leap_year = FALSE`.")
    }
    contrasts <- sum_over_days(series, at, "effect_trading_days()", function(days) {
      weekday_contrasts(days, effect$contrasts)
    })
    if (!effect$leap_year) {
      return(contrasts)
    }
    uneven <- calendar$unit == "period"
    cbind(contrasts, if (uneven) excess_length(calendar, at) else sum_over_days(series, at, "", leap_day_excess))
  }
)

# The days that each of some uneven periods has beyond the mean.
excess_length <- function(calendar, at) {
  days <- days_covered(calendar, at)
  named_column(days$last - days$first + 1 - 365.25 * calendar$step / periods_in_year(calendar$plan), "length")
}

weekday_contrasts <- function(days, contrasts) {
  weekday <- weekday_of(days[1L] + 0:6)
  week <- if (contrasts == "none") {
    matrix(0, 7L, 0L)
  } else if (contrasts == "weekday") {
    named_column(ifelse(weekday < 5, 1, -2.5), "weekday")
  } else {
    named_column(outer(weekday, 0:5, `==`) - (weekday == 6), c("mon", "tue", "wed", "thu", "fri", "sat"))
  }
  week[rep_len(1:7, length(days)), , drop = FALSE]
}

# Sums over a February to its length less 28.25.
leap_day_excess <- function(days) {
  years <- years_of_run(days)
  day_28 <- month_start(12 * years + 1) + 27
  leap_days <- (day_28 + 1)[day_28 + 1 < month_start(12 * years + 2)]
  places <- function(dates) dates[dates >= days[1L] & dates <= days[length(days)]] - days[1L] + 1
  excess <- numeric(length(days))
  excess[places(day_28)] <- -0.25
  excess[places(leap_days)] <- 1
  named_column(excess, "leap_year")
}
