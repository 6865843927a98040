# Where the roots of a model lie, and what follows from that.

# The result of `check_model()` without the residuals.
check_roots <- function(model, tolerance = 0.05) {
  core <- model_core(model)
  tolerance <- check_number(tolerance, "tolerance", above = 0)
  by_factor <- factor_roots(core)
  in_lag_one <- function(roots) unlist(Map(seasonal_roots, roots, core$orders$period))
  inverse <- lapply(c(by_factor, list(differences = lapply(core$orders$d, rep, x = 1 + 0i))), in_lag_one)
  causal <- all(Mod(unlist(by_factor$ar)) < 1 - unit_tolerance)
  # A seasonal root cancels only against another, or the ordinary factor would need all its siblings too.
  gap <- min(unlist(Map(closest_pair, by_factor$ar, by_factor$ma)))
  structure(list(
    stationary = causal && count_differences(core$orders) == 0L, causal = causal, invertible = is_invertible(core),
    redundant = gap < tolerance || closest_pair(inverse$ar, inverse$ma) < 1e-6,
    roots = lapply(inverse, function(root) 1 / root),
    eventual = eventual_forecast(c(inverse$ar, inverse$differences), core$constant == "drift"),
    model = as.character(model), periods = core$orders$period,
    smallest = lapply(by_factor, function(roots) 1 / largest_moduli(roots)),
    seasonal = any(core$orders$d[-1L] > 0L)
  ), class = "bj_check")
}

largest_moduli <- function(roots) vapply(roots, function(one) max(0, Mod(one)), 0)

# Rounding moves a root that is on the unit circle by less than this.
unit_tolerance <- 1e-9

# list(ar, ma), each with the non-zero inverse roots of every factor, in its own power of B.
factor_roots <- function(core) {
  roots_of <- function(values, sign) {
    roots <- cpp_inverse_roots(c(1, sign * values[seq_len(max(0L, which(values != 0)))]))
    # Rounding splits a repeated root into a ring about its true place.
    vapply(roots, function(root) mean(roots[Mod(roots - root) < 1e-4]), 0i)
  }
  parts <- split_arma(core$coef, core$orders)
  list(ar = lapply(parts$ar, roots_of, -1), ma = lapply(parts$ma, roots_of, 1))
}

is_invertible <- function(core) all(Mod(unlist(factor_roots(core)$ma)) < 1 - unit_tolerance)

is_explosive <- function(core) any(Mod(unlist(factor_roots(core)$ar)) > 1 + unit_tolerance)

# The roots in B that roots in B^period stand for.
seasonal_roots <- function(roots, period) {
  if (length(roots) == 0L || period == 1L) {
    return(roots)
  }
  as.vector(outer(exp(2i * pi * (seq_len(period) - 1L) / period), roots^(1 / period)))
}

closest_pair <- function(a, b) min(Inf, vapply(a, function(root) min(Inf, Mod(b - root)), 0))

eventual_forecast <- function(inverse, drift) {
  unit <- c(inverse[abs(Mod(inverse) - 1) <= unit_tolerance], if (drift) 1)
  if (any(Mod(inverse) > 1 + unit_tolerance)) {
    "explodes"
  } else if (length(unit) == 0L) {
    "decays"
  } else if (anyDuplicated(round(unit, 6L)) > 0L) {
    "trends"
  } else if (all(Mod(unit - 1) < 1e-6)) {
    "levels off"
  } else {
    "oscillates"
  }
}
