# The forecasts and the predictions of an average: the pool of those of its views.

# A row of the views' weights for each lead. They are linear in the log of the lead between those that were tested.
weights_at <- function(views, leads) {
  tested <- log(views[[1L]]$leads)
  known <- matrix(joined_field(views, "weight"), length(tested))
  left <- findInterval(log(leads), tested)
  right <- pmin.int(left + 1L, length(tested))
  share <- zero_unless_finite((log(leads) - tested[left]) / (tested[right] - tested[left]))
  (1 - share) * known[left, , drop = FALSE] + share * known[right, , drop = FALSE]
}

pool_of_views <- function(ensemble, cases) {
  ensemble <- with_families_seen(ensemble)
  parts <- lapply(ensemble$views, view_forecast, ensemble, with_pieces(cases, ensemble))
  # A fitted value needs the first view, since the others have little to go on while that starts up.
  answered <- !is.null(cases$future) | !is.na(parts[[1L]]$mean)
  new_pool(parts, weights_at(ensemble$views, cases$leads) * answered, ensemble$support)
}

distribution_of_views <- function(ensemble, future, full) {
  warn_beyond_history(ensemble$views[[1L]]$cycles_left_out, future$h)
  pool <- pool_of_views(ensemble, future_cases(ensemble, future, full))
  guessed <- which(is.na(pool$parts[[1L]]$mean) & !is.na(pool$weights[, 1L]))
  warn_of_guesses(setdiff(guessed, which(is_closed_ahead(ensemble, future))), user_series(ensemble))
  with_closed_times(new_transformed(pool, shared_transform(ensemble)), ensemble, future)
}

future_cases <- function(ensemble, future, full) {
  origins <- rep(length(ensemble$series$values), length(future$leads))
  list(origins = origins, leads = as.integer(future$leads), future = future, full = full)
}

with_closed_times <- function(distribution, ensemble, future) {
  at <- length(ensemble$series$values) + future$leads
  new_closed(distribution, is_closed_ahead(ensemble, future), is_absent(ensemble$zeros, at))
}

is_closed_ahead <- function(ensemble, future) {
  shut <- future$leads %in% shut_rows(ensemble$zeros$shut, future$given)
  shut | is_closed(ensemble$zeros, length(ensemble$series$values) + future$leads)
}

warn_of_guesses <- function(leads, series) {
  if (length(leads) > 0L) {
    warn(
      "forecast", "The season is never observed at ", enumerate_times(series, length(series$values) + leads),
      ". Those forecasts are only the ones of other seasons, and may be far out. Fill in a value if you have one."
    )
  }
}

# Over this share of a cycle its absence begins to matter: a month of the year.
telling_part_of_cycle <- 1 / 12

# The ARIMA models may leave out `cycles` that are too long for the part of the series that they use.
warn_beyond_history <- function(cycles, h) {
  if (any(h > telling_part_of_cycle * cycles$periods)) {
    warn(
      "forecast", "These forecasts know no cycle of ", enumerate(signif(cycles$periods, 6L)), ", since the average ",
      "uses only the latest part of a long series. To look so far ahead, refit with `period = ",
      deparse(signif(cycles$all, 6L)), "`."
    )
  }
}

# The `mean` and `variance` of each value of any model from `h` periods before it, on the scale of the model. For an
# average the `mean` is the pool's median, but for counts and amounts, whose median is often 0 throughout. Its variance
# is slow, and is NA unless the `spread` is wanted.
predictions_of <- function(ensemble, h = 1L, spread = TRUE) {
  if (is.null(ensemble$views)) {
    return(pooled(ensemble, cpp_steps, h))
  }
  result <- if (is_format_3(ensemble)) {
    predictions_of_format_3(ensemble, h)
  } else {
    predictions_of_views(ensemble, h, spread)
  }
  at <- seq_along(result$mean)
  result <- lapply(result, replace, is_absent(ensemble$zeros, at), NA)
  closed <- is_closed(ensemble$zeros, at) & !is.na(observed_values(ensemble))
  list(mean = replace(result$mean, closed, 0), variance = replace(result$variance, closed, NA))
}

predictions_of_views <- function(ensemble, h, spread) {
  pool <- pool_of_views(ensemble, past_cases(ensemble, h))
  # The variance of a mixture is mostly that of its light, far views, and says little of the usual error.
  if (ensemble$support == "reals") {
    list(mean = median_of(pool), variance = if (spread) standard_error_of(pool)^2 else rep(NA_real_, pool$h))
  } else {
    moments_of(pool)
  }
}

# The errors of those predictions, as `prediction_errors()` gives them.
errors_of <- function(ensemble, h = 1L) {
  prediction_errors(ensemble, h, predictions_of(ensemble, h), observed_values(ensemble))
}
