# At each lead, the distribution of a few `values`: a row of them in increasing order, padded with NA. Its quantiles
# are those that src/core/combine/latest.h describes. It says nothing of how the leads move together.

new_empirical <- function(values) {
  values[rowSums(!is.na(values)) < 2L, ] <- NA # one value has no spread
  new_distribution("empirical", nrow(values), values = values)
}

empirical_distribution <- list(
  quantile = function(distribution, scores) {
    cpp_sample_quantiles(distribution$values, scores_by_lead(scores + 0, distribution$h))
  },
  # The variance is that of a new value about the sample's mean.
  moments = function(distribution) {
    count <- rowSums(!is.na(distribution$values))
    mean <- rowMeans(distribution$values, na.rm = TRUE)
    list(mean = mean, variance = rowSums((distribution$values - mean)^2, na.rm = TRUE) / (count - 1) * (1 + 1 / count))
  }
)
