# The spread that a view learns from these errors of a constant forecast, and its factor after them.
spread_of <- function(errors, mean = 0) {
  learnt <- function(at) {
    means <- rep_len(mean, length(errors))
    ones <- rep(1, length(errors))
    probe("spread", values = means + errors, mean = means, variance = ones, at = at) # nolint: object_usage_linter.
  }
  c(learnt(0), list(factor = function(at = mean[1]) learnt(at)$factors))
}

test_that("the width follows a lasting change in the noise, and is steady without one", {
  expect_near(spread_of(rep(c(-1, 1), 60) * rep(c(1, 3), c(96, 24)))$factor(), 7.2, 1)
  expect_near(spread_of(rep(c(-1, 1), 1000) * rep(c(1, 3), c(1600, 400)))$factor(), 7.2, 1)
  set.seed(1)
  expect_lt(sd(replicate(50, spread_of(rnorm(60))$factor())), 0.3)
  expect_lt(sd(replicate(50, spread_of(rnorm(2000))$factor())), 0.1)
})

test_that("one shock is no change in the noise, and a quiet spell leaves some width", {
  expect_lt(spread_of(c(rep(c(-1, 1), 500), 30))$factor(), 1.5)
  expect_equal(spread_of(rep(c(-4, rep(0, 15)), 60))$factor(), 1, tolerance = 0.1)
  expect_near(spread_of(c(rep(c(-1, 1), 20), numeric(80)))$factor(), 0.05, 0.025)
})

test_that("the variance of Poisson counts is found to be their mean", {
  set.seed(1)
  rates <- rep(c(2, 10, 30), 1000)
  spread <- spread_of(rpois(3000, rates) - rates, rates)
  expect_equal(sapply(c(2, 30), spread$factor) / c(2, 30), c(1, 1), tolerance = 0.15)
  expect_lt(spread_of(rnorm(3000), rates + 10)$slope, 0.2)
})

test_that("many errors give their own shape, and few stay near the normal one", {
  set.seed(1)
  scores <- seq(-2, 2, 0.5)
  expect_near(spread_of(rexp(5000) - 1)$shape[3:11], qexp(pnorm(scores)) - 1, 0.15)
  expect_near(spread_of(c(-1, -1, -1, -1, 4))$shape[3:11], scores, 0.1)
})

test_that("growth stays exponential for about half the range that has been seen", {
  set.seed(1)
  y <- 100 * exp(0.05 * (1:84) + rnorm(84, sd = 0.01))
  expect_equal(c(forecast(average_arima(y[1:60]), 24)$mean), y[61:84], tolerance = 0.03)
  growth <- c(2, 5, 4, 11, 19, 16, 42, 70, 66, 150)
  expect_gt(forecast(average_arima(growth, lambda = 0), 20, 95)$upper[20], 1e6)
  expect_lt(forecast(average_arima(growth), 20, 95)$upper[20], 1e5)
})

test_that("a price that moves in steps has room for the next", {
  set.seed(1)
  price <- ts(5 + cumsum(rbinom(200, 1, 0.1) * rexp(200, 2) * (1:200 < 180)), frequency = 12)
  made <- forecast(suppressWarnings(average_arima(price)), 12, 95)
  expect_gt(made$upper[12] - made$lower[12], mean(abs(diff(price, 12))) / 2)
})

test_that("the variance of counts cannot so outgrow their mean that steady sales get a median of 0", {
  greatest_variance <- function(means, y) vapply(means, function(m) probe("greatest_variance", mean = m, y = y), 0)
  steady <- c(100, rep(10, 200))
  expect_equal(greatest_variance(c(0.1, 10), steady), c(10, 10 + 100 * 1.06), tolerance = 0.01)
  rare <- rep(c(0, 0, 0, 0, 50), 40)
  expect_equal(greatest_variance(10, rare), 500)
})
