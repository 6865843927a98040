read_values <- function(values) {
  c(suppressMessages(as_series(data.frame(year = 2000 + seq_along(values), values)))$values)
}

test_that("codes for missing values are told from values", {
  plain <- c(12.1, 14.3, -3.2, 8.8, 21.5, 17)
  for (code in c(-99, -99.9, -99.99, -999, -999.9, -9999, 999.9, 9999, 99999)) {
    expect_identical(read_values(c(plain, code)), c(plain, NA))
  }
  expect_identical(read_values(c(5000, 20, 800, -999, -9999)), c(5000, 20, 800, NA, NA))
  for (true in list(
    c(120, -80, 310, -99), c(870, 1040, 999, 910), c(1, 2, 4, -998)
  )) expect_identical(read_values(true), true)
  expect_identical(c(as_series(c(plain, -999))$values), c(plain, -999))
  expect_notice(fit <- fit_arima(lh, xreg = data.frame(z = replace(sin(1:48), 3, -999))), "data", "xreg\\$z.*row 3")
  expect_identical(nobs(fit), 47L)
  expect_identical(read_values(c("1", "***", "3", "#DIV/0!", "5", "6", "*")), c(1, NA, 3, NA, 5, 6, NA))
})

test_that("points beside plain hundreds mark thousands", {
  expect_identical(read_values(c("940", "985", "1.030", "1.100", "0")), c(940, 985, 1030, 1100, 0))
  expect_identical(read_values(c("1.030", "2", "1.125", "3")), c(1.03, 2, 1.125, 3))
  expect_identical(read_values(c("940", "985.125", "901.500")), c(940, 985.125, 901.5))
  expect_caution(read_values(c(940, 985, 1.03, 1.124)), "data", "thousands, in rows 3")
  expect_no_warning(read_values(c(940, 985, 2, 7)))
})
