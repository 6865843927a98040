# The regressors for `h` periods after a series, or with NULL for all that `new` gives: a matrix with the columns of
# `past`, which may have lost some if it keeps its "coding". Any value may be NA beside `observed` values, and
# otherwise only in the `optional` columns, which may lack rows too, and in those that can be `unknown`.
future_regressors <- function(new, past, series, h = NULL, arg = "xreg", observed = FALSE, optional = NULL,
                              unknown = NULL) {
  check_future_given(new, past, arg)
  if (is.null(past)) {
    return(NULL)
  }
  if (is_one_row(new, coding_of(past))) new <- t(new)
  input <- read_future_rows(new, series, coding_of(past), arg)
  partial <- all(colnames(past) %in% optional)
  if (partial && !has_times(input)) length(input$rows) <- max(h, length(input$rows))
  rows <- future_rows(input, series, h, arg, observed || partial)
  future <- code_like(input, rows, past, arg)
  needed <- if (!observed) future[, !colnames(future) %in% c(optional, unknown), drop = FALSE]
  if (anyNA(needed)) {
    abort(
      "regressor", "`", arg, "` is missing ", backticked(colnames(needed)[is.na(colSums(needed))]), " in ",
      describe_rows(rows[is.na(rowSums(needed))], NULL, arg), ". A forecast needs every regressor in every period."
    )
  }
  inform_wild_regressors(future, past, series)
  future
}

read_future_rows <- function(new, series, coding, arg) {
  times <- series_times(series, length(series$values) + seq_len(NROW(new)))
  read_regressors(new, arg, times, with_last_time(series), coding)
}

# The horizon of new data for a model that needs none of their columns. For a formula their times must follow.
horizon_of_rows <- function(new, series, h, arg) {
  if (is.null(series$reading$recipe) || !is.data.frame(new)) {
    return(h %||% NROW(new))
  }
  coding <- list(formula = series$reading$recipe, index = series$reading)
  length(future_rows(read_future_rows(new, series, coding, arg), series, h, arg, FALSE))
}

coding_of <- function(past) attr(past, "coding") %||% numeric_coding(as.character(colnames(past)))

add_numeric_coding <- function(coding, names) {
  lists <- c("variables", "levels", "columns")
  replace(coding, lists, Map(c, coding[lists], numeric_coding(as.character(names))[lists]))
}

drop_numeric_coding <- function(coding, names) {
  kept <- !coding$variables %in% names
  coding[c("variables", "levels", "columns")] <- list(
    coding$variables[kept], coding$levels[kept], coding$columns[!coding$columns %in% names]
  )
  coding
}

# New values of the variables behind `past`, or of its coded columns, as a matrix with those columns.
code_like <- function(input, rows, past, arg) {
  coding <- coding_of(past)
  given <- variable_names(input$columns)
  if (!all(coding$variables %in% given) && all(colnames(past) %in% given)) coding <- numeric_coding(colnames(past))
  columns <- if (is.null(coding$formula)) {
    match_variables(input$columns, coding, arg)
  } else {
    match_terms(input$columns, coding, colnames(past), arg)
  }
  code_regressors(columns, rows, coding, arg, past, input$of_table)[, colnames(past), drop = FALSE]
}

check_future_given <- function(new, past, arg) {
  given <- length(new) > 0L && NROW(new) > 0L
  if (given && is.null(past)) {
    abort("regressor", "`", arg, "` is given, but the model has no regressors. Leave it out, or refit with `xreg`.")
  }
  if (!given && !is.null(past)) {
    coding <- coding_of(past)
    abort(
      "regressor", "The model has regressors, so `", arg, "` must give the values of ",
      backticked(if (is.null(coding$formula)) coding$variables else variables_behind(coding, colnames(past))),
      " for each new period."
    )
  }
}

# The coding of columns that are numbers already.
numeric_coding <- function(names) {
  list(variables = names, named = TRUE, levels = vector("list", length(names)), columns = names)
}

# Whether `new` is what `xreg[i, ]` leaves of a matrix.
is_one_row <- function(new, coding) {
  is.atomic(new) && is.vector(new) && length(coding$columns) > 1L &&
    (all(coding$columns %in% names(new)) || (length(new) > 1L && length(new) == length(coding$variables)))
}

# The columns in the order of the coding's variables.
match_variables <- function(columns, coding, arg) {
  wanted <- coding$variables
  given <- variable_names(columns)
  named <- any(nzchar(names(columns)))
  if (named && all(wanted %in% given)) {
    return(columns[match(wanted, given)])
  }
  both_named <- named && (coding$named || any(wanted %in% given))
  if (length(given) != length(wanted) || (both_named && length(wanted) > 1L)) {
    found <- if (named) paste0("lacks ", backticked(setdiff(wanted, given)), " and has ", backticked(given))
    abort(
      "regressor", "`", arg, "` ", found %||% paste("has", counted(length(given), "column")),
      ". Give a column for each regressor of the model: ", backticked(wanted), "."
    )
  }
  if (both_named) inform("regressor", "Column `", given, "` of `", arg, "` is used for the regressor `", wanted, "`.")
  columns
}

# The row of the regressors for each period ahead.
future_rows <- function(input, series, h, arg, allow_missing) {
  n <- length(series$values)
  at <- if (has_times(input)) locate_input(series, input, arg, by_period = TRUE)
  if (is.null(at) || (is_untimed(series) && !(n + 1) %in% at)) {
    return(first_rows(input$rows, h %||% length(input$rows), arg))
  }
  check_one_row_each(input, at, arg)
  h <- h %||% max(at - n, 1, na.rm = TRUE)
  check_limit(h, limits$horizon, paste0("The number of periods ahead in `", arg, "`"), "Check its last time.")
  rows <- input$rows[match(n + seq_len(h), at)]
  if (if (allow_missing) all(is.na(rows)) else anyNA(rows)) {
    abort(
      "regressor", "`", arg, "` (", describe_input_span(input), ") has no row for ",
      enumerate_times(series, n + which(is.na(rows))), ". Its first time is in ", describe_rows(input$rows[1L]),
      if (length(input$reading$time_columns) > 0L) paste(" of", backticked(input$reading$time_columns)),
      ". Give it the times that follow the series, or pass its values alone to use them in order."
    )
  }
  rows
}

first_rows <- function(rows, h, arg) {
  if (length(rows) < h) {
    abort(
      "regressor", "`", arg, "` has ", counted(length(rows), "row"), " for ", counted(h, "new period"),
      ". Give one row for each."
    )
  }
  rows[seq_len(h)]
}
