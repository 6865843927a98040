# Numbers, however they are stored or spelt.

missing_words <- c(
  "na", "n/a", "n.a.", "#n/a", "#na", "nan", "null", "none", "nil", "missing", "?", ":"
)

# Runs of dashes, points or asterisks, and a spreadsheet's errors such as #DIV/0!, count too.
is_missing_word <- function(text) {
  lower_case(text) %in% missing_words | grepl("^([-]+|[.]+|[*]+|#+|#[A-Z/0]+[!?])$", text)
}

# The `values` of a column as a plain double vector without NaN or Inf, and their `reading`. Only in a column `of_table`
# are new codes for missing values looked for.
read_values <- function(column, arg, earlier = NULL, of_table = FALSE) {
  read <- if (is_text(column) && !holds_times(column)) {
    parse_numbers(column, arg, earlier)
  } else {
    list(values = as_numbers(column, arg))
  }
  given <- check_finite(read$values, arg)
  if (!of_table && is.null(earlier$reading$codes)) {
    return(list(values = given, reading = read$reading))
  }
  values <- without_codes(given, arg, earlier, of_table)
  codes <- if (anyNA(values)) unique(given[is.na(values) & !is.na(given)])
  list(values = values, reading = joined_readings(read$reading, list(codes = codes)))
}

# A column that is not text, as a double vector.
as_numbers <- function(column, arg) {
  if (!is.object(column) && is.numeric(column)) {
    return(as.double(column))
  }
  if (holds_times(column)) {
    abort("data", "`", arg, "` holds times but no values. Give a data frame of times and values.")
  }
  if (inherits(column, "integer64") && !isNamespaceLoaded("bit64")) {
    abort("data", "`", arg, "` holds 64-bit integers. Run library(bit64) first, so that they can be converted.")
  }
  if (!typeof(column) %in% c("double", "integer") && !all(is.na(column))) {
    abort("data", "`", arg, "` holds ", typeof(column), " values, not numbers. Convert them with as.numeric().")
  }
  as.double(column)
}

# Refuse Inf and turn NaN into NA, allocating only if something is missing.
check_finite <- function(values, arg) {
  if (!is.finite(sum(values, na.rm = TRUE))) {
    rows <- which(is.infinite(values)) # none if the sum merely overflowed
    if (length(rows) > 0L) {
      abort(
        "data", "`", arg, "` is infinite in ", describe_rows(rows, NULL, arg), ". Use NA for a missing value, and ",
        "look for a division by zero or the logarithm of zero."
      )
    }
  }
  if (anyNA(values)) {
    undefined <- is.nan(values)
    if (any(undefined)) values[undefined] <- NA_real_
  }
  values
}

read_number <- function(text) suppressWarnings(as.double(text))

is_text <- function(column) is.character(column) || inherits(column, "factor")

# The first values of a long column mostly settle it.
is_whole <- function(column) {
  all_whole <- function(values) all(values == round(values), na.rm = TRUE)
  first <- seq_len(min(length(column), 1000L))
  is.numeric(column) && (is.integer(column) || all_whole(column[first]) && all_whole(column))
}

# Unlike tolower(), the same in every locale.
lower_case <- function(text) chartr("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz", valid_text(text))

valid_text <- function(text) {
  text <- text %||% character()
  broken <- !validUTF8(text)
  text[broken] <- iconv(text[broken], "CP1252", "UTF-8", "?")
  Encoding(text) <- "UTF-8"
  text
}

on_one_line <- function(text) gsub(" *[\r\n\t]+ *", " ", valid_text(text), perl = TRUE)

# Trimmed text with plain spaces and hyphens; NA where blank.
clean_text <- function(column) {
  text <- valid_text(as.character(column))
  text <- gsub("[\u00a0\u2009\u202f\u200b\ufeff]", " ", text, perl = TRUE)
  # A Windows file that was read as Latin-1 has control characters for its dashes and euro signs.
  text <- gsub("[\u2010-\u2015\u2212\u0096\u0097]", "-", text, perl = TRUE)
  text <- gsub("\u0080", "\u20ac", text, fixed = TRUE)
  text <- gsub("^[\\s'\"]+|[\\s'\"]+$", "", text, perl = TRUE)
  replace(text, !nzchar(text), NA)
}

# Up to 50 filled entries from all over a column of text; none for other columns.
sample_text <- function(column) {
  if (!is_text(column)) {
    return(character())
  }
  column <- column[!is.na(column) & column != ""]
  text <- clean_text(column[round(seq(1, length(column), length.out = min(length(column), 50L)))])
  text[!is.na(text) & !is_missing_word(text)]
}

mostly <- function(column, pattern) is_text(column) && isTRUE(mean(grepl(pattern, sample_text(column))) > 0.5)

looks_like_numbers <- function(column) {
  text <- strip_units(sample_text(column))
  isTRUE(mean(!is.na(read_decimal(text, ".", ",")) | !is.na(read_decimal(text, ",", "."))) > 0.5)
}

unit_pattern <- " *[%$\u00a3\u00a5\u20ac] *"

# Remove currency and percent signs and the marks of footnotes, and move an accountant's brackets or trailing minus to
# the front.
strip_units <- function(text) {
  text <- gsub(paste0(unit_pattern, "|(?<=[0-9]) ?[*#]+$"), "", text, perl = TRUE)
  sub("^\\(([0-9].*)\\)$|^([0-9].*)-$", "-\\1\\2", text, perl = TRUE)
}

# The numbers under one decimal mark and one thousands mark; NA where the text breaks that convention.
read_decimal <- function(text, point, group) {
  marks <- paste0("[", group, " '\u2019]")
  whole <- paste0("([0-9]*|[1-9][0-9]{0,2}(", marks, "[0-9]{3})+|[1-9][0-9]?(", marks, "[0-9]{2})+", marks, "[0-9]{3})")
  pattern <- paste0("^[-+]?(?=[", point, "]?[0-9])", whole, "([", point, "][0-9]*)?([eE][-+]?[0-9]+)?$|^[-+]?Inf$")
  text[!grepl(pattern, text, perl = TRUE)] <- NA
  as.double(chartr(point, ".", gsub(marks, "", text, perl = TRUE)))
}

# The `values` that text spells, and their `reading`.
parse_numbers <- function(column, arg, earlier = NULL) {
  text <- clean_text(column)
  marked <- which(is_missing_word(text))
  read <- read_numbers(replace(text, marked, NA), arg, earlier)
  if (length(marked) > 0L) {
    inform("data", "`", arg, "` is taken as missing in ", describe_rows(marked, text[marked], arg), ".")
  }
  read
}

read_numbers <- function(text, arg, earlier) {
  bare <- strip_units(text)
  by_mark <- list("." = read_decimal(bare, ".", ","), "," = read_decimal(bare, ",", "."))
  unread <- lapply(by_mark, function(values) which(is.na(values) & !is.na(text)))
  mark <- names(which.min(lengths(unread)))
  rows <- unread[[mark]]
  if (length(rows) > 0L) {
    abort(
      "data", "`", arg, "` holds text that is not a number, or not written like the others, in ",
      describe_rows(rows, text[rows], arg),
      ". Correct it, use NA for a missing value, or skip the lines that are not data."
    )
  }
  marked <- grepl("[.,]", bare)
  if (any(marked) && all(lengths(unread) == 0L)) mark <- choose_mark(by_mark, marked, text, arg, earlier)
  unit <- single_unit(text, by_mark[[mark]], arg, earlier$reading$unit)
  list(values = by_mark[[mark]], reading = joined_readings(NULL, list(mark = if (any(marked)) mark, unit = unit)))
}

# The decimal mark of text that is valid with either, such as 1.030 or 1,030.
choose_mark <- function(by_mark, marked, text, arg, earlier) {
  rows <- which(marked)
  commas <- any(grepl(",", text[rows], fixed = TRUE))
  evident <- if (has_thousands_points(by_mark[[if (commas) "," else "."]], marked)) if (commas) "." else ","
  known <- earlier$reading$mark
  mark <- evident %||% known %||% nearest_mark(lapply(by_mark, `[`, rows), earlier$values) %||% if (!commas) "."
  if (is.null(mark)) {
    abort(
      "data", "The commas in `", arg, "` could mark thousands or decimals, in ", describe_rows(rows, text[rows], arg),
      ". Convert the text first: as.numeric(gsub(\",\", \"\", text)) for thousands, or \".\" in place of \"\" for ",
      "decimals."
    )
  }
  if (!identical(mark, known) && (commas || mark == ",")) {
    inform(
      "data", "The ", if (commas) "commas" else "points", " in `", arg, "` mark ",
      if (commas && mark == ",") "decimals" else "thousands", ", in ", describe_rows(rows, text[rows], arg), "."
    )
  }
  mark
}

# The mark under which numbers are nearer in size to the `past` ones; NULL if there are none.
nearest_mark <- function(by_mark, past) {
  size <- function(values) stats::median(log(abs(values[which(values != 0)])))
  distances <- abs(vapply(by_mark, size, 0) - size(as.double(past)))
  if (!anyNA(distances)) names(which.min(distances))
}

# The sign that the numbers carry, or NULL. 5% beside 0.05, or dollars after `known` euros, are not on one scale.
single_unit <- function(text, values, arg, known) {
  rows <- which(values != 0)
  units <- gsub("[^%$\u00a3\u00a5\u20ac]", "", text[rows], perl = TRUE)
  if (!"%" %in% units) rows <- rows[nzchar(units)]
  if (!"%" %in% units) units <- units[nzchar(units)]
  rows <- rows[!duplicated(units)]
  if (length(rows) > 1L) {
    abort("data", "`", arg, "` mixes units, as in ", describe_rows(rows, text[rows], arg), ". Convert it to one unit.")
  }
  if (length(rows) > 0L && !is.null(known) && units[1L] != known) {
    abort(
      "data", "`", arg, "` has another unit in ", describe_rows(rows, text[rows], arg), " than the earlier data, ",
      "which were in ", known, ". Convert it, or give plain numbers."
    )
  }
  if (length(rows) > 0L) units[1L]
}
