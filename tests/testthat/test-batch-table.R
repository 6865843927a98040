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

test_that("keys that are equal as numbers match in every route", {
  months <- dates_from("2020-01-01", "month", 26)
  spellings <- list(c(7L, 100000L), c(7, 1e5), c("7", "100000"), factor(c("007", "100000")), c("7.0", "1e+05"))
  rows_of <- function(keys, at) {
    data.frame(store = rep(keys, each = length(at)), date = months[at], u = cos(at), y = sin(at^2) + 10)
  }
  for (old in spellings) {
    models <- fit_many(rows_of(old, 1:24), key = "store", time = "date", value = "y", xreg = "u", model = fit_arima)
    expect_s3_class(models[[if (is.numeric(old)) "100000" else 2]], "bj_arima")
    for (new in spellings[is.numeric(old) | vapply(spellings, is.numeric, NA)]) {
      longer <- append_data(models, rows_of(new, 25))
      expect_identical(lengths(lapply(longer, `[[`, "x")), stats::setNames(c(25L, 25L), names(models)))
      made <- forecast(longer, 1, new_data = rows_of(new, 26))
      expect_identical(made$problem, c(NA_character_, NA))
      expect_identical(accuracy(made, rows_of(new, 26))$n, c(1L, 1L))
      expect_length(models[data.frame(store = new[2])], 1)
    }
  }
  h <- c("100000" = 2, "7" = 1)
  made <- forecast_many(rows_of(c(7, 1e5), 1:24), h, key = "store", time = "date", value = "y", model = fit_arima)
  expect_identical(made$store, c(7, 1e5, 1e5))
  expect_identical(match_keys(list(1e15 + 2:1), list(1e15 + 1:2)), 2:1)
  expect_identical(match_keys(list("7"), list("007")), NA_integer_)
})
