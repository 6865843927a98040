# The distribution `inner`, with every value below `floor` raised to it.
#
# A forecast far below the floor would then be certain to lie on it, though it only shows that the model has gone wrong.
# So a distribution that is marked as `keeps_spread` is first given the `lift` that brings its median up to the floor.

new_floored <- function(inner, floor) {
  never_negative <- inner$kind == "transformed" || is_counts(inner)
  if (is.null(floor) || (never_negative && floor <= 0)) {
    return(inner)
  }
  lift <- if (isTRUE(inner$keeps_spread) && !never_negative) pmax.int(floor - median_of(inner), 0) else 0
  new_distribution("floored", inner$h, inner = inner, floor = floor, lift = lift)
}

is_counts <- function(distribution) {
  distribution$kind == "counts" || (!is.null(distribution$inner) && is_counts(distribution$inner))
}

floored_distribution <- list(
  quantile = function(distribution, scores) raised(quantiles_of(distribution$inner, scores), distribution),
  cdf = function(distribution, values) {
    (values >= distribution$floor) * cdf_of(distribution$inner, values - distribution$lift)
  },
  nodes = function(distribution) raised(nodes_of(distribution$inner), distribution),
  draw = function(distribution, paths, bootstrap) {
    raised(draw_paths(distribution$inner, paths, bootstrap), distribution)
  },
  scores = function(distribution, paths, bootstrap) draw_scores(distribution$inner, paths, bootstrap)
)

raised <- function(values, distribution) {
  values <- values + distribution$lift
  replace(values, which(values < distribution$floor), distribution$floor)
}

# The floor, if it raises the lower limit at this level at any lead; otherwise NULL.
binding_floor <- function(distribution, level) {
  if (distribution$kind == "floored") {
    lower <- quantiles_of(distribution$inner, stats::qnorm((100 - level) / 200))
    if (any(lower < distribution$floor, na.rm = TRUE)) distribution$floor
  }
}
