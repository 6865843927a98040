test_that("no columns mean no regressors", {
  for (xreg in list(NULL, matrix(0, 3, 0), data.frame())) expect_null(as_regressors(xreg, as_series(1:3)))
})

test_that("a ts is aligned by time", {
  series <- as_series(mdeaths)
  expect_notice(lagged <- as_regressors(stats::lag(fdeaths, -1), series), "regressor", "1 observation as missing")
  expect_equal(c(lagged), c(NA, fdeaths[-72]))
  expect_equal(c(as_regressors(fdeaths, series_slice(series, 13, 24))), fdeaths[13:24])
  expect_refusal(as_regressors(stats::lag(fdeaths, 100), series), "regressor", "no time in common")
  expect_refusal(as_regressors(UKgas, series), "time", "frequency 4")
})

test_that("dated regressors are aligned by time", {
  firsts <- dates_from("1974-01-01", "month", 73)
  xreg <- data.frame(date = format(firsts[-1] - 1), z = c(fdeaths))[72:1, ]
  for (series in list(as_series(mdeaths), series_at(firsts[-73]))) {
    expect_equal(c(as_regressors(xreg, series)), c(fdeaths))
    expect_equal(c(as_regressors(fdeaths, series)), c(fdeaths))
  }
  days <- dates_from("2021-01-01", "day", 5)
  expect_notice(open <- as_regressors(data.frame(days, z = 1:5), series_at(days[-(2:3)])), "regressor", "not used")
  expect_equal(c(open), c(1, 4, 5))
})

test_that("rows are matched by position when times cannot be compared", {
  expect_equal(c(as_regressors(fdeaths, as_series(c(mdeaths)))), c(fdeaths))
  expect_equal(c(as_regressors(ts(c(fdeaths)), as_series(mdeaths))), c(fdeaths))
  expect_equal(c(as_regressors(ts(c(fdeaths), frequency = 12), as_series(mdeaths))), c(fdeaths))
  expect_notice(as_regressors(ts(1:3, start = 2), as_series(1:3)), "regressor", "row by row")
  expect_refusal(as_regressors(1:71, as_series(mdeaths)), "regressor", "71 rows but the series has 72")
  expect_refusal(as_regressors(dates_from("2020-01-01", "day", 3), as_series(1:3)), "regressor", "besides times")
})
