# Parts and continuations of a series.

# A `ts` on the grid of a series, from position `from`.
like_series <- function(values, series, from = 1L) {
  tsp <- attr(series$values, "tsp")
  new_ts(values, tsp[1L] + (from - 1) / tsp[3L], tsp[3L])
}

series_slice <- function(series, from, to) {
  if (!is.null(series$calendar)) series$calendar$origin <- series$calendar$origin + (from - 1) * series$calendar$step
  series$values <- like_series(.subset(series$values, from:to), series, from)
  series
}

# The series with new observations, which may all be missing.
series_append <- function(series, x, arg = "x") {
  if (missing(x)) abort_missing(arg)
  n <- length(series$values)
  new <- read_later(x, series, arg)
  series$reading <- joined_readings(series$reading, new$reading[lasting_fields])
  at <- if (has_times(new)) locate_input(series, new, arg) else n + seq_along(new$values)
  if (is.null(at)) {
    new <- continue_without_times(series, new, arg)
    at <- n + seq_along(new$values)
  }
  check_continuation(series, new, at, arg)
  added <- spread(new$values, at - n, arg, before = n)
  series$values <- like_series(c(as.double(series$values), added), series)
  if (length(added) > length(at)) inform_absent(series, n + seq_along(added)[n - at], arg)
  series
}

# Observations whose times cannot be compared with those of the series, as values that follow it directly.
continue_without_times <- function(series, new, arg) {
  following <- like_series(new$values, series, length(series$values) + 1L)
  if (isTRUE(all.equal(new$tsp, attr(following, "tsp"), tolerance = 1e-9))) {
    return(new)
  }
  if (!is.null(series$calendar) || floor(attr(series$values, "tsp")[1L]) != 1) {
    abort(
      "time", "The times of `", arg, "` (", describe_input_span(new), ") cannot be compared with those of the series (",
      describe_span(series), "). Give times of the same kind, or the values alone."
    )
  }
  inform("time", "The series has no dates, so `", arg, "` is taken to follow it directly.")
  list(values = as.double(place_observations(new, arg)$values))
}

check_continuation <- function(series, new, at, arg) {
  n <- length(series$values)
  describe <- function(wrong) describe_rows((new$rows %||% seq_along(at))[wrong], input_times(new)[wrong])
  off_grid <- is.na(at) | duplicated(at)
  if (any(off_grid)) {
    abort(
      "time", "`", arg, "` has times between those of the series, in ", describe(off_grid),
      ". The series goes on with ", enumerate_times(series, n + 1:3), ". Correct the times, or pass the values alone."
    )
  }
  if (at[1L] <= n) {
    abort(
      "time", "`", arg, "` must come after the series, which ends at ", enumerate_times(series, n),
      ", but overlaps it in ", describe(at <= n), ". Pass only the new observations."
    )
  }
}

inner_gaps <- function(values) {
  if (anyNA(values)) {
    seen <- !is.na(values)
    which(!seen & cumsum(seen) > 0L & cumsum(seen) < sum(seen))
  }
}
