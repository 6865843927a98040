test_that("Engle's statistic is that of a regression of the squares, with gaps too", {
  by_lm <- function(x, lag) {
    table <- na.omit(embed((x - mean(x, na.rm = TRUE))^2, lag + 1))
    nrow(table) * summary(lm(table[, 1] ~ table[, -1]))$r.squared
  }
  returns <- diff(log(c(EuStockMarkets[, "FTSE"])))
  expect_equal(arch_test(returns, 7)$statistic[["LM"]], by_lm(returns, 7))
  expect_equal(arch_test(1e-200 * returns)$statistic[[1]], by_lm(returns, 12))
  expect_equal(arch_test(presidents, 3)$p.value, pchisq(by_lm(c(presidents), 3), 3, lower.tail = FALSE))
  expect_equal(arch_test(airline(), 4)$statistic[[1]], by_lm(residuals(airline())[-(1:13)], 4))
  expect_identical(arch_test(lh[1:20])$lag, 4L)
})

test_that("Engle's test keeps its size", {
  set.seed(1)
  expect_near(mean(replicate(1000, arch_test(rnorm(300), 5)$p.value) < 0.05), 0.05, 0.02)
})

test_that("summary() speaks of the variance only when it changes", {
  shares <- fit_arima(log(EuStockMarkets[, "DAX"]), c(0, 1, 0))
  expect_match(printed(summary(shares)), "variance of the residuals changes")
  expect_no_match(printed(summary(airline())), "variance of the residuals")
  expect_null(summary(fit_arima(c(1, 4, 2, 7)))$arch)
})

test_that("Engle's test refuses what it cannot take", {
  expect_refusal(arch_test(rep(0.1, 50)), "data", "constant")
  expect_refusal(arch_test(rep(c(0.1, 0.3), 25)), "data", "squares repeat")
  expect_refusal(arch_test(lh, 20), "data", "too few values for 20 lags")
  expect_refusal(arch_test(lh, 60), "data", "too few values")
  expect_refusal(arch_test(replace(lh, 4 * 1:11, NA), 4), "data", "fewer gaps")
  expect_refusal(arch_test(lh, 0), "argument", "lag")
})
