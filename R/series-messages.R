# Pieces of the messages that point at rows and times.

format_times <- function(times) {
  if (is.object(times)) format(times) else trimws(formatC(times, digits = 7L, format = "fg"))
}

# As `enumerate()`, when only the items shown have been formatted.
enumerate_first <- function(shown, n) {
  enumerate(c(shown, if (n > length(shown)) paste(n - length(shown), "more")), length(shown) + 1L)
}

# The time of a position as a table would show it, such as "Mar 2020".
position_text <- function(series, at) time_labels(series_times(series, at), stats::frequency(series$values))

enumerate_times <- function(series, at) {
  enumerate_first(format_times(series_times(series, utils::head(at, 5L))), length(at))
}

# The name of an argument whose rows are these `numbers` of the table that the user sees.
numbered_arg <- function(arg, numbers) `attr<-`(arg, "numbers", attr(arg, "numbers")[numbers] %||% numbers)

# "rows 3 ("a") and 7 ("b")".
describe_rows <- function(rows, found = NULL, arg = NULL) {
  shown <- utils::head(attr(arg, "numbers")[rows] %||% rows, 5L)
  if (!is.null(found)) {
    found <- found[seq_along(shown)]
    found <- if (is.character(found)) encodeString(strtrim(found, 40L), quote = "\"") else format_times(found)
    shown <- paste0(shown, " (", found, ")")
  }
  paste(if (length(rows) == 1L) "row" else "rows", enumerate_first(shown, length(rows)))
}

describe_span <- function(series, from = 1L, to = length(series$values)) {
  paste(unique(format_times(series_times(series, c(from, to)))), collapse = " to ")
}

# So many of a series' periods in words, such as "12 months".
periods_text <- function(count, series) {
  calendar <- series$calendar
  step <- if (is.null(calendar)) 12 / attr(series$values, "tsp")[3L] else calendar$step
  units <- period_units[[calendar$unit %||% "month"]]
  name <- if (!is.null(calendar) || step != 12) names(units)[units == step]
  counted(signif(count, 6L), c(name, "period")[1L])
}

# For each unit of a calendar, the steps that have a name.
period_units <- list(
  month = c(month = 1, quarter = 3, year = 12), day = c(day = 1, week = 7), weekday = c("working day" = 1),
  second = c(second = 1, minute = 60, hour = 3600), wall = c(hour = 3600)
)
