# The forecasts and the predictions of an average, from those of its views.

# A row of the views' weights for each of these leads, at which the regressors are `xreg`. Beyond its reach a view's
# weight falls with the square of the lead, as it would if its loss grew in proportion.
weights_at <- function(views, leads, xreg) {
  matrix(vapply(views, function(view) {
    view$weight * pmin.int(view$reach / leads, 1)^2 * !is_blind(view, xreg, length(leads))
  }, numeric(length(leads))), length(leads))
}

distribution_of_views <- function(ensemble, future, full) {
  views <- ensemble$views
  warn_beyond_history(views[[1L]]$cycles_left_out, future$h)
  parts <- lapply(views, function(view) view_kind(view)$distribution(view, ensemble, future, full))
  combined <- parts[[1L]]
  weights <- weights_at(views, future$leads, regressors_at_leads(future))
  if (length(views) > 1L) {
    combined <- new_combined(parts, weights, which(vapply(views, .subset2, "", "kind") == "arima"))
  }
  if (isTRUE(ensemble$counts)) {
    moments <- count_moments(lapply(parts, moments_of), weights, ensemble)
    combined <- new_counts(moments$mean, moments$variance, combined)
  }
  at <- length(ensemble$series$values) + future$leads
  combined <- new_transformed(combined, shared_transform(ensemble))
  c(new_closed(combined, is_closed(ensemble$zeros, at), is_absent(ensemble$zeros, at)), list(keeps_spread = TRUE))
}

# Over this share of a cycle its absence begins to matter: a month of the year.
telling_part_of_cycle <- 1 / 12

# The main view may leave out `cycles` that are too long for the part of the series that it uses.
warn_beyond_history <- function(cycles, h) {
  if (any(h > telling_part_of_cycle * cycles$periods)) {
    warn(
      "forecast", "These forecasts know no cycle of ", enumerate(signif(cycles$periods, 6L)), ", since the average ",
      "uses only the latest part of a long series. To look so far ahead, refit with `period = ",
      deparse(signif(cycles$all, 6L)), "`."
    )
  }
}

# The `mean` and `variance` of counts from those of the views. The means of rare events are skewed, so their central
# part would be too low, and all of them count.
count_moments <- function(each, weights, ensemble) {
  means <- pmax.int(joined_field(each, "mean"), 0)
  mean <- central_means(means, weights, 1)
  variance <- central_means(joined_field(each, "variance") + 0 * means, weights, 1) + mean_square(means - mean, weights)
  values <- ensemble$series$values
  # Half an event in the whole series is Jeffreys' estimate of a rate when none has been seen.
  mean <- ifelse(variance > 0, pmax.int(mean, 0.5 / sum(!is.na(values))), mean)
  # The models' variance is the same at every level. But values up to some largest have at most this variance.
  list(mean = mean, variance = pmin.int(variance, mean * pmax.int(mean, max(values, 1, na.rm = TRUE))))
}

# The `mean` and `variance` of each value of any model from `h` periods before it, on the scale of the model.
# Without `spread` the variance may be left out.
predictions_of <- function(ensemble, h = 1L, spread = TRUE) {
  views <- ensemble$views
  if (is.null(views)) {
    return(pooled(ensemble, cpp_steps, h))
  }
  each <- lapply(views, function(view) view_kind(view)$predictions(view, ensemble, h))
  n <- length(ensemble$series$values)
  weights <- weights_at(views, rep(h, n), ensemble$xreg)
  weights[, 1L] <- pmax.int(weights[, 1L], .Machine$double.eps) # it alone predicts the oldest values
  counts <- isTRUE(ensemble$counts)
  result <- if (counts) count_moments(each, weights, ensemble) else central_moments(each, weights, spread)
  result <- lapply(result, replace, is.na(each[[1L]]$mean) | is_absent(ensemble$zeros, seq_len(n)), NA)
  closed <- is_closed(ensemble$zeros, seq_len(n)) & !is.na(observed_values(ensemble))
  list(mean = replace(result$mean, closed, 0), variance = replace(result$variance, closed, NA))
}

central_moments <- function(each, weights, spread) {
  means <- joined_field(each, "mean")
  mean <- central_means(means, weights)
  if (!spread) {
    return(list(mean = mean, variance = NA * mean))
  }
  deviation <- central_means(sqrt(joined_field(each, "variance")) + 0 * means, weights)
  apart <- mean_square(pmax.int(means - mean, 0), weights) + mean_square(pmin.int(means - mean, 0), weights)
  list(mean = mean, variance = deviation^2 + apart / 2)
}

# The errors of those predictions, as `prediction_errors()` gives them.
errors_of <- function(ensemble, h = 1L) {
  prediction_errors(ensemble, h, predictions_of(ensemble, h), observed_values(ensemble))
}
