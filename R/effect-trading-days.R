#' @rdname effect_cycle
#' @export
effect_trading_days <- function(contrasts = c("weekday", "days"), leap_year = TRUE) {
  new_effect("trading_days", list(
    contrasts = check_choice(contrasts, c("weekday", "days"), "contrasts"),
    leap_year = check_flag(leap_year, "leap_year")
  ))
}

trading_days_kind <- list(
  timeless = TRUE,
  part = function(effect) "calendar",
  describe = function(effect) paste0("trading days", if (effect$leap_year) " and leap years"),
  columns = function(effect, series, at) {
    if (effect$leap_year && dates_of(series, "effect_trading_days()")$unit != "month") {
      abort("effect", "The leap-year term needs monthly, quarterly or yearly data. Use `leap_year = FALSE`.")
    }
    sum_over_days(series, at, "effect_trading_days()", function(days) {
      cbind(weekday_contrasts(weekday_of(days), effect$contrasts), if (effect$leap_year) leap_day_excess(days))
    })
  }
)

weekday_contrasts <- function(weekday, contrasts) {
  if (contrasts == "weekday") {
    return(named_column(ifelse(weekday < 5, 1, -2.5), "weekday"))
  }
  named_column(outer(weekday, 0:5, `==`) - (weekday == 6), c("mon", "tue", "wed", "thu", "fri", "sat"))
}

# Sums over a February to its length less 28.25.
leap_day_excess <- function(days) {
  months <- month_of(days)
  day <- days - month_start(months) + 1
  named_column((months %% 12 == 1) * ((day == 29) - 0.25 * (day == 28)), "leap_year")
}
