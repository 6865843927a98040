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
    span <- days_covered(calendar, at)
    cbind(
      weekday_contrasts(span, effect$contrasts),
      if (effect$leap_year) if (calendar$unit == "period") excess_length(span, calendar) else leap_day_excess(span)
    )
  }
)

# The days that each of some uneven periods has beyond the mean. `span` has their `first` and `last` days.
excess_length <- function(span, calendar) {
  named_column(span$last - span$first + 1 - 365.25 * calendar$step / periods_in_year(calendar$plan), "length")
}

# Whole weeks add nothing to a contrast, so a running total over one week serves for any span.
weekday_contrasts <- function(span, contrasts) {
  since_monday <- switch(contrasts,
    none = matrix(0, 7L, 0L),
    weekday = named_column(cumsum(c(1, 1, 1, 1, 1, -2.5, -2.5)), "weekday"),
    days = named_column(rbind(lower.tri(diag(6L), diag = TRUE), 0), c("mon", "tue", "wed", "thu", "fri", "sat"))
  )
  up_to <- function(days) since_monday[weekday_of(days) + 1, , drop = FALSE]
  up_to(span$last) - up_to(span$first - 1)
}

# The length of February less 28.25, summed over spans of whole months.
leap_day_excess <- function(span) {
  before <- function(days) {
    years <- (month_of(days) - 2) %/% 12
    month_start(12 * years + 2) - 365.25 * years
  }
  named_column(before(span$last + 1) - before(span$first), "leap_year")
}
