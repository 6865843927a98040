# The forecasts and the predictions of an average: the pool of those of its views.

# An ensemble as src/r_average.cpp reads it, with its regressors and drivers over any `future`.
core_average <- function(ensemble, future = NULL, full = FALSE) {
  sights <- sights_of(ensemble, future)
  regression <- sights[[length(sights)]]$regression
  values <- ensemble$series$values
  list(
    values = values, zeros = core_zeros(ensemble$zeros, values), support = ensemble$support,
    families = lapply(sights, function(sight) {
      c(core_terms(sight$seen, sight$future), list(scale = shared_transform(sight$seen), regression = sight$regression))
    }),
    drivers = if (!is.null(regression)) drivers_through(ensemble, future, regression), deviations = future$deviations,
    driver_columns = if (!is.null(future$deviations)) match(ensemble$drivers$columns, term_names(ensemble), 0L),
    views = if (is.null(future)) ensemble$views else views_for_future(ensemble$views, sights, full),
    tuning = tuning_values
  )
}

views_for_future <- function(views, sights, full) {
  lapply(views, function(view) {
    sight <- sight_of(view, sights)
    uncertain <- length(sight$future$inputs) > 0L || length(joined_field(sight$seen$effects, "undecided")) > 0L
    if (uncertain && view$kind == "arima") with_further_variance(view, sight$seen, sight$future, full) else view
  })
}

# The pool also has the `driver_parts` of the cases, if a family has a regression.
pool_of_views <- function(ensemble, cases) {
  future <- cases$future
  made <- if (is.null(future)) {
    cpp_pool_views(core_average(ensemble), cases)
  } else {
    in_passes(future, function(pass) cpp_pool_views(core_average(ensemble, pass, cases$full), cases))
  }
  source <- if (!is.null(future)) list(kind = "views", ensemble = ensemble, future = future, full = cases$full)
  c(new_pool(made$parts, made$weights, ensemble$support, source), made["driver_parts"])
}

# The cases that predict each value from `h` periods before it.
past_cases <- function(ensemble, h = 1L) {
  targets <- seq_along(ensemble$series$values)
  list(origins = pmax.int(targets - h, 0L), leads = pmin.int(targets, h), h = h, full = FALSE)
}

distribution_of_views <- function(ensemble, future, full) {
  warn_beyond_history(ensemble$views[[1L]]$cycles_left_out, future$h)
  pool <- pool_of_views(ensemble, future_cases(ensemble, future, full))
  guessed <- is.na(pool$parts[[1L]]$mean) & !is.na(pool$weights[, 1L])
  if (any(guessed)) warn_of_guesses(which(guessed & !is_closed_ahead(ensemble, future)), user_series(ensemble))
  with_closed_times(new_transformed(pool, shared_transform(ensemble)), ensemble, future)
}

future_cases <- function(ensemble, future, full) {
  origins <- rep(length(ensemble$series$values), length(future$leads))
  list(origins = origins, leads = as.integer(future$leads), future = future, full = full)
}

with_closed_times <- function(distribution, ensemble, future) {
  if (is.null(ensemble$zeros)) {
    return(distribution)
  }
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
    return(pooled(ensemble, member_steps, h))
  }
  result <- if (is_format_3(ensemble)) {
    predictions_of_format_3(ensemble, h)
  } else {
    predictions_of_pool(pool_of_views(ensemble, past_cases(ensemble, h)), spread)
  }
  at <- seq_along(result$mean)
  result <- lapply(result, replace, is_absent(ensemble$zeros, at), NA)
  closed <- is_closed(ensemble$zeros, at) & !is.na(observed_values(ensemble))
  list(mean = replace(result$mean, closed, 0), variance = replace(result$variance, closed, NA))
}

predictions_of_pool <- function(pool, spread) {
  # The variance of a mixture is mostly that of its light, far views, and says little of the usual error.
  if (pool$support == "reals") {
    list(mean = median_of(pool), variance = if (spread) standard_error_of(pool)^2 else rep(NA_real_, pool$h))
  } else {
    moments_of(pool)
  }
}

# The errors of those predictions, as `prediction_errors()` gives them.
errors_of <- function(ensemble, h = 1L) {
  prediction_errors(ensemble, h, predictions_of(ensemble, h), observed_values(ensemble))
}
