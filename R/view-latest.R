# Views with no model: the mean of the latest `count` values at the same point of a cycle of `period`, which may be 1.
# Their lags are whole multiples of `step`. They look at the series less its regression, whose `coef` they are given.

latest_view <- list(
  label = function(view, ensemble) latest_label(view$period, view$count, ensemble$series),
  dependence = function(view, seen, future, full) new_smoothed(future$leads, round(view$period), 2 / (view$count + 1)),
  move = function(view, ensemble, start) view
)

latest_label <- function(period, count, series) {
  if (period == 1) {
    if (count == 1L) "naive: the last value" else paste("the mean of the last", count, "values")
  } else if (count == 1L) {
    paste("seasonal naive: the value", periods_text(period, series), "before")
  } else {
    paste0("the mean of the last ", count, " values, ", periods_text(period, series), " apart")
  }
}

# The errors of exponential smoothing at this `rate`: a share of each shock lasts into later cycles.
new_smoothed <- function(leads, period, rate) {
  new_distribution("smoothed", length(leads), leads = leads, period = period, rate = rate)
}

smoothed_distribution <- list(
  scores = function(distribution, paths, bootstrap) {
    h <- max(distribution$leads)
    period <- distribution$period
    shocks <- matrix(rnorm(h * paths), h)
    earlier <- 0 * shocks
    for (rows in chunks(seq_len(h), period)[-1L]) earlier[rows, ] <- earlier[rows - period, ] + shocks[rows - period, ]
    scores <- (shocks + distribution$rate * earlier) / sqrt(1 + distribution$rate^2 * ((seq_len(h) - 1) %/% period))
    scores[distribution$leads, , drop = FALSE]
  }
)
