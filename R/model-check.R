#' Check a model's roots
#'
#' The AR and MA parts of a model are polynomials (see [fit_arima()]), and much depends on where their roots lie in the
#' complex plane. If every AR root has a modulus above 1, and so lies outside the unit circle, the series is
#' *stationary*: its mean and variance do not change over time. If every MA root does, the model is *invertible*: its
#' errors can be recovered from past values. A root that both parts share cancels, and the model is then larger than it
#' needs to be. The plot shows the inverse roots, 1 / root, which lie inside the circle when all is well.
#'
#' A model from [fit_varma()] gets a check of its roots, of whether it is identified, and of its residuals, which has a
#' `plot()` method.
#'
#' @param model An [arima_model()] or a fit.
#' @param tolerance Number. AR and MA factors count as common if two inverse roots are closer than this.
#' @return A list of class `bj_check`, with `print()` and `plot()` methods.
#'
#' | Field | Content |
#' |---|---|
#' | `stationary` | The AR roots lie outside the unit circle, and there are no differences |
#' | `causal` | The AR roots lie outside the unit circle, so the differenced series is stationary |
#' | `invertible` | The MA roots lie outside the unit circle |
#' | `redundant` | The AR and MA parts share a factor |
#' | `roots` | List of complex vectors: `ar`, `ma` and `differences`, with seasonal factors multiplied out |
#' | `eventual` | What the forecast does: `"decays"`, `"levels off"`, `"oscillates"`, `"trends"` or `"explodes"` |
#' @examples
#' check_model(arima_model(ar = 0.5, ma = -0.5))
#' checked <- check_model(arima_model(ar = c(1.4, -0.7), sma = 0.6, period = 4))
#' plot(checked)
#' @export
check_model <- function(model, tolerance = 0.05) {
  if (!missing(model) && inherits(model, "bj_varma")) {
    if (!missing(tolerance)) abort("argument", "`tolerance` is for a model of one series. Leave it out.")
    return(of_several("check")(model))
  }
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
    model = as.character(model)
  ), class = "bj_check")
}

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

#' @export
print.bj_check <- function(x, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  nearest <- function(roots) if (length(roots) > 0L) sprintf(" (smallest root modulus %.4g)", min(Mod(roots)))
  stationary <- if (x$stationary) "yes" else if (x$causal) "after differencing" else "no"
  behaviour <- c(
    "decays" = "decays to the mean", "levels off" = "levels off at a constant", "oscillates" = "oscillates for ever",
    "trends" = "trends like a polynomial in the lead", "explodes" = "explodes"
  )
  cat(
    x$model, "\n\nStationary:      ", stationary, nearest(x$roots$ar),
    "\nInvertible:      ", if (x$invertible) "yes" else "no", nearest(x$roots$ma),
    "\nCommon factors:  ", if (x$redundant) "yes, so lower orders describe nearly the same process" else "none",
    "\nFar forecast:    ", behaviour[[x$eventual]], "\n",
    sep = ""
  )
  invisible(x)
}
