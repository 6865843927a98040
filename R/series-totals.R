# Rows of totals in a table, which are left out of the data.

summary_words <- "^((grand|sub|year(ly)?|annual)[ ._-]?)?(totals?|sum|summe|gesamt|average|mean|avg|ytd)"

# Rows of totals are sought throughout a table of up to so many rows, and otherwise only at its ends.
rows_searched_for_totals <- 100000L

# A row of totals has no time. It has a word such as "Total", or values that are the sums of the others. In a `wide`
# table no row has a time.
without_total_rows <- function(table, arg, wide = FALSE) {
  rows <- seq_len(table$rows)
  if (table$rows > rows_searched_for_totals) rows <- c(1:3, table$rows - 2:0)
  worded <- lapply(table$columns, function(column) has_summary_word(column[rows]))
  empty <- Map(function(column, word) word | is_blank(column[rows]), table$columns, worded)
  if (!any(vapply(empty, any, NA))) {
    return(table)
  }
  timed <- unlist(Map(could_give_time, table$columns, names(table$columns)))
  worded <- Reduce(`|`, worded)
  suspect <- which(if (wide && !any(timed)) worded else Reduce(`|`, empty[timed], FALSE))
  # With no time to be missing, a name such as "Total Energies" needs the sums to be taken for a total.
  if (wide && !any(timed)) worded <- Reduce(`|`, lapply(table$columns, function(one) has_summary_word(one[rows], "$")))
  totals <- rows[Filter(function(k) worded[k] || sums_the_others(table, rows[k], wide), suspect)]
  if (length(totals) == 0L || length(totals) == table$rows) {
    return(table)
  }
  inform(
    "data", "`", arg, "` has totals in ", describe_rows(table$numbers[totals] %||% totals), ", which are left out."
  )
  without_rows(table, totals)
}

has_summary_word <- function(column, then = "([^a-z]|$)") {
  if (!is_text(column)) {
    return(logical(length(column)))
  }
  for_each_distinct(column, function(text) grepl(paste0(summary_words, then), lower_case(clean_text(text))))
}

could_give_time <- function(column, name) {
  holds_times(column) || lower_case(name) %in% time_names || holds_years(column, name) ||
    holds_parts_of_year(column, name)
}

# One of a `wide` table's many columns could match by chance, so most of them must.
sums_the_others <- function(table, row, wide) {
  (row == 1L || row == table$rows) && mean(unlist(lapply(table$columns, function(column) {
    if (is_text(column) && holds_numbers(column)) column <- attempt(parse_numbers(column, "x")$values)
    is.numeric(column) && isTRUE(abs(sum(as.double(column[-row]), na.rm = TRUE) / column[row] - 1) < 0.005)
  }))) > if (wide) 0.5 else 0
}

without_rows <- function(table, rows) {
  table$numbers <- (table$numbers %||% seq_len(table$rows))[-rows]
  table$columns <- lapply(table$columns, `[`, -rows)
  table[c("rows", "row_names", "row_labels")] <- list(
    length(table$numbers), table$row_names[-rows], table$row_labels[-rows]
  )
  table
}
