# New values that are so far from the old that they are probably mistakes of typing, units or reading.

# A value is out of scale if it lies outside the old values by this many times their range, or is positive and this many
# times smaller than all of them. A slip of the decimal point is a factor of at least 10.
wild_ratio <- 10

is_out_of_scale <- function(new, old) {
  ends <- c(min(old, Inf, na.rm = TRUE), max(old, -Inf, na.rm = TRUE))
  if (ends[1L] > ends[2L]) {
    return(logical(length(new)))
  }
  # Values that hardly vary may still drift, so their range counts as at least half their size.
  room <- wild_ratio * max(diff(ends), abs(ends) / 2)
  far <- room > 0 & (new < ends[1L] - room | new > ends[2L] + room)
  !is.na(new) & (far | (new > 0 & new < ends[1L] / wild_ratio))
}

value_text <- function(values) format(values, digits = 7L, scientific = 6L, trim = TRUE)

# The further class lets a run over many series count these apart from other messages about the data.
inform_wild <- function(...) inform_as("boxjenkins_wild_value", "data", ...)

# `future` has the regressors of the periods after a series, and `past` those of the series.
inform_wild_regressors <- function(future, past, series) {
  for (name in colnames(future)) {
    wild <- which(is_out_of_scale(future[, name], past[, name]))
    if (length(wild) > 0L) {
      ends <- vapply(signif(range(past[, name], na.rm = TRUE), 4L), value_text, "")
      inform_wild(
        "The regressor `", name, "` is ", value_text(future[wild[1L], name]), " at ",
        position_text(series, length(series$values) + wild[1L]), ", but has been between ", ends[1L], " and ",
        ends[2L], " so far. It is used as it is, so check its digits and its units."
      )
    }
  }
}
