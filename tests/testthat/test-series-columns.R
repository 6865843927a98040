read_lines <- function(...) as_series(utils::read.csv(text = c(...)))

test_that("the time column is found in either place", {
  expected <- ts(c(5, 3, 4), start = 2001)
  expect_equal(as_series(data.frame(y = c(5, 3, 4), Year = 2001:2003))$values, expected)
  expect_equal(as_series(data.frame(a = c(5, 3, 4), b = 2001:2003))$values, expected)
  expect_equal(as_series(data.frame(a = c("2001", "2002", "2003"), b = c(5, 3, 4)))$values, expected)
  expect_equal(as_series(data.frame(a = c(1.2, 0.4, 7), b = 1:3))$values, ts(c(1.2, 0.4, 7)))
})

test_that("columns that carry nothing are dropped", {
  expected <- read_lines("date,y", "2020-01,5", "2020-02,3")
  expect_equal(expected$values, ts(c(5, 3), start = 2020, frequency = 12))
  expect_equal(read_lines(",date,y", "7,2020-01,5", "8,2020-02,3"), expected)
  expect_equal(read_lines("date,y,,", "2020-01,5,,", ",,,", "2020-02,3,,"), expected)
  expect_equal(read_lines("country,date,y,note", "UK,2020-01,5,", "UK,2020-02,3,"), expected)
  expect_equal(unnamed(as_series(data.frame(y = c(5, 3), row.names = c("2020-01", "2020-02")))), unnamed(expected))
  expect_equal(read_lines("y,", "5,", "3,")$values, ts(c(5, 3)))
})

test_that("times spread over several columns are joined", {
  expect_equal(tsp(read_lines("year,month,y", "2019,12,1", "2020,1,2")$values), c(2019 + 11 / 12, 2020, 12))
  expect_equal(tsp(read_lines("Month,Year,y", "Dec,2019,1", "Jan,2020,2")$values), c(2019 + 11 / 12, 2020, 12))
  expect_equal(tsp(read_lines("year,quarter,y", "2019,Q4,1", "2020,Q1,2")$values), c(2019.75, 2020, 4))
  expect_equal(series_times(read_lines("year,month,day,y", "2020,2,28,1", "2020,2,29,2"), 3), as.Date("2020-03-01"))
  hourly <- read_lines("date,time,y", "2020-01-01,23:00,1", "2020-01-02,00:00,2")
  expect_equal(series_times(hourly, 3), as.POSIXct("2020-01-02 01:00", tz = "UTC"))
})

test_that("frames without one clear column of each kind are refused", {
  expect_refusal(read_lines("date,a,b", "2020-01,1,2", "2020-02,3,5"), "data", "`a` and `b`")
  expect_refusal(as_series(data.frame(a = c(1.3, 0.2, 5, 2.2), b = c(2.5, 9, 4.1, 3))), "data", "`a` and `b`")
  expect_refusal(read_lines("Year", "2001", "2002"), "data", "no column of values")
  expect_refusal(read_lines("from,to,y", "2020-01,2020-05,1", "2020-02,2020-03,2"), "time", "`from` and `to`")
})

test_that("files read with the wrong settings are noticed", {
  expect_refusal(read_lines("date;y", "2020-01;1,5", "2020-02;2,25"), "data", "read.csv2")
  expect_refusal(read_lines("date\ty", "2020-01\t1.5", "2020-02\t2"), "data", "several fields")
  expect_refusal(read_lines("Sales", "date,y", "2020-01,1", "2020-02,2"), "data", "header in row 1.*skip")
  expect_warning(read_lines("2020-01,1", "2020-02,2", "2020-03,4"), "first row", class = "boxjenkins_data_warning")
})

test_that("readr gives the same series as read.csv", {
  skip_if_not_installed("readr")
  text <- ",date,time,y\n1,2020-01-01,23:00,1.5\n2,2020-01-02,00:00,2\n"
  tibble <- suppressMessages(readr::read_csv(I(text), show_col_types = FALSE, progress = FALSE, num_threads = 1))
  expect_equal(as_series(tibble), read_lines(text))
})
