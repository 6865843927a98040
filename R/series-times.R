# Every kind of time column becomes a Date, POSIXct or double vector.

is_time_class <- function(column) {
  inherits(column, c("Date", "POSIXt", "yearmon", "yearqtr", "yearmonth", "yearquarter", "yearweek"))
}

as_times <- function(index, arg, expected = NULL) {
  if (inherits(index, c("yearmonth", "yearquarter", "yearweek"))) {
    need_package("tsibble", paste0("to read the times of `", arg, "`"))
    index <- as.Date(index)
  }
  if (is_text(index)) {
    return(parse_times(index, arg, expected))
  }
  if (inherits(index, "POSIXt")) {
    index <- as.POSIXct(index)
    return(.POSIXct(as.double(index), attr(index, "tzone")[1L] %||% ""))
  }
  numbers <- as.double(unclass(index))
  if (inherits(index, "Date")) {
    return(.Date(floor(numbers)))
  }
  if (inherits(index, c("yearmon", "yearqtr"))) .Date(month_start(round(12 * numbers))) else decode_numbers(numbers)
}

# Subset times without the cost of their `[` methods.
time_subset <- function(times, rows) `attributes<-`(unclass(times)[rows], attributes(times))

is_year <- function(numbers) all(numbers >= 1000 & numbers < 2500, na.rm = TRUE)

is_date_code <- function(numbers) is.object(decode_numbers(as.double(numbers)))

# Dates if all the numbers are codes such as 20200131, 202001 or 2020.01; otherwise the numbers.
decode_numbers <- function(numbers) {
  known <- numbers[!is.na(numbers)]
  days <- if (!is_whole(known)) {
    if (is_year(known)) decode_periods(numbers * 10, 10, "quarter") %||% decode_periods(numbers * 100, 100, "month")
  } else if (is_year(known / 1e4)) {
    civil_days(numbers %/% 1e4, numbers %/% 100 %% 100, numbers %% 100)
  } else if (is_year(known / 100)) {
    decode_periods(numbers, 100, "month", years = 1L) %||% decode_periods(numbers, 100, "week")
  } else if (is_year(known / 10)) {
    decode_periods(numbers, 10, "quarter")
  }
  if (is.null(days) || sum(!is.na(days)) < length(known)) numbers else .Date(days)
}

# The first days of periods coded as year * base + number, or NULL if the codes are something else. It takes `years`
# different years to tell such codes from a plain count.
decode_periods <- function(codes, base, period, years = 2L) {
  year <- round(codes) %/% base
  days <- period_start(year, round(codes) %% base, period)
  known <- !is.na(codes)
  valid <- !is.na(days) & abs(codes - round(codes)) < 1e-6
  if (all(valid[known]) && length(unique(year[known])) >= years) days
}

# The rows that have a time, earliest first. A row without one must be `empty`.
rows_in_time_order <- function(times, empty, arg) {
  ticks <- unclass(times)
  timed <- is.finite(ticks)
  if (!all(timed | empty)) {
    abort(
      "time", "`", arg, "` has a value but no time in ", describe_rows(which(!timed & !empty)),
      ". Fill in the times, or remove these rows."
    )
  }
  rows <- which(timed)
  check_length(length(rows), arg)
  if (is.unsorted(ticks[rows], strictly = TRUE)) {
    rows <- rows[order(ticks[rows])]
    repeated <- which(diff(ticks[rows]) == 0)
    if (length(repeated) > 0L) abort_duplicates(times, rows[sort(union(repeated, repeated + 1L))], arg)
  }
  rows
}

abort_duplicates <- function(times, rows, arg) {
  abort(
    "time", "`", arg, "` has duplicate times in ", describe_rows(rows, times[rows]),
    ". Keep or aggregate to one row for each time; for several series use forecast_many().",
    if (inherits(times, "POSIXct")) " If the clocks went back, give the times with their UTC offsets."
  )
}
