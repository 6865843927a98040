expect_same_forecasts <- function(table, ...) {
  result <- ar_forecasts(table, ...) # nolint: object_usage_linter. A helper, as is the next.
  plain <- ar_forecasts(long_deaths()) # nolint: object_usage_linter.
  testthat::expect_equal(result[c("time", "forecast")], plain[c("time", "forecast")])
  invisible(result)
}

test_that("flags, notes and row numbers are not keys", {
  table <- cbind(X = 1:144, long_deaths(), flag = "", status = rep(c("final", "provisional"), c(140, 4)), empty = NA)
  table$flag[c(5, 70:72)] <- "e"
  expect_named(expect_same_forecasts(table)[1:2], c("sex", "time"))
  expect_notice(noisy_forecasts(table), "data", "told apart by `sex`.*Not used: `flag`, `status` and `empty`")
})

test_that("the fewest columns identify the series, and other labels come along", {
  table <- merge(
    data.frame(id = c("a1", "a2", "b1"), shop = c("a", "a", "b"), item = c("1", "2", "1")), long_deaths()[1:72, -1]
  )
  expect_notice(result <- noisy_forecasts(table, 1), "data", "told apart by `id`;")
  expect_identical(result$shop, c("a", "a", "b"))
  numbered <- data.frame(store = rep(c(7, 9), each = 72), long_deaths()[-1])
  expect_identical(unique(expect_same_forecasts(numbered)$store), c(7, 9))
  expect_named(expect_same_forecasts(cbind(long_deaths(), area = rep(1:2, each = 72)))[1:2], c("sex", "time"))
})

test_that("times are joined, stacked or found by their counting", {
  long <- long_deaths()
  parts <- data.frame(Year = rep(1974:1979, each = 12), Month = month.abb, long[-2])
  expect_same_forecasts(parts)
  expect_same_forecasts(parts, time = c("Year", "Month"))
  expect_same_forecasts(cbind(long, updated = "2024-03-05 10:00"))
  expect_same_forecasts(transform(long, month = as.double(month) + 25569))
  months <- matrix(long$n, 12, byrow = TRUE, dimnames = list(NULL, month.abb))
  expect_same_forecasts(data.frame(sex = rep(c("m", "f"), each = 6), Year = 1974:1979, months))
  counted <- data.frame(sex = long$sex, wk = 72:1, n = c(rev(mdeaths), rev(fdeaths)))
  expect_equal(ar_forecasts(counted)$forecast, ar_forecasts(long)$forecast)
  expect_notice(noisy_forecasts(long[-2]), "data", "no column is taken for the time")
  expect_refusal(ar_forecasts(parts, time = c("Year", "sex")), "argument", "cannot be joined")
})

test_that("a wide table has a series in each column", {
  wide <- data.frame(month = long_deaths()$month[1:72], m = c(mdeaths), f = c(fdeaths))
  expect_identical(expect_same_forecasts(wide)$series, c("m", "m", "f", "f"))
  both <- ar_forecasts(transform(long_deaths(), double = 2 * n), 1, value = c("n", "double"))
  expect_identical(paste(both$sex, both$series), c("m n", "m double", "f n", "f double"))
  expect_equal(both$forecast[c(2, 4)], 2 * both$forecast[c(1, 3)])
})

test_that("a file that was read with the wrong separator is refused", {
  lines <- c("sex;month;n", with(long_deaths(), paste0(sex, ";", month, ";", n, ",5")))
  expect_refusal(ar_forecasts(read.csv(text = lines)), "data", "separator")
  expect_same_forecasts(transform(read.csv2(text = lines), n = n - 0.5))
})

test_that("blank rows and stray spaces make no series, and a header among the rows is refused", {
  table <- long_deaths()[c(1:72, NA, 73:144), ]
  table$sex[c(3, 73)] <- c(" m ", "")
  expect_same_forecasts(table)
  table$n[100] <- Inf
  expect_match(ar_forecasts(table, 1)$problem[2], "row 100")
  lines <- c("Deaths,,", "sex,date,n", do.call(paste, c(long_deaths(), sep = ",")))
  expect_refusal(ar_forecasts(read.csv(text = lines)), "data", "`skip`")
})
