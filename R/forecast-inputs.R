# The future of inputs that are not given.

# By name, each input that forecasts need past its last known value. It has its `values` over the series and the future,
# and the positions `at` which they are forecast. Their errors move as those of the ensemble `single` do. They have a
# `plugin_se` and an `estimation_se` on the scale of the input's model, which `slope` turns into the input's units.
forecast_inputs <- function(ensemble, future, full) {
  effects <- input_effects(ensemble$effects)
  columns <- vapply(effects, `[[`, "", "input")
  past <- in_elapsed_time(ensemble)
  inputs <- lapply(split(effects, columns), function(users) {
    modelled <- which.max(!vapply(users, function(effect) is.null(effect[["model"]]), NA))
    values <- c(past$xreg[, users[[1L]]$input], (future$user$xreg %||% future$xreg)[, users[[1L]]$input])
    last <- max(which(!is.na(values)))
    gaps <- setdiff(inner_gaps(values), seq_along(past$series$values))
    if (length(gaps) > 0L) {
      abort(
        "regressor", "The input `", users[[1L]]$input, "` is missing at ", enumerate_times(past$series, gaps),
        ", and given after that. Give those values too, or none after the gap."
      )
    }
    needed <- length(values) - min(vapply(users, `[[`, 0L, "delay")) - last
    if (needed > 0L) forecast_input(users[[modelled]], ensemble, values, last, needed, full)
  })
  Filter(Negate(is.null), inputs)
}

forecast_input <- function(effect, data, values, last, h, full) {
  check_limit(
    h, limits$input_horizon, paste0("The number of forecasts of `", effect$input, "`"), "Give its future in `xreg`."
  )
  ensemble <- input_ensemble(effect, data, values[seq_len(last)])
  future <- future_of(ensemble, NULL, h)
  plugin <- distribution_of(ensemble, future, FALSE)
  error_of <- function(distribution) standard_error_of(before_transform(distribution))
  at <- last + seq_len(h)
  values[at] <- median_of(plugin)
  list(
    values = values, at = at, single = only_heaviest(ensemble), plugin_se = error_of(plugin),
    estimation_se = if (full) sqrt(pmax(error_of(distribution_of(ensemble, future, TRUE))^2 - error_of(plugin)^2, 0)),
    slope = transform_slope(values[at], shared_transform(ensemble))
  )
}
