test_that("a forecast plot spans the data and the bands, on the series' own time", {
  local_null_device()
  result <- forecast(airline(monthly_deaths()), 12)
  plot(result, include = 24)
  expect_equal(par("usr")[1:2], extendrange(as.double(as.Date(c("1977-01-01", "1979-12-01"))), f = 0.04))
  expect_equal(drawn("C_polygon")[[1]][[3]], c(result$lower[, 2], rev(result$upper[, 2])))
  plot(suppressWarnings(forecast(fit_arima(lynx, c(0, 1, 0), lambda = -0.5), 1)), ylim = c(0, 5000))
  expect_equal(max(drawn("C_polygon")[[1]][[3]]), par("usr")[4])
})
