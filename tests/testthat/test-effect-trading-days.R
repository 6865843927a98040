test_that("trading days are counts of the calendar's own days", {
  days <- seq(as.Date("1949-01-01"), as.Date("1960-12-31"), "day")
  counts <- unclass(table(format(days, "%Y-%m"), format(days, "%u")))
  expect_equal(
    columns_of(effect_trading_days("days", FALSE), AirPassengers), counts[, 1:6] - counts[, 7], ignore_attr = TRUE
  )
  both <- columns_of(effect_trading_days(), AirPassengers)
  expect_equal(both[, "weekday"], unname(rowSums(counts[, 1:5]) - 2.5 * rowSums(counts[, 6:7])))
  expect_equal(both[, "leap_year"], unname(ifelse(c(cycle(AirPassengers)) == 2, rowSums(counts) - 28.25, 0)))
  quarters <- columns_of(effect_trading_days(), aggregate(AirPassengers, 4))
  expect_equal(quarters, rowsum(both, rep(1:48, each = 3)), ignore_attr = TRUE)
  month_ends <- data.frame(date = dates_from("1949-02-01", "month", 144) - 1, y = c(AirPassengers))
  expect_identical(columns_of(effect_trading_days(), month_ends), both)
})
