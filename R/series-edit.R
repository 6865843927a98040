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
series_append <- function(series, x, arg = "x") with_observations(series, read_later(x, series, arg), arg)$series

# The `series` with `new` observations in their places, which are `at` these positions and come from these `rows`. Those
# at `fresh` positions differ from what it had. A time that is passed over gets the value `absent`.
with_observations <- function(series, new, arg, absent = NA) {
  n <- length(series$values)
  series$reading <- joined_readings(series$reading, new$reading[lasting_fields])
  at <- if (has_times(new)) locate_input(series, new, arg) else n + seq_along(new$values)
  if (is.null(at)) {
    new <- continue_without_times(series, new, arg)
    at <- n + seq_along(new$values)
  }
  check_places(series, new, at, arg)
  values <- c(as.double(series$values), rep(absent, max(0, at - n)))
  fresh <- at > n | !(values[at] == new$values) %in% TRUE & !(is.na(values[at]) & is.na(new$values))
  replaced <- fresh & at <= n & !is.na(values[at])
  series$values <- like_series(replace(values, at, new$values), series)
  inform_replaced(series, at[replaced & !is.na(new$values)], at[replaced & is.na(new$values)])
  passed <- setdiff(seq_along(values)[-seq_len(n)], at)
  if (length(passed) > 0L && is.na(absent)) inform_absent(series, passed, arg)
  list(series = series, at = at, rows = new$rows %||% seq_along(at), fresh = at[fresh])
}

inform_replaced <- function(series, changed, erased) {
  parts <- c(
    if (length(changed) > 0L) paste0("New values replace those at ", enumerate_times(series, changed), "."),
    if (length(erased) > 0L) paste0("A blank erases the value at ", enumerate_times(series, erased), ".")
  )
  if (length(parts) > 0L) inform("data", paste(parts, collapse = " "))
}

# The part of a series that is just before a position. Before the first it has a missing value.
series_before <- function(series, at) {
  series$values <- like_series(c(NA_real_, series$values), series, 0L)
  if (!is.null(series$calendar)) series$calendar$origin <- series$calendar$origin - series$calendar$step
  series_slice(series, at, at)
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

check_places <- function(series, new, at, arg) {
  n <- length(series$values)
  describe <- function(wrong) describe_rows((new$rows %||% seq_along(at))[wrong], input_times(new)[wrong])
  off_grid <- is.na(at) | duplicated(at)
  if (any(off_grid)) {
    abort(
      "time", "`", arg, "` has times between those of the series, in ", describe(off_grid),
      ". The series goes on with ", enumerate_times(series, n + 1:3), ". Correct the times, or pass the values alone."
    )
  }
  if (at[1L] < 1) {
    abort(
      "time", "`", arg, "` has times before the series starts at ", enumerate_times(series, 1L), ", in ",
      describe(at < 1), ". Correct them, or fit the model again on all the data."
    )
  }
  check_limit(
    at[length(at)], limits$length, paste0("The number of periods up to the last time of `", arg, "`"),
    "Check its first and last times for typing errors."
  )
}

inner_gaps <- function(values) {
  if (anyNA(values)) {
    seen <- !is.na(values)
    which(!seen & cumsum(seen) > 0L & cumsum(seen) < sum(seen))
  }
}
