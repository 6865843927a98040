# Placing other timed data on the grid of a series.

# Whether `ts` times merely count the observations.
counts_rows <- function(tsp) tsp[1L] == 1 && tsp[3L] == 1

is_untimed <- function(series) is.null(series$calendar) && counts_rows(attr(series$values, "tsp"))

# Whether the input has times of its own.
has_times <- function(input) !is.null(input$times) || (!is.null(input$tsp) && !counts_rows(input$tsp))

input_times <- function(input) {
  tsp <- input$tsp
  input$times %||% (tsp[1L] + seq(0, round((tsp[2L] - tsp[1L]) * tsp[3L])) / tsp[3L])
}

describe_input_span <- function(input) paste(unique(format_times(range(input_times(input)))), collapse = " to ")

# The positions of timed input on the grid of a series: NA off the grid, NULL if the times cannot be compared. With
# `by_period`, any date stands for its month, quarter or year.
locate_input <- function(series, input, arg, by_period = FALSE) {
  tsp <- attr(series$values, "tsp")
  times <- input_times(input)
  if (is.object(times)) {
    calendar <- calendar_of(series)
    return(if (!is.null(calendar)) calendar_positions(calendar, times, by_period))
  }
  if (!shares_scale(series, times[1L])) {
    return(NULL)
  }
  if (!is.null(input$tsp) && abs(input$tsp[3L] / tsp[3L] - 1) > 1e-6) {
    if (is_untimed(series)) {
      return(NULL)
    }
    abort(
      "time", "`", arg, "` has frequency ", format(input$tsp[3L]), " but the series has frequency ", format(tsp[3L]),
      ". Give both the same frequency, or pass the values without their times."
    )
  }
  whole_or_na((times - tsp[1L]) * tsp[3L] + 1, time_tolerance(tsp[1L], tsp[3L]))
}

# Whether numeric times mean the same as the `ts` times of a series. Those of days, weeks and hours are only nominal,
# and a `ts` that starts in cycle 1 says nothing about years.
shares_scale <- function(series, first) {
  tsp <- attr(series$values, "tsp")
  if (!is.null(series$calendar)) {
    return(series$calendar$unit == "month" && is_year(first))
  }
  !(floor(first) == 1 && is_year(tsp[1L])) && !(floor(tsp[1L]) == 1 && is_year(first) && first > 2 * tsp[2L])
}

# The calendar of a yearly, quarterly or monthly `ts`; NULL for others.
implied_calendar <- function(tsp) {
  if (is_year(tsp[1L]) && tsp[3L] %in% c(1, 2, 3, 4, 6, 12)) {
    list(unit = "month", step = 12 / tsp[3L], origin = floor(12 * tsp[1L] + 0.01), day = 1, loose = TRUE)
  }
}

# A series' calendar, or the one that its `ts` times imply, or NULL.
calendar_of <- function(series) series$calendar %||% implied_calendar(attr(series$values, "tsp"))

# Where a series lies in time, without its values.
grid_of <- function(series) {
  calendar <- series$calendar
  calendar$elapsed <- NULL
  list(tsp = attr(series$values, "tsp"), calendar = calendar)
}

# The positions of a `longer` series that lie after the end of another.
positions_after <- function(series, longer) {
  which(seq_along(longer$values) + periods_between(grid_of(series), grid_of(longer)) > length(series$values))
}

# How many periods after one grid another starts; NA if their times cannot be compared.
periods_between <- function(first, second) {
  calendars <- lapply(list(first, second), function(grid) grid$calendar %||% implied_calendar(grid$tsp))
  if (all(lengths(calendars) > 0L)) {
    return(periods_between_calendars(calendars[[1L]], calendars[[2L]]))
  }
  starts <- c(first$tsp[1L], second$tsp[1L])
  # A start of 1 is R's default, which says nothing about years or dates.
  dated <- !is.null(first$calendar) || !is.null(second$calendar) ||
    (is_year(max(starts)) && max(starts) > 2 * min(first$tsp[2L], second$tsp[2L]))
  if (abs(first$tsp[3L] / second$tsp[3L] - 1) > 1e-6 || (dated && sum(starts == 1) == 1L)) {
    return(NA_real_)
  }
  round(diff(starts) * first$tsp[3L])
}

periods_between_calendars <- function(first, second) {
  if (first$unit != second$unit || first$step != second$step || !identical(first$weekdays, second$weekdays)) {
    return(NA_real_)
  }
  if (first$unit == "period") {
    at <- calendar_positions(first, .Date(period_days(second$origin + 0:1 * second$step, second$plan)))
    return(if (isTRUE(diff(at) == 1)) at[1L] - 1 else NA_real_)
  }
  if (first$unit == "month") {
    return(second$origin %/% first$step - first$origin %/% first$step)
  }
  whole_or_na((second$origin - first$origin) / first$step, 1e-6)
}

# The row of timed observations at each of these positions of a series; NULL if they have no times.
rows_at <- function(positions, observations, series, arg) {
  if (!is.null(observations$times)) {
    observations$rows[match(positions, locate_input(series, observations, arg, by_period = TRUE))]
  }
}
