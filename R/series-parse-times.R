# Times written as text. strptime() is not used: it depends on the locale and ignores what it cannot match.

# A shape has one letter for each token of a date: Y four digits, n one or two, b a month's name, and q, w, m, h for
# themselves. Its layout gives each token's role: y year, m month, d day, and the number of a q quarter, w week or
# h half-year. Where a shape has several layouts, they are for day first, month first and year first.
date_layouts <- list(
  Ynn = "ymd", Ybn = "ymd", nbY = "dmy", bnY = "mdy", bnn = "mdy",
  nnY = c("dmy", "mdy", "dmy"), nnn = c("dmy", "mdy", "ymd"), nbn = c("dmy", "dmy", "ymd"),
  Yn = "ym", Yb = "ym", nY = "my", bY = "my", bn = "my", nb = "ym", Ymn = "y-m",
  Yqn = "y-q", qnY = "-qy", nqY = "q-y", qnn = "-qy", Ywn = "y-w", wnY = "-wy", Yhn = "y-h", hnY = "-hy"
)

clock_pattern <- paste0(
  "^(.*?)(?:t|[ ,_]+)([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:\\.[0-9]+)?))? ?([ap]m)? ?",
  "(z|utc|gmt)? ?(?:([-+])([0-9]{2}):?([0-9]{2})?)?$"
)

looks_like_times <- function(column) isTRUE(mean(is_time_text(lower_case(sample_text(column)))) > 0.5)

is_time_text <- function(text) {
  text <- span_start(text)
  dated <- date_shapes(date_tokens(sub(clock_pattern, "\\1", text, perl = TRUE))) %in% names(date_layouts)
  fiscal <- grepl("^fy ?[0-9]{2}|^[0-9]{4}[-/][0-9]{2,4}[- ]+[a-z]|^[0-9]{4}/[0-9]{4}", text)
  (dated | fiscal) & !grepl("^[-+($]|^[0-9]+[.,][0-9]+$", text)
}

# A span such as "05.02.2024 00:00 - 05.02.2024 01:00 (CET)" stands for its start.
span_start <- function(text) sub("^(.{5,}?[0-9]) (?:-|to|/) (?=.*[0-9]).{5,}$", "\\1", text, perl = TRUE)

# A bare number beside a year, which has become "p3", counts the `counted` periods of earlier data, or as many as it
# has.
with_period_letters <- function(text, counted) {
  numbered <- grepl("-p[0-9]+$", text)
  if (!any(numbered)) {
    return(text)
  }
  most <- max(as.double(sub(".*-p", "", text[numbered])))
  sub("-p", paste0("-", substr(counted %||% if (most <= 4) "q" else if (most <= 13) "m" else "w", 1L, 1L)), text)
}

# As `read_times()`, for text.
parse_times <- function(column, arg, expected = NULL, earlier = NULL) {
  original <- clean_text(column)
  text <- lower_case(original)
  text[is_missing_word(original)] <- NA
  if (mostly(text, "^-?[0-9]+([.,][0-9]+)?$")) {
    numbers <- read_decimal(chartr(",", ".", text), ".", ",")
    check_times_read(which(is.na(numbers) & !is.na(text)), original, arg)
    return(read_coded_times(numbers, earlier))
  }
  text <- with_period_letters(span_start(text), counted_period(earlier$calendar))
  fiscal <- without_fiscal_years(text, arg, earlier$reading$year_start)
  text <- sub("^(?:fy ?([0-9]{4})|(?:fy ?)?([0-9]{4})/[0-9]{4})$", "\\1\\2-m1", fiscal$text, perl = TRUE) # whole years
  clock <- split_clock(text)
  by_order <- lapply(read_dates(clock$date, arg, counted_period(earlier$calendar)), add_clock, clock)
  unread <- lapply(by_order, function(times) which(is.na(times) & !is.na(text)))
  check_times_read(unread[[which.min(lengths(unread))]], original, arg)
  valid <- by_order[lengths(unread) == 0L]
  known <- names(valid) %in% earlier$reading$date_orders
  if (any(known)) valid <- valid[known]
  valid <- valid[!duplicated(valid)]
  times <- if (length(valid) == 1L) valid[[1L]] else choose_date_order(valid, original, arg, expected)
  orders <- names(Filter(function(other) identical(other, times), by_order))
  reading <- list(
    date_orders = if (length(orders) < length(by_order)) orders,
    dated_by = if (mostly(clock$date, "(^|[^a-z])w[^a-z]")) "first", year_start = fiscal$year_start
  )
  with_offsets(list(times = times, reading = reading), clock)
}

# Times with offsets go into the zone that those imply. Those without stay in UTC.
with_offsets <- function(read, clock) {
  if (is.null(clock$seconds)) {
    return(read)
  }
  if (all(is.na(clock$offset))) {
    read$reading$zoneless <- TRUE
    return(read)
  }
  attr(read$times, "tzone") <- zone_of_offsets(as.double(read$times), clock$offset)
  read$reading$offsets <- TRUE
  c(read, list(distinct_offsets = unique(clock$offset[!is.na(read$times)])))
}

check_times_read <- function(rows, text, arg) {
  if (length(rows) > 0L) {
    abort(
      "time", "`", arg, "` has a time that is not valid, or not written like the others, in ",
      describe_rows(rows, text[rows], arg), ". Write times like 2020-01-31, 2020-01 or 2020 Q1, convert them with ",
      "as.Date(), or skip the lines that are not data.",
      if (any(grepl("[Ww] ?(53|00?)\\b", text[rows]))) " Give weeks that are not ISO ones as dates."
    )
  }
}

# Split text into its `date`, the `seconds` since midnight and the UTC `offset` in seconds (NA if not given).
split_clock <- function(text) {
  if (!any(grepl(":", text, fixed = TRUE))) {
    return(list(date = text))
  }
  match <- regexpr(clock_pattern, text, perl = TRUE)
  first <- attr(match, "capture.start")
  parts <- matrix(substring(text, first, first + attr(match, "capture.length") - 1L), length(text))
  number <- function(j) as.double(paste0("0", replace(parts[, j], is.na(text), "")))
  hour <- ifelse(nzchar(parts[, 5L]), number(2L) %% 12 + 12 * (parts[, 5L] == "pm"), number(2L))
  seconds <- 3600 * hour + 60 * number(3L) + number(4L)
  offset <- ifelse(parts[, 7L] == "-", -1, 1) * (3600 * number(8L) + 60 * number(9L))
  list(
    date = ifelse(match > 0L, parts[, 1L], text),
    seconds = ifelse(seconds <= 86400 & number(3L) < 60 & number(4L) < 61, seconds, NA_real_),
    offset = ifelse(nzchar(parts[, 6L]) | nzchar(parts[, 7L]), offset, NA_real_)
  )
}

add_clock <- function(days, clock) {
  if (is.null(clock$seconds)) {
    return(.Date(days))
  }
  .POSIXct(86400 * days + clock$seconds - if (all(is.na(clock$offset))) 0 else clock$offset, "UTC")
}

# The words and numbers of each date, separated by single spaces.
date_tokens <- function(text) {
  text <- gsub("\\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\\b|(?<=[0-9])(st|nd|rd|th)\\b", "", text,
    perl = TRUE
  )
  text <- gsub("[-/.,_' ]+|(?<=[0-9])(?=[a-z])|(?<=[a-z])(?=[0-9])", " ", text, perl = TRUE)
  gsub("^ | $", "", text, perl = TRUE)
}

month_number <- function(words) c(1:12, 1:12, 9L)[match(words, c(lower_case(c(month.abb, month.name)), "sept"))]

date_shapes <- function(tokens) {
  months <- paste0("\\b(", paste(lower_case(c(month.abb, month.name)), collapse = "|"), "|sept)\\b")
  shapes <- gsub("\\b(?![qwmh]\\b|B\\b)[a-z]+", "?", gsub(months, "B", tokens, perl = TRUE), perl = TRUE)
  shapes <- gsub("\\b[0-9]{1,2}\\b", "n", gsub("\\b[0-9]{4}\\b", "Y", shapes, perl = TRUE), perl = TRUE)
  chartr("B", "b", gsub(" ", "", shapes, fixed = TRUE))
}

# The day numbers under each order of day, month and year that the text allows. `counted` is the period of earlier data.
read_dates <- function(text, arg, counted = NULL) {
  tokens <- date_tokens(text)
  shapes <- date_shapes(tokens)
  by_order <- rep(list(rep(NA_real_, length(text))), 3L)
  for (shape in intersect(shapes, names(date_layouts))) {
    rows <- which(shapes == shape)
    words <- matrix(unlist(strsplit(tokens[rows], " ", fixed = TRUE)), length(rows), byrow = TRUE)
    check_year_is_given(words, shape, text[rows[1L]], arg)
    days <- rep_len(lapply(date_layouts[[shape]], layout_days, words, counted), 3L)
    for (i in 1:3) by_order[[i]][rows] <- days[[i]]
  }
  stats::setNames(by_order, c("day first", "month first", "year first"))
}

# "Jan-20", "Jan-21", ... within one month are as likely days as years.
check_year_is_given <- function(words, shape, example, arg) {
  if (shape %in% c("bn", "nb") && nrow(words) > 1L && length(unique(words[, if (shape == "bn") 1L else 2L])) == 1L) {
    abort(
      "time", "The times of `", arg, "`, such as \"", example, "\", are ambiguous: the number could be a day or a ",
      "year. Write the year with four digits."
    )
  }
}

layout_days <- function(layout, words, counted) {
  roles <- strsplit(layout, "")[[1L]]
  field <- function(role) {
    word <- words[, match(role, roles)]
    if (grepl("^[0-9]", word[1L])) as.double(word) else month_number(word)
  }
  year <- field("y")
  if (all(year < 100)) year <- add_century(year)
  if ("d" %in% roles) {
    return(civil_days(year, field("m"), field("d")))
  }
  role <- setdiff(roles, c("y", "-"))
  number <- field(role)
  yearly <- length(year) > 1L || identical(counted, "year")
  if (layout == "ym" && yearly && all(number == (year + 1) %% 100)) number <- 1 # 2001/02, 2002/03, ...
  week <- if (identical(counted, "week from Sunday")) counted else "week"
  period_start(year, number, c(m = "month", q = "quarter", w = week, h = "half")[[role]])
}

# Keep two-digit years in one run, which ends no later than ten years from now.
add_century <- function(years) {
  seen <- sort(unique(years))
  last <- seen[which.max(diff(c(seen, seen[1L] + 100)))]
  latest <- month_of(unclass(Sys.Date())) %/% 12 + 10
  latest - (latest - last) %% 100 - (last - years) %% 100
}

# The one order that gives the expected times, else a series without gaps, else one that is mostly filled.
choose_date_order <- function(by_order, text, arg, expected) {
  sorted <- lapply(by_order, function(times) sort(unique(times)))
  if (is.object(expected)) {
    dates <- format(expected, "%Y-%m-%d")
    fits <- vapply(sorted, function(times) all(format(times, "%Y-%m-%d") %in% dates), NA)
    if (sum(fits) == 1L) {
      return(by_order[[which(fits)]])
    }
  }
  cover <- vapply(sorted, grid_cover, 0)
  regular <- which(if (any(cover == 1)) cover == 1 else cover >= 0.5)
  row <- which(by_order[[1L]] != by_order[[2L]])[1L]
  meanings <- paste0(vapply(by_order, function(times) format(times[row]), ""), " (", names(by_order), ")")
  if (length(regular) != 1L) {
    abort(
      "time", "The dates of `", arg, "` are ambiguous: ", describe_rows(row, text[row], arg), " could be ",
      paste(meanings, collapse = " or "), ". Convert them first, as with as.Date(text, \"%d/%m/%Y\")."
    )
  }
  inform(
    "time", "In `", arg, "`, \"", text[row], "\" is read as ", meanings[regular],
    ", the only order that gives a regular series."
  )
  by_order[[regular]]
}
