test_that("sample autocorrelations agree with stats, with gaps and in any units", {
  for (type in c("correlation", "covariance", "partial")) {
    for (x in list(lh, presidents, treering)) {
      expect_equal(as.double(sample_acf(x, 12, type)), c(acf(x, 12, type, FALSE, na.pass)$acf))
    }
  }
  expect_equal(as.double(sample_acf(lh * 1e-200, 5)), as.double(sample_acf(lh + 1e6, 5)))
  expect_identical(as.data.frame(sample_acf(1:4, 9, "partial"))$lag, 1:3)
  expect_snapshot(sample_acf(lh, 3))
  expect_refusal(sample_acf(rep(0.1, 9)), "data", "constant")
})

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

test_that("the criteria follow their four conventions", {
  fit <- airline()
  deviance <- -2 * fit$loglik
  spread <- log(fit$sigma2)
  expected <- list(
    "standard" = deviance + c(6, 6 + 24 / 127, 3 * log(131)),
    "variance" = 131 * spread + c(4, 4 + 12 / 128, 2 * log(131)),
    "astsa" = (deviance + c(6, 6 + 12 / 128, 3 * log(131))) / 131,
    "astsa-classic" = spread + c(148 / 144, 146 / 140, 2 * log(144) / 144)
  )
  for (name in names(expected)) expect_near(information_criteria(fit, name), expected[[name]], 1e-10)
  expect_identical(information_criteria(fit_arima(toy[1:3]))[["AICc"]], Inf)
})
