test_that("plain containers give a double ts", {
  expected <- list(values = ts(c(1, NA, 3)), calendar = NULL)
  inputs <- list(
    c(1L, NA, 3L), c(a = 1, b = NaN, c = 3), array(c(1, NA, 3)), cbind(y = c(1, NA, 3)), data.frame(y = c(1, NA, 3)),
    ts(cbind(c(1L, NA, 3L))), factor(c(1, NA, 3)), c("1", "", "3"), I(c(1, NA, 3))
  )
  for (x in inputs) expect_true(identical(unnamed(as_series(x)), expected)) # identical() tells NaN from NA
  expect_identical(as_series(AirPassengers)$values, AirPassengers)
})

test_that("large values neither overflow nor count as infinite", {
  expect_equal(diff(c(as_series(c(-2000000000L, 2000000000L))$values)), 4e9)
  expect_equal(c(as_series(c(1e308, 1e308))$values), c(1e308, 1e308))
})

test_that("unusable input is refused with its cause", {
  expect_refusal(as_series(c(1, Inf, 3, -Inf), "y"), "data", "`y` is infinite in rows 2 and 4")
  for (x in list(NULL, numeric(), data.frame(), data.frame(a = 1, b = 2)[0, ])) {
    expect_refusal(as_series(x), "data", "is empty")
  }
  for (x in list(c(NA, NA), NaN, data.frame(year = 2001:2003, value = NA))) {
    expect_refusal(as_series(x), "data", "no observed values")
  }
  expect_refusal(as_series(EuStockMarkets), "data", "4 columns.*`DAX`")
  expect_refusal(as_series(c(TRUE, FALSE)), "data", "logical")
  expect_refusal(as_series(list(1, 2)), "argument", "numeric vector")
  expect_refusal(as_series(dates_from("2020-01-01", "day", 3)), "data", "times but no values")
  expect_refusal(as_series(c("2020-01-01", "2020-01-02")), "data", "times but no values")
})

test_that("rows are sorted, empty ones dropped, absent ones filled and trailing NA kept", {
  x <- data.frame(year = c(2003, NA, 2000, 2004, 2001), value = c(4, NA, 1, NA, 2))
  expect_notice(series <- as_series(x), "time", "no row for 1 time, taken as missing: 2002")
  expect_equal(series$values, ts(c(1, 2, NA, 4, NA), start = 2000))
})

test_that("bad times are refused with their rows", {
  expect_refusal(as_series(data.frame(year = c(2001, 2000, 2001), y = 1:3)), "time", "duplicate times in rows 1 .* 3")
  expect_refusal(series_at(c(2000, NA, 2002)), "time", "no time in row 2")
  expect_refusal(series_at(as.Date("2020-01-01") + c(0, 7, 14, 17, 28, 35)), "time", "evenly.*4 \\(2020-01-18\\)")
})

test_that("sizes past the limit are refused before they are allocated", {
  expect_refusal(series_at(c(1, 2, 3, 1e12)), "limit", "typing errors")
  expect_refusal(as_series(seq_len(2e8)), "limit", "length of `x`")
})
