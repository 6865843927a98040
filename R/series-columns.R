# Which column of a data frame holds the times, and which the values.

time_names <- c(
  "year", "years", "yr", "date", "dates", "time", "t", "month", "quarter", "week", "day", "hour", "period", "index",
  "ds", "timestamp", "datetime", "yearmonth", "yyyymm", "yyyymmdd"
)

# Move the times of a data frame to `index`, and drop the columns that carry nothing.
find_series_columns <- function(table, arg) {
  columns <- table$columns
  if (length(columns) == 2L) { # the usual frame needs no search
    dated <- c(is_time_class(columns[[1L]]), is_time_class(columns[[2L]]))
    if (sum(dated) == 1L && is.numeric(columns[!dated][[1L]])) {
      return(take_index(table, columns, which(dated)))
    }
  }
  check_separator(table, arg)
  check_header(names(columns), arg)
  check_preamble(table, arg)
  columns <- join_date_parts(join_clock(drop_unnamed_padding(columns)))
  if (looks_like_times(table$row_names) && !any(vapply(columns, holds_times, NA))) {
    columns <- c(list(time = table$row_names), columns)
  }
  columns <- drop_labels(columns)
  if (is_lone_year(columns)) abort_value_columns(list(), arg)
  take_index(table, columns, if (length(columns) > 1L) time_column(columns, arg))
}

take_index <- function(table, columns, at) {
  if (length(at) == 0L) {
    return(list(columns = columns, rows = table$rows))
  }
  list(columns = columns[-at], rows = table$rows, index = columns[[at]])
}

is_lone_year <- function(columns) identical(lower_case(names(columns)), "year") && is_evenly_spaced(columns[[1L]])

holds_times <- function(column) is_time_class(column) || (is_text(column) && looks_like_times(column))

is_blank <- function(column) if (is_text(column)) is.na(clean_text(column)) else is.na(column)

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
  seen <- unique(column[!is_blank(column)])
  length(seen) == 0L || (length(seen) == 1L && is_text(seen) && !looks_like_numbers(seen) && !looks_like_times(seen))
}

# Join a year column and a month, quarter or week column (and a day column) into one column of text.
join_date_parts <- function(columns) {
  names <- lower_case(names(columns))
  year <- which(names %in% c("year", "yr"))
  part <- which(names %in% c("month", "mon", "mo", "quarter", "qtr", "week"))
  if (length(columns) < 3L || length(year) != 1L || length(part) != 1L || holds_times(columns[[part]])) {
    return(columns)
  }
  letter <- substr(names[part], 1L, 1L)
  day <- if (letter == "m") which(names == "day")
  parts <- lapply(columns[c(year, part, day)], clean_text)
  if (letter != "m") parts[[2L]] <- paste0(letter, sub("^[A-Za-z]+ ?", "", parts[[2L]]))
  text <- do.call(paste, c(unname(parts), sep = "-"))
  c(list(time = replace(text, is.na(parts[[1L]]), NA)), columns[-c(year, part, day)])
}

# Join a date column and a time-of-day column into one column of text.
join_clock <- function(columns) {
  is_clock <- function(column) inherits(column, "hms") || mostly(column, "^[0-9]{1,2}:[0-9:.]+ ?([AaPp][Mm])?$")
  clock <- if (length(columns) > 2L) which(vapply(columns, is_clock, NA))
  date <- if (length(clock) == 1L) which(vapply(columns, holds_times, NA))
  if (length(date) != 1L) {
    return(columns)
  }
  of_day <- columns[[clock]]
  if (!is_text(of_day)) of_day <- format(.POSIXct(as.double(unclass(of_day)), "UTC"), "%H:%M:%S")
  columns[[date]] <- replace(paste(columns[[date]], of_day), is_blank(columns[[date]]), NA)
  columns[-clock]
}

# The position of the time column, by its contents, else its name, else its spacing; empty if there is none.
time_column <- function(columns, arg) {
  at <- which(vapply(columns, holds_times, NA))
  if (length(at) > 1L) {
    abort(
      "time", "`", arg, "` has several columns of times: ", backticked(names(at)),
      ". Keep one column of times and one of values."
    )
  }
  if (length(at) == 0L) at <- which(lower_case(names(columns)) %in% time_names)
  if (length(at) == 1L) at else if (length(columns) == 2L) evenly_spaced_column(columns)
}

# Times come first by custom, so the second column must look like years or dates, or stand beside fractions.
evenly_spaced_column <- function(columns) {
  columns <- lapply(columns, function(column) {
    if (mostly(column, "^[0-9.]+$")) read_decimal(clean_text(column), ".", ",") else column
  })
  even <- vapply(columns, is_evenly_spaced, NA)
  dated <- vapply(columns, function(column) is.numeric(column) && (is_year(column) || is_date_code(column)), NA)
  candidates <- c(which(even & dated), which(even & c(TRUE, !is_whole(columns[[1L]]))))
  utils::head(candidates, 1L)
}

is_evenly_spaced <- function(column) {
  if (!is.numeric(column)) {
    return(FALSE)
  }
  times <- sort(decode_numbers(as.double(column[is.finite(column)])))
  length(times) > 0L && !anyDuplicated(times) && grid_cover(times) >= 0.9
}

# Refuse a file that was split at the wrong character. With decimal commas, read.csv() then puts the time and the whole
# part in the row names and only the decimals in the column.
check_separator <- function(table, arg) {
  first <- if (length(table$columns) > 0L) table$columns[[1L]]
  for (text in list(table$row_names, first)) {
    if (mostly(text, "[0-9].*[;|\t]|[;|\t].*[0-9]")) {
      row <- grep("[;|\t]", clean_text(text))[1L]
      abort(
        "data", "`", arg, "` has several fields in one column, as in ", describe_rows(row, clean_text(text[row])),
        ". Read the file with its own separator, as with read.csv2() or read.delim()."
      )
    }
  }
}

check_header <- function(names, arg) {
  if (all(grepl("^X?[-.]?[0-9][-0-9./:T ]*$", names)) && any(nchar(names) > 3L)) {
    warn(
      "data", "The column names of `", arg, "` (", backticked(names), ") look like data, so its first row may be ",
      "lost. If the file has no header, read it with `header = FALSE` or `col_names = FALSE`."
    )
  }
}

# Refuse a file whose header is not its first line, which readers take for one column or for row names.
check_preamble <- function(table, arg) {
  first <- if (length(table$columns) > 0L) table$columns[[1L]]
  for (text in list(table$row_names, first)) {
    top <- if (is_text(text)) lower_case(clean_text(utils::head(text, 20L))) else character()
    header <- match(TRUE, sub(",.*", "", top) %in% time_names)
    if (!is.na(header)) {
      abort(
        "data", "`", arg, "` has a header in ", describe_rows(header, clean_text(text[header])),
        ". Read the file again, and leave out the lines above that one with `skip`."
      )
    }
  }
}

abort_value_columns <- function(columns, arg) {
  if (length(columns) == 0L) abort("data", "`", arg, "` has no column of values. Give times and values.")
  abort(
    "data", "`", arg, "` has ", length(columns), " columns that could hold the values",
    if (!is.null(names(columns))) paste0(": ", backticked(names(columns))),
    ". Keep one, and at most one column of times (named `time` if they are plain numbers). Regressors go in ",
    "`xreg`, and several series in forecast_many()."
  )
}
