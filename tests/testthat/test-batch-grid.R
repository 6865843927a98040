test_that("a series with few or scattered rows has the table's spacing, and a regular one its own", {
  shops <- shop_table()
  steps <- function(rows) {
    made <- suppressMessages(forecast_shops(shops[c(1:48, 48 + rows), ], 2, model = fit_arima))
    expect_false(anyNA(made$forecast))
    round(diff(as.double(made$time[3:4])) / 30)
  }
  expect_identical(c(steps(c(12, 48)), steps(c(3, 10, 25, 31, 48)), steps(seq(3, 48, 3))), c(1, 1, 3))
  years <- data.frame(id = rep(c("a", "b"), c(10, 2)), year = c(2001:2010, 2005, 2010), y = cos(1:12))
  expect_identical(suppressMessages(forecast_many(years, 1, model = fit_arima))$time, c(2011, 2011))
})

test_that("weekly series that are dated on different days stay weekly", {
  dates <- as.Date("2024-01-01") + c(7 * 0:19, 7 * 0:19 + 1)
  weeks <- data.frame(shop = rep(1:2, each = 20), date = dates, sales = 1:40)
  made <- forecast_shops(weeks[-5, ], 1, model = fit_arima, absent = 0)
  expect_identical(made$time, as.Date("2024-01-01") + 140:141)
  expect_equal(made$forecast[1], sum(1:20, -5) / 20)
})

test_that("`absent` gives what the rows would, from a series' first to the table's last", {
  set.seed(1)
  sales <- data.frame(shop = rep(1:3, each = 90), date = as.Date("2024-01-01") + 0:89, sales = rpois(270, c(0.3, 0.2)))
  sales$sales[c(1, 90, 91, 200)] <- 1
  sales <- sales[-(181:199), ]
  expect_equal(
    as.data.frame(forecast_shops(sales[sales$sales > 0, ], 3, absent = 0, point = "mean")),
    as.data.frame(forecast_shops(sales, 3, point = "mean"))
  )
  expect_refusal(forecast_many(list(lh), 1, absent = 0), "argument", "only to a data frame")
  expect_refusal(forecast_shops(sales, 1, absent = "0"), "argument", "`absent`")
})

test_that("a series that ends three periods early, or before all its forecasts, is marked on either route", {
  marked <- function(missing, h, ...) {
    made <- forecast_shops(shop_table()[seq_len(144 - missing), ], h, model = fit_arima, ...)
    grepl("for the past", made$problem[c(1, 3 * h)])
  }
  expect_identical(rbind(marked(2, 6), marked(3, 6), marked(1, 1)), cbind(FALSE, c(FALSE, TRUE, TRUE)))
  expect_identical(marked(3, 6, point = "mean"), c(FALSE, TRUE))
})
