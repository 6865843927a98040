# Tables with times across their columns.

# A table with a row for each time and series. One that had times across its columns is `stacked`, and has the name of
# its column of values there. Its `numbers` are the rows that its own came from. `reserved` columns have other roles,
# and it takes the `fewest` columns of times to show that layout.
as_long_table <- function(table, arg, reserved = NULL, fewest = 2L, one_series = FALSE) {
  free <- !names(table$columns) %in% reserved
  across <- times_across(table$columns, free, fewest) %||% numbered_months(table, free, fewest, one_series) %||%
    times_after_stem(table, free, fewest)
  table <- without_total_rows(table, arg, !is.null(across))
  down <- if (!is.null(across)) times_down(table, across, arg)
  if (is.null(down) || (is.null(down$text) && length(reserved) == 0L && could_be_codes(across, table))) {
    return(table)
  }
  stacked_table(table, across, down, arg)
}

# A matrix has a series in each column, unless its columns are named by times and its rows by something else, as
# tapply() and xtabs() may leave it. It is then read as a data frame is.
as_frame_if_wide <- function(x, one_series = FALSE) {
  if (!is_labelled_matrix(x) || looks_like_times(rownames(x))) {
    return(x)
  }
  first <- list(columns = split_columns(x[1L, , drop = FALSE]), row_labels = rownames(x))
  across <- times_across(first$columns, TRUE, ncol(x)) %||% numbered_months(first, TRUE, ncol(x), one_series)
  if (is.null(across)) x else as.data.frame(unclass(x))
}

is_labelled_matrix <- function(x) {
  is.matrix(x) && (!is.object(x) || is.table(x)) && length(colnames(x)) > 1L && !is.null(rownames(x))
}

# The columns `at` which the headings are times, with their `text`, and the `kind`: "months" or quarters with no year,
# "years", numbered "steps", or other "times". NULL if there are too few.
times_across <- function(columns, free, fewest) {
  possible <- grepl("[0-9]|^(jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)", lower_case(names(columns)))
  if (sum(free & possible) < fewest) {
    return(NULL)
  }
  # R's readers put an X before a digit, and points for what a name cannot hold.
  text <- sub("^(x|yr?)?[._ ]?(?=[0-9])", "", lower_case(clean_text(names(columns))), perl = TRUE)
  text <- sub("^([0-9]{4})[. ]+\\[?yr[0-9]{4}.$", "\\1", text)
  text <- gsub("^[. ]+|[. ]+$", "", sub("^(qtr|quarter)[ ._]?", "q", text))
  years <- replace(year_text(text), grepl("^[0-9]{1,2}$|^[0-9][^0-9]", text), NA) # `X1` is no year, though `FY21` is
  dashed <- gsub(".", "-", text, fixed = TRUE)
  kinds <- list(
    months = !is.na(month_number(text)) | (grepl("^q[1-4]$", text) & !"q5" %in% text),
    years = is_year_text(years),
    times = is_time_text(dashed) | grepl("^((19|20)[0-9]{2}([01][0-9]){1}([0-3][0-9])?|[34][0-9]{4})$", text)
  )
  kinds$times <- kinds$times & (!kinds$years | grepl("^[0-9]{4}[-./](0[1-9]|1[0-2])$", text))
  if (sum(kinds$times & !kinds$years) == 0L) kinds$times[] <- FALSE
  counts <- vapply(kinds, function(found) sum(found & free), 0L)
  kind <- if (counts[["times"]] >= fewest) "times" else names(which.max(counts))
  at <- which(kinds[[kind]] & free)
  filled <- Filter(function(column) !all(is_blank(first_values(column))), columns[utils::head(at, 20L)])
  # A few columns such as `q1` to `q3`, or `jan` and `jul`, may well be series of their own.
  if (kind == "months" && fewest > 1L) fewest <- if (all(startsWith(text[at], "q"))) 4L else 11L
  if (length(at) >= fewest && all(vapply(filled, holds_cells, NA))) {
    list(at = at, kind = kind, text = switch(kind, months = text, years = years, times = dashed)[at])
  }
}

# Twelve headings that count the months, where the rows have years. 1 to 12, or `m1` to `m12`, could also name twelve
# yearly series. So those are months only if `one_series` is wanted, or if a year has several rows.
numbered_months <- function(table, free, fewest, one_series) {
  text <- sub("^x", "", lower_case(names(table$columns)))
  at <- which(free & grepl("^(m|mo|mon|month)?[._ ]?(0?[1-9]|1[0-2])$", text))
  if (length(at) != 12L || fewest > 12L) {
    return(NULL)
  }
  months <- as.integer(gsub("[^0-9]", "", text[at]))
  labels <- c(table$columns[-at], list(table$row_labels))
  years <- labels[unlist(Map(holds_years, labels, c(names(table$columns)[-at], "")))]
  could_be_series <- !one_series && identical(sub("^m", "", text[at]), as.character(1:12))
  dated <- any(vapply(years, function(year) !could_be_series || anyDuplicated(year) > 0L, NA))
  if (dated && all(diff(months) %% 12L == 1L, vapply(table$columns[at], holds_cells, NA))) {
    list(at = at, kind = "months", text = paste0("m", months))
  }
}

# Headings such as `sales_2011` or `d_1` could also name series, so they are times only if each row has its own name.
# Where the stems differ, each is a `measure`.
times_after_stem <- function(table, free, fewest) {
  names <- names(table$columns)
  free <- free & grepl("^[A-Za-z][A-Za-z._ ]*[0-9][0-9QqMm./_ -]*$", names, useBytes = TRUE) & !is_code_name(names)
  if (sum(free) < fewest || !has_named_rows(table)) {
    return(NULL)
  }
  stems <- sub("[._ ]*[0-9].*$", "", names)
  rest <- sub("^[^0-9]*", "", names)
  free <- free & !grepl("^[0-9]{5}$", rest) # no spreadsheet puts a stem before its count of days
  across <- times_across(stats::setNames(table$columns, rest), free, fewest)
  steps <- which(free & grepl("^(d|day|w|wk|week|m|month|p|period|t|time)[._ ]?[0-9]+$", lower_case(names)))
  if (is.null(across) && length(steps) >= fewest && all(diff(as.double(rest[steps])) == 1)) {
    across <- list(at = steps, kind = "steps", text = as.double(rest[steps]))
  }
  if (length(unique(stems[across$at])) > 1L) across$measure <- stems[across$at]
  across
}

has_named_rows <- function(table) {
  names <- Filter(function(column) is_text(column) && !holds_numbers(column) && !resembles_times(column), table$columns)
  max(group_numbers(names), 0L) == table$rows
}

holds_cells <- function(column) holds_numbers(column) || all(is_missing_word(stats::na.omit(clean_text(column))))

# Years of data, unlike the numbers of products, lie within these.
plausible_years <- c(1500, 2100)

is_year_text <- function(text) {
  year <- read_number(sub("^(FY)?([0-9]{4})(/[0-9]{4})?$", "\\2", text))
  grepl("^(FY)?[0-9]{4}(/[0-9]{4})?$", text) & year >= plausible_years[1L] & year <= plausible_years[2L]
}

# The part of the time that the rows give: its position `at` among the columns, if it has one, and its `text`. That is
# empty if the headings are whole times, and NULL if the rows have times of their own.
times_down <- function(table, across, arg) {
  others <- setdiff(seq_along(table$columns), across$at)
  labels <- c(table$columns[others], if (!is.null(table$row_labels)) list(table$row_labels))
  names <- c(names(table$columns)[others], "")
  found <- function(k, text) {
    if (!is.na(k)) list(at = others[k][k <= length(others)], text = text(labels[[k]], names[k]))
  }
  first <- function(holds) match(TRUE, unlist(Map(holds, labels, names[seq_along(labels)])))
  own_times <- !is.na(first(function(column, name) holds_times(column) && has_regular_times(column)))
  if (across$kind == "months") {
    return(found(first(holds_years), year_text) %||% if (!own_times) abort_months_without_years(arg))
  }
  down <- if (across$kind == "years") found(first(holds_parts_of_year), function(column, name) clean_text(column))
  down %||% if (!own_times && is.na(first(is_named_time))) list()
}

# Postcodes and tickers may look like times. Where no row has a name, only even steps show that they are.
could_be_codes <- function(across, table) {
  is.null(table$row_names) && !any(vapply(table$columns[-across$at], is_text, NA)) &&
    !has_regular_times(cell_times(across, NULL, NULL, seq_along(across$at)))
}

has_regular_times <- function(column) {
  times <- attempt(sort(unique(as_times(unique(column), "x"))))
  is.object(times) && !inherits(times, "error") && length(times) > 2L && grid_cover(times) >= 0.9
}

is_named_time <- function(column, name) lower_case(name) %in% time_names && !is_label(column)

# Months, quarters, or days such as "5 Jan".
holds_parts_of_year <- function(column, name) {
  text <- lower_case(sample_text(column))
  named <- !is.na(month_number(gsub("^[0-9]{1,2}[- .]+|\\.$", "", text))) | grepl("^q[1-4]$", text)
  isTRUE(mean(named) > 0.5) || (!is.na(part_by_name(name)) && is_whole(column))
}

abort_months_without_years <- function(arg) {
  abort(
    "time", "The columns of `", arg, "` are months or quarters, and nothing gives their year. Add a column `year`, or ",
    "put the year into the headings, as in `2020-01`. If each column is a series, name them in `value`."
  )
}

# The cells go row by row if the months run across, and otherwise column by column, so that their times are in order.
stacked_table <- function(table, across, down, arg) {
  rows <- rep(seq_len(table$rows), length(across$at))
  columns <- rep(seq_along(across$at), each = table$rows)
  cells <- table$columns[across$at]
  values <- unlist(lapply(cells, if (any(vapply(cells, is_text, NA))) as.character else as.double), use.names = FALSE)
  time <- cell_times(across, down, rows, columns, names(table$columns)[down$at])
  cell <- if (across$kind == "months") order(rows) else seq_along(rows)
  cell <- cell[within_observed_times(time[cell], values[cell], arg)]
  labels <- row_labels_of(table, c(across$at, down$at), is.null(down$text))
  inform(
    "data", "`", arg, "` has ",
    if (across$kind == "months" && startsWith(across$text[1L], "q")) "quarters" else across$kind,
    " across its columns, from `", names(cells)[1L], "` to `", names(cells)[length(cells)], "`",
    if (is.null(down$text)) ", so each row is a series." else ", and the rest of the time in its rows."
  )
  labels <- lapply(labels, `[`, rows[cell])
  if (!is.null(across$measure)) labels <- c(labels, list(measure = across$measure[columns[cell]]))
  names <- utils::tail(make.unique(c(names(labels), "time", "value")), 2L)
  made <- c(labels, stats::setNames(list(time[cell], values[cell]), names))
  list(columns = made, rows = length(cell), numbers = (table$numbers[rows] %||% rows)[cell], stacked = names)
}

cell_times <- function(across, down, rows, columns, heading) {
  if (across$kind == "months") {
    return(ifelse(is.na(down$text[rows]), NA, paste(down$text[rows], across$text[columns], sep = "-")))
  }
  if (is.null(down$text)) {
    serials <- across$kind == "times" && all(grepl("^[0-9]{5}$", across$text))
    return((if (serials) .Date(as.double(across$text) - 25569) else across$text)[columns])
  }
  part <- period_text(down$text, part_by_name(heading)[1L])
  days <- grepl("^[0-9]+[- .]+[A-Za-z]", part)
  text <- ifelse(
    days[rows], paste(part[rows], across$text[columns]), paste(across$text[columns], part[rows], sep = "-")
  )
  replace(text, is.na(part[rows]), NA)
}

# The first and the last year may be unfinished, and a column may lie ahead. Blank cells at no real date go too.
within_observed_times <- function(time, values, arg) {
  blank <- if (is_text(values)) for_each_distinct(values, function(text) {
    is.na(clean_text(text)) | is_missing_word(clean_text(text))
  }) else is.na(values)
  no_day <- blank & (is.na(time) | grepl("^(29|30|31)[- .]+feb", lower_case(as.character(time))))
  ticks <- attempt(for_each_distinct(time[!no_day], function(text) unclass(as_times(text, arg))))
  if (!is.numeric(ticks) || all(blank)) {
    return(which(!no_day))
  }
  ends <- range(ticks[!blank[!no_day]], na.rm = TRUE)
  which(!no_day)[!blank[!no_day] | (ticks >= ends[1L] & ticks <= ends[2L]) %in% TRUE]
}

# The columns that may say which series a row is. Where each row is one and they do not, its name or number does.
row_labels_of <- function(table, taken, is_series) {
  labels <- drop_unnamed_padding(table$columns[-taken])
  summing <- has_summary_word(as.character(names(labels))) | lower_case(names(labels)) %in% c("annual", "ann", "year")
  labels <- labels[!summing & vapply(
    labels, function(column) is_text(column) || is_whole(column) || is.object(column), NA
  )]
  if (is_series && table$rows > max(group_numbers(labels), 1L)) {
    labels <- c(labels, list(row = table$row_names %||% table$numbers %||% seq_len(table$rows)))
  }
  labels
}
