test_that("a cycle needs one and a half turns for harmonics, and three for a factor", {
  outcome <- function(n) {
    auto_arima(ts(sinpi(1:n / 6) + cos((1:n)^2) / 9, frequency = 12))$decisions$cycles[[1]]$outcome
  }
  expect_identical(vapply(c(17, 18, 35, 36), outcome, ""), c("short", "harmonics", "harmonics", "declared"))
})

test_that("a seasonal pattern is differenced from a strength of 0.64 on", {
  set.seed(1)
  noise <- rnorm(96)
  chosen <- lapply(seq(1.2, 2.4, by = 0.05), function(size) {
    auto_arima(ts(size * sinpi(1:96 / 6) + noise, frequency = 12), max_order = 0)$decisions$differences
  })
  seasonal <- vapply(chosen, function(one) one$tried[[1]][2], 0L)
  expect_setequal(seasonal, 0:1)
  expect_identical(seasonal == 1L, vapply(chosen, function(one) one$strength, 0) > 0.64)
})

test_that("a period over 60 gets only a few orders, and many harmonics are estimated once", {
  count <- function(period) {
    x <- ts(sinpi(2 * (1:240) / period) + cos((1:240)^2), frequency = period)
    nrow(auto_arima(x, d = 0, D = 1, max_order = 3)$candidates)
  }
  expect_identical(c(count(60), count(61)), c(80L, 2L))
  # Beside harmonics that are held, white noise falls short of its own fit.
  gap <- function(k) {
    set.seed(1)
    x <- ts(9 * rowSums(sinpi(outer(1:300, 1:k) * 2 / 70.5)) + c(arima.sim(list(ar = 0.7), 300)), frequency = 70.5)
    fit <- auto_arima(x, d = 0)
    white <- with(fit$candidates, loglik[p + q == 0])
    fit_arima(x, c(0, 0, 0), effects = fit$effects)$loglik - white
  }
  expect_lt(abs(gap(1)), 1e-6)
  expect_gt(gap(8), 1e-4)
})

test_that("fable's automatic model is that of auto_arima()", {
  skip_if_not_installed("fabletools")
  for (x in list(USAccDeaths, UKgas, Nile)) {
    fit <- fabletools::model(tsibble::as_tsibble(x), m = fable_arima(value))$m[[1]]$fit$fit
    expect_equal(coef(fit), coef(auto_arima(x)))
  }
})
