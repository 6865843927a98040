# What was settled when data were read. A series keeps it as its `reading`, and so does a model, because a few later
# rows seldom hold the evidence that settled it. A reading is NULL, or a list with any of:
#   time_columns  The columns of a data frame that made up the time.
#   value_column  The column that held the values.
#   mark          The decimal mark of numbers that were text: "." or ",".
#   unit          Their currency or percent sign.
#   codes         The numbers that stood for a missing value.
#   date_orders   Those of "day first", "month first" and "year first" that give the dates as they were read.
#   zoneless      TRUE if clock times came with no zone or offset. They are then held as UTC.
#   offsets       TRUE if clock times came as text with offsets from UTC.
#   dated_by      For rows that cover several days, whether their date is the "first" of those or the "last".
#   year_start    The month, from 1, in which fiscal years start.
#   recipe        The formula that the series came from. See series-formula.R.
# Models that were saved without a reading have none, and their later data are judged by the series' values and times.
#
# Functions that read later data take `earlier`: NULL, or the series that came before, or as much of it as applies.

# A reading with what `later` data have settled besides. What was settled first stands.
joined_readings <- function(reading, later) {
  later <- later[lengths(later) > 0L]
  if (length(later) == 0L) {
    return(reading)
  }
  reading <- c(reading, later[!names(later) %in% names(reading)])
  if (!is.null(later$codes)) reading$codes <- union(reading$codes, later$codes)
  reading
}

# What later rows can settle for those that follow them. The rest describes the series' own times.
lasting_fields <- c("time_columns", "value_column", "mark", "unit", "codes", "date_orders")

# What applies of a model's series to data that take its place, and may be of another size altogether.
conventions_of <- function(series) list(calendar = series$calendar, reading = series$reading)

# The conventions for a refit, which is free to follow the zone of its new data.
conventions_for_refit <- function(series) {
  earlier <- conventions_of(series)
  if (any(series$reading$zoneless, series$reading$offsets)) {
    earlier$calendar$tz <- earlier$reading$zoneless <- earlier$reading$offsets <- NULL
  }
  earlier
}

# "last" for the name of a column such as `week_ending`, "first" for one such as `WeekStart`, and otherwise NULL.
dated_by_name <- function(name) {
  if (is.null(name) || name %in% time_names) {
    return(NULL)
  }
  words <- lower_case(gsub("([a-z])([A-Z])", "\\1 \\2", valid_text(name)))
  has_word <- function(pattern) any(grepl(paste0("(^|[^a-z])(", pattern, ")($|[^a-z])"), words))
  if (has_word("end|(week)?end(s|ed|ing)|w[^a-z]e")) {
    "last"
  } else if (has_word("(week)?(start(s|ed|ing)?|begin(s|ning)?|commencing)|w[^a-z]c")) {
    "first"
  }
}

# The period that a number beside a year would count in a series on this calendar, or NULL.
counted_period <- function(calendar) {
  if (identical(calendar$unit, "month")) {
    switch(as.character(calendar$step), "1" = "month", "3" = "quarter", "12" = "year")
  } else if (identical(calendar$unit, "day") && calendar$step == 7) {
    if (weekday_of(calendar$origin) == 6) "week from Sunday" else "week"
  }
}
