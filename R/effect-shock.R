# An innovational outlier: one shock that passes through a model's dynamics, so that its effect is the psi weights.
# Only `find_outliers()` makes one. `dynamics` are the `orders` and ARMA `coef` under which it was found. They stay as
# they are in a refit, so the effect is linear in its coefficient.

new_shock <- function(time, dynamics) new_effect("shock", list(time = time, dynamics = dynamics))

# The effect of a unit shock so many periods after it.
shock_response <- function(dynamics, since) {
  psi <- cpp_model_sequence(dynamics$orders, dynamics$coef, "psi", max(0L, since))
  c(0, psi)[pmax(since, -1L) + 2L]
}

shock_kind <- list(
  part = function(effect) if (any(effect$dynamics$orders$d > 0L)) "trend" else "irregular",
  describe = function(effect) paste("shock to the innovation at", describe_time(effect$time)),
  place = function(effect, series) intervention_kind$place(effect, series),
  outside = function(effect, series) intervention_kind$outside(effect, series),
  columns = function(effect, series, at) {
    named_column(shock_response(effect$dynamics, at + effect$shift - effect$position), effect$name)
  }
)
