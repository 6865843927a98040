test_that("numbers that code dates are decoded", {
  expect_equal(decode_numbers(c(201912, NA, 202001)), as.Date(c("2019-12-01", NA, "2020-01-01")))
  expect_equal(decode_numbers(c(20200228, 20200229)), as.Date(c("2020-02-28", "2020-02-29")))
  expect_equal(decode_numbers(c(2019.1, 2019.11, 2019.12, 2020.01)), dates_from("2019-10-01", "month", 4))
  expect_equal(decode_numbers(c(2019.3, 2019.4, 2020.1)), dates_from("2019-07-01", "quarter", 3))
  expect_equal(decode_numbers(c(20194, 20201)), dates_from("2019-10-01", "quarter", 2))
  expect_equal(decode_numbers(c(201952, 202001)), dates_from("2019-12-23", "week", 2))
})

test_that("other numbers are left alone", {
  for (numbers in list(c(2019, 2020), c(2019.75, 2020), c(202011, 202012, 202013), c(20200131, 20200132), 1:3 / 10)) {
    expect_identical(decode_numbers(numbers), numbers)
  }
})
