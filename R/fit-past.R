# In a single model, a driver that is known only up to now is an input whose orders are found from the data.

# The terms after an input's first are at most so many. A response that lasts longer gets a denominator.
longest_found_numerator <- 2L

# The user's `effects`, with an input for each such driver. Those that an earlier fit has chosen are chosen again.
with_past_inputs <- function(effects, data, cycles, lambda) {
  past <- past_columns(data$xreg)
  if (length(past) == 0L && length(effects_with(as_effects(effects), "chosen")) == 0L) {
    return(effects)
  }
  effects <- Filter(function(effect) is.null(effect[["chosen"]]), as_effects(effects))
  past <- setdiff(past, input_names(effects))
  if (length(past) == 0L) {
    return(effects)
  }
  drivers <- list(columns = colnames(data$xreg), season = short_season(cycles))
  scale <- if (is.numeric(lambda)) new_transform(data$series$values, lambda, TRUE)
  transformed(data$series$values, scale) # for its errors
  filled <- with_drivers(data, drivers)$filled
  regression <- cpp_choose_regression(
    data$series$values, filled, drivers$columns %in% past_columns(data$xreg), cycles, scale, NULL, NULL
  )
  c(effects, lapply(past, function(name) {
    terms <- regression$terms[terms_in_use(regression, match(name, drivers$columns)), , drop = FALSE]
    lags <- if (nrow(terms) > 0L) terms[, "lag"] else 1
    numerator <- min(diff(range(lags)), longest_found_numerator)
    replace(effect_input(name, min(lags), numerator, as.integer(any(terms[, "decay"] > 0))), "chosen", TRUE)
  }))
}
