# The distribution of a series whose Box-Cox `transform` has the distribution `inner`.

new_transformed <- function(inner, transform) {
  if (is.null(transform)) inner else new_distribution("transformed", inner$h, inner = inner, transform = transform)
}

# The distribution on the scale on which the model runs.
before_transform <- function(distribution) if (distribution$kind == "transformed") distribution$inner else distribution

with_normal_tails <- function(distribution) {
  if (!is.null(distribution$df)) distribution$df[] <- Inf
  if (!is.null(distribution$parts)) distribution$parts <- lapply(distribution$parts, with_normal_tails)
  distribution
}

# A t variable has no mean after a transformation, so a normal one stands in for it in `mean` and `nodes`.
transformed_distribution <- list(
  quantile = function(distribution, scores) {
    untransformed(quantiles_of(distribution$inner, scores), distribution$transform)
  },
  cdf = function(distribution, values) {
    possible <- if (distribution$transform$lambda > 0) values >= 0 else values > 0
    possible * cdf_of(distribution$inner, transformed(replace(values, !possible, 1), distribution$transform))
  },
  mean = function(distribution) {
    inner <- distribution$inner
    if (inner$kind != "t") {
      return(mean_of_nodes(distribution))
    }
    untransformed_mean(inner$location, inner$scale, distribution$transform)
  },
  nodes = function(distribution) untransformed(nodes_of(with_normal_tails(distribution$inner)), distribution$transform),
  draw = function(distribution, paths, bootstrap) {
    untransformed(draw_paths(distribution$inner, paths, bootstrap), distribution$transform)
  },
  scores = function(distribution, paths, bootstrap) draw_scores(distribution$inner, paths, bootstrap)
)
