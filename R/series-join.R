# Times that a table spreads over several columns.

# A joined column has the names of its parts as the attribute "joined_from". `others` counts the table's further
# columns: a join must leave one for the values. If it is `certain` that all these columns make up the time, a single
# row or day is enough to join them.
join_times <- function(columns, others = 0L, certain = FALSE) {
  if (certain) others <- 1L
  join_hours(join_clock(join_date_parts(columns, others, certain), others, certain), others, certain)
}

# `columns` with those at `parts` replaced by the `text` that they make together.
with_joined <- function(columns, parts, text, name = names(columns)[parts[1L]]) {
  sources <- unlist(lapply(parts, function(j) attr(columns[[j]], "joined_from") %||% names(columns)[j]))
  c(stats::setNames(list(structure(text, joined_from = sources)), name), columns[-parts])
}

# Columns of times that vary, unlike the stamp of an update.
dated_columns <- function(columns) which(vapply(columns, function(column) holds_times(column) && !is_label(column), NA))

has_dates <- function(columns) !all(vapply(columns[dated_columns(columns)], holds_years, NA))

# work(column), at the cost of its distinct values.
for_each_distinct <- function(column, work, ...) {
  distinct <- unique(column)
  work(distinct, ...)[match(column, distinct)]
}

# Join a column of days and a column of times of day into one column of text.
join_clock <- function(columns, others = 0L, certain = FALSE) {
  if (length(columns) + others < 3L) {
    return(columns)
  }
  named <- certain | grepl("time|clock|hour|zeit|heure|hora", lower_case(names(columns)))
  clock <- which(as.logical(Map(holds_times_of_day, columns, named)))
  date <- if (length(clock) == 1L) day_column(columns, clock, certain)
  if (length(date) != 1L) columns else with_time_of_day(columns, c(date, clock), time_of_day_text(columns[[clock]]))
}

# A time of day that has no date is stored on a day of this kind: the zero of a spreadsheet, of Python or of R. 24:00
# falls on the day after.
zero_days <- c("1899-12-30", "1899-12-31", "1900-01-01", "1904-01-01", "1970-01-01")

# A fraction of a day or a duration could be a value as well, so its column must be `named` like a time.
holds_times_of_day <- function(column, named) {
  if (is_text(column)) {
    day <- paste0("((", paste(zero_days, collapse = "|"), ")[T ])?")
    return(mostly(column, paste0("^", day, "[0-9]{1,2}:[0-9:.]+Z? ?([AaPp][Mm])?$")))
  }
  classes <- c("hms", "ITime", "times", "POSIXct", if (named) "difftime")
  first <- first_values(column)
  if (length(first) == 0L || !(inherits(first, classes) || (named && is_day_fraction(first)))) {
    return(FALSE)
  }
  seconds <- seconds_of_day(first)
  isTRUE(all(seconds >= 0 & seconds <= 86400))
}

# The first values of a column that are not missing, with its class. They are enough to tell what it holds.
first_values <- function(column) {
  first <- .subset(column, seq_len(min(length(column), 1000L)))
  kept <- attributes(column)[intersect(c("class", "levels", "tzone", "units"), names(attributes(column)))]
  `attributes<-`(first[!is.na(first)], if (!inherits(column, "ts")) kept)
}

is_day_fraction <- function(column) {
  is.numeric(column) && !is.object(column) && (!is_whole(column) || all(column == 0, na.rm = TRUE))
}

seconds_of_day <- function(column) {
  if (inherits(column, "POSIXct")) {
    wall <- round(wall_seconds(as.double(column), attr(column, "tzone")[1L] %||% ""))
    day <- min(wall, na.rm = TRUE) %/% 86400
    return(wall - 86400 * if (day %in% unclass(as.Date(zero_days))) day else NA)
  }
  if (inherits(column, "difftime")) {
    return(round(as.double(column, units = "secs")))
  }
  round(as.double(unclass(column)) * if (inherits(column, "ITime")) 1 else 86400)
}

time_of_day_text <- function(column) {
  if (is_text(column)) {
    return(for_each_distinct(column, function(text) sub("^[0-9-]{10}[T ]([0-9:.]+)Z?$", "\\1", clean_text(text))))
  }
  for_each_distinct(seconds_of_day(column), function(seconds) {
    sprintf("%02.0f:%02.0f:%02.0f", seconds %/% 3600, seconds %/% 60 %% 60, seconds %% 60)
  })
}

# The position of the column of whole days, among all but that at `taken`. One that varies is no stamp of an update.
day_column <- function(columns, taken, certain) {
  named <- certain | grepl("dat|day|tag|fecha", lower_case(names(columns)))
  at <- setdiff(which(unlist(Map(holds_days, columns, named))), taken)
  if (length(at) > 1L) Filter(function(j) !is_label(columns[[j]]), at) else at
}

# Numbers count as days only in a column that is `named` so.
holds_days <- function(column, named) {
  if (!holds_times(column) && !(named && holds_numbers(column))) {
    return(FALSE)
  }
  text <- day_text(unique(first_values(column)))
  looks_like_times(text) && !any(grepl(":", text, fixed = TRUE))
}

# Days as text, without a time of midnight.
day_text <- function(days) {
  days <- suppressMessages(decode_serials(days, "date", "x"))
  if (is.numeric(days) && !is.object(days)) days <- decode_numbers(as.double(days))
  sub("[T ]+0?0:00(:00)?Z?$", "", clean_text(as.character(days)))
}

# The first of the `parts` is the column of days.
with_time_of_day <- function(columns, parts, of_day) {
  days <- for_each_distinct(columns[[parts[1L]]], day_text)
  with_joined(columns, parts, replace(paste(days, of_day), is.na(days), NA))
}

# Joins a column that counts hours from 0 or 1, and perhaps one of minutes, beside dates that repeat.
join_hours <- function(columns, others, certain = FALSE) {
  names <- gsub("[^a-z]", "", lower_case(names(columns)))
  counting_to <- function(most, named) {
    Filter(function(j) is_whole(columns[[j]]) && all(columns[[j]] %in% c(0:most, NA)), which(names %in% named))
  }
  hour <- counting_to(24L, c("hour", "hr", "hh", "hourending", "hourofday", "he", "stunde", "time"))
  date <- if (length(hour) == 1L && length(columns) + others > 2L) day_column(columns, hour, certain)
  if (length(date) != 1L || !(certain || anyDuplicated(columns[[date]]) > 0L && !is_label(columns[[date]]))) {
    return(columns)
  }
  minute <- utils::head(counting_to(59L, c("minute", "min")), 1L)
  minutes <- if (length(minute) > 0L) columns[[minute]] else 0L
  of_day <- sprintf("%d:%02d", as.integer(columns[[hour]]), as.integer(minutes))
  with_time_of_day(columns, c(date, hour, minute), of_day)
}
