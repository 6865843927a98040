test_that("a backtest takes the arguments of forecast()", {
  tested <- cross_validate(
    UKgas, fit_arima, 2, order = c(0, 1, 1), lambda = 0, origins = 1, point = "mean", ceiling = 900
  )
  made <- forecast(fit_arima(window(UKgas, end = c(1986, 2)), c(0, 1, 1), lambda = 0), 2, point = "mean", ceiling = 900)
  expect_equal(c(tested$forecast, tested$upper_95), c(made$mean, made$upper[, 2]))
  own <- function(x, floor) fit_arima(pmax(x, floor), c(0, 0, 0))
  expect_equal(cross_validate(c(1, 5, 1, 3), own, 1, origins = 1, floor = 2)$forecast, 3)
})

test_that("a backtest of totals has a row for each sum, with what was observed of the first", {
  tested <- cross_validate(UKgas, fit_arima, 6, order = c(0, 1, 1), initial = 102, total = "year")
  expect_equal(tested$actual, c(sum(UKgas[101:104]), sum(UKgas[105:108])))
  expect_equal(tested$naive, rep(sum(UKgas[99:102]), 2))
  expect_equal(
    tested$forecast, c(forecast(fit_arima(window(UKgas, end = c(1985, 2)), c(0, 1, 1)), 6, total = "year")$mean)
  )
  many <- cross_validate(cbind(mdeaths, fdeaths), auto_arima, 3, origins = 2, total = "all")
  expect_equal(many$actual[3:4], c(sum(fdeaths[69:71]), sum(fdeaths[70:72])))
  expect_identical(summary(many)$n, 4L)
})
