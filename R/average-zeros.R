# Which zeros of a series mark a launch, an exit or closed times. model-zeros.R says what is then done with them.

# A run of zeros at either end is a launch or an exit, and a point of the cycle is closed, if the chance of its zeros
# in a random order of the values is below this.
zeros_alpha <- 0.001

# `periods` are the whole cycles of the series, longest first.
find_zeros <- function(values, periods) {
  values <- as.double(values)
  if (!any(values == 0, na.rm = TRUE) || any(values < 0, na.rm = TRUE) || all(values == 0, na.rm = TRUE)) {
    return(NULL)
  }
  active <- which(values > 0)
  # Values that lie on a line after a launch would leave no variance, though the launch shows that things can change.
  since <- values[active[1L]:length(values)]
  launch <- if (is_notable_run(values) && !cpp_is_line(since / max(values[active]))) active[1L]
  if (!is.null(launch)) values[seq_len(launch - 1L)] <- NA
  exit <- if (is_notable_run(rev(values))) max(active) + 1L
  if (!is.null(exit)) values[exit:length(values)] <- NA
  zeros <- list(launch = launch, exit = exit, closed = closed_phases(values, periods))
  if (any(lengths(zeros) > 0L)) zeros
}

# Whether the zeros at the start are too many for chance. They must also last twice as long as any later run, or they
# could be a season's pause.
is_notable_run <- function(values) {
  zero <- values[!is.na(values)] == 0
  runs <- rle(zero)
  first <- runs$lengths[1L] * zero[1L]
  first > 2 * max(0L, runs$lengths[runs$values][-1L]) && chance_of_zeros(first, zero) < zeros_alpha
}

# The chance that `count` given places all hold zeros when the values are shuffled.
chance_of_zeros <- function(count, zero) stats::dhyper(count, sum(zero), sum(!zero), count)

closed_phases <- function(values, periods) {
  seen <- which(!is.na(values))
  zero <- values[seen] == 0
  for (period in periods) {
    phases <- (seen - 1L) %% period
    counts <- tabulate(phases + 1L, period)
    always <- counts >= least_closed_cycles & tabulate(phases[!zero] + 1L, period) == 0L
    if (any(always) && chance_if_open(counts[always], zero[!always[phases + 1L]]) < zeros_alpha / period) {
      return(list(period = period, phases = which(always) - 1L))
    }
  }
}

# A point of the cycle must be zero at least this often to count as closed.
least_closed_cycles <- 3L

# The chance of so many zeros in a row at one point, if zeros came as often as they do at the open points.
chance_if_open <- function(counts, zero) ((sum(zero) + 1) / (length(zero) + 2))^min(counts)

# An exit has lasted two weeks of days, a day of finer data, or else six values. Fewer zeros may be a holiday or a
# strike, and are left to the other views.
shortest_exit <- function(period) {
  if (period %in% 5:7) 2L * period else if (period < 24L || is_yearly(period)) 6L else period
}

choose_zeros <- function(data, options, periods) {
  zeros <- with_absent_times(unmarked_zeros(data, options, periods), data, periods)
  if (is.null(options$lambda)) with_shut_times(zeros, data, options, periods) else zeros
}

# A driver shuts the series if that is 0 whenever the driver leaves one value, and more often than chance would explain.
with_shut_times <- function(zeros, data, options, periods) {
  values <- as.double(data$series$values)
  if (is.null(c(data$xreg, options$effects)) || !identical(sign(range(values, na.rm = TRUE)), c(0, 1))) {
    return(zeros)
  }
  holidays <- placed_holidays(options, data$series)
  columns <- cbind(
    omit_regressors(data$xreg, input_names(as_effects(options$effects))),
    suppressWarnings(effect_columns(holidays, data$series, seq_along(values)))
  )
  counted <- !is.na(values) & !is_structural_zero(zeros, seq_along(values))
  open <- unlist(lapply(stats::setNames(nm = colnames(columns)), function(name) {
    open <- unique(stats::na.omit(columns[which(values > 0), name]))
    away <- !columns[, name] %in% c(open, NA)
    flag <- length(open) == 1L && length(unique(columns[away, name])) == 1L
    if (flag && chance_if_open(sum(away & counted), values[counted & !away] == 0) < zeros_alpha) open
  }))
  period <- round(max(closing_periods(periods), 1))
  if (!is.null(open)) zeros$shut <- shut_over(list(open = open, period = period), values, columns)
  zeros
}

# In a cycle of this many times or more, such as the hours of a day, those that are never observed count as closed. Left
# as gaps, they would make a model guess at the night's values in order to link each evening to the next morning.
shortest_cycle_with_absences <- 24

# A time without its regressors stays a gap, since no value that is filled in could be used there.
with_absent_times <- function(zeros, data, periods) {
  seen <- which(!is.na(data$series$values))
  times <- min(seen):max(seen)
  span <- length(times)
  if (length(seen) == span || anyNA(data$xreg)) {
    return(zeros)
  }
  periods <- closing_periods(periods)
  periods <- periods[periods >= shortest_cycle_with_absences & least_closed_cycles * periods <= span]
  for (period in if (is.null(zeros$closed)) rev(periods) else intersect(zeros$closed$period, periods)) {
    absent <- absent_phases(is.na(data$series$values[times]), times - 1L, period, periods[1L])
    if (length(absent) > 0L) {
      zeros$closed <- list(period = period, phases = sort(c(zeros$closed$phases, absent)), absent = absent)
      return(zeros)
    }
  }
  zeros
}

# The points of a cycle that are never observed, though gaps are too rare to explain that. Each is judged by the gaps
# at the same point of the `shortest` cycle where there are any such times, since a sensor may fail at one hour daily.
absent_phases <- function(gaps, times, period, shortest) {
  never <- which(tabulate(times[!gaps] %% period + 1L, period) == 0L) - 1L
  others <- !times %% period %in% never
  chance <- function(gaps) chance_if_open(length(times) %/% period, gaps)
  by_point <- vapply(split(gaps[others], times[others] %% shortest), chance, 0)[as.character(never %% shortest)]
  never[replace(by_point, is.na(by_point), chance(gaps[others])) < zeros_alpha / period]
}

# The zeros that the user's options leave open. A transformation is of the series as it is, zeros and all. Zeros that
# a regressor marks are that regressor's to explain, and its future says whether they go on.
unmarked_zeros <- function(data, options, periods) {
  values <- as.double(data$series$values)
  zeros <- if (is.null(options$lambda)) find_zeros(values, rev(closing_periods(periods)))
  if (is.null(zeros)) {
    return(NULL)
  }
  at <- seq_along(values)
  placed <- attempt(effect_columns(place_effects(options$effects, data$series), data$series, at))
  columns <- cbind(data$xreg, if (is.matrix(placed)) placed)
  times <- list(
    launch = at < c(zeros$launch, 0)[1L], exit = at >= c(zeros$exit, Inf)[1L], closed = is_closed(zeros, at)
  )
  zeros[vapply(times, is_marked, NA, columns, which(values > 0))] <- list(NULL)
  paused <- sum(times$exit) < shortest_exit(shortest_period(periods))
  if (paused || !is.null(c(options$d, options$D, options$constant))) zeros["exit"] <- list(NULL)
  if (any(lengths(zeros) > 0L)) zeros
}

# Whether some column has values at these `times` that are all on one side of those at the `active` times.
is_marked <- function(times, columns, active) {
  any(times) && any(vapply(seq_along(colnames(columns)), function(j) {
    inside <- columns[times, j]
    isTRUE(min(inside) > max(columns[active, j]) || max(inside) < min(columns[active, j]))
  }, NA))
}
