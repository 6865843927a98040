test_that("the exact start works for a non-invertible model, and scores it at its own variance", {
  model <- arima_model(0.3, 2, sigma2 = 3)
  fit <- filter_arima(model, toy)
  acvf <- model_acf(model, 6, "covariance")
  best <- linear_predictor(acvf, 5, 2)
  expect_equal(c(predict(fit, 2)$pred[2], predict(fit, 2)$se[2]^2), c(sum(best$weights * rev(toy)), best$mse))
  expect_equal(filter_steps(fit)$mse, levinson(acvf)$mse[1:5])
  covariance <- toeplitz(acvf[1:5])
  expect_equal(fit$loglik, -(log(det(2 * pi * covariance)) + sum(toy * solve(covariance, toy))) / 2)
  expect_equal(forecast(fit, 2)$upper, forecast(fit, 2, intervals = "plugin")$upper)
})

test_that("explosive and non-invertible models get a warning or a refusal", {
  expect_refusal(filter_arima(arima_model(1.2), toy), "model", "start = \"zero\"")
  expect_caution(fit <- filter_arima(arima_model(1.2), toy, start = "zero"), "model", "explosive")
  expect_equal(unlist(predict(fit, 2), use.names = FALSE), c(0.48, 0.576, 1, sqrt(2.44)))
  expect_caution(filter_arima(arima_model(ma = -1), toy, start = "zero"), "model", "not invertible")
  expect_refusal(filter_arima(arima_model(rep(0.1, 6)), toy, start = "zero"), "data", "6 observed values")
  expect_refusal(filter_arima(lh, toy), "argument", "arima_model")
})

test_that("the zero start replaces a missing value by its prediction", {
  steps <- filter_steps(filter_arima(arima_model(0.5), c(2, NA, 3), start = "zero"))
  expect_equal(unlist(steps[3, c("prediction", "mse")], use.names = FALSE), c(0.5, 1.25))
})

test_that("appending equals filtering the whole series with the same coefficients", {
  xreg <- cbind(t = (1:144)^2)
  fit <- airline(window(AirPassengers, end = c(1958, 12)), lambda = 0, xreg = xreg[1:120, , drop = FALSE])
  longer <- append_data(append_data(fit, AirPassengers[121], xreg[121, ]), AirPassengers[122:144], xreg[122:144, ])
  whole <- filter_arima(fit, AirPassengers, xreg = xreg)
  fields <- c("coef", "var.coef", "sigma2", "loglik", "residuals", "nobs")
  expect_equal(longer[fields], whole[fields])
  expect_identical(longer[c("coef", "sigma2")], fit[c("coef", "sigma2")])
  expect_equal(forecast(longer, xreg = 145^2)$upper, forecast(whole, xreg = 145^2)$upper)
  expect_equal(coef(update(longer)), coef(airline(AirPassengers, lambda = 0, xreg = xreg)), tolerance = 1e-6)
  expect_refusal(append_data(fit, 400), "regressor", "xreg")
})

test_that("ewma() is the textbook recursion", {
  fit <- ewma(Nile, 0.7)
  by_hand <- Reduce(function(level, x) 0.3 * x + 0.7 * level, c(Nile), accumulate = TRUE)
  expect_equal(c(fitted(fit)[-1], predict(fit)$pred), by_hand)
  expect_near(ewma(Nile)$discount, -coef(arima(Nile, c(0, 1, 1))), 1e-4)
  expect_caution(ewma(WWWusage), "estimate", "below 0")
  expect_refusal(ewma(Nile, 1.5), "argument", "`discount`")
})
