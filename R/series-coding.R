# From the columns that a user gives to the columns of a regression matrix.

# Returns the coding described in series-regressors.R.
regressor_coding <- function(columns, rows, label) {
  variables <- variable_names(columns, label)
  levels <- unname(lapply(columns, regressor_levels, rows))
  names <- as.list(variables)
  for (j in which(lengths(levels) > 0L)) names[[j]] <- paste0(variables[j], dummy_levels(levels[[j]]))
  check_limit(
    sum(lengths(names)), limits$regressors, "The number of regressors",
    "Use fewer; a column of text or a factor gives one for each level."
  )
  list(variables = variables, named = any(nzchar(names(columns))), levels = levels, columns = free_names(unlist(names)))
}

variable_names <- function(columns, label = "xreg") {
  names <- names(columns) %||% character(length(columns))
  blank <- is.na(names) | !nzchar(names)
  if (any(blank)) names[blank] <- if (length(names) == 1L && nzchar(label)) label else paste0("xreg", which(blank))
  if (anyDuplicated(names)) make.unique(names) else names
}

# Names that differ from each other and from those of the other coefficients.
free_names <- function(names) {
  taken <- names == "mean" | names == "drift" | is_arma_name(names)
  if (!any(taken) && !anyDuplicated(names)) {
    return(names)
  }
  free <- make.unique(ifelse(taken, paste0("xreg_", names), names))
  changed <- free != names
  inform(
    "regressor", "To keep the coefficients apart, ", backticked(names[changed]), " in `xreg` ",
    if (sum(changed) == 1L) "is" else "are", " renamed ", backticked(free[changed]), "."
  )
  free
}

is_arma_name <- function(names) {
  names <- as.character(names)
  suspect <- startsWith(names, "ar") | startsWith(names, "ma") | startsWith(names, "sar") | startsWith(names, "sma")
  if (any(suspect)) grepl("^(s?(ar|ma)[0-9]+|s(ar|ma)[0-9]+_[0-9]+)$", names) else suspect
}

# The levels that occur, or NULL for a numeric column.
regressor_levels <- function(column, rows) {
  if (!is_text(column) || (is.character(column) && looks_like_numbers(column))) {
    return(NULL)
  }
  seen <- clean_text(column[rows])
  levels <- if (is.factor(column)) clean_text(levels(column)) else sort(unique(seen), method = "radix")
  levels <- levels_in_use(levels[!is.na(levels)], seen)
  if (length(levels) > 0L) levels
}

# A flag such as "no" or "yes" keeps both its levels, so that the other may still come.
levels_in_use <- function(levels, seen) {
  if (length(unique(levels)) == 2L && any(levels %in% seen)) unique(levels) else intersect(levels, seen)
}

# A lone level keeps its column, so that the fit can report it as redundant.
dummy_levels <- function(levels) if (length(levels) > 1L) levels[-1L] else levels

# The regression matrix, with its "coding". A row number of NA gives a row of NA. `past` is the matrix of earlier times.
code_regressors <- function(columns, rows, coding, arg, past = NULL, of_table = FALSE) {
  if (!is.null(coding$formula)) {
    return(code_terms(columns, rows, coding, arg))
  }
  for (j in seq_along(columns)) {
    name <- coding$variables[j]
    label <- if (coding$named || length(columns) > 1L) replace(arg, 1L, paste0(arg, "$", name)) else arg
    column <- columns[[j]]
    if (length(rows) < length(column)) column[setdiff(seq_along(column), rows)] <- NA # unused rows may hold anything
    if (!is.null(coding$levels[[j]])) {
      columns[[j]] <- dummy_columns(column, rows, coding$levels[[j]], label)
      next
    }
    earlier <- list(reading = coding$readings[[name]], values = if (name %in% colnames(past)) past[, name])
    read <- read_values(if (is.logical(column)) as.double(column) else column, label, earlier, of_table)
    columns[[j]] <- read$values[rows]
    if (!is.null(read$reading)) coding$readings[[name]] <- joined_readings(earlier$reading, read$reading)
  }
  shape <- list(dim = c(length(rows), length(coding$columns)), dimnames = list(NULL, coding$columns), coding = coding)
  `attributes<-`(unlist(columns, use.names = FALSE), shape)
}

dummy_columns <- function(column, rows, levels, arg) {
  text <- clean_text(column[rows])
  check_levels(text, rows, levels, arg)
  as.double(outer(text, dummy_levels(levels), `==`))
}

check_levels <- function(text, rows, levels, arg) {
  unseen <- which(!is.na(text) & !text %in% levels)
  if (length(unseen) > 0L) {
    abort(
      "regressor", "`", arg, "` has a level that the fit has not seen, in ",
      describe_rows(rows[unseen], text[unseen], arg), ". Use one of ", enumerate(dQuote(levels, FALSE), 12L), "."
    )
  }
}
