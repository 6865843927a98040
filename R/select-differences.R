# How many seasonal differences a series needs. The core chooses the ordinary ones.

# A seasonal pattern stronger than this is differenced. Wang, Smith and Hyndman (2006) define the measure, and Hyndman
# and Athanasopoulos (2021, section 9.1) give the threshold.
least_strength_to_difference <- 0.64

# Adds the decision `D`, with a value for each period. `noise` is the series less its regression.
choose_seasonal_differences <- function(selection, noise) {
  options <- selection$options
  periods <- selection$decisions$periods
  evidence <- list(d_given = !is.null(options$d), D_given = !is.null(options$D))
  chosen <- options$D
  has_room <- !(isTRUE(options$constant) && sum(options$d) >= 1L) # a constant allows one difference in all
  if (is.null(chosen) && length(periods) > 0L && has_room) {
    sharp <- isTRUE(selection$decisions$sharp)
    evidence$strength <- if (!sharp) seasonal_strength(noise, periods[1L])
    chosen <- as.integer(sharp || isTRUE(evidence$strength > least_strength_to_difference))
  }
  chosen <- c(chosen, integer(length(periods)))[seq_along(periods)]
  allowed <- options$allowed$models$D
  if (length(chosen) > 0L && !is.null(allowed)) chosen <- allowed[which.min(abs(allowed - chosen))]
  selection$decisions$D <- chosen
  selection$evidence$differences <- evidence
  selection
}

# STL lets the pattern change over about this many cycles, the value for which the threshold was chosen.
seasonal_window <- 11

# The share of the detrended series' variance that the seasonal part explains, by STL.
seasonal_strength <- function(values, period) {
  seen <- which(!is.na(values))
  if (period < 2L || length(seen) <= 2L * period || cpp_is_line(values)) {
    return(0)
  }
  if (anyNA(values)) values <- stats::approx(seen, values[seen], seen[1L]:seen[length(seen)])$y
  parts <- unclass(stats::stl(new_ts(values, 1, period), s.window = seasonal_window)$time.series)
  1 - stats::var(parts[, 3L]) / stats::var(parts[, 3L] + parts[, 1L])
}
