test_that("a ceiling is the floor of the series turned over", {
  fit <- fit_arima(lh, c(1, 0, 0))
  turned <- fit_arima(-lh, c(1, 0, 0))
  for (total in list(NULL, 3)) {
    made <- forecast(fit, 6, ceiling = 2.6, point = "mean", total = total)
    want <- forecast(turned, 6, floor = -2.6, point = "mean", total = total)
    expect_near(c(made$mean, made$upper), -c(want$mean, want$lower), if (is.null(total)) 1e-6 else 0.05)
  }
  made <- forecast(fit, 3, ceiling = 2.6)
  expect_match(printed(made), "held at the ceiling of 2.6")
  expect_no_match(printed(forecast(fit, 3, ceiling = 100)), "ceiling")
  expect_identical(max(quantile(made, 0.999)), 2.6)
  expect_identical(cdf_of(made$distribution, 2.6), rep(1, 3))
  expect_identical(max(simulate(fit, 5, 1, paths = 50, ceiling = 2.6)), 2.6)
  expect_identical(max(forecast(fit, 3, ceiling = 2.6, intervals = "bootstrap")$upper), 2.6)
  expect_refusal(forecast(fit, 3, floor = 3, ceiling = 2), "argument", "below the floor of 3")
})

test_that("collections take a ceiling, by the short way too", {
  for (model in list(auto_arima, average_arima)) {
    expect_identical(max(forecast_many(list(a = lh), 3, model = model, ceiling = 2.6)$upper_95), 2.6)
    expect_identical(max(forecast(fit_many(list(a = lh), model = model), 3, ceiling = 2.6)$upper_95), 2.6)
  }
})
