# What the regression on the drivers, which model-regression.R describes, adds to the forecasts of views.

# The drivers over the series and a future. Holidays are known beyond that, and may act on the days before them. Those
# that are known only up to now stay at their last values, which no forecast depends on.
drivers_through <- function(ensemble, future, regression) {
  n <- nrow(ensemble$filled)
  beyond <- n + future$h + seq_len(max(0, -regression$terms[, "lag"]))
  drivers <- rbind(ensemble$filled, future$filled, outer(rep(1, length(beyond)), regression$usual))
  drivers[-seq_len(n), regression$past] <- rep(drivers[n, regression$past], each = nrow(drivers) - n)
  holidays <- suppressWarnings(effect_columns(Filter(is_driver_effect, ensemble$effects), ensemble$series, beyond))
  with_columns_of(drivers, holidays, beyond)
}

# The parts of the drivers that are known in advance, where each pass through a repeated hour has its own.
parts_on_clock <- function(regression, drivers, cases) {
  rows <- cases$origins[1L] + seq_len(cases$future$h)
  known <- colnames(drivers)[!regression$past]
  unlist(at_each_lead(cases$future, function(future) {
    given <- keep_regressors(future$user$xreg, known)[future$user$rows, , drop = FALSE]
    parts <- cpp_driver_parts(regression, with_columns_of(drivers, given, rows))
    split_columns(parts[rows, !regression$past, drop = FALSE])
  }))
}

is_driver_effect <- function(effect) effect$kind == "holidays"

# What the drivers add to each case: a column of `parts` for each, and the variance of those that are `unknown`. `known`
# has the parts at every time, as if all the drivers were known.
driver_effects <- function(regression, known, cases) {
  effects <- list(parts = known[cases$origins + cases$leads, , drop = FALSE], unknown = numeric(length(cases$leads)))
  season <- if (regression$day > 1L) regression$day else regression$week
  for (driver in which(regression$past)) {
    # Its part is known for as far ahead as its least lag. From there on it is forecast as a series of its own.
    delay <- min(regression$terms[terms_in_use(regression, driver), "lag"], Inf)
    later <- which(cases$leads > delay)
    if (length(later) == 0L) next
    origins <- as.integer(cases$origins[later] + delay)
    ahead <- cpp_pilot_forecasts(
      known[seq_len(max(origins)), driver], season, origins, as.integer(cases$leads[later] - delay)
    )
    effects$parts[later, driver] <- ahead$mean
    effects$unknown[later] <- effects$unknown[later] + ahead$variance
  }
  effects
}

# `effects` for drivers whose future is known only within these `deviations`. Three points of each one's normal
# distribution give the mean and the variance of its part, however that is curved (Gauss-Hermite quadrature).
with_unknown_drivers <- function(effects, regression, drivers, deviations, cases) {
  rows <- cases$origins[1L] + seq_len(nrow(deviations))
  ends <- apply(drivers, 2L, range) # beyond which nothing is known of a form
  change <- lapply(c(-1, 1) * sqrt(3), function(score) {
    drivers[rows, ] <- t(pmin(pmax(t(drivers[rows, , drop = FALSE] + score * deviations), ends[1L, ]), ends[2L, ]))
    moved <- cpp_driver_parts(regression, drivers)[cases$origins + cases$leads, , drop = FALSE]
    (moved - effects$parts) * rep(!regression$past, each = nrow(moved))
  })
  mean <- (change[[1L]] + change[[2L]]) / 6
  list(
    parts = effects$parts + mean, unknown = effects$unknown + rowSums((change[[1L]]^2 + change[[2L]]^2) / 6 - mean^2)
  )
}
