# Many series as list(keys, take): a data frame with a row for each series, and a function that gives the inputs of
# some of them. Series are cut out only when their turn comes, so the data are never held twice.

as_collection <- function(data, key, time, value) {
  if (is.data.frame(data)) {
    return(long_collection(data, key, time, value))
  }
  if (!is.null(c(key, time, value))) abort("argument", "`key`, `time` and `value` apply only to a data frame.")
  columns <- is.numeric(data) && length(dim(data)) == 2L
  if (!columns && !is.list(data)) {
    abort_argument("data", "a long data frame, a tsibble, a multivariate ts or a named list", data)
  }
  count <- if (columns) ncol(data) else length(data)
  names <- (if (columns) colnames(data) else names(data)) %||% as.character(seq_len(count))
  if (anyDuplicated(names) > 0L) {
    abort(
      "data", "Several series are named ", backticked(unique(names[duplicated(names)])), ". Give each its own name."
    )
  }
  take <- if (columns) function(which) lapply(which, function(j) data[, j]) else function(which) unclass(data)[which]
  list(keys = new_frame(list(series = names)), take = take)
}

long_collection <- function(data, key, time, value) {
  roles <- column_roles(data, key, time, value)
  columns <- unclass(data)
  codes <- lapply(columns[roles$key], function(column) match(column, unique(column)))
  id <- Reduce(function(a, b) match(a + max(a) * (b - 1), unique(a + max(a) * (b - 1))), codes[-1L], codes[1L][[1L]])
  id <- id %||% rep(1L, nrow(data))
  rows <- order(id)
  ends <- cumsum(tabulate(id))
  starts <- c(1L, ends[-length(ends)] + 1L)
  values <- columns[[roles$value]]
  times <- if (!is.null(roles$time)) parsed_if_possible(columns[[roles$time]])
  take <- function(which) {
    lapply(which, function(i) {
      own <- rows[starts[i]:ends[i]]
      if (is.null(times)) values[own] else new_frame(list(time = times[own], value = values[own]))
    })
  }
  keys <- lapply(columns[roles$key], `[`, rows[starts])
  list(keys = new_frame(if (length(keys) > 0L) keys else list(series = roles$value)), take = take)
}

# Text is read once for all series. If that fails, each is left to fail or not by itself.
parsed_if_possible <- function(times) {
  parsed <- if (is_text(times)) attempt(as_times(unique(times), "data"))
  if (inherits(parsed, c("Date", "POSIXct"))) parsed[match(times, unique(times))] else times
}

# The names of the key, time and value columns. Those not given are taken from a tsibble, or from the column types.
column_roles <- function(data, key, time, value) {
  if (nrow(data) == 0L) abort("data", "`data` has no rows. Give at least one series.")
  given <- list(key = key, time = time, value = value)
  for (role in names(given)) check_columns(given[[role]], role, names(data))
  if (inherits(data, "tbl_ts")) {
    need_package("tsibble", "to read a tsibble")
    key <- key %||% tsibble::key_vars(data)
    time <- time %||% tsibble::index_var(data)
  }
  left <- function() unclass(data)[setdiff(names(data), c(key, time, value))]
  if (is.null(time)) {
    timed <- vapply(left(), is_time_class, NA) | lower_case(names(left())) %in% time_names
    if (!any(timed)) timed <- vapply(left(), function(column) is_text(column) && looks_like_times(column), NA)
    if (any(timed)) time <- only_column(names(left())[timed], "time")
  }
  value <- value %||% only_column(names(Filter(is.numeric, left())), "value")
  list(key = key %||% names(left()), time = time, value = value)
}

check_columns <- function(names, role, columns) {
  if (!is.null(names) && !(is.character(names) && all(names %in% columns) && (role == "key" || length(names) == 1L))) {
    abort_argument(role, paste0(if (role == "key") "some" else "one", " of the columns ", toString(columns)), names)
  }
}

only_column <- function(names, role) {
  if (length(names) != 1L) {
    found <- if (length(names) == 0L) "no column" else paste("the columns", backticked(names))
    abort(
      "argument", "`data` has ", found, " that could be the ", role, ". Name the `key`, `time` and `value` columns."
    )
  }
  names
}

# A horizon for each series.
series_horizons <- function(h, keys) {
  check_numbers(h, "h")
  count <- nrow(keys)
  if (!is.null(names(h)) && length(h) > 1L) {
    absent <- setdiff(keys[[1L]], names(h))
    if (length(absent) > 0L) {
      abort("argument", "`h` has no value named ", backticked(absent), ". Give one for each series.")
    }
    h <- h[as.character(keys[[1L]])]
  }
  if (!length(h) %in% c(1L, count)) abort_argument("h", paste("one number, or one for each of", count, "series"), h)
  for (value in unique(h)) check_count(value, "h", 1L, limits$horizon)
  rep_len(as.integer(h), count)
}
