tuning_now <- function() asNamespace("boxjenkins")$tuning_values

# A step of the core, with its arguments by name. src/r_probes.cpp has the steps.
probe <- function(step, ...) cpp_probe(step, list(..., tuning = tuning_now()))

# Runs `code` with some of the constants of src/core/select/tuning.h changed.
with_tuning <- function(changes, code) {
  before <- tuning_now()
  on.exit(utils::assignInNamespace("tuning_values", before, "boxjenkins"))
  utils::assignInNamespace("tuning_values", do.call(probe, c("tuning", changes)), "boxjenkins")
  code
}

problem_for <- function(x, ...) {
  options <- automatic_options(utils::modifyList(default_arguments("auto_arima"), list(...)))
  data <- with_given_effects(model_data(x, quote(x)), options$effects)$data
  automatic_problem(data, options, implied_cycles(data$series, options$period))
}

# The periods that a search finds beside these seasonal `factors`, or the harmonics of a `cycle`.
cycles_in <- function(x, factors = NULL, cycle = NULL) {
  cpp_probe("cycles", c(problem_for(x), list(factors = factors, cycle = cycle)))
}

# Each view's forecasts of past values, with whatever can overfit estimated from the values up to their origins.
held_out_parts <- function(ensemble, origins, leads, full = TRUE) {
  given <- core_average(ensemble)
  for (i in seq_along(given$families)) {
    given$families[[i]]$leader <- heaviest_member(on_own_scale(c(list(ensemble), ensemble$families)[[i]]))
  }
  cpp_pool_views(given, list(origins = origins, leads = leads, held_out = TRUE, full = full))$parts
}
