test_that("a break at the end is a warning and a note, when fitting and when appending", {
  set.seed(1)
  y <- 100 + rnorm(60)
  expect_no_warning(average <- average_arima(y))
  expect_no_warning(append_data(average, c(100, 103)))
  expect_caution(suppressMessages(append_data(average, c(100, 93))), "data", "from 62 on.*partly counted")
  expect_caution(broken <- suppressMessages(append_data(average, c(90, 90))), "data", "from 61 on they are far below")
  expect_match(printed(broken), "break with the past")
  expect_no_match(printed(append_data(broken, y[1:20])), "break with the past")
  expect_caution(average_arima(c(y, 110, 111)), "data", "from 61 on they are far above")
})

test_that("clean series are seldom said to break", {
  set.seed(1)
  notes <- replicate(100, suppressWarnings(average_arima(cumsum(rnorm(40)), max_order = 1))$decisions$note, FALSE)
  expect_lte(sum(lengths(notes)), 3)
})

test_that("one value is no break in a series that has had worse", {
  set.seed(1)
  expect_no_warning(average_arima(c(replace(100 + rnorm(200), 50, 115), 108)))
})
