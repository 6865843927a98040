# Months, quarters and weeks that are given by their year and their number, where that year may not start in January.

# Text for a label of a year: "2019/2020" if it names both the years that it spans, "FY2020" if it is fiscal and names
# one, and otherwise as it is. `heading` is that of its column.
year_text <- function(labels, heading = "") {
  text <- clean_text(labels)
  bare <- sub("^(f\\.?y\\.?|wy) ?", "", lower_case(text))
  first <- read_number(sub("^([0-9]{2}|[0-9]{4})([-/. ]+[0-9]{2,4})?$", "\\1", bare))
  second <- read_number(sub("^[0-9]+[-/. ]*", "", bare))
  if (any(first < 100, na.rm = TRUE)) first[which(first < 100)] <- add_century(first[which(first < 100)])
  dated_by <- dated_by_name(heading)
  spans <- (second %% 100 == (first + 1) %% 100) %in% TRUE
  single <- !is.na(first) & is.na(second)
  fiscal <- bare != lower_case(text) | grepl("fisc|financ|water|^[fw]y", lower_case(heading))
  text[single] <- paste0(ifelse(fiscal, "FY", ""), first)[single]
  if (identical(dated_by, "last")) first[single] <- first[single] - 1
  spans <- spans | (single & !is.null(dated_by))
  replace(text, spans, paste0(first, "/", first + 1)[spans])
}

# Lower-case `text` such as "2019/2020-jul" or "fy2020 q1" with calendar years in place of fiscal ones, and the month
# `year_start` in which those start. Plain years are left as they are, unless the order of the rows shows them fiscal.
without_fiscal_years <- function(text, arg, year_start = NULL) {
  parts <- year_and_month_parts(text)
  if (is.null(parts)) {
    return(list(text = text))
  }
  labelled <- parts$spans || parts$fiscal
  start <- (if (labelled) year_start) %||% first_month_in_rows(parts$year, parts$month, parts$step)
  # Months by name from January show a fiscal year that is the calendar's. Numbers from 1 do not.
  if (if (labelled) all(!parts$spans, parts$named, isTRUE(start == 1)) else !isTRUE(start > 1)) {
    return(list(text = sub("^fy ?", "", text)))
  }
  check_fiscal_years(start, parts$spans, parts$fiscal, text[!is.na(parts$year)][1L], arg)
  year <- parts$year - (!parts$spans) + (parts$month < start)
  dated <- ifelse(is.na(year), text, paste0(year, "-m", parts$month))
  if (is.null(year_start)) inform_fiscal_years(text, dated, start, arg)
  list(text = dated, year_start = start)
}

# The `year` and the `month` of such text, the `step` in months, and whether the months are `named`, the years are
# marked as `fiscal`, and a label `spans` two years. NULL for other text.
year_and_month_parts <- function(text) {
  pattern <- "^(fy ?)?([0-9]{4})([-/](?:[0-9]{4}|[0-9]{2}(?=[- ]+[a-z])))?[- ]+([a-z]+|[mq]?[0-9]{1,2})$"
  if (!any(grepl(pattern, utils::head(text[!is.na(text)], 20L), perl = TRUE))) {
    return(NULL)
  }
  part <- function(k) ifelse(grepl(pattern, text, perl = TRUE), sub(pattern, k, text, perl = TRUE), NA)
  last <- part("\\4")
  step <- if (any(startsWith(last, "q"), na.rm = TRUE)) 3 else 1
  number <- read_number(sub("^[mq]", "", last))
  list(
    year = as.double(part("\\2")), month = ifelse(is.na(number), month_number(last), step * (number - 1) + 1),
    step = step,
    named = all(is.na(number)), fiscal = any(part("\\1") != "", na.rm = TRUE),
    spans = any(part("\\3") != "", na.rm = TRUE)
  )
}

# The month at which the year's label changes from one row to the next, where rows are one `step` of months apart. NULL
# if the rows do not show it.
first_month_in_rows <- function(year, month, step) {
  kept <- which(!is.na(year + month) & !duplicated(12 * year + month))
  if (sum(diff(month[kept]) %% 12 == 12 - step) > sum(diff(month[kept]) %% 12 == step)) kept <- rev(kept)
  following <- diff(month[kept]) %% 12 == step
  turns <- following & diff(year[kept]) == 1
  starts <- unique(month[kept][-1L][turns])
  if (!isTRUE(mean(following) > 0.75)) {
    return(NULL)
  }
  # It takes a January in the year of the December before it to show a fiscal year.
  if (!any(following & diff(month[kept]) < 0 & diff(year[kept]) == 0)) {
    return(if (isTRUE(starts == 1)) 1)
  }
  if (length(starts) <= 1L) c(starts, month[kept[1L]])[1L]
}

# A fiscal year that starts from July on is named after the year in which it ends, wherever it is used. One that starts
# earlier is named after either.
check_fiscal_years <- function(start, spans, fiscal, example, arg) {
  if (is.null(start) || start == 1) {
    abort_fiscal(
      "`", arg, "` has fiscal years, as in \"", example, "\", and does not show the month in which they start. ",
      "Give the months by name and in order, or give dates."
    )
  }
  if (!spans && !(fiscal && start >= 7)) {
    abort_fiscal(
      "The years of `", arg, "` start in ", month.name[start], " and not in January. Such a fiscal year may be ",
      "named after the year in which it starts or that in which it ends. Write it like 2019/20, or name its column ",
      "`year_starting` or `year_ending`. If the years are calendar years, put their months in order from January."
    )
  }
}

# A short series of the same table would not show the doubt, so the error is marked as one of the `whole_table`.
abort_fiscal <- function(...) stop(replace(new_condition("error", "time", paste0(...)), "whole_table", TRUE))

inform_fiscal_years <- function(text, dated, start, arg) {
  row <- which(text != dated)[1L]
  inform(
    "time", "The years of `", arg, "` are read as fiscal years from ", month.name[start], ", so \"", text[row],
    "\" is ",
    format(.Date(read_dates(dated[row], arg)[[1L]]), "%Y-%m"), "."
  )
}
