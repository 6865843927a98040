test_that("days are read in their usual spellings", {
  spellings <- c(
    "2020-01-31", "2020/1/31", "31/01/2020", "01/31/2020", "31.01.2020", "31 Jan 2020", "January 31st, 2020",
    "31JAN2020", "Fri, 31 Jan 2020", "20200131", " 2020-01-31 "
  )
  for (text in spellings) expect_equal(as_times(text, "x"), as.Date("2020-01-31"), label = text)
})

test_that("periods are read as their first day", {
  spellings <- c(
    "2020-04", "4/2020", "Apr 2020", "APRIL 2020", "Apr-20", "2020 Apr", "2020M04", "2020 Q2", "Q2 2020", "2020-q2"
  )
  for (text in spellings) expect_equal(as_times(factor(text), "x"), as.Date("2020-04-01"), label = text)
  expect_equal(as_times("2020-W05", "x"), as.Date("2020-01-27"))
  expect_equal(as_times(c("2001-02", "2002-03"), "x"), as.Date(c("2001-01-01", "2002-01-01")))
})

test_that("two-digit years stay in one run", {
  expect_equal(as_times(c("Dec-68", "Jan-69", "Jan-00"), "x"), as.Date(c("1968-12-01", "1969-01-01", "2000-01-01")))
  expect_refusal(as_times(c("Jan-20", "Jan-21"), "x"), "time", "a day or a year")
})

test_that("clock times and offsets give the right instant", {
  spellings <- c(
    "2020-01-31 14:30", "1/31/2020 2:30 PM", "2020-01-31T14:30:00.000Z", "2020-01-31T20:00+05:30",
    "2020-01-31 09:30:00 -0500"
  )
  instant <- as.double(as.POSIXct("2020-01-31 14:30", tz = "UTC"))
  for (text in spellings) expect_equal(as.double(as_times(c(text, ""), "x")) - instant, c(0, NA), label = text)
  autumn <- quietly(series_at(c("2020-10-25T01:00+02:00", "2020-10-25T02:00+02:00", "2020-10-25T02:00+01:00")))
  expect_equal(format(series_times(autumn, 4)), "2020-10-25 03:00:00")
  monthly <- quietly(series_at(c("2020-02-01T00:00+01:00", "2020-03-01T00:00+01:00", "2020-04-01T00:00+02:00")))
  expect_equal(tsp(monthly$values), c(2020 + 1 / 12, 2020.25, 12))
})

test_that("day and month are told apart only when one order gives a regular series", {
  months <- dates_from("2020-01-01", "month", 30)
  for (layout in c("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%y-%m-%d")) {
    expect_notice(times <- as_times(format(months, layout), "x"), "time", "only order")
    expect_equal(times, months)
  }
  expect_refusal(as_times(format(months[1:12], "%d/%m/%Y"), "x"), "time", "ambiguous: row 2.*02-01.*01-02")
})

test_that("times that cannot be read are refused with their rows", {
  expect_refusal(as_times(c("2021-02-28", "2021-02-29", "Total"), "x"), "time", "rows 2 .* and 3")
  expect_refusal(as_times(c("13/01/2020", "14/01/2020", "01/15/2020"), "x"), "time", "row 3")
  expect_refusal(as_times(c("2020-01-01 10:00", "2020-01-01 25:00"), "x"), "time", "row 2")
  expect_refusal(as_times(c("2020-01-01 10:00Z", "2020-01-01 11:00"), "x"), "time", "row 2")
  expect_refusal(as_times(c("2019", "2020", "2021*"), "x"), "time", "row 3")
})
