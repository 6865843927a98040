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
