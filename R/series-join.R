# Times that a table spreads over several columns.

# `others` counts the table's further columns: a join must leave one for the values.
join_times <- function(columns, others = 0L) join_hours(join_date_parts(join_clock(columns, others), others), others)

# Join a year column and a month, quarter or week column (and a day column) into one column of text.
join_date_parts <- function(columns, others) {
  names <- lower_case(names(columns))
  year <- which(names %in% c("year", "yr", "jahr"))
  part <- which(names %in% c("month", "mon", "mo", "monat", "quarter", "qtr", "quartal", "week", "woche"))
  if (length(columns) + others < 3L || length(year) != 1L || length(part) != 1L || has_dates(columns)) {
    return(columns)
  }
  letter <- substr(names[part], 1L, 1L)
  day <- if (letter == "m") which(names %in% c("day", "tag"))
  parts <- lapply(columns[c(year, part, day)], for_each_distinct, clean_text)
  if (letter != "m") parts[[2L]] <- paste0(letter, sub("^[A-Za-z]+ ?", "", parts[[2L]]))
  text <- do.call(paste, c(unname(parts), sep = "-"))
  c(list(time = replace(text, is.na(parts[[1L]]), NA)), columns[-c(year, part, day)])
}

# Columns of times that vary, unlike the stamp of an update.
dated_columns <- function(columns) which(vapply(columns, function(column) holds_times(column) && !is_label(column), NA))

has_dates <- function(columns) length(dated_columns(columns)) > 0L

# work(column), at the cost of its distinct values.
for_each_distinct <- function(column, work, ...) {
  distinct <- unique(column)
  work(distinct, ...)[match(column, distinct)]
}

# Join a date column and a time-of-day column into one column of text.
join_clock <- function(columns, others = 0L) {
  is_clock <- function(column) inherits(column, "hms") || mostly(column, "^[0-9]{1,2}:[0-9:.]+ ?([AaPp][Mm])?$")
  clock <- if (length(columns) + others > 2L) which(vapply(columns, is_clock, NA))
  date <- if (length(clock) == 1L) which(vapply(columns, holds_times, NA))
  if (length(date) != 1L) {
    return(columns)
  }
  of_day <- columns[[clock]]
  if (!is_text(of_day)) of_day <- format(.POSIXct(as.double(unclass(of_day)), "UTC"), "%H:%M:%S")
  with_time_of_day(columns, date, of_day)[-clock]
}

with_time_of_day <- function(columns, date, of_day) {
  days <- for_each_distinct(columns[[date]], function(dates) clean_text(as.character(dates)))
  columns[[date]] <- replace(paste(days, of_day), is.na(days), NA)
  columns
}

# The same for a column that counts hours from 0 or 1, and perhaps one of minutes, beside dates that repeat.
join_hours <- function(columns, others) {
  names <- gsub("[^a-z]", "", lower_case(names(columns)))
  counting_to <- function(most, named) {
    Filter(function(j) is_whole(columns[[j]]) && all(columns[[j]] %in% c(0:most, NA)), which(names %in% named))
  }
  hour <- counting_to(24L, c("hour", "hr", "hh", "hourending", "hourofday", "he", "stunde", "time"))
  date <- if (length(hour) == 1L && length(columns) + others > 2L) dated_columns(columns)
  if (length(date) != 1L || !anyDuplicated(columns[[date]]) || mostly(format(utils::head(columns[[date]], 50L)), ":")) {
    return(columns)
  }
  minute <- utils::head(counting_to(59L, c("minute", "min")), 1L)
  minutes <- if (length(minute) > 0L) columns[[minute]] else 0L
  of_day <- sprintf("%d:%02d", as.integer(columns[[hour]]), as.integer(minutes))
  with_time_of_day(columns, date, of_day)[-c(hour, minute)]
}

# A table with a row for each year and a column for each month or quarter, as one with a row for each of those. Its
# `numbers` are the rows that they came from.
stack_months <- function(table) {
  names <- lower_case(names(table$columns))
  parts <- match(1:12, month_number(sub("\\.$", "", names)))
  if (anyNA(parts)) parts <- match(paste0("q", 1:4), sub("^(qtr|quarter)[ ._]?", "q", names))
  years <- if (!anyNA(parts)) year_column(table, names)
  if (is.null(years)) {
    return(table)
  }
  numbers <- rep(seq_len(table$rows), each = length(parts))
  cells <- lapply(table$columns[parts], if (any(vapply(table$columns[parts], is_text, NA))) as.character else as.double)
  values <- c(do.call(rbind, cells))
  time <- paste0(clean_text(years)[numbers], if (length(parts) == 4L) "-q" else "-", seq_along(parts))
  observed <- range(which(!is_blank(values) & !is_missing_word(clean_text(values))), if (all(is.na(values))) 1L)
  shown <- observed[1L]:observed[2L] # the first and last years may be unfinished
  labels <- Filter(function(column) is_text(column) && !looks_like_numbers(column), table$columns[-parts])
  columns <- c(lapply(labels, `[`, numbers), list(time = time), stats::setNames(list(values), "X"))
  numbers <- table$numbers[numbers] %||% numbers
  list(columns = lapply(columns, `[`, shown), rows = length(shown), numbers = numbers[shown])
}

year_column <- function(table, names) {
  named <- table$columns[names %in% c("year", "yr", "jahr")]
  first <- if (is.na(month_number(names[1L])) && !startsWith(names[1L], "q")) table$columns[1L]
  unnamed <- Filter(function(column) all(grepl("^[12][0-9]{3}$", column)), c(first, list(table$row_labels)))
  Find(function(column) length(column) > 0L, c(named, unnamed))
}
