# At each lead, the distribution of a few `values`: a row of them in increasing order, padded with NA. Its quantiles
# are those that src/core/combine/latest.h describes. It says nothing of how the leads move together.
#
# A few equal values do not make the next one certain, so no quantile is nearer to the median than that of a normal
# distribution with the `least_se`.

new_empirical <- function(values, least_se) {
  values[rowSums(!is.na(values)) < 2L, ] <- NA # one value has no spread
  new_distribution("empirical", nrow(values), values = values, least_se = least_se)
}

empirical_distribution <- list(
  quantile = function(distribution, scores) {
    scores <- scores_by_lead(scores, distribution$h)
    quantiles <- cpp_sample_quantiles(distribution$values, cbind(0, scores))
    distances <- abs(quantiles[, -1L, drop = FALSE] - quantiles[, 1L])
    quantiles[, 1L] + sign(scores) * pmax.int(distances, distribution$least_se * abs(scores))
  },
  # The variance is that of a new value about the sample's mean.
  moments = function(distribution) {
    count <- rowSums(!is.na(distribution$values))
    mean <- rowMeans(distribution$values, na.rm = TRUE)
    variance <- rowSums((distribution$values - mean)^2, na.rm = TRUE) / (count - 1) * (1 + 1 / count)
    list(mean = mean, variance = pmax.int(variance, distribution$least_se^2))
  }
)
