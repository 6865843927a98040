# The mixture of the views' distributions, with a row of `weights` for each lead and a column for each of the `parts`.
#
# The `support` is "reals", "amounts" or "counts". A part has the fields of `ViewForecasts` in
# src/core/average/marginal.h. A row of weights sums to 1, and is NA where there is no forecast. For paths, the pool's
# `source` gives the dependence of each part's leads, and `in_pairs()` may have marked it as `paired`.
new_pool <- function(parts, weights, support, source = NULL) {
  new_distribution("pool", nrow(weights), parts = parts, weights = weights, support = support, source = source)
}

pool_distribution <- list(
  quantile = function(distribution, scores) {
    cpp_pool_quantiles(distribution, scores_by_lead(scores + 0, distribution$h))
  },
  cdf = function(distribution, values) cpp_pool_cdf(distribution, as.double(values)),
  mean = function(distribution) {
    if (distribution$support == "reals") mean_of_nodes(distribution) else moments_of(distribution)$mean
  },
  # Only counts and amounts are asked for these, and they have no views of the logs.
  moments = function(distribution) {
    figures <- function(name) matrix(joined_field(distribution$parts, name), distribution$h)
    means <- figures("mean")
    deviations <- figures("deviation")
    weighted <- function(values) {
      sums <- rowSums(distribution$weights * replace(values, which(distribution$weights == 0), 0))
      replace(sums, is.na(sums), NA)
    }
    mean <- weighted(means)
    list(mean = mean, variance = weighted(deviations^2 + (means - mean)^2))
  },
  nodes = function(distribution) cpp_pool_nodes(with_normal_tails(distribution), length(node_scores)),
  draw = function(distribution, paths, bootstrap) {
    paired <- isTRUE(distribution$paired)
    points <- if (paired) (seq_len(paths) - 0.5) / paths else stats::runif(paths)
    each <- distribution_kind(distribution$source)$dependence(distribution$source, distribution$parts)
    scores <- Map(function(dependence, count) {
      if (count > 0L) draw_scores(dependence, if (paired) (count + 1L) %/% 2L else count, bootstrap)
    }, each, cpp_count_paths(distribution$weights, points))
    resampled <- which(bootstrap & joined_field(each, "kind") == "t")
    for (i in resampled) distribution$parts[[i]]$shape <- NULL # the residuals bring their own
    cpp_pool_paths(distribution, points, scores, paired)
  }
)
