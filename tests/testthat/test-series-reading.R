# Every route must read the rows after the `first` as it reads them in the whole table.
expect_read_alike <- function(table, first, wanted = NULL) {
  walk <- function(x) fit_arima(x, c(0, 1, 0))
  past <- table[seq_len(first), ]
  later <- seq_len(nrow(table))[-seq_len(first)]
  suppressMessages({
    whole <- walk(table)
    fit <- unserialize(serialize(walk(past), NULL))
    in_shops <- function(rows) cbind(shop = rep(c("a", "b"), each = length(rows)), table[rows, ], row.names = NULL)
    models <- fit_many(in_shops(seq_len(first)), key = "shop", model = walk)
    results <- list(append_data(fit, table[later, ]), filter_arima(fit, table), update(fit, x = table))
    alone <- models[["a"]]
    for (row in later) {
      fit <- append_data(fit, table[row, ])
      alone <- append_data(alone, table[row, ])
      models <- append_data(models, in_shops(row))
    }
  })
  if (!is.null(wanted)) testthat::expect_equal(c(whole$x)[later], wanted)
  for (result in c(results, list(fit, alone, models[["b"]]))) {
    testthat::expect_equal(result$x, whole$x)
    testthat::expect_equal(result$calendar, whole$calendar)
  }
}

by_month <- function(y) data.frame(date = dates_from("2015-01-01", "month", length(y)), y = y)

test_that("later numbers keep the decimal mark and the codes of the earlier ones", {
  expect_read_alike(by_month(c("980", "1.030", "995", "1.010", "970", "1.040", "1.002")), 5, c(1040, 1002))
  expect_read_alike(by_month(c("1,5", "2,25", "1,75", "1,040")), 3, 1.04)
  expect_read_alike(by_month(c("1,030.5", "998.25", "1,010.75", "1,040")), 3, 1040)
  expect_read_alike(by_month(c("1.030,5", "998,25", "1.010,75", "1.040")), 3, 1040)
  expect_read_alike(by_month(c("980", "990", "995", "1.010")), 3, 1010)
  expect_read_alike(by_month(c(200 + sin(1:20), -999, 201)), 20, c(NA, 201))
  expect_read_alike(by_month(c(200 + sin(1:9), 9999, 200 + sin(1:9), 9999, 202)), 19, c(NA, 202))
})

test_that("a former code is missing in any container, unless it lies among the values", {
  fit <- quietly(fit_arima(by_month(c(20 + sin(1:9), 999, 20 + sin(1:9)))))
  expect_notice(longer <- append_data(fit, c(21, 999)), "data", "missing in row 2 \\(999\\), as it was before")
  expect_identical(c(longer$x)[20:21], c(21, NA))
  expect_identical(c(quietly(filter_arima(fit, c(20, 999, 21)))$x), c(20, NA, 21))
  expect_identical(c(quietly(filter_arima(fit, c(990, 999, 1010)))$x), c(990, 999, 1010))
  kept <- fit_arima(ts(c(20 + sin(1:9), 999), 2015, frequency = 12))
  expect_identical(c(quietly(append_data(kept, data.frame(y = 999)))$x)[11], 999)
})

test_that("a model without a reading judges later text by its values", {
  fit <- fit_arima(c(980, 1030, 995, 1010), c(0, 1, 0))
  expect_null(fit$reading)
  for (text in c("1.040", "1,040")) {
    expect_notice(longer <- append_data(fit, text), "data", "mark thousands")
    expect_identical(longer$x[5], 1040)
  }
  expect_notice(longer <- append_data(fit_arima(c(0.98, 1.03, 1.01)), "1,040"), "data", "mark decimals")
  expect_identical(longer$x[4], 1.04)
})

test_that("another currency is refused", {
  fit <- fit_arima(by_month(c("$5", "$7", "$6")))
  expect_refusal(append_data(fit, "\u20ac6"), "data", "another unit")
  expect_identical(c(append_data(append_data(fit, "$8"), 6)$x), c(5, 7, 6, 8, 6))
})

test_that("later dates keep their order of day and month, also after a gap", {
  days <- as.Date("2021-01-10") + c(0:22, 25, 54)
  for (layout in c("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y")) {
    expect_read_alike(data.frame(date = format(days, layout), y = sin(1:25)), 23)
  }
})

test_that("a single later row keeps the roles of the columns and the meaning of their codes", {
  y <- 10 + sin(1:60)
  hours <- as.POSIXct("2022-05-30", "UTC") + 3600 * 0:59
  expect_read_alike(data.frame(day = as.Date(hours), hour = 0:59 %% 24, y), 58)
  expect_read_alike(data.frame(country = "UK", date = as.Date("2022-05-30") + 0:59, y, flag = c("", "e")), 58)
  expect_read_alike(data.frame(week = c(202201:202252, 202301:202308), y), 58)
  expect_read_alike(data.frame(quarter = 10 * rep(2000:2014, each = 4) + 1:4, y), 58)
  expect_read_alike(data.frame(month = rep(2000:2004, each = 12) + 1:12 / 100, y), 57)
  expect_read_alike(data.frame(year = rep(2014:2015, c(53, 7)), week = c(1:53, 1:7), y), 58)
  expect_read_alike(data.frame(year = sprintf("%d/%02d", 2001:2011, 2:12), y = y[1:11]), 9)
})

test_that("a refit may bring finer times in a further column", {
  fit <- fit_arima(data.frame(year = 2001:2010, y = sin(1:10)))
  expect_equal(frequency(update(fit, x = data.frame(year = rep(2001:2002, each = 12), month = 1:12, y = 1:24))$x), 12)
})

test_that("later regressors are read as the earlier ones were", {
  set.seed(1)
  price <- c(sample(950:1050, 38), 1040, 1002)
  table <- data.frame(
    shop = "a", date = format(as.Date("2021-01-01") + c(0:37, 38, 39), "%d/%m/%Y"), price = sub("^1", "1.", price),
    kind = c("x", "y"), y = price + 5 * 0:1 + rnorm(40, sd = 0.01)
  )
  regressors <- c("date", "price", "kind")
  fit <- quietly(fit_arima(table[1:38, c("date", "y")], xreg = table[1:38, regressors]))
  expect_near(forecast(fit, xreg = table[39:40, regressors])$mean, c(1040, 1007), 0.1)
  longer <- append_data(fit, table[39, c("date", "y")], table[39, regressors])
  expect_identical(longer$xreg[[39, "price"]], 1040)
  arguments <- list(key = "shop", time = "date", value = "y", xreg = regressors[-1], model = fit_arima)
  made <- quietly(do.call(forecast_many, c(list(table[1:38, ], 2, new_data = table[39:40, ]), arguments)))
  expect_near(made$forecast, c(1040, 1007), 0.1)
  models <- append_data(quietly(do.call(fit_many, c(list(table[1:38, ]), arguments))), table[39, ])
  expect_near(forecast(models, 1, new_data = table[40, ])$forecast, 1007, 0.1)
  coded <- transform(table[39, regressors], price = -999)
  expect_refusal(quietly(forecast(fit, xreg = coded)), "regressor", "missing `price`")
})

test_that("actual values are read as the series was", {
  table <- by_month(c("980", "1.030", "995", "1.010", "970", "1.000", "1.040", "-999"))
  fit <- quietly(fit_arima(table[1:6, ], c(0, 1, 0)))
  expect_equal(quietly(accuracy(fit, table[7:8, ]))["Test set", "ME"], 40)
  table$shop <- "a"
  made <- quietly(forecast_many(table[1:6, ], 2, key = "shop", model = fit_arima, order = c(0, 1, 0)))
  expect_equal(accuracy(made, table[7:8, ])$ME, 40)
})
