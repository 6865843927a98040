test_that("a country's code gives its holidays, and the weekdays that stand in for them", {
  skip_if_not_installed("timeDate")
  year <- days_from("2021-01-01", 365)
  days <- function(code) format(year$date[columns_of(effect_holidays(code), year) == 1], "%m-%d")
  expect_identical(days("de"), c("01-01", "04-02", "04-05", "05-01", "05-13", "05-24", "10-03", "12-25", "12-26"))
  expect_true(all(c("07-04", "07-05", "11-25", "12-24", "12-25") %in% days("US")))
  expect_true(all(c("05-03", "08-30", "12-27", "12-28") %in% days("UK")))
  for (code in names(country_holidays)) expect_true(length(days(code)) %in% 8:14)
  expect_output(print(effect_holidays("FR")), "holidays of FR")
})

test_that("an unknown country is refused with those that are known, and a missing package is named", {
  expect_refusal(effect_holidays("XX"), "argument", "country codes CA, CH, DE, FR, GB and US")
  skip_if_not_installed("testthat", "3.2.0")
  local_mocked_bindings(need_package = function(package, purpose) abort("dependency", package, " ", purpose))
  expect_refusal(effect_holidays("US"), "dependency", "timeDate")
})
