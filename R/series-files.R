# Signs that a file was read wrongly.

check_file <- function(table, arg) {
  check_separator(table, arg)
  check_header(names(table$columns), arg)
  check_preamble(table, arg)
  if (length(table$columns) >= headings_in_row) check_row_of_times(table, arg)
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
  if (all(grepl("^X?[-.]?[0-9][-0-9./:T ]*$", names)) && any(nchar(names) > 3L) && !are_times_across(names)) {
    warn(
      "data", "The column names of `", arg, "` (", backticked(names), ") look like data, so its first row may be ",
      "lost. If the file has no header, read it with `header = FALSE` or `col_names = FALSE`."
    )
  }
}

are_times_across <- function(names) {
  length(times_across(stats::setNames(as.list(seq_along(names)), names), TRUE, 3L)$at) == length(names)
}

# Refuse a file whose header is not its first line, which readers take for one column or for row names.
check_preamble <- function(table, arg) {
  dated <- Filter(function(column) is_text(column) && looks_like_times(column), table$columns[-1L])
  for (text in c(list(table$row_names), utils::head(table$columns, 1L), dated)) {
    top <- if (is_text(text)) lower_case(clean_text(utils::head(text, 20L))) else character()
    header <- match(TRUE, sub(",.*", "", top) %in% time_names)
    if (!is.na(header)) abort_header(table, header, text[header], arg)
  }
}

abort_header <- function(table, row, cell, arg) {
  abort(
    "data", "`", arg, "` has a header in ", describe_rows(table$numbers[row] %||% row, clean_text(cell)),
    ". Read the file again, and leave out the lines above that one with `skip`."
  )
}

# It takes so many years in a run, months or dates side by side to show that a row holds headings.
headings_in_row <- 4L

check_row_of_times <- function(table, arg) {
  plain <- Filter(Negate(is_time_class), utils::head(table$columns, 30L))
  for (row in seq_len(min(table$rows - 1L, 10L))) {
    cells <- lower_case(clean_text(vapply(plain, function(column) as.character(column[row]), "")))
    years <- read_number(cells[is_year_text(cells) %in% TRUE])
    counts <- c(
      sum(diff(years) == 1, na.rm = TRUE) + 1L, sum(!is.na(month_number(cells)) | is_time_text(cells), na.rm = TRUE)
    )
    if (max(counts) >= max(headings_in_row, length(plain) / 2)) {
      abort_header(table, row, cells[length(cells) %/% 2L + 1L], arg)
    }
  }
}
