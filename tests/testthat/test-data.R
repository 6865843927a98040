expect_estimates <- function(x, order, expected) {
  estimates <- stats::coef(stats::arima(x, order))[seq_along(expected)]
  testthat::expect_lt(max(abs(estimates - expected)), 2e-4)
}

test_that("the data sets are complete and cover the years that their help pages give", {
  sets <- list(sunspot_numbers, temperature_global, temperature_north, recruitment)
  spans <- list(c(1700, 2012, 1), c(1850, 2023, 1), c(1850, 2010, 1), c(1950, 1987 + 8 / 12, 12))
  expect_equal(lapply(sets, tsp), spans)
  expect_false(anyNA(unlist(sets)))
})

test_that("the data sets give their reference estimates", {
  root <- sqrt(sunspot_numbers)
  expect_equal(mean(root), 6.3977, tolerance = 1e-5)
  expect_estimates(root, c(1, 0, 0), 0.8299)
  expect_estimates(root, c(2, 0, 0), c(1.4107, -0.6998))
  expect_estimates(diff(window(temperature_global, end = 2012)), c(1, 0, 1), c(0.0951, -0.7913, 0.0056))
  expect_estimates(diff(temperature_north), c(1, 0, 1), c(0.2953, -0.7601, 0.0054))
  expect_estimates(recruitment, c(2, 0, 0), c(1.3512, -0.4612))
})
