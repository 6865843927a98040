# The distribution of a model's future values, on its own scale.

# What is known of the next `h` periods: list(h, xreg, inputs). `inputs` is as from `forecast_inputs()`.
future_of <- function(mix, xreg, h, arg = "xreg", full = FALSE) {
  future <- regressors_ahead(mix, xreg, h, arg)
  if (length(mix$effects) > 0L) future$inputs <- forecast_inputs(mix, future, full)
  future
}

# Each future value is `mean` plus `scale` times a t variable on `df`. Bootstrap intervals have simulated `draws` too,
# a row for each lead.
distribution_of <- function(mix, future, intervals, paths = NULL) {
  parts <- for_each_design(mix, function(part) predictive(part, future, intervals != "plugin"))
  parts <- if (length(parts) == 1L) parts[[1L]] else do.call(Map, c(list(c), parts))
  ahead <- if (length(mix$members) == 1L) parts else mixture(lapply(parts, matrix, future$h), mix$weights)
  if (intervals == "bootstrap") ahead$draws <- bootstrap_draws(mix, future, lapply(parts, matrix, future$h), paths)
  warn_undetermined(ahead, mix$series)
}

# The distribution under members that share a design. The square of `scale` is the plug-in variance times `inflation`,
# plus `estimation`, plus what unknown inputs add. Each field has the leads of one member after another.
predictive <- function(mix, future, full) {
  h <- future$h
  design <- future_design(mix, future)
  core <- cpp_forecast(design$values, design$xreg, mix$members, full, h)
  figures <- vapply(mix$members, function(member) c(member$sigma2, member$df, count_free(member)), numeric(3L))
  df <- rep(if (full) figures[2L, ] else Inf, each = h, length.out = length(core$mean))
  innovation <- rep(figures[1L, ], each = h) * core$variance
  innovation[is.infinite(core$variance)] <- Inf
  inflation <- (1 + rep(figures[3L, ], each = h) / df) * exp(core$log_variance_bias)
  # Where roots cancel on the unit circle, derivatives say nothing of errors of the actual size.
  from_arma <- pmin.int(core$arma_variance, 4 * (innovation + core$regression_variance))
  estimation <- inflation * (core$regression_variance + from_arma)
  # Satterthwaite: the t distribution whose variance estimate is as uncertain as this one.
  # Below 4 degrees of freedom the approximation itself is what makes the tails heavy.
  effective <- pmax.int(2 / (2 / df + core$log_variance_variance), pmin.int(df, 4))
  list(
    mean = core$mean + design$offset, scale = sqrt(inflation * innovation + estimation + input_variance(mix, future)),
    df = effective, inflation = inflation, estimation = estimation
  )
}

# The design over the series and its future, with the `offset` of the future alone: NA where a regressor is.
future_design <- function(mix, future) {
  if (length(mix$effects) == 0L) {
    return(design_of(mix, mix$members[[1L]], future$xreg, future$h))
  }
  mix$inputs <- future$inputs
  design <- design_of(mix, mix$members[[1L]], future$xreg, future$h)
  ahead <- length(design$values) + seq_len(future$h)
  design$offset <- design$offset[ahead] +
    if (is.null(design$xreg)) 0 else 0 * rowSums(design$xreg[ahead, , drop = FALSE])
  design
}

# The t distribution with a mixture's mean and variance. `parts` have a column for each member.
mixture <- function(parts, weights) {
  centre <- weighted_rows(parts$mean, weights)
  list(
    mean = centre, scale = sqrt(weighted_rows(parts$scale^2 + (parts$mean - centre)^2, weights)),
    df = 1 / weighted_rows(1 / parts$df, weights)
  )
}

# Weighted means over the columns that are not NA.
weighted_rows <- function(values, weights) {
  present <- !is.na(values)
  values[!present] <- 0
  share <- drop(present %*% weights)
  replace(drop(values %*% weights) / share, share == 0, NA)
}

warn_undetermined <- function(ahead, series) {
  if (anyNA(ahead$mean)) {
    warn(
      "forecast", "These times cannot be forecast: ",
      enumerate_times(series, length(series$values) + which(is.na(ahead$mean))),
      ". Their season is never observed, or the forecasts overflow. Fill in a value, or use fewer differences."
    )
  }
  ahead
}
