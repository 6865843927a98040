# Numbers, times and notes as text.

# "1 row" or "3 rows".
counted <- function(n, noun) {
  paste0(if (n < 1000) n else format(n, big.mark = ",", scientific = FALSE), " ", noun, if (n != 1L) "s")
}

format_p <- function(values) ifelse(!is.na(values) & values < 1e-4, "<0.0001", sprintf("%.4f", values))

# The width to which printed text is wrapped.
line_width <- function() max(60L, getOption("width") - 2L)

print_notes <- function(notes) {
  if (length(notes) > 0L) cat("\n")
  for (note in notes) writeLines(strwrap(note, initial = "* ", prefix = "  ", width = line_width()))
}

time_labels <- function(times, frequency) {
  if (is.object(times) || !frequency %in% c(4, 12)) {
    return(if (is.object(times)) format(times) else format(round(times, 3L), trim = TRUE))
  }
  ticks <- round(times * frequency)
  season <- ticks %% frequency + 1
  if (frequency == 12) paste(month.abb[season], ticks %/% 12) else paste0(ticks %/% 4, " Q", season)
}

rounded <- function(value, digits = 2L) formatC(value, digits, format = "f", big.mark = ",")

percent <- function(share) sprintf("%.0f%%", 100 * share)
