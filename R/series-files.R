# Signs that a file was read wrongly.

check_file <- function(table, arg) {
  check_separator(table, arg)
  check_header(names(table$columns), arg)
  check_preamble(table, arg)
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
  if (all(grepl("^X?[-.]?[0-9][-0-9./:T ]*$", names)) && any(nchar(names) > 3L)) {
    warn(
      "data", "The column names of `", arg, "` (", backticked(names), ") look like data, so its first row may be ",
      "lost. If the file has no header, read it with `header = FALSE` or `col_names = FALSE`."
    )
  }
}

# Refuse a file whose header is not its first line, which readers take for one column or for row names.
check_preamble <- function(table, arg) {
  dated <- Filter(function(column) is_text(column) && looks_like_times(column), table$columns[-1L])
  for (text in c(list(table$row_names), utils::head(table$columns, 1L), dated)) {
    top <- if (is_text(text)) lower_case(clean_text(utils::head(text, 20L))) else character()
    header <- match(TRUE, sub(",.*", "", top) %in% time_names)
    if (!is.na(header)) {
      abort(
        "data", "`", arg, "` has a header in ",
        describe_rows(table$numbers[header] %||% header, clean_text(text[header])),
        ". Read the file again, and leave out the lines above that one with `skip`."
      )
    }
  }
}
