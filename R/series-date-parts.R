# Dates that a table gives as a year and the parts of that, each in a column.

# Join a year column and a month, quarter or week column (and a day column) into one column of text. The first two are
# known by their content, or where that is too little to go by, as in a single row, by their headings.
join_date_parts <- function(columns, others, certain = FALSE) {
  at <- if (length(columns) >= max(2L, 3L - others) && !has_dates(columns)) year_and_part_columns(columns, certain)
  if (length(at) != 2L) {
    return(columns)
  }
  letter <- part_by_name(names(columns)[at[2L]])
  day <- if (!letter %in% c("q", "w")) day_of_month_column(columns, at)
  parts <- c(
    list(for_each_distinct(columns[[at[1L]]], year_text, names(columns)[at[1L]])),
    list(for_each_distinct(columns[[at[2L]]], period_text, if (length(day) > 0L) "m" else letter)),
    lapply(columns[day], for_each_distinct, clean_text)
  )
  parts[[1L]] <- years_filled_down(parts[[1L]], !is_blank(columns[[at[2L]]]))
  text <- do.call(paste, c(unname(parts), sep = "-"))
  with_joined(columns, c(at, day), replace(text, is.na(parts[[1L]]), NA), "time")
}

# A pivot table writes each year only once, in the first of the rows that have a part of it.
years_filled_down <- function(years, has_part) {
  written <- which(!is.na(years))
  if (!anyNA(years) || any(diff(written) == 1L & years[written[-1L]] == years[written[-length(written)]])) {
    return(years)
  }
  replace(years, has_part, c(NA, years[written])[cumsum(!is.na(years)) + 1L][has_part])
}

# Their two positions, if there is just one of each.
year_and_part_columns <- function(columns, certain) {
  year <- only_or_named(which(unlist(Map(holds_years, columns, names(columns)))), is_year_name(names(columns)))
  if (length(year) != 1L) {
    return(NULL)
  }
  counting <- vapply(columns, counts_parts_of_years, NA, columns[[year]])
  if (certain && length(columns) == 2L) counting <- counting | vapply(columns, is_whole, NA)
  union(year, only_or_named(setdiff(which(counting), year), !is.na(part_by_name(names(columns)))))
}

# The position that the content has `found`. Where it finds none or several, the headings decide.
only_or_named <- function(found, named) {
  if (length(found) == 1L && (named[found] || !any(named))) found else unname(which(named))
}

is_year_name <- function(names) {
  grepl("^((fiscal|financial|water)[ ._]?)?(year|yr|jahr|fy)([ ._]?(start|end|begin)[a-z]*)?$", lower_case(names))
}

# "m", "q" or "w" for a heading that names months, quarters or weeks; otherwise NA.
part_by_name <- function(names) {
  known <- c("month", "mon", "mo", "monat", "quarter", "qtr", "quartal", "week", "woche")
  substr(known, 1L, 1L)[match(lower_case(names), known)]
}

# Numbers that could be years may be those of products, if the heading says so or if they lie ahead.
holds_years <- function(column, name = "") {
  first <- unique(first_values(column))
  written <- is_text(first) && any(grepl("[0-9]{4}|[Yy] ?[0-9]{2}|[0-9]/[0-9]", first))
  if (!written && !(length(first) > 0L && is_whole(first) && is_year(first))) {
    return(FALSE)
  }
  years <- year_text(first)
  ahead <- any(read_number(years) > year_of(unclass(Sys.Date())) + 1, na.rm = TRUE)
  mean(is_year_text(years)) > 0.7 && (is_year_name(name) || !(is_code_name(name) || ahead))
}

is_code_name <- function(names) {
  grepl("sku|(^|[^a-z])(id|no|nr)[0-9._ ]*$|code|item|product([^i]|$)|article|store|number|account", lower_case(names))
}

# Whether a column has the names of months or quarters, or counts from row to row within `years` that stay the same.
counts_parts_of_years <- function(column, years) {
  if (is_text(column) && !holds_numbers(column)) {
    text <- lower_case(sample_text(column))
    return(isTRUE(mean(!is.na(month_number(sub("\\.$", "", text))) | grepl("^[mqw] ?[0-9]{1,2}$", text)) > 0.5))
  }
  rows <- seq_len(min(length(column), 20000L))
  numbers <- if (!is.object(column) || is.factor(column)) read_number(as.character(column[rows]))
  size <- max(numbers, 0, na.rm = TRUE)
  if (!size %in% c(4, 12, 52, 53) || !all(numbers %in% c(seq_len(size), NA))) {
    return(FALSE)
  }
  pairs <- paste(years[rows], numbers)
  # Where every year and number come equally often, the order of the rows does not matter.
  rows <- if (length(unique(table(pairs))) == 1L) order(years[rows], numbers) else rows
  steps <- diff(numbers[rows][!duplicated(pairs[rows])])
  each_year <- (length(steps) + 1) / length(unique(years[rows]))
  isTRUE(all(length(steps) >= size, each_year > 2, each_year <= size, mean(abs(steps) %in% c(1, size - 1, 51)) > 0.9))
}

# The one that is named so, or that counts to the end of each month.
day_of_month_column <- function(columns, taken) {
  counts <- function(column) {
    days <- if (is.numeric(column) && !is.object(column)) rle(first_values(column))$values
    length(days) > 31L && max(days) %in% 30:31 && min(days) == 1 && mean(abs(diff(days)) == 1) > 0.8
  }
  named <- lower_case(names(columns)) %in% c("day", "tag")
  setdiff(only_or_named(setdiff(which(vapply(columns, counts, NA)), taken), named), taken)
}

# Text for the parts of a year. A bare number gets the `letter` of its kind, or "p" if that is not known.
period_text <- function(parts, letter) {
  text <- clean_text(parts)
  if (identical(letter, "m")) {
    return(text)
  }
  if (is.na(letter)) sub("^([0-9]+)$", "p\\1", text) else paste0(letter, sub("^[A-Za-z]+ ?", "", text))
}
