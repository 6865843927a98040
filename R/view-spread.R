# From a view's moments to its distribution. The backtest, the fitted values and the forecast all come through here.
# src/core/average/spread.h and marginal.h have the arithmetic.

# How the width and the shape of the errors are learnt.
#   half_life         An error's weight halves after this many later ones. Fewer would leave the width to chance.
#   half_life_share   Or after this share of all the errors if that is more, since a change is to have lasted.
#   largest_error     In standard deviations. A larger one counts as this, so that one shock is no change in the noise.
#   overall_worth     The whole series counts as this many further errors, so that a quiet spell leaves some width.
#   errors_for_shape  The shape of the errors is half trusted when there are this many.
#   log_reach         Beyond this distance above its median, a view of the logs widens only in proportion.
#   growth_share      See `without_explosion()`.
spread_rules <- c(
  half_life = 12, half_life_share = 0.1, largest_error = 5, overall_worth = 2, errors_for_shape = 50, log_reach = 0.3,
  growth_share = 0.5
)

# The cases that predict each value from position `first` on, from `h` periods before it.
past_cases <- function(ensemble, h = 1L, first = 1L) {
  targets <- first:length(ensemble$series$values)
  list(origins = pmax.int(targets - h, 0L), leads = pmin.int(targets, h), h = h, full = FALSE)
}

# A view's one-step predictions of the `values` that it remembers, which follow so many `skipped` ones.
one_step_of <- function(view, ensemble) {
  first <- first_remembered(view, ensemble)
  steps <- moments_of_view(view, ensemble, past_cases(ensemble, 1L, first))
  c(steps, list(values = open_values(ensemble, view$scale)[first:length(ensemble$series$values)], skipped = first - 1L))
}

with_spread <- function(view, steps, ensemble) {
  count <- sum(!is.na(steps$values + steps$mean))
  rules <- as.list(spread_rules)
  rules$half_life <- max(rules$half_life, rules$half_life_share * count)
  by_level <- is.null(view$scale) && all(steps$values >= 0, na.rm = TRUE)
  view$spread <- c(cpp_learn_spread(steps, rules, by_level), rules)
  if (is.null(view$df)) { # it has no variance of its own, and rests on these errors alone
    view[c("df", "weight")] <- list(max(count, 1), view$weight * (count > 0L))
  }
  view
}

# A view's forecasts of the cases, as a part of a pool. See distribution-pool.R.
view_forecast <- function(view, ensemble, cases, steps = one_step_of(view, ensemble)) {
  same <- identical(cases[["h"]], 1L) && length(cases$leads) == length(steps$mean)
  moments <- if (same) steps else moments_of_view(view, ensemble, cases)
  factors <- cpp_spread_factors(view$spread, steps, pmax.int(cases$origins - steps$skipped, 0L), moments$mean)
  logs <- !is.null(view$scale) && is.null(shared_transform(ensemble))
  mean <- moments$mean
  if (logs) mean <- without_explosion(mean, steps$values, view$spread) + transform_shift(view$scale)
  # An error far ahead is the sum of many shocks, and so is nearer to normal than one of them.
  fade <- pmin.int(min(steps$variance, Inf, na.rm = TRUE) / moments$variance, 1)
  errors <- with_driver_errors(moments$variance * factors, moments, cases$leads)
  c(within_support(mean, errors$variance, ensemble), list(
    df = rep_len(as.double(if (cases$full) moments$df %||% view$df else Inf), length(mean)), shape = view$spread$shape,
    fade = zero_unless_finite(fade), logs = logs, log_reach = view$spread$log_reach, dependence = errors$dependence
  ))
}

# Growth seldom stays exponential. Once forecast `logs` pass the record by a share of the range that has been `seen`,
# the values go on along a line.
without_explosion <- function(logs, seen, spread) {
  ends <- range(seen, na.rm = TRUE)
  excess <- pmax.int(logs - ends[2L] - spread$growth_share * diff(ends), 0)
  logs - excess + log1p(excess)
}

# The `mean` and `deviation`, within what counts or amounts can have.
within_support <- function(mean, variance, ensemble) {
  if (ensemble$support != "reals") {
    values <- stats::na.omit(open_values(ensemble))
    # Half an event in the whole series is Jeffreys' estimate of a rate when none has been seen.
    least <- 0.5 * max(mean(values[values > 0]), 0, na.rm = TRUE) / length(values)
    mean <- pmax.int(mean, (variance > 0) * least)
    variance <- pmin.int(variance, greatest_variance(mean, values))
  }
  list(mean = mean, deviation = sqrt(variance))
}

# A variance that far outgrows its mean drags the median towards 0, however steady the series is. So it is at most
# that of values up to the largest. Beyond that of the whole series, it is also at most that of exponential sizes which
# come as often as values above 0 have lately come.
greatest_variance <- function(mean, values) {
  weights <- 0.5^(rev(seq_along(values)) / spread_rules[["half_life"]])
  active <- (sum(weights * (values > 0)) + 0.5) / (sum(weights) + 1)
  lately <- pmax.int(stats::var(values), (2 / active - 1) * mean^2 + mean, na.rm = TRUE)
  pmin.int(mean * pmax.int(mean, max(values)), lately)
}
