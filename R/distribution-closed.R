# The distribution `inner`, but certain to be 0 at the leads that are `closed`.

new_closed <- function(inner, closed) {
  if (any(closed)) new_distribution("closed", inner$h, inner = inner, closed = closed) else inner
}

closed_distribution <- list(
  quantile = function(distribution, scores) zero_when_closed(quantiles_of(distribution$inner, scores), distribution),
  cdf = function(distribution, values) ifelse(distribution$closed, values >= 0, cdf_of(distribution$inner, values)) + 0,
  mean = function(distribution) zero_when_closed(mean_of(distribution$inner), distribution),
  nodes = function(distribution) zero_when_closed(nodes_of(distribution$inner), distribution),
  draw = function(distribution, paths, bootstrap) {
    zero_when_closed(draw_paths(distribution$inner, paths, bootstrap), distribution)
  },
  scores = function(distribution, paths, bootstrap) draw_scores(distribution$inner, paths, bootstrap)
)

zero_when_closed <- function(values, distribution) replace(values, rep_len(distribution$closed, length(values)), 0)
