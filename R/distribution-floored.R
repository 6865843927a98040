# The distribution `inner`, with every value below `floor` raised to it.
#
# An average of format 3 marks its distribution as `keeps_spread`, and first gets the `lift` that brings its median up
# to the floor.

new_floored <- function(inner, floor) {
  never_negative <- inner$kind == "transformed" || support_of(inner) != "reals"
  if (is.null(floor) || (never_negative && floor <= 0)) {
    return(inner)
  }
  lift <- if (isTRUE(inner$keeps_spread) && !never_negative) pmax.int(floor - median_of(inner), 0) else 0
  new_distribution("floored", inner$h, inner = inner, floor = floor, lift = lift)
}

support_of <- function(distribution) {
  while (!is.null(distribution$inner)) distribution <- distribution$inner
  if (distribution$kind == "counts") "counts" else distribution$support %||% "reals"
}

is_counts <- function(distribution) support_of(distribution) == "counts"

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
  if (!identical(distribution$lift, 0)) values <- values + distribution$lift
  low <- which(values < distribution$floor)
  if (length(low) > 0L) replace(values, low, distribution$floor) else values
}

# The floor, if it raises the lower limit at this level at any lead; otherwise NULL.
binding_floor <- function(distribution, level) {
  if (distribution$kind == "floored") {
    lower <- quantiles_of(distribution$inner, stats::qnorm((100 - level) / 200))
    if (any(lower < distribution$floor, na.rm = TRUE)) distribution$floor
  }
}
