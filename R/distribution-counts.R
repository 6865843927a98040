# A distribution on 0, 1, 2, ... with a given `mean` and `variance` at each lead.
#
# It is negative binomial where the variance is above the mean. Where it is below, it is the number of successes in
# `trials` with one chance, of which the last may be a fraction of a trial. That makes the mean exact, and joins the
# Poisson distribution where the two are equal. The leads are tied by the normal scores of `driver` (a Gaussian copula).

new_counts <- function(mean, variance, driver) {
  # At the Poisson distribution itself both families need an infinite size, which this keeps finite.
  excess <- ifelse(variance >= mean, pmax.int(variance / mean - 1, 1e-8), pmin.int(variance / mean - 1, -1e-8))
  new_distribution(
    "counts", length(mean),
    mean = mean, variance = variance, excess = replace(excess, which(mean == 0), -1), driver = driver
  )
}

counts_distribution <- list(
  quantile = function(distribution, scores) {
    probabilities <- stats::pnorm(scores_by_lead(pmin(scores, largest_score), distribution$h))
    probabilities[] <- count_quantiles(probabilities, distribution$mean, distribution$excess)
    probabilities
  },
  cdf = function(distribution, values) count_cdf(floor(values), distribution$mean, distribution$excess),
  mean = function(distribution) distribution$mean,
  draw = function(distribution, paths, bootstrap) {
    probabilities <- stats::pnorm(pmin(draw_scores(distribution, paths, bootstrap), largest_score))
    for (i in seq_len(distribution$h)) {
      probabilities[i, ] <- many_count_quantiles(probabilities[i, ], distribution$mean[i], distribution$excess[i])
    }
    probabilities
  },
  scores = function(distribution, paths, bootstrap) draw_scores(distribution$driver, paths, bootstrap)
)

# `excess` is variance / mean - 1. These take vectors, and recycle the last two.
count_cdf <- function(values, mean, excess) {
  by_dispersion(values, mean, excess, function(x, mean, size) stats::pnbinom(x, size, mu = mean), binomial_cdf)
}

count_quantiles <- function(probabilities, mean, excess) {
  by_dispersion(
    probabilities, mean, excess, function(p, mean, size) stats::qnbinom(p, size, mu = mean),
    function(p, chance, trials) {
      least <- stats::qbinom(p, floor(trials), chance)
      least + (binomial_cdf(least, chance, trials) < p * (1 - 1e-12))
    }
  )
}

by_dispersion <- function(x, mean, excess, negative_binomial, binomial) {
  mean <- rep_len(mean, length(x))
  excess <- rep_len(excess, length(x))
  result <- rep(NA_real_, length(x))
  over <- which(excess > 0)
  under <- which(excess < 0)
  result[over] <- negative_binomial(x[over], mean[over], mean[over] / excess[over])
  result[under] <- binomial(x[under], -excess[under], round(mean[under] / -excess[under], 9L))
  result
}

binomial_cdf <- function(values, chance, trials) {
  whole <- floor(trials)
  last <- (trials - whole) * chance
  (1 - last) * stats::pbinom(values, whole, chance) + last * stats::pbinom(values - 1, whole, chance)
}

# For one lead. A table of the distribution is far quicker than a search for each quantile, while it is the shorter.
many_count_quantiles <- function(probabilities, mean, excess) {
  ends <- count_quantiles(range(probabilities), mean, excess)
  if (!isTRUE(ends[2L] - ends[1L] < length(probabilities))) {
    return(count_quantiles(probabilities, mean, excess))
  }
  table <- cummax(count_cdf(ends[1L]:ends[2L], mean, excess))
  pmin.int(ends[1L] + findInterval(probabilities, table, left.open = TRUE), ends[2L])
}
