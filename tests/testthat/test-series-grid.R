test_that("the frequency and start follow from dates", {
  shared_transform <- function(by) tsp(series_at(dates_from("2020-04-01", by, 9))$values)[c(1, 3)]
  expect_equal(shared_transform("year"), c(2020, 1))
  expect_equal(shared_transform("quarter"), c(2020.25, 4))
  expect_equal(shared_transform("month"), c(2020.25, 12))
  expect_equal(shared_transform("4 weeks"), c(2020 + 3 / 13, 13))
  expect_equal(shared_transform("week"), c(2020 + 13 / 52, 52))
  expect_equal(shared_transform("day"), c(1 + 2 / 7, 7))
  expect_equal(shared_transform("3 days"), c(1, 1))
})

test_that("the frequency follows from clock times", {
  frequency_of <- function(by) frequency(series_at(instants_from("2020-03-28 06:00", by, 60, "Europe/London"))$values)
  expect_equal(vapply(list("hour", "30 min", "sec", 0.25, "day", "month"), frequency_of, 0), c(24, 48, 60, 4, 7, 12))
})

test_that("working days skip days off and keep holidays as NA", {
  days <- dates_from("2020-12-07", "day", 33)
  weekday <- as.POSIXlt(days)$wday
  open <- days[weekday %in% 1:5 & days != as.Date("2020-12-25")]
  expect_notice(series <- series_at(open), "time", "1 working day, taken as missing: 2020-12-25")
  expect_equal(frequency(series$values), 5)
  expect_equal(series_times(series, 25:26), as.Date(c("2021-01-08", "2021-01-11")))
  expect_equal(frequency(series_at(days[weekday != 0])$values), 6)
})

test_that("last working days count as months", {
  ends <- as.Date(c("2020-01-31", "2020-02-28", "2020-03-31", "2020-04-30", "2020-05-29"))
  expect_notice(series <- series_at(ends), "time", "day of the month varies")
  expect_equal(tsp(series$values), c(2020, 2020 + 4 / 12, 12))
})

test_that("numeric times may be rounded, mid-period or several years apart", {
  expect_equal(tsp(series_at(round(1973 + 1:30 / 12, 2))$values), c(1973 + 1 / 12, 1975.5, 12))
  expect_equal(tsp(series_at(round(1973 + (0:11 + 0.5) / 12, 3))$values), c(1973 + 1 / 24, 1973 + 23 / 24, 12))
  expect_equal(series_at(c(time(uspop)))$values, ts(1:19 + 0.5, start = 1790, deltat = 10))
  expect_refusal(series_at(c(0, 1, 2.5, 3.5, 4.5)), "time", "row 3")
})

test_that("one stray time does not halve the step", {
  hours <- instants_from("2020-01-01", "hour", 12, "UTC")
  expect_refusal(series_at(c(hours, hours[3] + 1800)), "time", "rows 13 ")
})
