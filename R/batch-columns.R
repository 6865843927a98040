# The roles of the columns in a table of many series. Its keys are found here, and its times and values as those of one
# series are, by series-roles.R.

# A list of the table's `columns`, with its times joined, the `numbers` of its rows if those differ from the user's, and
# the names of the columns that have each role:
#   key     They tell the series apart.
#   labels  Those, and other text that is constant within a series. They go into the result.
#   time    At most one, which was made from the user's columns `sources`.
#   value   Several for a wide table.
#   xreg    The regressors.
# `table_collection()` adds the `readings` of the `time` and, by name, of the `values`, as in series-reading.R.
column_roles <- function(data, given) {
  table <- without_blank_rows(frame_table(data, "data"))
  if (table$rows == 0L) abort("data", "`data` has no rows. Give at least one series.")
  given <- lapply(given, function(names) if (is.character(names)) valid_names(names) else names)
  check_separator(table, "data")
  labels <- given$labels
  given$labels <- NULL
  if (!identical(labels, "series")) check_columns(labels, "pool", names(table$columns))
  for (role in names(given)) check_columns(given[[role]], role, names(table$columns))
  if (anyDuplicated(unlist(given))) abort("argument", "A column can be only one of `key`, `time`, `value` and `xreg`.")
  if (inherits(data, "tbl_ts")) {
    need_package("tsibble", "to read a tsibble")
    given$key <- given$key %||% tsibble::key_vars(data)
    given$time <- given$time %||% tsibble::index_var(data)
  }
  if (length(given$time) != 1L) check_file(table, "data")
  table <- as_long_table(table, "data", c(unlist(given), labels), if (is.null(c(given$time, given$value))) 2L else Inf)
  if (!is.null(table$stacked)) given[c("time", "value")] <- as.list(table$stacked)
  roles <- with_time_role(table, given)
  roles <- with_labels(with_key_role(roles, is.null(given$key)), intersect(labels, names(roles$columns)))
  unread <- if (is.null(roles$time) && is.null(given$key)) Filter(resembles_times, roles$columns[roles$key])
  if (length(unread) > 0L) abort_unread_times(unread[1L], "data")
  roles$value <- roles$value %||% find_value_columns(roles)
  say_roles(roles, given)
  roles
}

without_blank_rows <- function(table) {
  if (any(vapply(table$columns, function(column) !is_text(column) && !anyNA(column), NA))) {
    return(table)
  }
  blank <- seq_len(table$rows)
  for (column in rev(table$columns)) {
    if (length(blank) < table$rows) column <- column[blank]
    blank <- blank[is_blank(column)]
  }
  if (length(blank) > 0L) without_rows(table, blank) else table
}

check_columns <- function(names, role, columns) {
  if (!is.null(names) && !(is.character(names) && all(names %in% columns))) {
    abort_argument(role, paste("some of the columns", toString(columns)), names)
  }
}

free_columns <- function(roles) {
  roles$columns[!names(roles$columns) %in% unlist(roles[c("key", "labels", "time", "value", "xreg")])]
}

with_time_role <- function(table, given) {
  before <- names(table$columns)
  reserved <- if (is.null(given$time)) unlist(given) else setdiff(before, given$time)
  if (length(given$time) != 1L) table <- with_joined_times(table, "data", reserved, !is.null(given$time))
  names(table$columns) <- make.unique(names(table$columns))
  roles <- c(table[c("columns", "numbers")], given[setdiff(names(given), "time")])
  free <- table$columns[!names(table$columns) %in% reserved]
  if (!is.null(given$time) && length(free) != 1L) {
    abort(
      "argument", "The `time` columns ", backticked(given$time), " cannot be joined. Give a year with a month, ",
      "quarter or week; a date with an hour; or one column of times."
    )
  }
  roles$time <- if (is.null(given$time)) find_time_column(free, roles) else names(free)
  roles$sources <- given$time %||% Filter(
    function(name) name %in% roles$time || (!name %in% names(table$columns) && !is_made_up(name)), before
  )
  roles
}

# A column of whole numbers is the time only if others are left for the values.
find_time_column <- function(free, roles) {
  numbers <- vapply(free, holds_numbers, NA)
  spaced <- function(columns) {
    named <- names(free)[lower_case(names(free)) %in% time_names]
    if (length(named) > 1L) abort_ambiguous_columns(named, "time")
    id <- group_numbers(if (is.null(roles$key)) free[!numbers] else roles$columns[roles$key])
    if (sum(numbers) + length(roles$value) > 1L) counting_column(columns, id)
  }
  at <- time_column(free, "data", spaced)
  if (length(at) == 1L) names(free)[at]
}

# Adds `key`, `labels` and the `id` of each row's series.
with_key_role <- function(roles, infer) {
  if (infer) roles$key <- fewest_keys(key_candidates(roles), roles$columns[roles$time])
  roles$id <- group_numbers(roles$columns[roles$key]) %||% rep(1L, length(roles$columns[[1L]]))
  text <- Filter(function(column) !is.numeric(column) && !all(is.na(column)), if (infer) free_columns(roles))
  carried <- Filter(function(column) is_constant_within(column, roles$id) && !holds_values(column, roles$id), text)
  roles$labels <- if (infer) intersect(names(roles$columns), c(roles$key, names(carried))) else roles$key
  roles
}

# The columns that group the series for pooling need not be keys.
with_labels <- function(roles, labels) {
  varying <- Filter(function(name) !is_constant_within(roles$columns[[name]], roles$id), setdiff(labels, roles$labels))
  if (length(varying) > 0L) {
    abort("argument", "`pool` names ", backticked(varying), ", which changes within a series. Name a key or a label.")
  }
  replace(roles, "labels", list(union(roles$labels, labels)))
}

holds_values <- function(column, id) holds_numbers(column) && max(id) == length(id)

# Numbers can be keys only if there are times to check them by, and other numbers to forecast.
key_candidates <- function(roles) {
  free <- free_columns(roles)
  numbers <- vapply(free, holds_numbers, NA)
  spare <- !is.null(roles$time) && sum(numbers) + length(roles$value) > 1L
  free[!numbers | spare & vapply(free, function(column) is_text(column) || is_whole(column), NA)]
}

# Columns are dropped while the rest still tell the rows of each time apart: first numbers, then flags, which have
# blanks, then other text. The first two may also separate a few duplicate rows by chance.
fewest_keys <- function(candidates, time) {
  flag <- vapply(candidates, function(column) any(is_blank(unique(column))), NA)
  doubt <- ifelse(vapply(candidates, holds_numbers, NA), 2L, flag)
  if (length(time) == 0L) candidates <- candidates[!flag]
  distinct <- vapply(candidates, function(column) length(unique(column)), 0L)
  count <- function(names) max(group_numbers(c(time, candidates[names])), 1L)
  keys <- names(candidates)
  if (length(time) == 0L) keys <- keys[distinct < lengths(candidates)]
  reached <- count(keys)
  for (name in rev(keys[order(doubt[keys], distinct[keys])])) {
    without <- count(setdiff(keys, name))
    if (without >= reached * if (doubt[[name]] > 0L) 0.9 else 1) {
      keys <- setdiff(keys, name)
      reached <- without
    }
  }
  id <- group_numbers(candidates[keys])
  single <- if (length(keys) > 1L) Filter(function(column) identical(group_numbers(list(column)), id), candidates)
  if (length(single) > 0L) names(single)[1L] else keys
}

# With no key, every column of numbers is a series. With one, a single column must stand out.
find_value_columns <- function(roles) {
  free <- free_columns(roles)
  keyed <- length(roles$key) > 0L
  names <- names(free)[value_columns(free, if (keyed) roles$id)]
  if (length(names) == 0L || (length(names) > 1L && keyed)) abort_ambiguous_columns(names, "value")
  names
}

abort_ambiguous_columns <- function(names, role) {
  found <- if (length(names) == 0L) "no column" else paste("the columns", backticked(names))
  abort("argument", "`data` has ", found, " that could be the ", role, ". Name the `key`, `time` and `value` columns.")
}

# Says what was inferred, where there was a choice.
say_roles <- function(roles, given) {
  unused <- names(free_columns(roles))
  if (!is.null(given$key) && (length(unused) == 0L || !is.null(given$time) && !is.null(given$value))) {
    return(invisible())
  }
  parts <- c(
    if (length(roles$key) > 0L) paste("the series are told apart by", backticked(roles$key)),
    paste("the values are", backticked(roles$value)),
    if (is.null(roles$time)) "no column is taken for the time, so the rows count in order",
    if (length(roles$sources) > 0L) paste("the time is", backticked(roles$sources))
  )
  # A model of several series rules out keys, and has no arguments that name columns.
  keyless <- identical(given$key, character())
  inform(
    "data", if (keyless) "In the table, " else "In `data`, ", paste(parts, collapse = "; "), ".",
    if (length(unused) > 0L) paste0(" Not used: ", backticked(unused), "."),
    if (!keyless) " Give `key`, `time` or `value` to change that."
  )
}
