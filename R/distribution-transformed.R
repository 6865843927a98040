# The distribution of a series whose Box-Cox `transform` has the t distribution `inner`.

new_transformed <- function(inner, transform) {
  if (is.null(transform)) inner else new_distribution("transformed", inner$h, inner = inner, transform = transform)
}

# The distribution on the scale on which the model runs.
before_transform <- function(distribution) if (distribution$kind == "transformed") distribution$inner else distribution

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
    untransformed_mean(distribution$inner$location, distribution$inner$scale, distribution$transform)
  },
  nodes = function(distribution) {
    distribution$inner$df[] <- Inf
    quantile_nodes(distribution)
  },
  draw = function(distribution, paths, bootstrap) {
    untransformed(draw_paths(distribution$inner, paths, bootstrap), distribution$transform)
  },
  scores = function(distribution, paths, bootstrap) draw_scores(distribution$inner, paths, bootstrap)
)
