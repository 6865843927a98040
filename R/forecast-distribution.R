# The distribution of a model's future values.

# What is known of the `h` periods after the user's series: their `xreg`, the `inputs` from `forecast_inputs()`, and
# the model's `leads` at which they lie, the last of which is the result's `h`.
future_of <- function(ensemble, xreg, h, arg = "xreg", full = FALSE) {
  given <- given_ahead(ensemble, xreg, h, arg)
  leads <- seq_len(given$h)
  if (!is.null(ensemble$user)) {
    leads <- pmax(clock_rows(ensemble, length(ensemble$user$rows) + leads) - length(ensemble$series$values), 1)
    given <- list(h = as.integer(max(leads)), xreg = regressor_rows(given$xreg, first_reaching(leads)))
  }
  future <- list(
    h = given$h, leads = leads,
    xreg = complete_regressors(ensemble, given$xreg, length(ensemble$series$values) + seq_len(given$h))
  )
  if (length(ensemble$effects) > 0L) future$inputs <- forecast_inputs(ensemble, future, full)
  future
}

# Each future value is `value_at()` a t variable on `df`. On one scale, the `transformation`, that is `mean` plus
# `scale` times it. Members on two scales are blended, as forecast-blend.R describes. `known` has each member's plug-in
# standard error in a column, `spread` is that of their mixture, and `innovation_share` is the part of the variance that
# the innovations give.
distribution_of <- function(ensemble, future, full) {
  parts <- lapply(split_by_transform(ensemble), distribution_on_scale, future, full)
  warn_undetermined(if (length(parts) == 1L) parts[[1L]] else blend_scales(parts, ensemble), ensemble$series)
}

distribution_on_scale <- function(ensemble, future, full) {
  parts <- for_each_design(ensemble, function(part) predictive(part, future, full))
  parts <- if (length(parts) == 1L) parts[[1L]] else do.call(Map, c(list(c), parts))
  if (length(ensemble$members) > 1L) parts <- mixture(lapply(parts, matrix, future$h), ensemble$weights)
  list(
    mean = parts$mean, scale = parts$scale, df = parts$df, known = parts$known, spread = parts$spread %||% parts$known,
    innovation_share = parts$innovation / parts$scale^2, transformation = shared_transform(ensemble)
  )
}

# The values on the data's scale that deviates of the t distribution stand for, with a row for each lead.
value_at <- function(ahead, deviates, floor = NULL) {
  values <- if (is.null(ahead$blend)) {
    untransformed(ahead$mean + ahead$scale * deviates, ahead$transformation)
  } else {
    blended_value(ahead$blend, deviates)
  }
  if (is.null(floor)) values else pmax(values, floor)
}

median_of <- function(ahead, floor = NULL) {
  value <- untransformed(ahead$mean, ahead$transformation)
  if (is.null(floor)) value else pmax.int(value, floor)
}

mean_of <- function(ahead, floor) {
  transformed <- !is.null(ahead$transformation)
  if (is.null(ahead$blend) && (is.null(floor) || (transformed && floor <= 0))) {
    return(untransformed_mean(ahead$mean, ahead$scale, ahead$transformation))
  }
  # A t variable has no mean after a transformation, so a normal one stands in there.
  shares <- rep((seq_len(1000L) - 0.5) / 1000, each = length(ahead$mean))
  rowMeans(value_at(ahead, matrix(stats::qt(shares, if (transformed) Inf else ahead$df), length(ahead$mean)), floor))
}

# The distribution under members that share a design. The square of `scale` is the variance from the `innovation`s and
# unknown inputs, plus that from the `estimation`. Each field has the leads of one member after another.
predictive <- function(ensemble, future, full) {
  design <- future_design(ensemble, future)
  core <- cpp_forecast(design$values, design$xreg, ensemble$members, full, future$h)
  inputs <- input_variance(ensemble, future)
  innovation <- core$innovation + inputs
  list(
    mean = core$mean + design$offset, scale = sqrt(innovation + core$estimation), df = core$df,
    known = sqrt(core$known + inputs), innovation = innovation, estimation = core$estimation
  )
}

# The design over the series and its future, with the `offset` of the future alone: NA where a regressor is.
future_design <- function(ensemble, future) {
  if (length(ensemble$effects) == 0L) {
    return(design_of(ensemble, ensemble$members[[1L]], future$xreg, future$h))
  }
  ensemble$inputs <- future$inputs
  design <- design_of(ensemble, ensemble$members[[1L]], future$xreg, future$h)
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
    df = 1 / weighted_rows(1 / parts$df, weights), known = parts$known,
    innovation = weighted_rows(parts$innovation, weights),
    spread = sqrt(weighted_rows(parts$known^2 + (parts$mean - centre)^2, weights))
  )
}

# Weighted means over the columns that are not NA.
weighted_rows <- function(values, weights) {
  if (!anyNA(values)) {
    return(drop(values %*% weights) / sum(weights))
  }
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
