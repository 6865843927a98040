# Where clocks change for summer time, a daily pattern keeps to the clock and not to the hours that have passed. A model
# that follows the clock runs on a series with a place for each time that the clock shows: a skipped hour is missing,
# and a repeated one counts once. Its data have `user`: the user's `series` and the `rows` at which that lies.

has_summer_time <- function(series) {
  calendar <- series$calendar
  if (!identical(calendar$unit, "second") || calendar$step < 60 || calendar$tz %in% c("UTC", "GMT")) {
    return(FALSE)
  }
  months <- seq(calendar$origin, calendar$origin + length(series$values) * calendar$step + 3.2e7, by = 2.6e6)
  changes <- diff(round(wall_seconds(months, calendar$tz) - months))
  any(changes != 0) && all(changes %% calendar$step == 0)
}

on_local_clock <- function(data) {
  series <- data$series
  if (!has_summer_time(series)) {
    return(data)
  }
  wall <- wall_seconds(as.double(series_times(series)), series$calendar$tz)
  data$series$calendar[c("unit", "origin")] <- list("wall", min(wall))
  data$user <- list(series = series, rows = round((wall - min(wall)) / series$calendar$step) + 1)
  positions <- match(seq_len(max(data$user$rows)), data$user$rows)
  data$series$values <- like_series(as.double(series$values)[positions], series)
  data["xreg"] <- list(regressor_rows(data$xreg, first_reaching(data$user$rows)))
  data
}

# Where positions of the user's series lie on the clock.
clock_rows <- function(data, at) {
  calendar <- data$series$calendar
  wall <- wall_seconds(as.double(series_times(data$user$series, at)), calendar$tz)
  round((wall - calendar$origin) / calendar$step) + 1
}

# For each place on the clock, the first of the user's positions that lies there or later.
first_reaching <- function(rows) findInterval(seq_len(max(rows)) - 0.5, cummax(rows)) + 1L

regressor_rows <- function(xreg, rows) {
  if (!is.null(xreg)) `attr<-`(xreg[rows, , drop = FALSE], "coding", attr(xreg, "coding"))
}

user_series <- function(data) data$user$series %||% data$series

# Values at the model's places as a `ts` like the user's series. A repeated hour is NA unless it is to be `repeated`.
on_user_times <- function(values, data, repeated = FALSE) {
  if (is.null(data$user)) {
    return(like_series(values, data$series))
  }
  rows <- data$user$rows
  like_series(as.double(values)[if (repeated) rows else replace(rows, duplicated(rows), NA)], data$user$series)
}

user_positions <- function(data, at) if (is.null(data$user)) at else match(at, data$user$rows)
