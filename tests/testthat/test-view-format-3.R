normal_parts <- function(means, deviations = 1 + 0 * means) Map(new_t, means, deviations, Inf)

combined_at <- function(means, weights, scores) {
  c(quantiles_of(new_combined(normal_parts(means), rbind(weights), 1L), scores))
}

test_that("a part needs a quarter of the weight to move the forecast, and a tenth to widen its side", {
  expect_equal(combined_at(c(0, 1e6), c(0.91, 0.09), -1:1), -1:1)
  expect_equal(combined_at(c(0, 10), c(0.76, 0.24), -1:1), c(-1, 0, sqrt(1 + 100 * 0.14 / 0.8)))
  expect_equal(combined_at(c(0, 10), c(0.7, 0.3), 0), 10 * 0.05 / 0.5)
})

test_that("quantiles rise, probabilities invert them, and the table of them is close", {
  set.seed(1)
  for (i in 1:10) {
    parts <- Map(new_t, rnorm(4, sd = 2), rexp(4), c(4, 9, 30, Inf))
    combined <- new_combined(parts, rbind(rexp(4)), 1L)
    scores <- seq(-3, 3, by = 0.07)
    quantiles <- c(quantiles_of(combined, scores))
    expect_false(is.unsorted(quantiles, strictly = TRUE))
    expect_equal(cdf_of(combined, quantiles[20]), pnorm(scores[20]), tolerance = 1e-8)
    expect_near(interpolated_quantiles(combined, rbind(scores)), quantiles, 0.01 * diff(range(quantiles)))
  }
})

test_that("counts have the mean that was asked for at any variance, and the variance unless it is below Poisson's", {
  means <- c(0.05, 0.05, 2.5, 2.5, 2.5, 3, 0, 7.3)
  variances <- c(0.3, 0.0475, 9, 2.5, 0.6, 0, 0, 1)
  counts <- new_counts(means, variances, NULL)
  chances <- t(apply(cbind(0, sapply(0:400, function(value) cdf_of(counts, value))), 1, diff))
  expect_equal(drop(chances %*% 0:400), means, tolerance = 1e-6)
  got <- drop(chances %*% (0:400)^2) - means^2
  expect_equal(got[c(1:4, 6:7)], variances[c(1:4, 6:7)], tolerance = 1e-6)
  expect_near(got, variances, 0.25)
  expect_equal(chances[4, 1:9], dpois(0:8, 2.5), tolerance = 1e-6)
  for (p in c(0.03, 0.5, 0.96)) {
    expect_equal(c(quantiles_of(counts, qnorm(p))), rowSums(t(apply(chances, 1, cumsum)) < p))
  }
})
