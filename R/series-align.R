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
    calendar <- series$calendar %||% implied_calendar(tsp)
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
