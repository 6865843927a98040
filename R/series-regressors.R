# The regressors of a fit are a double matrix. Its attribute "coding" is saved with fits and holds:
#
#   variables  The names of the columns that the user gave, made up where there were none.
#   named      Whether the user named any of them.
#   levels     A list with, for each variable, its levels (baseline first), or NULL if it is numeric.
#   columns    The names of the matrix's columns.
#   readings   By name, how the numbers of a variable were read, as in series-reading.R, if that settled anything.
#   index      The same for the times of the rows.
#   formula    NULL, or how the terms of a formula are built. See series-terms.R.

# Returns `NULL`, or a double matrix with a row for each position of the series. `known` is the coding of any
# regressors that these replace.
as_regressors <- function(xreg, series, label = "xreg", known = NULL) {
  if (is.null(xreg) || NCOL(xreg) == 0L) {
    return(NULL)
  }
  if (!is.null(attr(xreg, "coding")$formula) && nrow(xreg) == length(series$values)) { # as a backtest passes it on
    return(xreg)
  }
  check_limit(NCOL(xreg) - 1, limits$regressors, "The number of regressors", "Use fewer.") # one may hold the times
  input <- read_regressors(xreg, "xreg", series_times(series), series, known)
  rows <- past_rows(input, series)
  coding <- regressor_coding(input$columns, rows, label)
  cells <- as.double(length(rows)) * length(coding$columns)
  check_limit(cells, limits$cells, "The number of values in `xreg`", "Use fewer regressors or a shorter series.")
  coding$readings <- known$readings
  coding$index <- input$reading
  code_regressors(input$columns, rows, coding, "xreg", of_table = input$of_table)
}

# The `columns`, whether they are `of_table`, the `rows` to use in time order, and `tsp` or `times` with their
# `reading`. `coding` is that of the regressors that `series` has already.
read_regressors <- function(xreg, arg, expected, series = NULL, coding = NULL) {
  whole <- table <- as_table(if (is.null(coding$formula)) xreg else plain_columns(xreg), arg)
  if (is.data.frame(xreg) && is.null(table$index)) table <- find_regressor_index(table, arg, coding$index)
  columns <- regressor_columns(table, whole, coding, arg)
  input <- list(columns = columns, of_table = is.data.frame(xreg))
  if (is.null(table$index)) {
    return(c(input, list(rows = seq_len(table$rows), tsp = table$tsp)))
  }
  series$reading$date_orders <- coding$index$date_orders # regressors may come from another source than the series
  index <- read_index(table, arg, expected, series)
  rows <- rows_in_time_order(index$times, Reduce(`&`, lapply(columns, is_blank)), arg)
  reading <- joined_readings(coding$index, index$reading[c("time_columns", "date_orders")])
  c(input, list(rows = rows, times = time_subset(index$times, rows), reading = reading))
}

# A formula picks its own columns from the `whole` table, and may name its times.
regressor_columns <- function(table, whole, coding, arg) {
  if (!is.null(coding$formula)) {
    return(c(whole$columns, index_column(whole)))
  }
  if (length(table$columns) == 0L || is_time_class(table$columns[[1L]])) {
    abort("regressor", "`", arg, "` holds no values besides times. For a trend, convert them with as.numeric().")
  }
  table$columns
}

# Only dates make an index here, since a column of years may well be a trend.
find_regressor_index <- function(table, arg, reading) {
  check_separator(table, arg)
  known <- with_known_index(table, reading$time_columns, arg)
  if (!is.null(known) || !any(vapply(table$columns, holds_times, NA))) {
    return(known %||% table)
  }
  columns <- join_hours(join_clock(drop_unnamed_padding(table$columns)), 0L)
  take_index(table, columns, time_column(columns, arg), arg)
}

# The row of the regressors for each position of the series; NA where there is none.
past_rows <- function(input, series) {
  n <- length(series$values)
  at <- if (has_times(input)) locate_input(series, input, "xreg", by_period = TRUE)
  if (!is.null(at) && !(is_untimed(series) && length(at) == n)) {
    return(rows_by_time(input, at, series))
  }
  if (length(input$rows) != n) {
    abort(
      "regressor", "`xreg` has ", counted(length(input$rows), "row"), " but the series has ", counted(n, "period"),
      if (anyNA(series$values)) ", missing ones included",
      ". Give one row for each, or give both the same kind of times."
    )
  }
  if (!is.null(at) && !isTRUE(all(at == seq_len(n)))) {
    inform("regressor", "The series has no times of its own, so `xreg` is matched to it row by row.")
  }
  input$rows
}

rows_by_time <- function(input, at, series) {
  check_one_row_each(input, at, "xreg")
  rows <- input$rows[match(seq_along(series$values), at)]
  if (all(is.na(rows))) {
    abort(
      "regressor", "`xreg` (", describe_input_span(input), ") has no time in common with the series (",
      describe_span(series), "). Correct its times, or pass its values alone to match them row by row."
    )
  }
  if (anyNA(at)) {
    inform(
      "regressor", "`xreg` has times between those of the series, which are not used: ",
      describe_rows(input$rows[is.na(at)], input_times(input)[is.na(at)]), "."
    )
  }
  lacking <- which(is.na(rows) & !is.na(series$values))
  if (length(lacking) > 0L) {
    inform(
      "regressor", "`xreg` is aligned with the series by time. It has no row for ", enumerate_times(series, lacking),
      ", so the fit treats ", counted(length(lacking), "observation"), " as missing."
    )
  }
  rows
}

check_one_row_each <- function(input, at, arg) {
  shared <- at %in% at[duplicated(at, incomparables = NA)]
  if (any(shared)) {
    abort(
      "regressor", "`", arg, "` has several rows for one period of the series: ",
      describe_rows(input$rows[shared], input_times(input)[shared]), ". Aggregate it to one row for each period."
    )
  }
}
