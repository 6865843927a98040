test_that("a new value that is wildly off gets a message, and is used", {
  models <- list(
    average_arima(USAccDeaths), airline(USAccDeaths, lambda = 0), fit_trend_arma(USAccDeaths, c(1, 0)),
    ewma(USAccDeaths, 0.3)
  )
  for (model in models) {
    for (value in c(8e5, 8e4, 80, 8.3)) {
      expect_notice(longer <- suppressWarnings(append_data(model, c(8300, value))), "data", "value at Feb 1979 is 8")
      expect_identical(longer$x[74], value)
    }
    expect_no_notice(append_data(model, c(7798, 7406, 8363, 8460, 9217, 9316)))
  }
  whole <- ts(c(USAccDeaths, 800), 1973, frequency = 12)
  expect_notice(
    suppressWarnings(filter_arima(models[[1]], whole)), "data", "is 800, where the model expected about [78][0-9]{3}\\."
  )
})

test_that("real values give no such message", {
  for (x in list(AirPassengers, Nile, lynx, sunspot.year, UKgas, discoveries, co2, JohnsonJohnson, uspop)) {
    half <- length(x) %/% 2
    model <- quietly(average_arima(window(x, end = time(x)[half])))
    expect_no_notice(suppressWarnings(append_data(model, x[-seq_len(half)])))
  }
})

test_that("a miss is not wild if the series has had its like, or if the model rests on few values", {
  set.seed(1)
  spiky <- replace(rnorm(1000, 100), 300, 140)
  expect_no_notice(append_data(fit_arima(spiky), 150))
  expect_notice(append_data(fit_arima(spiky), 200), "data", "is 200")
  expect_no_notice(append_data(fit_arima(c(100, 100.2, 100.1)), 102))
})

test_that("a regressor that is out of scale gets a message", {
  fit <- fit_arima(lh, xreg = cbind(price = 1000 + c(2:48, 1), time = 1:48, flag = rep(0:1, 24)))
  expect_notice(forecast(fit, xreg = cbind(price = 1.04, time = 49, flag = 0)), "data", "`price` is 1.04 at 49")
  said <- capture_messages(append_data(fit, 2, cbind(price = 1e5, time = 49, flag = 0)))
  expect_match(said[1], "between 1001 and 1048")
  expect_no_notice(forecast(fit, xreg = cbind(price = 1500, time = 49:400, flag = 1)))
})

test_that("kept models count the series that have a wild value, new or replaced", {
  table <- shop_table()
  models <- fit_shops(table[table$date < "2022-12-01", ], model = auto_arima)
  rows <- table[table$date == "2022-12-01", ]
  expect_no_notice(append_data(models, rows))
  expect_notice(append_data(models, transform(rows, sales = sales * c(1, 100, 1))), "data", "1 of the series. For b")
  revised <- transform(table[c(40, 88, 136), ], sales = sales * c(1, 1, 100))
  expect_match(capture_messages(append_data(models, revised)), "far from the earlier.*For c", all = FALSE)
})
