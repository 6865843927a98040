test_that("rows in any order and in any batches give what append_data() gives each series", {
  shops <- shop_table()
  month <- rep(1:48, 3)
  models <- fit_shops(shops[month <= 44, ])
  set.seed(1)
  whole <- append_data(models, shops[sample(which(month > 44)), ])
  expect_equal(
    forecast(whole[["b"]], 3)$upper, forecast(append_data(models[["b"]], shops[93:96, -1]), 3)$upper
  )
  expect_message(late <- append_data(models, shops[month > 46, ]), "no row for 2 times")
  expect_equal(forecast(append_data(late, shops[month %in% 43:46, ]), 3), forecast(whole, 3))
  expect_message(revised <- append_data(whole, transform(shops[month == 48, ], sales = 101)), "replace")
  expect_identical(revised[["a"]]$x[48], 101)
})

test_that("a new key is fitted, a key without rows is reported, and a failed one is tried again", {
  shops <- shop_table()
  models <- fit_shops(shops[c(1:47, 49), ], model = fit_arima)
  expect_message(
    expect_message(moved <- append_data(models, shops[50:144, ]), "New series: `c`"), "no new rows for 1 of.*`a`"
  )
  expect_identical(moved[["a"]], models[["a"]])
  expect_equal(forecast(moved[-1], 2)$forecast, forecast_shops(shops[49:144, ], 2, model = fit_arima)$forecast)
})

test_that("under `absent` every series goes on to the last new time", {
  shops <- shop_table()
  models <- fit_shops(shops[rep(1:48, 3) <= 45, ], model = fit_arima, absent = 0)
  expect_message(moved <- append_data(models, shops[c(46, 96), ]), "go on with 0")
  ends <- vapply(moved, function(model) model$x[46:48], numeric(3))
  expect_identical(unname(ends), cbind(c(shops$sales[46], 0, 0), c(0, 0, shops$sales[96]), 0))
})

test_that("rows that cannot be added cost a series nothing, and are reported until some are", {
  shops <- shop_table()
  models <- fit_shops(shops[rep(1:48, 3) <= 47, ], model = fit_arima)
  rows <- replace(shops[c(48, 96, 144), ], "sales", list(c(Inf, 100, 100)))
  expect_warning(moved <- append_data(models, rows), "1 of the series kept their old data")
  expect_identical(moved[["a"]], models[["a"]])
  expect_match(forecast(moved, 1)$problem[1], "not added")
  expect_true(all(is.na(forecast(suppressMessages(append_data(moved, shops[48, ])), 1)$problem)))
  expect_refusal(append_data(models, rows[-1]), "argument", "lacks `shop`")
  expect_refusal(append_data(models, list(a = 1)), "argument", "a data frame")
})

test_that("wide tables, lists and keys of another type move on too", {
  wide <- data.frame(date = shop_table()$date[1:48], matrix(shop_table()$sales, 48))
  models <- suppressMessages(fit_many(wide[1:46, ], model = fit_arima))
  expect_equal(c(append_data(models, wide[48:47, 4:1])[["X2"]]$x), wide$X2)
  listed <- fit_many(list(a = lh[1:40], b = lh), model = fit_arima)
  expect_equal(c(suppressMessages(append_data(listed, list(a = lh[41:48])))[["a"]]$x), c(lh))
  numbered <- transform(shop_table(), shop = rep(1:3 * 100000L, each = 48))
  models <- fit_shops(numbered[-c(48, 96, 144), ], model = fit_arima)
  expect_length(append_data(models, transform(numbered[c(48, 96, 144), ], shop = as.double(shop))), 3)
})
