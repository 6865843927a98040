# The distribution `inner`, but certain to be 0 at the leads that are `closed`. Those that are `absent` too have no
# forecast.

new_closed <- function(inner, closed, absent = FALSE) {
  if (any(closed)) new_distribution("closed", inner$h, inner = inner, closed = closed, absent = absent) else inner
}

closed_distribution <- list(
  quantile = function(distribution, scores) zero_when_closed(quantiles_of(distribution$inner, scores), distribution),
  cdf = function(distribution, values) {
    chances <- ifelse(distribution$closed, values >= 0, cdf_of(distribution$inner, values)) + 0
    replace(chances, distribution$absent, NA)
  },
  mean = function(distribution) zero_when_closed(mean_of(distribution$inner), distribution),
  nodes = function(distribution) zero_when_closed(nodes_of(distribution$inner), distribution),
  draw = function(distribution, paths, bootstrap) {
    zero_when_closed(draw_paths(distribution$inner, paths, bootstrap), distribution)
  },
  scores = function(distribution, paths, bootstrap) draw_scores(distribution$inner, paths, bootstrap)
)

zero_when_closed <- function(values, distribution) {
  values[rep_len(distribution$closed, length(values))] <- 0
  replace(values, rep_len(distribution$absent, length(values)), NA)
}
