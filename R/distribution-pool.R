# The mixture of the views' distributions, with a row of `weights` for each lead and a column for each of the `parts`.
#
# The `support` is "reals", "amounts" or "counts". A part has the fields of `ViewForecasts` in
# src/core/average/marginal.h, and the `dependence` of its leads.

new_pool <- function(parts, weights, support) {
  weights <- weights * is.finite(joined_field(parts, "mean") + joined_field(parts, "deviation"))
  new_distribution("pool", nrow(weights), parts = parts, weights = weights / rowSums(weights), support = support)
}

pool_distribution <- list(
  quantile = function(distribution, scores) {
    cpp_pool_quantiles(distribution, scores_by_lead(scores + 0, distribution$h))
  },
  cdf = function(distribution, values) cpp_pool_cdf(distribution, as.double(values)),
  mean = function(distribution) {
    if (distribution$support == "reals") mean_of_nodes(distribution) else moments_of(distribution)$mean
  },
  # Those of the logs are taken to first order.
  moments = function(distribution) {
    figures <- function(figure) matrix(vapply(distribution$parts, figure, numeric(distribution$h)), distribution$h)
    means <- figures(function(part) if (part$logs) exp(part$mean) else part$mean)
    deviations <- figures(function(part) part$deviation * if (part$logs) exp(part$mean) else 1)
    weighted <- function(values) {
      sums <- rowSums(distribution$weights * replace(values, which(distribution$weights == 0), 0))
      replace(sums, is.na(sums), NA)
    }
    mean <- weighted(means)
    list(mean = mean, variance = weighted(deviations^2 + (means - mean)^2))
  },
  # Each view has its share of the nodes, evenly spread over its own distribution.
  nodes = function(distribution) {
    count <- length(node_scores)
    ends <- round(count * cumulative_weights(distribution))
    chosen <- chosen_views(ends, seq_len(count) - 0.5)
    cells <- cbind(c(row(chosen)), c(chosen))
    before <- cbind(0, ends)[cells]
    scores <- stats::qnorm((col(chosen) - 0.5 - before) / (ends[cells] - before))
    cpp_chosen_quantiles(with_normal_tails(distribution), chosen, scores)
  },
  # A path follows one view for as long as the weights allow.
  draw = function(distribution, paths, bootstrap) {
    chosen <- chosen_views(cumulative_weights(distribution), stats::runif(paths))
    scores <- matrix(0, distribution$h, paths)
    for (i in seq_along(distribution$parts)) {
      cells <- !is.na(chosen) & chosen == i
      columns <- which(colSums(cells) > 0L)
      dependence <- distribution$parts[[i]]$dependence
      if (length(columns) == 0L || is.null(dependence)) next
      scores[cells] <- draw_scores(dependence, length(columns), bootstrap)[c(cells[, columns])]
      if (bootstrap && dependence$kind == "t") distribution$parts[[i]]$shape <- NULL # the residuals bring their own
    }
    cpp_chosen_quantiles(distribution, chosen, scores)
  }
)

cumulative_weights <- function(pool) pool$weights %*% upper.tri(diag(ncol(pool$weights)), TRUE)

# For each row of `ends` and each of the `points`, the number of the first end that is not below the point.
chosen_views <- function(ends, points) {
  chosen <- matrix(1, nrow(ends), length(points))
  for (i in seq_len(ncol(ends) - 1L)) chosen <- chosen + outer(ends[, i], points, `<`)
  chosen
}
