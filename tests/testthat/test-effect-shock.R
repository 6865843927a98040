all_types <- c("AO", "LS", "TC", "IO")

shocked <- function(model, n, at, size, seed = 1) {
  set.seed(seed)
  simulate(model, n, innov = rnorm(n) + replace(double(n), at, size))
}

outlier_names <- function(found) paste0(found$outliers$type, found$outliers$index)

test_that("an innovational outlier is estimated at the joint maximum of the likelihood", {
  y <- c(shocked(arima_model(c(1.2, -0.6), 0.4, mean = 5), 120, 60, 12))
  y[c(20, 63)] <- NA
  found <- find_outliers(fit_arima(y, c(2, 0, 1)), types = all_types)
  expect_identical(outlier_names(found), "IO60")
  loglik <- function(arma) {
    shape <- c(double(59), 1, ARMAtoMA(arma[1:2], arma[3], 60))
    arima(y, c(2, 0, 1), xreg = shape, fixed = c(arma, NA, NA), transform.pars = FALSE, method = "ML")$loglik
  }
  best <- optim(c(1.2, -0.6, 0.4), loglik, control = list(fnscale = -1))
  expect_near(found$dynamics$coef, best$par, 0.005)
  expect_near(loglik(found$dynamics$coef), best$value, 0.002)
  expect_near(found$outliers$effect, 12, 2.5)
})

test_that("innovational outliers are told from the other types, at any size", {
  model <- arima_model(ma = -0.4, sma = -0.5, d = 1, D = 1, period = 12)
  for (size in c(10, 1e4)) {
    y <- shocked(model, 144, c(50, 100), c(size, -size))
    y[75] <- y[75] + 8
    expect_identical(outlier_names(find_outliers(airline(y), types = all_types)), c("IO50", "AO75", "IO100"))
  }
  walk <- fit_arima(shocked(arima_model(d = 1), 80, 40, 9), c(0, 1, 0))
  expect_identical(outlier_names(find_outliers(walk, types = rev(all_types))), "LS40")
  expect_identical(outlier_names(find_outliers(walk, types = "IO")), "IO40")
})

test_that("the effect of a shock goes on into forecasts, refits and components", {
  y <- shocked(arima_model(c(1.3, -0.5), d = 1), 100, 90, 10)
  found <- find_outliers(fit_arima(y, c(2, 1, 0)), types = "IO")
  psi <- psi_weights(arima_model(found$dynamics$coef, d = 1), 15)
  expect_equal(c(found$xreg, predict(found, 5)), c(double(89), 1, psi))
  plain <- fit_arima(y, c(2, 1, 0), xreg = found$xreg)
  expect_equal(forecast(found$fit, 5)$mean, forecast(plain, 5, xreg = predict(found, 5))$mean, tolerance = 1e-5)
  expect_equal(c(update(found$fit, x = window(y, 11))$xreg), found$xreg[-(1:10)])
  expect_match(printed(found$fit), "IO90: shock to the innovation at 90")
  parts <- suppressMessages(components(found$fit))
  expect_equal(parts$trend + parts$irregular, c(y))
})
