# One distribution from the t distributions of a series (`plain`) and of its `logs`, which have these `shares`.
#
# Its median is a weighted mean of their two medians, with the weights of `median_weights()`. Below the median, its
# distance from it is the same weighted mean of theirs. Above the median it is their harmonic mean, weighted by the
# shares. That keeps the skew of the logs while it is mild, but lets the upper tail grow only in proportion to that of
# the plain models. The gap between the two medians widens both sides.

new_blend <- function(plain, logs, transform, shares) {
  medians <- cbind(plain$location, pmin.int(untransformed(logs$location, transform), .Machine$double.xmax^0.99))
  weights <- median_weights(shares, plain$plugin_se, medians[, 2L] * logs$plugin_se)
  new_distribution(
    "blend", plain$h,
    plain = plain, logs = logs, shares = shares, medians = medians, weights = weights,
    df = 1 / (shares[1L] / plain$df + shares[2L] / logs$df)
  )
}

blend_distribution <- list(
  quantile = function(distribution, scores) blended_values(distribution, t_deviates(scores, distribution$df)),
  draw = function(distribution, paths, bootstrap) {
    blended_values(distribution, draw_scores(distribution, paths, bootstrap) * t_factors(distribution$df, paths))
  },
  scores = function(distribution, paths, bootstrap) {
    draw_by_weight(distribution$shares, paths, function(i, columns) {
      draw_scores(distribution[[c("plain", "logs")[i]]], length(columns), bootstrap)
    })
  }
)

# The values at a matrix of t deviates, which has a row for each lead.
blended_values <- function(blend, deviates) {
  shares <- blend$shares
  plain <- blend$plain$scale * abs(deviates)
  logs <- blend$medians[, 2L] * abs(expm1(blend$logs$scale * deviates))
  distance <- blend$weights[, 1L] * plain + blend$weights[, 2L] * logs
  above <- which(deviates > 0)
  distance[above] <- 1 / (shares[1L] / plain[above] + shares[2L] / logs[above])
  apart <- disagreement(blend$medians, shares, blend$plain$scale)
  rowSums(blend$medians * blend$weights) + sign(deviates) * sqrt(distance^2 + (apart * deviates)^2)
}
