#' @rdname effect_cycle
#' @export
effect_holidays <- function(dates, before = 0, after = 0) {
  if (missing(dates)) abort_missing("dates")
  days <- if (is_country_code(dates)) {
    list(country = check_country(dates))
  } else {
    list(dates = if (is.function(dates)) dates else as_days(dates))
  }
  new_effect("holidays", c(days, list(
    before = check_count(before, "before", limit = 366L), after = check_count(after, "after", limit = 366L)
  )))
}

holidays_kind <- list(
  timeless = TRUE,
  part = function(effect) "calendar",
  describe = function(effect) {
    calendar <- effect$grid$calendar
    paste0(
      if (is.numeric(effect$dates)) counted(length(effect$dates), "date") else "holidays",
      if (!is.null(effect$country)) paste(" of", effect$country) else if (is.function(effect$dates)) " by rule",
      if (covers_several_days(calendar)) {
        rows <- if (calendar$step == 7) "weeks" else "rows"
        paste(", in", rows, "dated by their", calendar$dated_by %||% "first", "day")
      }
    )
  },
  columns = function(effect, series, at) {
    shifts <- c(0L, -seq_len(effect$before), seq_len(effect$after))
    names <- paste0(effect$name, c("", sprintf("_%s%d", ifelse(shifts < 0L, "before", "after"), abs(shifts))[-1L]))
    sum_over_days(series, at, "effect_holidays()", function(days) {
      holidays <- if (length(days) > 0L) holidays_around(effect, range(days), series)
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
    abort_argument("dates", "a vector of dates without NA, a function of years, or a country code", dates)
  }
  days <- if (inherits(times, "Date")) {
    as.double(times)
  } else {
    wall_seconds(as.double(times), attr(times, "tzone")) %/% 86400
  }
  sort(unique(days))
}

# The holidays that bear on the days of `span`.
holidays_around <- function(effect, span, series) {
  if (is.numeric(effect$dates)) {
    warn_short_list(effect, span)
    return(effect$dates)
  }
  # The rule gets the series' years too, since few rules are written to return no date at all.
  years <- year_of(range(span, days_covered(calendar_of(series), 1L)$first) + c(-effect$after, effect$before))
  years <- years[1L]:years[2L]
  dates <- if (is.null(effect$country)) effect$dates(years) else holidays_of_country(effect$country, years)
  if (is.list(dates) && !is.object(dates)) dates <- do.call(c, dates[lengths(dates) > 0L])
  if (!inherits(dates, "timeDate")) dates <- dates[!is.na(dates)]
  if (length(dates) > 0L) as_days(dates)
}

# A list is too short if the days of `span` reach so far past either end that another date would have been due.
warn_short_list <- function(effect, span) {
  ends <- range(effect$dates)
  longest_gap <- if (length(effect$dates) > 1L) max(diff(effect$dates)) else Inf
  say <- function(verb, reach, which, end) {
    warn(
      "effect", "The dates of `", effect$name, "` ", verb, " on ", format(.Date(ends[end])), ", but are needed ", reach,
      " ", format(.Date(span[end])), ". ", which, " ones count as ordinary days. Add them, or give a function of years."
    )
  }
  # A holiday that moves comes every 365 days on average, though its longest gap is some weeks more.
  whole_years <- 365 * max(1, round(longest_gap[is.finite(longest_gap)] / 365))
  if (span[1L] <= ends[1L] - min(longest_gap + 1, whole_years)) say("start", "from", "Earlier", 1L)
  if (year_of(span[2L]) > year_of(ends[2L]) || span[2L] > ends[2L] + longest_gap) say("end", "up to", "Later", 2L)
}
