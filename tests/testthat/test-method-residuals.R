test_that("residuals and fitted values treat the start-up as documented", {
  fit <- airline(AirPassengers, lambda = 0)
  expect_identical(tsp(residuals(fit)), tsp(AirPassengers))
  expect_identical(residuals(fit)[1:13], numeric(13))
  for (values in list(fitted(fit), residuals(fit, "innovation"), residuals(fit, "standardized"))) {
    expect_identical(which(is.na(values)), 1:13)
  }
  expect_equal(mean(residuals(fit, "standardized")^2, na.rm = TRUE), 1)
  expect_equal(c(residuals(fit, "innovation")), c(log(AirPassengers / fitted(fit))))
  expect_equal(c(residuals(fit, "response")), c(AirPassengers - fitted(fit)))
  lake <- fit_arima(LakeHuron, c(1, 0, 0), xreg = 1:98)
  expect_equal(c(residuals(lake, "regression")), c(LakeHuron) - coef(lake)[[2]] - coef(lake)[[3]] * 1:98)
})

test_that("fitted values are forecasts from the past alone", {
  fit <- airline()
  past <- filter_arima(fit, window(log(AirPassengers), end = c(1950, 8)))
  expect_equal(c(fitted(fit)[21], fitted(fit, h = 3)[23]), predict(past, 3)$pred[c(1, 3)])
})
