monthly <- series_at(dates_from("2020-02-01", "month", 6) - 1)

test_that("slices and results keep their place in time", {
  part <- series_slice(monthly, 3, 5)
  expect_equal(part$values, window(monthly$values, c(2020, 3), c(2020, 5)))
  expect_equal(series_times(part), series_times(monthly, 3:5))
  expect_equal(like_series(c(1, 2), monthly, 7), ts(c(1, 2), start = c(2020, 7), frequency = 12))
  bounds <- like_series(cbind(a = 1:3, b = 4:6), monthly, 7)
  expect_s3_class(bounds, "mts")
  expect_equal(bounds[, "b"], ts(4:6, start = c(2020, 7), frequency = 12))
})

test_that("one new observation is placed on the grid in any form", {
  expected <- list(values = ts(c(1:6 + 0.5, 9), start = 2020, frequency = 12), calendar = monthly$calendar)
  forms <- list(
    9L, ts(9, start = c(2020, 7), frequency = 12), data.frame(d = as.Date("2020-07-31"), y = 9),
    data.frame(y = 9, d = "Jul 2020"), data.frame(year = 2020, month = 7, y = 9)
  )
  for (x in forms) expect_equal(unnamed(series_append(monthly, x)), expected)
  expect_equal(c(series_append(monthly, NA)$values), c(1:6 + 0.5, NA))
  expect_equal(end(series_append(as_series(USAccDeaths), data.frame(d = "1979-01-31", y = 9))$values), c(1979, 1))
  expect_equal(end(series_append(as_series(Nile), data.frame(year = 1971, y = 1500))$values), c(1971, 1))
})

test_that("an ambiguous date is read as the one that continues the series", {
  daily <- series_at(dates_from("2020-01-25", "day", 7))
  for (text in c("01/02/2020", "02/01/2020")) expect_length(series_append(daily, data.frame(text, y = 1))$values, 8)
})

test_that("gaps are filled, overlaps replace, and stray times are refused", {
  at <- function(date) data.frame(d = as.Date(date), y = 9)
  expect_notice(longer <- series_append(monthly, at("2020-08-31")), "time", "2020-07-31")
  expect_equal(longer$values[7:8], c(NA, 9))
  expect_notice(
    longer <- series_append(monthly, at(c("2020-06-30", "2020-07-31"))), "data", "replace those at 2020-06-30"
  )
  expect_equal(c(longer$values), c(1:5 + 0.5, 9, 9))
  expect_refusal(series_append(monthly, at("2019-12-31")), "time", "before the series starts")
  expect_refusal(series_append(monthly, at("2020-07-15")), "time", "goes on with 2020-07-31")
  expect_refusal(series_append(monthly, ts(9, start = 2020.5, frequency = 4)), "time", "frequency 4")
  expect_refusal(series_append(monthly, ts(1:2, frequency = 12)), "time", "cannot be compared")
})

test_that("a series without times simply continues", {
  plain <- as_series(c(1, 2, 3))
  expect_equal(series_append(plain, ts(c(4, 5), start = 4))$values, ts(c(1, 2, 3, 4, 5)))
  expect_notice(longer <- series_append(plain, ts(4, start = 1990)), "time", "follow it directly")
  expect_equal(longer$values, ts(c(1, 2, 3, 4)))
})
