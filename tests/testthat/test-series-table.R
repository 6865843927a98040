months <- dates_from("1973-01-01", "month", 72)
deaths <- c(USAccDeaths)
monthly <- unnamed(as_series(data.frame(months, deaths)))

test_that("zoo and xts keep their times", {
  skip_if_not_installed("xts")
  expect_equal(monthly$values, USAccDeaths)
  expect_equal(as_series(xts::xts(deaths, months)), monthly)
  expect_equal(as_series(xts::as.xts(USAccDeaths)), monthly)
  expect_equal(as_series(zoo::as.zoo(USAccDeaths)), monthly)
  expect_equal(as_series(zoo::as.zoo(UKgas))$values, UKgas)
  expect_equal(as_series(zoo::zooreg(1:9 / 2, start = 3, frequency = 7))$values, ts(1:9 / 2, start = 3, frequency = 7))
  expect_refusal(as_series(xts::xts(cbind(a = deaths, b = deaths), months)), "data", "`a` and `b`")
})

test_that("a tsibble of one series keeps its times", {
  skip_if_not_installed("withr")
  withr::local_envvar(TZ = "UTC") # else loading tsibble asks the system for its zone, which warns in containers
  skip_if_not_installed("tsibble")
  read <- function(time) as_series(tsibble::tsibble(time = time, id = "a", y = deaths, index = "time", key = "id"))
  expect_equal(read(tsibble::yearmonth(months)), c(monthly, name = "y"))
  expect_equal(tsp(read(tsibble::yearquarter("2000 Q2") + 0:71)$values), c(2000.25, 2018, 4))
  expect_equal(series_times(read(tsibble::yearweek("2020 W05") + 0:71), 1), as.Date("2020-01-27"))
  expect_equal(read(1901:1972)$values, ts(deaths, start = 1901))
  two <- tsibble::tsibble(time = c(1, 2, 1, 2), id = c("a", "a", "b", "b"), y = 1:4, index = "time", key = "id")
  expect_refusal(as_series(two), "data", "2 series, told apart by `id`")
})

test_that("matrix columns are flattened and list columns refused", {
  x <- data.frame(months)
  x$y <- cbind(deaths)
  expect_equal(unnamed(as_series(x)), monthly)
  x$y <- as.list(deaths)
  expect_refusal(as_series(x), "data", "Column `y`")
})
