# How many differences a series needs.

# Adds `D` for each period, `d`, and their `rivals`, which the likelihood may prefer: a list of c(d, D).
choose_differences <- function(selection) {
  noise <- least_squares_residuals(selection$design$values, selection$design$xreg)
  most <- if (isTRUE(selection$constant)) 1L else 2L
  evidence <- list(d_given = !is.null(selection[["d"]]), D_given = !is.null(selection$D))
  used_up <- most == 1L & sum(selection[["d"]]) >= 1L
  if (is.null(selection$D) && length(selection$periods) > 0L && !used_up) {
    evidence$strength <- if (is.null(selection$sharp)) seasonal_strength(noise, selection$periods[1L])
    selection$D <- as.integer(!is.null(selection$sharp) || isTRUE(evidence$strength > 0.64))
  }
  selection$D <- c(selection$D, integer(length(selection$periods)))[seq_along(selection$periods)]
  for (lag in rep(selection$periods, selection$D)) noise <- diff(noise, lag)
  if (!evidence$d_given) {
    tested <- cpp_differences(noise, most - sum(selection$D), selection$count, sum(selection$D) > 0L)
    evidence$kpss <- tested$kpss
    selection$d <- tested$d
    selection$rivals <- lapply(tested$rivals, c, selection$D)
  }
  if (!evidence$D_given) selection$rivals <- c(selection$rivals, longer_difference(selection))
  selection$decisions$differences <- evidence
  selection
}

# A difference over the week removes the day's pattern too, and suits a series whose days of the week each have their
# own.
longer_difference <- function(selection) {
  periods <- selection$periods
  if (length(periods) == 2L && selection$D[1L] == 1L && periods[2L] %% periods[1L] == 0L) {
    list(c(min(vapply(all_differences(selection), `[`, 0L, 1L)), 0L, 1L))
  }
}

all_differences <- function(selection) c(list(c(selection$d, selection$D)), selection$rivals)

# The series less its least-squares regression, in units of its largest value.
least_squares_residuals <- function(values, xreg) {
  values <- as.double(values) / max(abs(values), .Machine$double.xmin, na.rm = TRUE)
  if (is.null(xreg)) {
    return(values)
  }
  used <- !is.na(values + rowSums(xreg))
  if (!any(used)) abort("data", "No time has both a value of `x` and all its regressors. Check their missing values.")
  centred <- scale(xreg[used, , drop = FALSE], scale = FALSE)
  replace(rep(NA_real_, length(values)), used, stats::.lm.fit(cbind(1, centred), values[used])$residuals)
}

# How much of what the trend leaves the season explains, by STL, as Wang, Smith and Hyndman (2006) measure it.
seasonal_strength <- function(values, period) {
  seen <- which(!is.na(values))
  if (period < 2L || length(seen) <= 2L * period || cpp_is_line(values)) {
    return(0)
  }
  if (anyNA(values)) values <- stats::approx(seen, values[seen], seen[1L]:seen[length(seen)])$y
  parts <- unclass(stats::stl(new_ts(values, 1, period), s.window = 11)$time.series)
  1 - stats::var(parts[, 3L]) / stats::var(parts[, 3L] + parts[, 1L])
}
