test_that("the search widens where the residuals call for it, and only there", {
  x <- sqrt(sunspot.year)
  expect_lt(auto_arima(x)$aicc, fit_arima(x, c(9, 0, 0))$aicc + 4)
  expect_lte(with(auto_arima(x, max_order = 3)$candidates, max(p + q)), 3)
  expect_lte(with(auto_arima(lh)$candidates, max(p + q)), 3)
  expect_lte(with(auto_arima(lh[1:15])$candidates, max(p + q)), 1)
})

test_that("the few orders of a model with long lags obey their limits", {
  x <- hourly_load(3)
  x$load <- x$load + simulate(arima_model(0.6, 0.4), nrow(x), seed = 1)
  for (most in 0:2) expect_identical(max(auto_arima(x, max_seasonal = most)$candidates$Q), most)
  expect_identical(with(auto_arima(x, max_order = 1)$candidates, max(p + q)), 1L)
})

test_that("the choice is not far worse than a full search of any candidate", {
  for (seed in c(13, 1:5)) {
    set.seed(seed)
    y <- 30 * rep(c(1, 1, 1, 1, 1, 0, 0), 52) + cumsum(rnorm(364)) + c(arima.sim(list(ar = 0.5), 364, sd = 8))
    fit <- auto_arima(y, d = 0, max_order = 3)
    rivals <- lapply(list(c(1, 0, 1), c(1, 0, 2), c(2, 0, 1), c(0, 0, 3)), function(order) fit_arima(y, order))
    inside <- vapply(rivals, function(rival) max(Mod(unlist(factor_roots(rival)))) < 1 - 1 / 364, NA)
    expect_lt(fit$aicc, min(vapply(rivals[inside], `[[`, 0, "aicc")) + 2)
  }
})
