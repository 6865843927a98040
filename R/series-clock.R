# Where clocks change for summer time, a daily pattern keeps to the clock and not to the hours that have passed. A model
# that follows the clock runs on a series with a place for each time that the clock shows: a skipped hour is missing,
# and a repeated one counts once. Its data have `user`: the user's `series` and the `rows` at which that lies.
#
# An input acts after so many hours have passed, whatever the clock shows. So if there are regressors, the calendar of
# that series has `elapsed`: the user's `calendar` and `xreg`, and the user's `rows` for the places from `origin` on.

has_summer_time <- function(series) {
  calendar <- series$calendar
  if (!identical(calendar$unit, "second") || calendar$step < 60 || is_utc(calendar$tz)) {
    return(FALSE)
  }
  months <- seq(calendar$origin, calendar$origin + length(series$values) * calendar$step + 3.2e7, by = 2.6e6)
  changes <- diff(utc_offsets(months, calendar$tz))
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
  if (!is.null(data$xreg)) {
    rows <- first_reaching(data$user$rows)
    data$series$calendar$elapsed <- list(calendar = series$calendar, xreg = data$xreg, rows = rows, origin = min(wall))
    data$xreg <- regressor_rows(data$xreg, rows)
  }
  data
}

# The `series` and the given `xreg` of a model's data in elapsed time, and the `rows` of those that its first `count`
# places stand for. Without a clock they are the data's own, and have no `rows`.
in_elapsed_time <- function(data, count = length(data$series$values)) {
  calendar <- data$series$calendar
  elapsed <- calendar$elapsed
  if (is.null(elapsed)) {
    return(list(series = data$series, xreg = data$xreg))
  }
  rows <- elapsed$rows[round((calendar$origin - elapsed$origin) / calendar$step) + seq_len(count)]
  kept <- rows[1L]:nrow(elapsed$xreg)
  elapsed$calendar$origin <- elapsed$calendar$origin + (rows[1L] - 1) * calendar$step
  list(
    series = list(values = like_series(rep(NA_real_, length(kept)), data$series), calendar = elapsed$calendar),
    xreg = elapsed$xreg[kept, , drop = FALSE], rows = as.integer(rows - rows[1L] + 1)
  )
}

# All the regressors of a model on the clock at the user's times. A repeated hour has its own values of the given ones.
user_regressors <- function(data) {
  with_columns_of(regressor_rows(data$xreg, data$user$rows), data$series$calendar$elapsed$xreg)
}

# `xreg` with the values of those of its columns that `given` has too, in all its rows or in some.
with_columns_of <- function(xreg, given, rows = seq_len(NROW(given))) {
  shared <- intersect(colnames(xreg), colnames(given))
  if (length(shared) > 0L) xreg[rows, shared] <- given[, shared]
  xreg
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
