# The distribution of a sample of `paths`, a column each. Its `means` are given, since a sample's own are noisy. Or
# else they are those of the distribution that it is a sample `of`.

new_sample <- function(paths, means) new_distribution("sample", nrow(paths), paths = paths, means = means)

sample_distribution <- list(
  # A quantile is one of the values, so that whole numbers stay whole.
  quantile = function(distribution, scores) {
    paths <- distribution$paths
    ranks <- pmax(ceiling(ncol(paths) * stats::pnorm(scores_by_lead(scores, nrow(paths))) - 1e-9), 1)
    ranks[] <- paths[order(row(paths), paths)][c((row(ranks) - 1) * ncol(paths) + ranks)]
    ranks
  },
  cdf = function(distribution, values) rowMeans(distribution$paths <= values),
  mean = function(distribution) distribution$means %||% mean_of(distribution$of),
  draw = function(distribution, paths, bootstrap) {
    distribution$paths[, sample.int(ncol(distribution$paths), paths, TRUE), drop = FALSE]
  }
)
