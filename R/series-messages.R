# Pieces of the messages that point at rows and times.

#' "1 row" or "3 rows"
#' @param n Number.
#' @param noun String, in the singular.
#' @noRd
counted <- function(n, noun) paste0(format(n, big.mark = ",", scientific = FALSE), " ", noun, if (n != 1L) "s")

#' @param times Date, POSIXct or numeric vector.
#' @noRd
format_times <- function(times) {
  if (is.object(times)) format(times) else trimws(formatC(times, digits = 7L, format = "fg"))
}

#' As `enumerate()`, when only the items shown have been formatted
#' @param shown Character vector, the first items.
#' @param n Number of items in all.
#' @noRd
enumerate_first <- function(shown, n) {
  enumerate(c(shown, if (n > length(shown)) paste(n - length(shown), "more")), length(shown) + 1L)
}

#' @param series List from `as_series()`.
#' @param at Integer vector of positions.
#' @noRd
enumerate_times <- function(series, at) {
  enumerate_first(format_times(series_times(series, utils::head(at, 5L))), length(at))
}

#' "rows 3 ("a") and 7 ("b")"
#' @param rows Integer vector.
#' @param found `NULL`, or a vector of text, numbers or times: what each of these rows holds.
#' @noRd
describe_rows <- function(rows, found = NULL) {
  shown <- utils::head(rows, 5L)
  if (!is.null(found)) {
    found <- found[seq_along(shown)]
    found <- if (is.character(found)) encodeString(strtrim(found, 40L), quote = "\"") else format_times(found)
    shown <- paste0(shown, " (", found, ")")
  }
  paste(if (length(rows) == 1L) "row" else "rows", enumerate_first(shown, length(rows)))
}

#' @param series List from `as_series()`.
#' @param from,to Integers, positions.
#' @noRd
describe_span <- function(series, from = 1L, to = length(series$values)) {
  paste(unique(format_times(series_times(series, c(from, to)))), collapse = " to ")
}
