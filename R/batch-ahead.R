# What lies ahead of each series of a collection: its horizon, and the rows of its regressors.

# A function that gives the rows of `new_data` for a group of the data: their `numbers`, `times` and `xreg`.
# `first` has a row of the data for each group.
future_rows_by_key <- function(roles, first, new_data, span) {
  if (is.null(new_data)) {
    return(function(group) NULL)
  }
  if (!is.data.frame(new_data)) abort_argument("new_data", "a data frame", new_data)
  columns <- frame_table(new_data, "new_data")$columns
  parts <- intersect(roles$sources, names(columns))
  absent <- setdiff(c(roles$key, future_columns(roles), if (length(parts) == 0L) roles$sources), names(columns))
  if (length(absent) > 0L) {
    abort("argument", "`new_data` lacks ", backticked(absent), ". Give it the key, time and `xreg` columns of `data`.")
  }
  both <- group_numbers(Map(joined_keys, lapply(roles$columns[roles$key], `[`, first), columns[roles$key]))
  id <- both[-seq_along(first)] %||% rep(1L, nrow(new_data))
  joined <- join_times(columns[parts], certain = TRUE)
  time <- joined[if (length(joined) > 1L) roles$time else seq_along(joined)]
  times <- times_if_possible(time, "new_data", earlier_table(roles, span), id)$times
  rows_of <- grouped_rows(id, length(first))$of
  columns <- columns[future_columns(roles)]
  function(group) {
    group_rows <- rows_of(group)
    xreg <- lapply(columns, `[`, group_rows)
    list(numbers = group_rows, times = if (!is.null(times)) times[group_rows], xreg = xreg)
  }
}

# The regressors of the `h` periods after an input's series.
read_future <- function(future, data, h) {
  arg <- numbered_arg("new_data", future$numbers)
  positions <- length(data$series$values) + seq_len(h)
  rows <- if (is.null(future$times) || length(future$numbers) == 0L) {
    seq_along(future$numbers)[seq_len(h)]
  } else {
    timed <- timed_values(numeric(length(future$numbers)), as_times(future$times, arg), arg)
    rows_at(positions, timed, data$series, arg)
  }
  if (anyNA(rows)) {
    abort(
      "regressor", "`new_data` has no row of this series for ", enumerate_times(data$series, positions[is.na(rows)]),
      ". Give one for each period ahead."
    )
  }
  coding <- attr(data$xreg, "coding")
  if (is.null(coding$formula)) {
    return(code_regressors(future$xreg, rows, coding, arg, data$xreg, of_table = TRUE))
  }
  known <- setdiff(colnames(data$xreg), past_columns(data$xreg))
  if (length(known) > 0L) {
    keep_regressors(code_terms(match_terms(future$xreg, coding, known, arg), rows, coding, arg), known)
  }
}

# The periods up to the last row that `new_data` has for each series. One that has none gets a row for its problem.
row_horizons <- function(collection) {
  vapply(seq_len(nrow(collection$keys)), function(i) {
    input <- inputs_of(collection$take(i))[[1L]]
    future <- .subset2(input, "future")
    if (is.null(future)) abort_missing("h")
    last <- if (is.null(future$times)) length(future$numbers) else attempt({
      series <- read_input(input)$series
      at <- locate_input(series, list(times = as_times(future$times, "new_data")), "new_data", by_period = TRUE)
      max(at, na.rm = TRUE) - length(series$values)
    })
    if (is.numeric(last)) check_count(max(last, 1), "h", 1L, limits$horizon) else 1L
  }, 0L)
}

# The periods that a span of time has after each series. One that cannot be read gets a row for its problem.
span_horizons <- function(span, collection) {
  read_span(span, "h")
  vapply(seq_len(nrow(collection$keys)), function(i) {
    data <- attempt(read_input(inputs_of(collection$take(i))[[1L]]))
    if (inherits(data, "error")) 1L else check_horizon(span, data$series)
  }, 0L)
}

# A horizon for each series.
series_horizons <- function(h, collection) {
  if (missing(h)) {
    return(if (is.null(collection$roles)) abort_missing("h") else row_horizons(collection))
  }
  if (is_span(h)) {
    return(span_horizons(h, collection))
  }
  check_numbers(h, "h")
  keys <- collection$keys
  count <- nrow(keys)
  if (!is.null(names(h)) && length(h) > 1L) {
    at <- lapply(keys, function(column) match_keys(list(column), list(names(h))))
    found <- Position(Negate(anyNA), at)
    if (is.na(found)) {
      absent <- unique(key_text(keys[[1L]])[is.na(at[[1L]])])
      abort("argument", "`h` has no value named ", backticked(absent), ". Give one for each series.")
    }
    h <- h[at[[found]]]
  }
  if (!length(h) %in% c(1L, count)) abort_argument("h", paste("one number, or one for each of", count, "series"), h)
  for (value in unique(h)) check_count(value, "h", 1L, limits$horizon)
  rep_len(as.integer(h), count)
}
