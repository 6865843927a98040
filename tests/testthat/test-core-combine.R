test_that("a trimmed mean is that of the middle of the values, each repeated by its weight", {
  set.seed(1)
  for (i in 1:20) {
    values <- rnorm(5)
    weights <- c(rmultinom(1, 40, rep(1, 5)))
    expect_equal(cpp_trimmed_means(values, rbind(weights + 0), 0.5), mean(rep(values, weights), trim = 0.25))
  }
  weights <- cbind(c(1, 0), c(1, 1), c(0.1, 0))
  expect_identical(cpp_trimmed_means(c(1, 1, NA, NA, 1, 2, 3, NA, Inf, 9, 3, 9), weights, 0.5), c(1, 2, 3, NA))
})

test_that("the latest values skip gaps and stop at the origin", {
  latest <- cpp_latest_values(c(1:6, NA, 8:9) + 0, 3L, 2L, c(9L, 9L, 5L, 1L), c(10L, 14L, 6L, 2L))
  expect_identical(latest$values, rbind(c(1, 4), c(5, 8), c(3, NA), NA))
  expect_identical(latest$cycles, c(2, 2, 1, NA))
})

test_that("a sample's quantiles are its values at i / (k + 1), and go on by its standard deviation", {
  values <- c(1, 2, 4, 9)
  scores <- c(qnorm(1:4 / 5), 0, 2)
  expect_equal(
    c(cpp_sample_quantiles(rbind(c(values, NA)), rbind(scores))), c(values, 3, 9 + sd(values) * (2 - qnorm(0.8)))
  )
})

test_that("a backtest forecasts as a fit to the values up to each origin does", {
  xreg <- cbind(a = cos((1:60)^2), late = 1:60 == 55)
  y <- replace(c(log(UKgas))[1:60] + xreg[, 1], 30, NA)
  held <- c(ar1 = 0.3, sma1 = -0.5)
  member <- fit_arima(y, c(1, 0, 0), c(0, 1, 1), 4, xreg = xreg, constant = TRUE, fixed = held)
  tested <- cpp_backtest(y, xreg, member, c(58L, 50L, 4L), 4L, 40L)
  rows <- 11:50
  fit <- fit_arima(y[rows], c(1, 0, 0), c(0, 1, 1), 4, xreg = xreg[rows, 1], constant = TRUE, fixed = held)
  result <- forecast(fit, xreg = xreg[51:54, 1])$distribution
  expect_equal(c(tested$mean[, 2], tested$variance[, 2]), c(result$location, result$scale^2), tolerance = 1e-6)
  expect_identical(is.na(tested$mean[, c(1, 3)]), cbind(1:4 > 2, TRUE))
})
