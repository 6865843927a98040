# Views with no model, from the latest values at the same point of a cycle of `period`, which may be 1.
#
# The naive view repeats the latest. Its error grows with the root of the number of cycles, from a `sigma` that is
# estimated on `df` degrees of freedom. The typical view takes the quantiles of the latest `count`.

simple_values <- function(view, ensemble) {
  values <- view_values(view, ensemble)
  values[is_closed(ensemble$zeros, view$from - 1L + seq_along(values))] <- NA
  transformed(values, shared_transform(ensemble))
}

# The `values` and the `cycles` of src/core/combine/latest.h, for origins and targets that are positions of the series.
latest_values <- function(view, ensemble, origins, targets) {
  within <- function(at) as.integer(pmax.int(at - view$from + 1L, 0L))
  cpp_latest_values(simple_values(view, ensemble), view$period, view$count, within(origins), within(targets))
}

latest_for_future <- function(view, ensemble, future) {
  n <- length(ensemble$series$values)
  latest_values(view, ensemble, rep(n, length(future$leads)), n + future$leads)
}

# The `mean` and `variance` that describe(latest) gives each value from `h` periods before it.
simple_predictions <- function(view, ensemble, h, describe) {
  targets <- view$from:length(ensemble$series$values)
  at_all_positions(describe(latest_values(view, ensemble, targets - h, targets)), view)
}

# The naive view's error is that of the changes over this many of the latest `cycles`, and of at least so many `values`.
naive_memory <- c(cycles = 4L, values = 12L)

# The `sigma` and `df` of the `changes` of a series over a period. Their overall mean square counts as one more of the
# latest, so that a quiet spell does not leave the intervals without width.
naive_error_of <- function(changes, period) {
  changes <- changes[!is.na(changes)]
  latest <- changes[seq_along(changes) > length(changes) - max(naive_memory * c(period, 1L))]
  list(sigma = sqrt((sum(latest^2) + sum(changes^2) / length(changes)) / (length(latest) + 1)), df = length(latest) + 1)
}

changes_over <- function(values, period) values - c(rep(NA, period), values)[seq_along(values)]

new_naive_view <- function(label, period, ensemble, ...) {
  view <- new_view("naive", label, ..., period = as.integer(period), count = 1L)
  c(view, naive_error_of(changes_over(simple_values(view, ensemble), period), period))
}

naive_view <- list(
  distribution = function(view, ensemble, future, full) {
    latest <- latest_for_future(view, ensemble, future)
    new_t(latest$values[, 1L], view$sigma * sqrt(latest$cycles), rep(if (full) view$df else Inf, length(future$leads)))
  },
  predictions = function(view, ensemble, h) {
    simple_predictions(view, ensemble, h, function(latest) {
      list(mean = latest$values[, 1L], variance = view$sigma^2 * latest$cycles)
    })
  },
  backtest = function(view, ensemble, test, scores) {
    latest <- latest_values(view, ensemble, test$origins, test$targets)
    changes <- changes_over(simple_values(view, ensemble), view$period)
    origins <- unique(test$origins)
    sigmas <- vapply(origins - view$from + 1L, function(count) {
      naive_error_of(changes[seq_len(max(count, 0L))], view$period)$sigma
    }, 0)
    sigmas[is.na(sigmas)] <- view$sigma # a series of just over one cycle has no earlier change
    latest$values[, 1L] + (sigmas[match(test$origins, origins)] * sqrt(latest$cycles)) %o% scores
  },
  memory = function(view, ensemble) 1L
)

# Its least standard error is the usual change of the series over one more than its count. That binds only where nearly
# all its values are equal.
new_typical_view <- function(label, period, count, ensemble, ...) {
  view <- new_view("typical", label, ..., period = as.integer(period), count = as.integer(count))
  changes <- changes_over(simple_values(replace(view, "from", 1L), ensemble), period)
  c(view, list(least_se = max(sqrt(mean(changes^2, na.rm = TRUE)) / (count + 1), 0, na.rm = TRUE)))
}

# Counts are combined by their means and variances, so for them this view is the normal distribution with those.
typical_of <- function(latest, view, ensemble) {
  distribution <- new_empirical(latest$values, view$least_se)
  if (!isTRUE(ensemble$counts)) {
    return(distribution)
  }
  moments <- moments_of(distribution)
  if (!is.null(view$overall)) { # see with_credibility()
    moments <- Map(function(latest, all) all + view$credibility * (latest - all), moments, view$overall)
  }
  new_t(moments$mean, sqrt(moments$variance), rep(Inf, distribution$h))
}

typical_view <- list(
  distribution = function(view, ensemble, future, full) {
    typical_of(latest_for_future(view, ensemble, future), view, ensemble)
  },
  predictions = function(view, ensemble, h) {
    simple_predictions(view, ensemble, h, function(latest) {
      quantiles <- quantiles_of(typical_of(latest, view, ensemble), -1:1)
      list(mean = quantiles[, 2L], variance = (quantiles[, 3L] - quantiles[, 1L])^2 / 4)
    })
  },
  backtest = function(view, ensemble, test, scores) {
    quantiles_of(typical_of(latest_values(view, ensemble, test$origins, test$targets), view, ensemble), scores)
  },
  memory = function(view, ensemble) view$count
)
