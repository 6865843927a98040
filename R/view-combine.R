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
  parts <- lapply(ensemble$views, view_forecast, ensemble, cases)
  # The other views have no answer to what the first cannot forecast, such as a season that is never observed.
  new_pool(parts, weights_at(ensemble$views, cases$leads) * !is.na(parts[[1L]]$mean), ensemble$support)
}

distribution_of_views <- function(ensemble, future, full) {
  warn_beyond_history(ensemble$views[[1L]]$cycles_left_out, future$h)
  n <- length(ensemble$series$values)
  cases <- list(origins = rep(n, length(future$leads)), leads = as.integer(future$leads), future = future, full = full)
  with_closed_times(new_transformed(pool_of_views(ensemble, cases), shared_transform(ensemble)), ensemble, future)
}

with_closed_times <- function(distribution, ensemble, future) {
  at <- length(ensemble$series$values) + future$leads
  new_closed(distribution, is_closed(ensemble$zeros, at), is_absent(ensemble$zeros, at))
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
# average the `mean` is the pool's median, but for counts and amounts, whose median is often 0 throughout.
predictions_of <- function(ensemble, h = 1L) {
  if (is.null(ensemble$views)) {
    return(pooled(ensemble, cpp_steps, h))
  }
  result <- if (is_format_3(ensemble)) predictions_of_format_3(ensemble, h) else predictions_of_views(ensemble, h)
  at <- seq_along(result$mean)
  result <- lapply(result, replace, is_absent(ensemble$zeros, at), NA)
  closed <- is_closed(ensemble$zeros, at) & !is.na(observed_values(ensemble))
  list(mean = replace(result$mean, closed, 0), variance = replace(result$variance, closed, NA))
}

predictions_of_views <- function(ensemble, h) {
  pool <- pool_of_views(ensemble, past_cases(ensemble, h))
  # The variance of a mixture is mostly that of its light, far views, and says little of the usual error.
  if (ensemble$support == "reals") {
    list(mean = median_of(pool), variance = standard_error_of(pool)^2)
  } else {
    moments_of(pool)
  }
}

# The errors of those predictions, as `prediction_errors()` gives them.
errors_of <- function(ensemble, h = 1L) {
  prediction_errors(ensemble, h, predictions_of(ensemble, h), observed_values(ensemble))
}
