# Zeros that are not part of a series' ordinary variation. An average's `zeros` are NULL, or a list with any of:
#   launch  The position of the first value after the zeros before a launch.
#   exit    The position of the first of the zeros that follow an exit.
#   closed  list(period, phases): the points of a cycle, counted from 0 at position 1, at which the value is always 0.
#           Those of them that are `absent` have no value at all, as when there are rows for opening hours only.
#   shut    list(open, period, at): the series is 0 whenever a driver leaves the value that `open` has under its name,
#           as on a holiday. `at` has those positions, and `period` is the series' longest whole cycle.

is_closed <- function(zeros, at) {
  cycle <- zeros$closed
  closed <- if (is.null(cycle)) logical(length(at)) else (at - 1L) %% cycle$period %in% cycle$phases
  if (is.null(zeros$shut)) closed else closed | at %in% zeros$shut$at
}

shut_rows <- function(shut, xreg) {
  if (!is.null(shut)) which(colSums(t(xreg[, names(shut$open), drop = FALSE]) != shut$open, na.rm = TRUE) > 0L)
}

# A time that has a value after all counts as open.
shut_over <- function(shut, values, xreg) {
  rows <- shut_rows(shut, xreg)
  opened <- which(values[rows] != 0)
  if (length(opened) > 0L) {
    warn(
      "data", "The series now has values at times when ", backticked(names(shut$open)), " used to close it. Use ",
      "update(), or such times will still be forecast as 0."
    )
  }
  replace(shut, "at", list(rows[!seq_along(rows) %in% opened]))
}

is_absent <- function(zeros, at) {
  closed <- zeros$closed
  if (length(closed$absent) == 0L) logical(length(at)) else (at - 1L) %% closed$period %in% closed$absent
}

is_structural_zero <- function(zeros, at) is_closed(zeros, at) | at < (zeros$launch %||% 1L)

# The zeros of these values, as the core reads them.
core_zeros <- function(zeros, values) {
  if (!is.null(zeros)) {
    list(
      launch = zeros$launch, exit = zeros$exit, closed = is_closed(zeros, seq_along(values)), shut = zeros$shut$at,
      open_in_cycle = max(zeros$closed$period %||% zeros$shut$period, 1) - length(zeros$closed$phases),
      shut_period = zeros$shut$period %||% 1
    )
  }
}

# `data` with the values that the models run on (see src/core/average/zeros.h). It keeps the user's as `actual`.
without_zeros_in <- function(data, zeros) {
  if (length(c(zeros$launch, zeros$closed, zeros$shut)) > 0L) {
    data$actual <- data$series$values
    data$series$values <- cpp_without_zeros(data$actual, core_zeros(zeros, data$actual))
  }
  data
}

observed_values <- function(data) data$actual %||% data$series$values

# The model's zeros that still hold in other `values`, which start so many periods `later`.
zeros_over <- function(zeros, values, later) {
  active <- which(values != 0)
  if (is.null(zeros) || length(active) == 0L) {
    return(NULL)
  }
  closed <- zeros$closed
  if (!is.null(closed)) {
    moved <- function(phases) (phases - replace(later, is.na(later), 0)) %% closed$period
    phases <- moved(closed$phases)
    closed$phases <- setdiff(phases, (active - 1L) %% closed$period)
    if (!is.null(closed$absent)) closed$absent <- intersect(moved(closed$absent), closed$phases)
    if (length(closed$phases) < length(phases)) {
      warn("data", "The series now has values at times when it used to be closed. Use update() to learn their level.")
    }
  }
  if (!is.null(zeros$exit) && !isTRUE(max(active) + replace(later, is.na(later), 0) < zeros$exit)) {
    warn("data", "The series has started again after its zeros. Use update() to model it afresh.")
    zeros$exit <- NULL
  }
  list(
    launch = if (!is.null(zeros$launch)) active[1L], exit = if (!is.null(zeros$exit)) max(active) + 1L,
    closed = if (length(closed$phases) > 0L) closed
  )
}
