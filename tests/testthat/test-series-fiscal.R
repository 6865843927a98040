fiscal_wide <- function(labels, start = 4, heading = "Year") {
  cells <- matrix(seq_len(12 * length(labels)), ncol = 12, byrow = TRUE)
  colnames(cells) <- month.abb[(start - 2 + 1:12) %% 12 + 1]
  cbind(setNames(data.frame(labels), heading), cells)
}

test_that("a label of two years, a heading or the custom says which year a month is in", {
  for (labels in list(
    c("2018/19", "2019/20"), c("2018-19", "2019-20"), c("2018-2019", "2019-2020"), c("FY18/19", "FY19/20")
  )) {
    expect_months_from(fiscal_wide(labels), "2018-04-01")
  }
  expect_months_from(fiscal_wide(c("1999/00", "2000/01", "2001/02"), 7), "1999-07-01")
  expect_months_from(fiscal_wide(2018:2020, heading = "year_starting"), "2018-04-01")
  expect_months_from(fiscal_wide(2018:2020, heading = "Year ending March"), "2017-04-01")
  expect_months_from(fiscal_wide(2018:2020, 10, "Fiscal.Year"), "2017-10-01")
  expect_months_from(fiscal_wide(c("FY18", "FY19"), 7), "2017-07-01")
  expect_months_from(fiscal_wide(2018:2020, 1, "FY"), "2018-01-01")
  expect_notice(
    suppressMessages(as_series(fiscal_wide(c("2018/19", "2019/20"))), "boxjenkins_data_message"), "time",
    "fiscal years from April"
  )
})

test_that("months down the rows are read the same way, in either order and by any name", {
  long <- data.frame(fy = rep(c("2018/19", "2019/20", "2020/21"), each = 12), m = month.name[c(7:12, 1:6)], y = 1:36)
  expect_months_from(long, "2018-07-01")
  expect_months_from(long[30:1, ], "2018-07-01")
  expect_months_from(transform(long, m = c(7:12, 1:6)), "2018-07-01")
  expect_months_from(data.frame(when = paste(long$fy, long$m), y = 1:36), "2018-07-01")
  expect_months_from(
    data.frame(Month = long$m[1:12], "2018/19" = 1:12, "2019/20" = 13:24, "2020/21" = 25:36), "2018-07-01"
  )
})

test_that("a year that is written only in its first row holds for the rest, and one that is just missing does not", {
  once <- function(years) c(rbind(years, matrix(NA, 11, length(years))))
  expect_months_from(data.frame(year = once(2018:2020), month = month.abb, y = 1:36), "2018-01-01")
  fiscal <- data.frame(year = once(c("2018/19", "2019/20")), month = month.abb[c(4:12, 1:3)], y = 1:24)
  expect_months_from(fiscal, "2018-04-01")
  lost <- data.frame(year = replace(rep(2018:2020, each = 12), 13, NA), month = month.abb, y = 1:36)
  expect_error(as_series(lost), "no time in row 13", class = "boxjenkins_error")
})

test_that("a table that could be read two ways is refused with the cause", {
  expect_refusal(quietly(as_series(fiscal_wide(2018:2020))), "time", "start in April.*year_ending")
  expect_refusal(quietly(as_series(fiscal_wide(c("FY2018", "FY2019")))), "time", "start in April")
  expect_refusal(quietly(as_series(fiscal_wide(2018, 10))), "time", "start in October")
  long <- data.frame(Year = rep(2019:2021, each = 12), Month = c(7:12, 1:6), y = 1:36)
  expect_refusal(as_series(long), "time", "start in July")
  expect_refusal(ar_forecasts(rbind(cbind(long, k = "a"), cbind(long, k = "b"))), "time", "start in July")
  quarters <- data.frame(year = rep(c("2018/19", "2019/20"), each = 4), quarter = paste0("Q", 1:4), y = 1:8)
  expect_refusal(as_series(quarters), "time", "does not show the month")
})

test_that("yearly totals and later rows follow the fiscal year", {
  table <- fiscal_wide(c("2017/18", "2018/19", "2019/20"))
  table[3, 4:13] <- NA
  fit <- quietly(fit_arima(table, c(0, 1, 0)))
  expect_identical(format(forecast_times(forecast(fit, 1))), "2019-06-01")
  totals <- forecast(fit, 22, total = "year")
  expect_identical(format(forecast_times(totals)), c("2019-04-01", "2020-04-01"))
  expect_equal(c(totals$x, totals$mean), c(sum(1:12), sum(13:24), 25 + 11 * 26, 12 * 26))
  expect_equal(c(quietly(append_data(fit, fiscal_wide(c("2017/18", "2018/19", "2019/20"))[3, ]))$x), 1:36)
  rows <- data.frame(fy = rep(c("2018/19", "2019/20"), each = 12), m = month.name[c(7:12, 1:6)], y = sin(1:24))
  expect_equal(c(append_data(quietly(fit_arima(rows[1:18, ])), rows[19, ])$x), rows$y[1:19])
  skip_if_not_installed("tsibble")
  quarter <- tsibble::yearquarter(dates_from("2015-07-01", "quarter", 12), fiscal_start = 7)
  fit <- fit_arima(tsibble::tsibble(quarter, y = sin(1:12), index = quarter))
  expect_identical(format(forecast_times(forecast(fit, 4, total = "year"))), "2018-07-01")
})
