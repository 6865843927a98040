#' @rdname effect_cycle
#' @export
effect_holidays <- function(dates, before = 0, after = 0) {
  if (missing(dates)) abort_missing("dates")
  new_effect("holidays", list(
    dates = if (is.function(dates)) dates else as_days(dates), before = check_count(before, "before", limit = 366L),
    after = check_count(after, "after", limit = 366L)
  ))
}

holidays_kind <- list(
  timeless = TRUE,
  part = function(effect) "calendar",
  describe = function(effect) {
    if (is.function(effect$dates)) "holidays by rule" else counted(length(effect$dates), "date")
  },
  columns = function(effect, series, at) {
    shifts <- c(0L, -seq_len(effect$before), seq_len(effect$after))
    names <- paste0(effect$name, c("", sprintf("_%s%d", ifelse(shifts < 0L, "before", "after"), abs(shifts))[-1L]))
    sum_over_days(series, at, "effect_holidays()", function(days) {
      holidays <- if (length(days) > 0L) holidays_around(effect, range(days))
      columns <- named_column(outer(days, shifts, `-`) %in% holidays, names)
      # Automatic modelling may have found that a holiday matters less on a day of the week that is quiet anyway.
      columns[, 1L] <- columns[, 1L] * (effect$weekday_weights[weekday_of(days) + 1] %||% 1)
      columns
    })
  }
)

# Increasing day numbers, from dates of any class that R can convert.
as_days <- function(dates) {
  if (inherits(dates, "timeDate")) dates <- format(dates, "%Y-%m-%d")
  times <- if (is_time_class(dates) || is_text(dates)) as_times(dates, "dates")
  if (!is.object(times) || length(times) == 0L || anyNA(times)) {
    abort_argument("dates", "a vector of dates without NA, or a function of years that gives one", dates)
  }
  days <- if (inherits(times, "Date")) {
    as.double(times)
  } else {
    wall_seconds(as.double(times), attr(times, "tzone")) %/% 86400
  }
  sort(unique(days))
}

holidays_around <- function(effect, span) {
  if (is.function(effect$dates)) {
    years <- year_of(span + c(-effect$after, effect$before))
    return(as_days(effect$dates(years[1L]:years[2L])))
  }
  last <- max(effect$dates)
  usual_gap <- if (length(effect$dates) > 1L) max(diff(effect$dates)) else Inf
  if (year_of(span[2L]) > year_of(last) || span[2L] > last + usual_gap) {
    warn(
      "effect", "The dates of `", effect$name, "` end on ", format(.Date(last)), ", but are needed up to ",
      format(.Date(span[2L])), ". Later ones count as ordinary days. Add them, or give a function of years."
    )
  }
  effect$dates
}
