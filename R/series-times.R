# Every kind of time column becomes a Date, POSIXct or double vector.

is_time_class <- function(column) {
  inherits(column, c("Date", "POSIXt", "yearmon", "yearqtr", "yearmonth", "yearquarter", "yearweek"))
}

as_times <- function(index, arg, expected = NULL) read_times(index, arg, expected)$times

# The `times` of a column, their `reading`, and the `distinct_offsets` from UTC that text gave them. `expected` holds
# the times that they probably are, and is evaluated only if the dates are ambiguous.
read_times <- function(index, arg, expected = NULL, earlier = NULL) {
  if (is_text(index)) {
    return(parse_times(index, arg, expected, earlier))
  }
  if (is_time_class(index)) {
    reading <- list(zoneless = attr(index, "zoneless"), dated_by = if (inherits(index, "yearweek")) "first")
    reading$year_start <- setdiff(attr(index, "fiscal_start"), 1)
    return(list(times = plain_times(index, arg), reading = reading))
  }
  read_coded_times(as.double(unclass(index)), earlier)
}

plain_times <- function(index, arg) {
  if (inherits(index, c("yearmonth", "yearquarter", "yearweek"))) {
    need_package("tsibble", paste0("to read the times of `", arg, "`"))
    index <- as.Date(index)
  }
  if (inherits(index, "POSIXt")) {
    index <- as.POSIXct(index)
    return(.POSIXct(as.double(index), named_zone(attr(index, "tzone")[1L], as.double(index))))
  }
  numbers <- as.double(unclass(index))
  .Date(if (inherits(index, "Date")) floor(numbers) else month_start(round(12 * numbers)))
}

read_coded_times <- function(numbers, earlier) {
  times <- decode_numbers(numbers, counted_period(earlier$calendar))
  periods <- inherits(times, "Date") && is_year(numbers / 100) # such as 202005, the fifth week of 2020
  list(times = times, reading = list(zoneless = if (inherits(times, "POSIXct")) TRUE, dated_by = if (periods) "first"))
}

# As `read_times()`, for the `index` of a table, on the clock of the `earlier` series.
read_index <- function(table, arg, expected, earlier) {
  read <- read_times(table$index, arg, expected, earlier)
  read$reading$dated_by <- read$reading$dated_by %||% dated_by_name(table$index_name)
  read$reading$time_columns <- table$time_columns
  on_clock_of(read, earlier, arg)
}

# Subset times without the cost of their `[` methods.
time_subset <- function(times, rows) `attributes<-`(unclass(times)[rows], attributes(times))

is_year <- function(numbers) all(numbers >= 1000 & numbers < 2500, na.rm = TRUE)

is_date_code <- function(numbers) is.object(decode_numbers(as.double(numbers)))

# Dates if all the numbers are codes such as 2020013114, 20200131, 202001 or 2020.01; otherwise the numbers. Codes
# from a single year do not show what they count, so they count the `period` of the earlier data, if there is one.
decode_numbers <- function(numbers, period = NULL) {
  present <- numbers[!is.na(numbers)]
  if (is_whole(present) && length(present) > 0L && is_year(present / 1e6) && all(present %% 100 <= 24)) {
    days <- decode_numbers(numbers %/% 100)
    if (is.object(days)) {
      return(utc_times(86400 * unclass(days) + 3600 * (numbers %% 100)))
    }
  }
  decode_known_periods(numbers, present, period) %||% decode_days(numbers, present)
}

decode_known_periods <- function(numbers, present, period) {
  if (is.null(period) || period == "year") {
    return(NULL)
  }
  base <- if (period == "quarter") 10 else 100
  scale <- if (is_whole(present) || startsWith(period, "week")) 1 else base # as in 2020.1 or 2020.01
  years <- unique((present * scale) %/% base)
  days <- if (length(years) == 1L && is_year(years)) decode_periods(numbers * scale, base, period, 1L)
  if (!is.null(days)) .Date(days)
}

decode_days <- function(numbers, present) {
  days <- if (!is_whole(present)) {
    if (is_year(present)) decode_periods(numbers * 10, 10, "quarter") %||% decode_periods(numbers * 100, 100, "month")
  } else if (is_year(present / 1e4)) {
    civil_days(numbers %/% 1e4, numbers %/% 100 %% 100, numbers %% 100)
  } else if (is_year(present / 100)) {
    decode_periods(numbers, 100, "month", years = 1L) %||% decode_periods(numbers, 100, "week")
  } else if (is_year(present / 10)) {
    decode_periods(numbers, 10, "quarter")
  }
  if (is.null(days) || sum(!is.na(days)) < length(present)) numbers else .Date(days)
}

# The first days of periods coded as year * base + number, or NULL if the codes are something else. It takes `years`
# different years to tell such codes from a plain count.
decode_periods <- function(codes, base, period, years = 2L) {
  year <- round(codes) %/% base
  days <- period_start(year, round(codes) %% base, period)
  present <- !is.na(codes)
  valid <- !is.na(days) & abs(codes - round(codes)) < 1e-6
  if (all(valid[present]) && length(unique(year[present])) >= years) days
}

# The rows that have a time, earliest first. A row without one must be `empty`.
rows_in_time_order <- function(times, empty, arg) {
  ticks <- unclass(times)
  timed <- is.finite(ticks)
  if (!all(timed | empty)) {
    abort(
      "time", "`", arg, "` has a value but no time in ", describe_rows(which(!timed & !empty), NULL, arg),
      ". Fill in the times, or remove these rows."
    )
  }
  rows <- which(timed)
  check_length(length(rows), arg)
  if (is.unsorted(ticks[rows], strictly = TRUE)) {
    rows <- rows[order(ticks[rows])]
    repeated <- which(diff(ticks[rows]) == 0)
    if (length(repeated) > 0L) rows <- without_repeated_hour(times, rows, repeated, arg)
  }
  rows
}

# Sorted `rows` less the second pass through the hour for which clocks go back. Other `repeated` times are an error.
without_repeated_hour <- function(times, rows, repeated, arg) {
  again <- rows[repeated + 1L]
  step <- min(diff(unique(unclass(times)[rows])), Inf)
  if (any(diff(repeated) == 1L) || !is_repeated_hour(time_subset(times, again), step)) {
    abort_duplicates(times, rows[sort(union(repeated, repeated + 1L))], arg)
  }
  inform(
    "time", "`", arg, "` repeats an hour where the clocks went back, in ", describe_rows(again, times[again], arg),
    ". The first pass through it is used."
  )
  rows[-(repeated + 1L)]
}

# Clocks go back once a year: mostly early on a Sunday, in the autumn of either hemisphere. At other times it takes a
# zone in which they did.
is_repeated_hour <- function(times, step) {
  if (!inherits(times, "POSIXct") || step > 3600) {
    return(FALSE)
  }
  wall <- wall_seconds(as.double(times), attr(times, "tzone"))
  days <- wall %/% 86400
  usual <- all(weekday_of(days) == 6, wall %% 86400 < 4 * 3600, (month_of(days) %% 12 + 1) %in% c(3:4, 9:11))
  goes_back <- function(zone) all(wall_seconds(as.double(wall_instants(wall, zone)) + 3600, zone) == wall)
  at_night <- all((wall + 2 * 3600) %% 86400 < 6 * 3600)
  all(diff(wall) > 300 * 86400 | diff(wall) < 3600) && (usual || at_night && !is.null(Find(goes_back, OlsonNames())))
}

# Dates for a column called `name` that counts days as spreadsheets do, or seconds or milliseconds as Unix does.
decode_serials <- function(column, name, arg) {
  if (mostly(column, "^[0-9]{5,}([.,][0-9]+)?$")) {
    numbers <- read_decimal(chartr(",", ".", clean_text(column)), ".", ",")
    if (identical(is.na(numbers), is_blank(column))) column <- numbers
  }
  if (any(!is.numeric(column), is.object(column)) || all(is.na(column)) || is_date_code(column)) {
    return(column)
  }
  ends <- range(column, na.rm = TRUE)
  within <- function(low, high) all(ends >= low, ends <= high)
  dated <- grepl("dat|day|fecha|^ds$|stamp|month|week", lower_case(name)) | !is_whole(column)
  if (within(10000, 60000) && dated) {
    days <- column - 25569
    times <- if (is_whole(days)) .Date(days) else structure(utc_times(86400 * days), zoneless = TRUE)
    inform_serials("a spreadsheet's day numbers", times, arg)
  } else if (any(within(1e8, 4e9), within(1e11, 4e12))) {
    inform_serials("Unix times", .POSIXct(column / 1000^(ends[1L] > 4e9), "UTC"), arg)
  } else {
    column
  }
}

utc_times <- function(seconds) .POSIXct(round(seconds), "UTC")

inform_serials <- function(what, times, arg) {
  inform(
    "time", "The times of `", arg, "` are read as ", what, ", from ", format(min(times, na.rm = TRUE)),
    ". If they are not, convert them first, as with as.Date()."
  )
  times
}

abort_duplicates <- function(times, rows, arg) {
  abort(
    "time", "`", arg, "` has duplicate times in ", describe_rows(rows, times[rows], arg),
    ". Keep or aggregate to one row for each time; for several series use forecast_many().",
    if (inherits(times, "POSIXct")) " If the clocks went back, give the times with their UTC offsets."
  )
}
