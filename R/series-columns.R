# The data frame of one series, as its times and its values. series-roles.R has the rules that tell which is which.

# Move the times of a data frame to `index`, and drop the columns that carry nothing. Columns that have the names of an
# earlier `reading` keep their roles.
find_series_columns <- function(table, arg, reading = NULL) {
  columns <- table$columns
  if (length(columns) == 2L) { # the usual frame needs no search
    dated <- c(is_time_class(columns[[1L]]), is_time_class(columns[[2L]]))
    if (sum(dated) == 1L && is.numeric(columns[!dated][[1L]]) && !anyNA(columns[dated][[1L]])) {
      return(take_index(table, columns, which(dated), arg))
    }
  }
  table <- as_one_series(table, arg)
  known <- if (!is.null(reading$value_column)) with_known_index(table, reading$time_columns, arg, reading$value_column)
  if (!is.null(known)) {
    return(known)
  }
  table <- with_joined_times(table, arg)
  columns <- drop_labels(table$columns)
  if (is_lone_year(columns)) abort_value_columns(list(), arg)
  at <- if (length(columns) > 1L) time_column(columns, arg)
  if (length(at) == 1L) {
    columns <- c(columns[at], drop_annotations(columns[-at], arg))
    at <- 1L
  }
  take_index(table, columns, at, arg)
}

# A long table, from one that may have its times across the columns.
as_one_series <- function(table, arg) {
  check_file(table, arg)
  table <- as_long_table(table, arg, one_series = TRUE)
  if (is.null(table$stacked)) {
    return(table)
  }
  count <- max(tabulate(distinct_numbers(table$columns[[table$stacked[1L]]])))
  if (count > 1L && length(table$columns) > 2L) {
    abort("data", "`", arg, "` holds ", count, " series. Keep the rows of one, or use forecast_many().")
  }
  replace(table, "columns", list(stats::setNames(table$columns[table$stacked], c("time", "X"))))
}

# A table's `kept` columns, indexed by the `time_columns` that earlier data had; NULL if it does not have those, or
# has a further part of the time.
with_known_index <- function(table, time_columns, arg, kept = setdiff(names(table$columns), time_columns)) {
  if (length(time_columns) == 0L || !all(c(time_columns, kept) %in% names(table$columns))) {
    return(NULL)
  }
  unused <- setdiff(names(table$columns), c(time_columns, kept))
  finer <- length(unused) > 0L && any(unused %in% attr(join_times(table$columns)[[1L]], "joined_from"))
  time <- if (!finer) join_times(table$columns[time_columns], certain = TRUE)
  if (length(time) == 1L) take_index(table, c(time, table$columns[kept]), 1L, arg)
}

# A table with its time in one column. Those that are `reserved` have other roles.
# If it is `certain`, all the rest make up the time.
with_joined_times <- function(table, arg, reserved = NULL, certain = FALSE) {
  kept <- names(table$columns) %in% reserved
  columns <- join_times(drop_unnamed_padding(table$columns[!kept]), sum(kept), certain)
  if (looks_like_times(table$row_names) && !any(vapply(columns, holds_times, NA))) {
    columns <- c(list(time = table$row_names), columns)
  }
  replace(table, "columns", list(c(columns, table$columns[kept])))
}

take_index <- function(table, columns, at, arg) {
  if (length(at) == 0L) {
    return(list(columns = columns, rows = table$rows, numbers = table$numbers))
  }
  index <- decode_serials(columns[[at]], names(columns)[at], arg)
  list(
    columns = columns[-at], rows = table$rows, numbers = table$numbers, index = index, index_name = names(columns)[at],
    time_columns = attr(columns[[at]], "joined_from") %||% names(columns)[at]
  )
}

is_lone_year <- function(columns) identical(lower_case(names(columns)), "year") && is_evenly_spaced(columns[[1L]])

holds_times <- function(column) is_time_class(column) || (is_text(column) && looks_like_times(column))

is_blank <- function(column) is.na(if (is_text(column)) for_each_distinct(column, clean_text) else column)

# Whether a reader made the name up, as read.csv(), readr and pandas do for an empty header cell.
is_made_up <- function(names) grepl("^(X|X\\.[0-9]+|\\.\\.\\.[0-9]+|V[0-9]+|Unnamed.*|)$", names)

# Drop unnamed columns that are empty or hold the row numbers of write.csv().
drop_unnamed_padding <- function(columns) {
  padding <- is_made_up(names(columns)) & !grepl("^V[12]$", names(columns))
  if (!any(padding)) {
    return(columns)
  }
  numbered <- padding[1L] && !startsWith(names(columns)[1L], "V") && is_whole(columns[[1L]])
  padding[padding] <- vapply(columns[padding], function(column) all(is_blank(column)), NA)
  if (numbered && sum(!padding) > 2L && !is_year(columns[[1L]])) padding[1L] <- TRUE
  columns[!padding]
}

# While more than two columns remain, drop those that are empty or repeat one label, such as a country or a unit.
drop_labels <- function(columns) {
  for (j in rev(seq_along(columns))) {
    if (length(columns) > 2L && is_label(columns[[j]])) columns <- columns[-j]
  }
  columns
}

is_label <- function(column) {
  if (is.numeric(column) && !is.object(column)) {
    return(anyNA(column) && all(is.na(column)))
  }
  seen <- unique(column[!is_blank(column)])
  length(seen) == 0L || (length(seen) == 1L && (is_time_class(seen) || (is_text(seen) && !looks_like_numbers(seen))))
}

holds_numbers <- function(column) {
  if (is_text(column)) looks_like_numbers(column) else is.numeric(column) && !is_time_class(column)
}

# The columns beside the times, less what stands beside a single column of values, such as flags and notes.
drop_annotations <- function(columns, arg) {
  values <- value_columns(columns)
  if (length(values) != 1L || length(columns) == 1L) {
    return(columns)
  }
  inform(
    "data", "The values of `", arg, "` are `", names(columns)[values], "`. Not used: ",
    backticked(names(columns)[-values]), "."
  )
  columns[values]
}

abort_value_columns <- function(columns, arg) {
  if (length(columns) == 0L) abort("data", "`", arg, "` has no column of values. Give times and values.")
  unread <- Filter(function(column) is_text(column) && !holds_numbers(column) && !is_label(column), columns)
  if (length(unread) == 1L || any(vapply(unread, resembles_times, NA))) {
    abort_unread_times(c(Filter(resembles_times, unread), unread)[1L], arg)
  }
  parts <- names(columns)[lower_case(names(columns)) %in% time_names]
  if (length(parts) > 1L) {
    abort(
      "time", "The columns ", backticked(parts), " of `", arg, "` cannot be joined into one time. Give one column of ",
      "dates, or a year with a month, quarter or week. Or give the values alone, with their `period`."
    )
  }
  abort(
    "data", "`", arg, "` has ", length(columns), " columns that could hold the values",
    if (!is.null(names(columns))) paste0(": ", backticked(names(columns))),
    ". Keep one, and at most one column of times (named `time` if they are plain numbers). Regressors go in ",
    "`xreg`, and several series in forecast_many()."
  )
}

# Text that has a year or a time of day in it, though it cannot be read.
resembles_times <- function(column) {
  mostly(column, "(^|[^0-9])(19|20)[0-9]{2}([^0-9]|$)|[0-9]:[0-5][0-9]") && !holds_numbers(column)
}

# `column` is a named list of one.
abort_unread_times <- function(column, arg) {
  abort(
    "time", "The column `", names(column), "` of `", arg, "` cannot be read as times, as in \"",
    strtrim(sample_text(column[[1L]])[1L], 40L), "\". Write them like 2020-01-31, 2020-01 or 2020 Q1, or convert them ",
    "with as.Date(). If it names several series, use forecast_many(). Otherwise leave it out."
  )
}
