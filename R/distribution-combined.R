# One distribution from several `parts`, which have a column of `weights` each, with a row for each lead.
#
# Each quantile is the mean of the parts' quantiles over the central share of their weight, so that a part at the edge
# has no say in it. Where parts with real weight expect something else, the side on which they lie is widened: the
# square of its distance from the median gains the mean square of their distance, times that of the normal score.
# The leads move together as those of the `drivers` do, which are the parts that say how, and as the parts' medians do.

# The central shares of the weight that count for a `quantile`, and for the `disagreement`. So a part needs a quarter of
# the weight to move the forecast, and a tenth to widen its interval.
central_shares <- c(quantile = 0.5, disagreement = 0.8)

new_combined <- function(parts, weights, drivers) {
  medians <- matrix(vapply(parts, median_of, numeric(nrow(weights))), nrow(weights))
  median <- central_means(medians, weights)
  new_distribution(
    "combined", nrow(weights),
    parts = parts, weights = weights, drivers = drivers, medians = medians, median = median,
    below = mean_square(pmin.int(medians - median, 0), weights),
    above = mean_square(pmax.int(medians - median, 0), weights)
  )
}

# `values` has the figures of one part after another.
central_means <- function(values, weights, share = central_shares[["quantile"]]) {
  cpp_trimmed_means(values, weights, share)
}

mean_square <- function(distances, weights) central_means(distances^2, weights, central_shares[["disagreement"]])

combined_distribution <- list(
  quantile = function(distribution, scores) {
    if (identical(scores, 0)) {
      return(cbind(distribution$median))
    }
    each <- unlist(lapply(distribution$parts, quantiles_of, scores), use.names = FALSE)
    distances <- central_means(each, distribution$weights) - distribution$median
    scores <- scores_by_lead(scores, distribution$h)
    apart <- (scores > 0) * distribution$above + (scores < 0) * distribution$below
    distribution$median + sign(scores) * sqrt(distances^2 + apart * scores^2)
  },
  nodes = function(distribution) interpolated_quantiles(distribution, scores_by_lead(node_scores, distribution$h)),
  draw = function(distribution, paths, bootstrap) {
    interpolated_quantiles(distribution, draw_scores(distribution, paths, bootstrap))
  },
  scores = function(distribution, paths, bootstrap) {
    spread <- standard_error_of(distribution)
    apart <- sqrt((distribution$above + distribution$below) / 2)
    combined_scores(distribution, distribution$medians - distribution$median, apart / spread, paths, bootstrap)
  }
)

# A path follows one of the drivers. The parts' `distances` from the centre add this `share` of a standard deviation,
# which lasts over the leads as their disagreement does.
combined_scores <- function(distribution, distances, share, paths, bootstrap) {
  drivers <- distribution$drivers
  weights <- pmax.int(colMeans(distribution$weights)[drivers], .Machine$double.eps)
  scores <- draw_by_weight(weights, paths, function(i, columns) {
    draw_scores(distribution$parts[[drivers[i]]], length(columns), bootstrap)
  })
  between <- zero_unless_finite(distances * sqrt(distribution$weights))
  between <- between * zero_unless_finite(pmin.int(share, 1) / sqrt(rowSums(between^2)))
  with_disagreement(scores, between)
}

# Many quantiles are read off a table, along straight lines between these scores and beyond the outermost.
table_scores <- seq(-5, 5, by = 0.2)

interpolated_quantiles <- function(distribution, scores) {
  table <- quantiles_of(distribution, table_scores)
  left <- findInterval(scores, table_scores, all.inside = TRUE)
  cells <- (left - 1L) * distribution$h + seq_len(distribution$h)
  part <- (scores - table_scores[left]) / (table_scores[2L] - table_scores[1L])
  table[cells] + part * (table[cells + distribution$h] - table[cells])
}
