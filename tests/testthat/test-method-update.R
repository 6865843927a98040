test_that("update() refits from the stored data", {
  fit <- local({
    gone <- LakeHuron
    fit_arima(gone, c(2, 0, 0), xreg = cbind(t = 1:98), fixed = c(ar2 = 0))
  })
  direct <- function(...) coef(fit_arima(LakeHuron, ...))
  expect_equal(coef(update(fit, order = c(1, 0, 1))), direct(c(1, 0, 1), xreg = cbind(t = 1:98)))
  expect_equal(coef(update(fit, xreg = NULL, fixed = NULL)), direct(c(2, 0, 0)))
  expect_equal(coef(update(fit, x = LakeHuron + 1)), coef(fit) + c(0, 0, 1, 0), tolerance = 1e-7)
  expect_identical(update(fit, method = "css")$call$method, "css")
  expect_refusal(update(fit, c(1, 0, 0)), "argument", "Name each change")
})

test_that("what was asked survives new rows, and what was chosen is chosen again", {
  walker <- append_data(fit_arima(lh[1:40], c(3, 0, 0), method = "yule-walker"), lh[41:48])
  expect_equal(coef(update(walker)), coef(fit_arima(lh, c(3, 0, 0), method = "yule-walker")))
  early <- window(AirPassengers, end = c(1952, 12))
  later <- window(AirPassengers, 1953)
  makers <- list(
    function(x) airline(x, lambda = "auto"), function(x) auto_arima(x, lambda = "auto", max_order = 1), ewma,
    function(x) average_arima(x, ic = "BIC", max_order = 1), function(x) fit_trend_arma(x, c(1, 0), lambda = "auto")
  )
  for (make in lapply(makers, function(make) function(x) suppressWarnings(make(x)))) {
    whole <- fitted(make(AirPassengers))
    expect_equal(fitted(suppressWarnings(update(append_data(make(early), later)))), whole)
    expect_equal(fitted(suppressWarnings(update(make(early), x = AirPassengers))), whole)
  }
  expect_identical(append_data(ewma(Nile, 0.7), 800)$discount, 0.7)
})

test_that("a period follows the series unless it was asked for", {
  expect_identical(update(airline(USAccDeaths), x = UKgas)$orders$period, c(1L, 4L))
  expect_identical(update(airline(USAccDeaths, period = 12), x = UKgas)$orders$period, c(1L, 12L))
  expect_identical(update(auto_arima(USAccDeaths), x = UKgas, method = "ml")$orders$period, c(1L, 4L))
})

test_that("a chosen constant lasts only as long as the differences", {
  expect_named(coef(update(auto_arima(Nile, d = 1), order = c(1, 0, 0))), c("ar1", "mean"))
  drifting <- auto_arima(austres, d = 1, D = 0, period = 1)
  expect_named(coef(update(drifting, order = c(1, 1, 0))), c("ar1", "drift"))
  expect_named(coef(update(drifting, order = c(1, 2, 0))), "ar1")
  expect_named(coef(update(auto_arima(lh, constant = FALSE), order = c(1, 0, 0))), "ar1")
  expect_refusal(update(drifting, order = c(1, 1, 0), ic = "BIC"), "argument", "one kind at a time")
  expect_refusal(update(average_arima(lh), order = c(1, 0, 0)), "argument", "no argument `order`")
})

test_that("stored regressors follow the times of a new series", {
  z <- cbind(z = sin(1:98))
  fit <- fit_arima(LakeHuron, c(1, 0, 0), xreg = z, fixed = c(0.8, NA, NA))
  part <- window(LakeHuron, 1900)
  expect_equal(
    coef(update(fit, x = part)),
    coef(fit_arima(part, c(1, 0, 0), xreg = z[26:98, , drop = FALSE], fixed = c(ar1 = 0.8)))
  )
  expect_named(coef(update(fit, order = c(0, 0, 1))), c("ma1", "mean", "z"))
  expect_refusal(update(fit, x = lh), "regressor", "do not cover")
})
