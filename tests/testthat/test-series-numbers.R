numbers_in <- function(column, arg) read_values(column, arg)$values

test_that("numbers are read in their usual spellings", {
  read <- function(...) numbers_in(c(...), "x")
  expect_equal(read(" 1.5\u00a0", "\u22122", "1e3", ".5", "1.234"), c(1.5, -2, 1000, 0.5, 1.234))
  expect_equal(read("1,234.5", "2,000", "12,34,567"), c(1234.5, 2000, 1234567))
  expect_equal(read("1,5", "1,234", "1.234,5", "1 234,5"), c(1.5, 1.234, 1234.5, 1234.5))
  expect_equal(read("$1,200.50", "($3)", "4-"), c(1200.5, -3, -4))
  expect_equal(read("5%", "0", "2.5 %"), c(5, 0, 2.5))
  expect_equal(numbers_in(factor(c("10", "9")), "x"), c(10, 9))
})

test_that("words for a missing value give NA and a message", {
  expect_notice(values <- numbers_in(c("1", "n/a", "", "-"), "x"), "data", "rows 2 \\(\"n/a\"\\) and 4")
  expect_equal(values, c(1, NA, NA, NA))
})

test_that("text that could be misread is refused", {
  expect_refusal(numbers_in(c("2,987", "1,234"), "x"), "data", "thousands or decimals, in rows 1")
  expect_refusal(numbers_in(c("1.5", "2.5", "1,5"), "x"), "data", "row 3")
  expect_refusal(numbers_in(c("1", "<5", "0x1A", "caf\xe9"), "x"), "data", "rows 2 .*, 3 .* and 4")
  expect_refusal(numbers_in(c("5%", "0.05"), "x"), "data", "mixes units")
  expect_refusal(numbers_in(c("$5", "\u20ac5"), "x"), "data", "mixes units")
  expect_refusal(numbers_in(c("1", "Inf"), "x"), "data", "infinite in row 2")
})
