test_that("a polynomial trend with seasonal means is the joint regression", {
  fit <- fit_trend_arma(USAccDeaths, c(1, 0), trend = "polynomial", lambda = 0)
  frame <- data.frame(t = 1:75, month = factor(0:74 %% 12))
  peer <- lm(log(c(USAccDeaths)) ~ poly(t, 2) + month, frame[1:72, ])
  expect_near(fit$trend + fit$seasonal, fitted(peer), 1e-8)
  expect_near(sum(fit$seasonal[1:12]), 0, 1e-12)
  expect_near(log(forecast(fit, 3)$mean), predict(peer, frame[73:75, ]) + predict(fit$arma, 3)$pred, 1e-8)
  expect_near(log(USAccDeaths / fitted(fit)), residuals(fit, "innovation"), 1e-10)
  expect_equal(exp(predict(fit, 3)$pred), forecast(fit, 3)$mean)
  expect_match(printed(fit), "Polynomial trend + seasonal means + ARMA(1,0)", fixed = TRUE)
  expect_equal(ljung_box(fit)$parameter, c(df = 19))
})

test_that("a loess trend goes on along its last two values, across missing ends", {
  fit <- fit_trend_arma(c(NA, Nile, NA), c(0, 0), span = 0.5)
  peer <- fitted(loess(c(Nile) ~ seq_along(Nile), span = 0.5))
  expect_near(fit$trend[2:101], peer, 1e-6)
  expect_near(forecast(fit, 1)$mean - coef(fit), peer[100] + 2 * diff(peer[99:100]), 1e-6)
  line <- fit_trend_arma(co2, c(0, 0), trend = "linear", period = 1)
  expect_near(line$trend, fitted(lm(co2 ~ time(co2))), 1e-8)
})

test_that("a trend that the data cannot support is refused", {
  expect_refusal(fit_trend_arma(lh, c(1, 0, 0)), "argument", "c\\(p, q\\)")
  expect_refusal(fit_trend_arma(lh[1:12], c(1, 0)), "data", "larger `span`")
  expect_refusal(fit_trend_arma(lh, c(1, 0), period = 40), "data", "two observations")
})
