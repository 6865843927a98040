test_that("Ljung-Box counts real innovations and free ARMA coefficients", {
  same <- function(test, peer) expect_near(unlist(test[1:3]), unlist(peer[1:3]), 1e-9)
  same(ljung_box(lh, 7), Box.test(lh, 7, "Ljung"))
  same(ljung_box(airline(), 24), Box.test(residuals(airline())[-(1:13)], 24, "Ljung", 2))
  subset <- fit_arima(lh, c(3, 0, 0), fixed = c(ar2 = 0))
  same(ljung_box(subset), Box.test(residuals(subset), 20, "Ljung", 2))
  expect_identical(ljung_box(lh[1:9], fitdf = 1)$parameter, c(df = 7L))
  expect_refusal(ljung_box(airline(), 2), "argument", "more than the 2 fitted")
  expect_refusal(ljung_box(list(1)), "argument", "a fit")
})

test_that("Ljung-Box keeps its size when many values are missing", {
  set.seed(1)
  statistics <- replicate(300, ljung_box(replace(rnorm(200), sample(200, 70), NA), 10)$statistic)
  expect_near(mean(statistics), 10, 0.8)
})

test_that("several lags give a row for each", {
  table <- ljung_box(airline(), c(24, 12))
  expect_named(table, c("lag", "statistic", "df", "p.value"))
  expect_equal(unlist(table[2, ], use.names = FALSE), c(12, unlist(ljung_box(airline(), 12)[1:3], use.names = FALSE)))
  expect_identical(ljung_box(lh, 5:6, fitdf = 2)$df, 3:4)
  expect_refusal(ljung_box(airline(), c(12, 2)), "argument", "more than the 2 fitted")
  expect_refusal(ljung_box(lh, c(5, NA)), "argument", "whole number")
})

test_that("the degrees of freedom can come third, as in feasts", {
  peer <- Box.test(lh, 10, "Ljung-Box", 2)
  expect_equal(ljung_box(c(lh), 10, 2), c(lb_stat = peer$statistic[[1]], lb_pvalue = peer$p.value))
  expect_identical(ljung_box(airline(), 10, 3)$parameter, c(df = 7L))
})

test_that("`dof` and `fitdf` that differ give a warning, which says which one counts", {
  expect_caution(test <- ljung_box(fit_arima(lh), 10, dof = 1, fitdf = 2), "argument", "uses 2")
  expect_equal(unname(test$parameter), 8)
})

test_that("inside a function that is given to features(), the result is features and still has its fields", {
  skip_if_not_installed("fabletools")
  features <- function(how) fabletools::features(tsibble::as_tsibble(lh), value, how)
  expect_identical(features(function(x) ljung_box(x, lag = 8))$lb_pvalue, ljung_box(lh, 8)$p.value)
  expect_identical(features(function(x) c(p = ljung_box(x, lag = 8)$p.value))$p, ljung_box(lh, 8)$p.value)
})
