test_that("empty, collinear and differenced-away regressors leave by name", {
  xreg <- cbind(t = 1:98, twice = 2 * (1:98) + 5, zero = 0, blank = NA)
  expect_caution(fit <- fit_arima(LakeHuron, c(1, 0, 0), xreg = xreg), "regressor", "`twice` never.*zero`.*`blank`")
  alone <- fit_arima(LakeHuron, c(1, 0, 0), xreg = xreg[, 1, drop = FALSE])
  expect_equal(fit[c("coef", "var.coef", "aic")], alone[c("coef", "var.coef", "aic")], tolerance = 1e-6)
  expect_equal(predict(fit, 2, xreg[1:2, ]), predict(alone, 2, 1:2), tolerance = 1e-6)
  wave <- cbind(wave = sin(2 * pi * (1:72) / 12))
  expect_caution(fit <- airline(USAccDeaths, xreg = wave), "regressor", "`wave` is removed by differencing")
  expect_equal(forecast(fit, xreg = wave[1:3, ])$mean, forecast(airline(USAccDeaths), 3)$mean)
})

test_that("a row with a missing regressor is a missing observation", {
  trend <- cbind(t = 1:98)
  holed <- fit_arima(LakeHuron, c(1, 1, 0), xreg = replace(trend, c(5, 98), NA))
  blank <- fit_arima(replace(LakeHuron, c(5, 98), NA), c(1, 1, 0), xreg = trend)
  expect_equal(holed[c("coef", "loglik", "nobs", "residuals")], blank[c("coef", "loglik", "nobs", "residuals")])
  expect_equal(predict(holed, 2, 99:100), predict(blank, 2, 99:100))
})

test_that("future regressors are matched by name, factors included", {
  past <- data.frame(t = 1:98, era = rep(c("old", "new"), each = 49))
  fit <- fit_arima(LakeHuron, c(1, 0, 0), xreg = past)
  expect_equal(
    c(predict(fit, newxreg = data.frame(era = "old", t = 99))$pred), dense_fit(fit, 1, cbind(99, 1))$mean[99]
  )
  expect_refusal(forecast(fit, 2), "regressor", "xreg")
  expect_refusal(forecast(fit_arima(lh), 2, xreg = 1:2), "regressor", "xreg")
})

test_that("a single regressor is named after its variable", {
  year <- time(LakeHuron)
  expect_named(coef(fit_arima(LakeHuron, xreg = year)), c("mean", "year"))
  expect_named(coef(fit_arima(LakeHuron, xreg = cbind(when = year))), c("mean", "when"))
  expect_named(coef(fit_arima(LakeHuron, xreg = year - 1920)), c("mean", "xreg"))
})

test_that("a missing regressor is never read as 0", {
  z <- cbind(z = replace(100 + sin(1:98), 50, NA))
  fit <- fit_arima(LakeHuron, c(1, 0, 0), xreg = z)
  expect_identical(which(is.na(fitted(fit, h = 2))), c(1:2, 50L))
  expect_refusal(
    fit_arima(lh, xreg = cbind(z = NA * 1:48), fixed = c(z = 2)), "regressor", "`z` in `xreg` has no values"
  )
})
