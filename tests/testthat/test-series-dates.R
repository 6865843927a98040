test_that("month arithmetic agrees with Date", {
  firsts <- dates_from("1599-01-01", "month", 9700)
  months <- 12 * 1599 + seq_along(firsts) - 1
  expect_equal(month_start(months), as.double(firsts))
  expect_equal(month_of(as.double(firsts)), months)
  expect_equal(month_of(as.double(firsts) - 1), months - 1)
  expect_equal(civil_days(c(2020, 2021, 2020), c(2, 2, 13), 29), c(as.double(as.Date("2020-02-29")), NA, NA))
})

test_that("weeks follow ISO 8601", {
  mondays <- period_start(c(2020, 2020, 2021), c(1, 53, 53), "week")
  expect_equal(.Date(mondays), as.Date(c("2019-12-30", "2020-12-28", NA)))
})

test_that("a clock time that is skipped moves an hour on", {
  wall <- as.double(as.POSIXct("2021-03-28 02:30", tz = "UTC")) + 86400 * (-1:1)
  expect_equal(format(wall_instants(wall, "Europe/Berlin"), "%d %H:%M"), c("27 02:30", "28 03:30", "29 02:30"))
})
