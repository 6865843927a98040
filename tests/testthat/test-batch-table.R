test_that("every warning about a series is its problem, on either route", {
  data <- list(flat = ts(rep(3, 30), frequency = 12), short = window(USAccDeaths, end = c(1975, 8)), fine = USAccDeaths)
  made <- forecast_many(data, 1, model = fit_arima, order = c(0, 1, 1), seasonal = c(0, 1, 1))
  alone <- vapply(data[1:2], function(x) conditionMessage(capture_warning(fit_arima(x, c(0, 1, 1), c(0, 1, 1)))), "")
  expect_identical(made$problem, c(unname(alone), NA))
  expect_output(print(made), "Problem 2: The seasonal")
})

test_that("a table stays one while it has its keys, times and forecasts", {
  made <- forecast_shops(shop_table(), 2, model = fit_arima)
  expect_s3_class(made[made$shop == "b", 1:3], "bj_forecast_table")
  expect_identical(class(made[-1]), "data.frame")
  expect_named(attributes(as.data.frame(made)), c("names", "row.names", "class"), ignore.order = TRUE)
})

test_that("accuracy() scores each series as it would be scored alone", {
  shops <- shop_table()
  month <- rep(1:48, 3)
  made <- forecast_shops(shops[month <= 42, ], 6, model = fit_arima, order = c(1, 0, 0))
  scores <- accuracy(made, shops[rev(which(month > 42))[-1], ])
  alone <- accuracy(forecast(fit_arima(shops[49:90, -1], c(1, 0, 0)), 6), shops[91:96, -1])
  expect_equal(unlist(scores[2, c("ME", "RMSE", "MAE", "MAPE")]), alone[2, c("ME", "RMSE", "MAE", "MAPE")])
  expect_identical(scores$n, c(6L, 6L, 5L))
  expect_identical(accuracy(made[made$shop == "b", ], shops[91, ])$n, 1L)
  expect_refusal(accuracy(made, shops[1:3, ]), "time", "no value")
  expect_refusal(accuracy(forecast_shops(shops, 3, model = fit_arima, total = 3), shops), "argument", "totals")
})

test_that("accuracy() takes a time without a row as `absent`, up to the last later row", {
  shops <- shop_table()
  made <- forecast_shops(shops[rep(1:48, 3) <= 42, ], 6, model = fit_arima, absent = 0)
  scores <- accuracy(made, shops[c(44, 94), ])
  expect_identical(scores$n, rep(4L, 3))
  expect_equal(scores$ME, c(shops$sales[c(44, 94)], 0) / 4 - made$forecast[c(1, 7, 13)])
})
