# The distribution `inner`, with every value below `floor` raised to it.

new_floored <- function(inner, floor) {
  harmless <- is.null(floor) || (inner$kind == "transformed" && floor <= 0) # transformed values are never negative
  if (harmless) inner else new_distribution("floored", inner$h, inner = inner, floor = floor)
}

floored_distribution <- list(
  quantile = function(distribution, scores) raised(quantiles_of(distribution$inner, scores), distribution$floor),
  cdf = function(distribution, values) (values >= distribution$floor) * cdf_of(distribution$inner, values),
  nodes = function(distribution) raised(nodes_of(distribution$inner), distribution$floor),
  draw = function(distribution, paths, bootstrap) {
    raised(draw_paths(distribution$inner, paths, bootstrap), distribution$floor)
  },
  scores = function(distribution, paths, bootstrap) draw_scores(distribution$inner, paths, bootstrap)
)

raised <- function(values, floor) replace(values, which(values < floor), floor)

# The floor, if it raises the lower limit at this level at any lead; otherwise NULL.
binding_floor <- function(distribution, level) {
  if (distribution$kind == "floored") {
    lower <- quantiles_of(distribution$inner, stats::qnorm((100 - level) / 200))
    if (any(lower < distribution$floor, na.rm = TRUE)) distribution$floor
  }
}
