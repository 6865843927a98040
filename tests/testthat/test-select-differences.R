test_that("the KPSS statistic is urca's", {
  skip_if_not_installed("urca")
  for (x in list(Nile, lh, diff(co2), BJsales)) {
    expect_equal(auto_arima(c(x))$decisions$differences$kpss, urca::ur.kpss(x, "mu", "short")@teststat)
  }
})

test_that("the differences and the constant suit the series", {
  choice <- function(model, ...) {
    fit <- auto_arima(simulate(model, 240, seed = 3), ...)
    paste(fit$arma[6], fit$arma[7], fit$constant)
  }
  expect_identical(choice(arima_model(0.4, mean = 5, period = 12)), "0 0 mean")
  expect_identical(choice(arima_model(d = 1, drift = 1)), "1 0 drift")
  expect_identical(choice(arima_model(d = 2)), "2 0 none")
  expect_identical(choice(arima_model(d = 2), constant = TRUE), "1 0 drift")
  expect_identical(choice(arima_model(ma = -0.3, sma = -0.4, d = 1, D = 1, period = 12)), "1 1 none")
  expect_identical(choice(arima_model(0.4, period = 12), d = 1, D = 1), "1 1 none")
})

test_that("a few points on a clear line go on rising", {
  for (n in 6:10) {
    x <- 50 + 4 * seq_len(n) + c(0.3, -0.4, 0.1, 0.5, -0.2, -0.5, 0.4, 0, -0.3, 0.2)[seq_len(n)]
    for (model in list(auto_arima, average_arima)) expect_near(forecast(model(x), 3)$mean, 50 + 4 * (n + 1:3), 3)
  }
})

test_that("the evidence sets the shares of the differences", {
  share_of_d <- function(x) with(average_arima(x)$candidates, sum(weight[d > 0]))
  expect_lt(share_of_d(simulate(arima_model(c(1.4, -0.5)), 1500, seed = 2)), 0.05)
  expect_gt(share_of_d(simulate(arima_model(d = 1), 1500, seed = 2)), 0.8)
  expect_near(share_of_d(lh), 0.3, 0.29)
})
