# The distribution `inner`, with every value above `ceiling` lowered to it.

new_capped <- function(inner, ceiling) {
  if (is.null(ceiling)) inner else new_distribution("capped", inner$h, inner = inner, ceiling = ceiling)
}

capped_distribution <- list(
  quantile = function(distribution, scores) pmin(quantiles_of(distribution$inner, scores), distribution$ceiling),
  cdf = function(distribution, values) pmax.int(cdf_of(distribution$inner, values), values >= distribution$ceiling),
  nodes = function(distribution) pmin(nodes_of(distribution$inner), distribution$ceiling),
  draw = function(distribution, paths, bootstrap) {
    pmin(draw_paths(distribution$inner, paths, bootstrap), distribution$ceiling)
  },
  scores = function(distribution, paths, bootstrap) draw_scores(distribution$inner, paths, bootstrap)
)
