test_that("the first times of a regular sequence give all the rest, across changes of the clocks", {
  six_hourly <- paste(rep(dates_from("2021-03-27", "day", 4), each = 4), c("00:00", "06:00", "12:00", "18:00"))
  sequences <- list(
    dates_from("2019-10-01", "month", 30) - 1, dates_from("2019-04-01", "quarter", 12) - 1,
    dates_from("1850-06-15", "year", 12), dates_from("2020-11-01", "week", 70),
    instants_from("2020-10-24 20:00", "hour", 30, "Europe/Berlin"),
    instants_from("2020-03-01", "DSTday", 300, "America/New_York"),
    instants_from("2020-01-01 09:00", "month", 24, "Australia/Sydney"),
    instants_from("2020-01-01", "month", 24, "UTC"), as.POSIXct(six_hourly, tz = "Europe/Berlin")
  )
  for (times in sequences) {
    series <- series_at(times[1:9])
    expect_identical(format(series_times(series, seq_along(times)), usetz = TRUE), format(times, usetz = TRUE))
    expect_equal(calendar_positions(series$calendar, times), seq_along(times))
    expect_false(any(vapply(series$calendar, function(field) is.object(field) || !is.atomic(field), NA)))
  }
})

test_that("local midnights shown in UTC are still daily", {
  days <- instants_from("2020-03-25", "DSTday", 10, "Europe/London")
  expect_equal(series_times(series_at(.POSIXct(as.double(days), "UTC")), 11), as.POSIXct("2020-04-04", tz = "UTC"))
})

test_that("a series without dates has its ts times", {
  expect_equal(series_times(as_series(UKgas), c(1, 109)), c(1960, 1987))
})
