# The lecture notes' examples. The shipped sunspot numbers differ from the notes' vintage by up to 0.3, which moves
# the fourth decimal.

test_that("the toy recursions come out as by hand", {
  run <- function(start, ...) filter_arima(arima_model(...), toy, start = start)
  expect_equal(filter_steps(run("zero", ma = 0.5))$innovation, c(1.5, 1.35, -2.575, -0.9125, 0.85625))
  expect_equal(c(predict(run("zero", ma = 0.5), 2)$pred), c(0.428125, 0))
  expect_near(predict(run("exact", ma = 0.5))$pred, 0.426081, 1e-6)
  expect_equal(c(predict(run("zero", ma = c(0.5, 0.4)), 3)$pred), c(0.662125, 0.8985, 0))
  expect_near(predict(run("exact", ma = c(0.5, 0.4)), 3)$pred, c(0.568288, 0.859499, 0), 1e-6)
  expect_equal(filter_steps(run("zero", 0.8, 0.5))$innovation, c(0, 0.9, -4.03, 1.335, 1.4925))
  expect_equal(c(predict(run("zero", 0.8, 0.5), 3)$pred), c(1.06625, 0.853, 0.6824))
  expect_near(predict(run("exact", 0.8, 0.5), 3)$pred, c(1.103681, 0.882944, 0.706356), 1e-6)
})

test_that("the models with known coefficients have the stated properties", {
  expect_equal(linear_predictor(model_acf(arima_model(ma = -1), 5, "covariance"), 5)$weights, -(5:1) / 6)
  expect_equal(model_acf(arima_model(ma = 2), 1, "covariance"), c(5, 2))
  expect_equal(make_invertible(arima_model(ma = 2))[c("ma", "sigma2")], list(ma = 0.5, sigma2 = 4))
  expect_near(forecast_mse(arima_model(0.8), 200)[c(1:4, 200)], c(1, 1.64, 2.0496, 2.3117, 2.7778), 1e-4)
  seasonal <- arima_model(ma = -0.5, sar = 0.8, period = 12)
  expect_near(model_acf(seasonal, 0, "covariance"), 3.4722, 1e-4)
  expect_equal(model_acf(seasonal, 13)[c(2, 12:14)], c(-0.4, -0.32, 0.8, -0.32))
})

test_that("the sunspot autoregressions are reproduced", {
  x <- sqrt(sunspot_numbers) - mean(sqrt(sunspot_numbers))
  fit <- function(p, ...) fit_arima(x, c(p, 0, 0), constant = FALSE, ...)
  figures <- function(fit) c(coef(fit), sqrt(diag(vcov(fit))), fit$sigma2 / 10)
  expect_near(figures(fit(1)), c(0.8299, 0.0314, 0.2683), 3e-4)
  expect_near(figures(fit(2)), c(1.4109, -0.7, 0.0401, 0.0401, 0.1361), 3e-4)
  from_notes_end <- function(fit) predict(filter_arima(fit, c(1.065494, 1.198302)), 2)$pred
  expect_near(c(from_notes_end(fit(1)), from_notes_end(fit(2))), c(0.9945, 0.8253, 0.9448, 0.4943), 3e-4)
  expect_near(c(fit(1)$aic, fit(2)$aic), c(1202.34, 993.28), 0.3)
  table <- compare_orders(x, p = 0:5, q = 0, constant = FALSE, convention = "astsa-classic")
  expect_near(table$AIC, c(3.153, 1.993, 1.321, 1.318, 1.324, 1.328), 1.5e-3)
  expect_near(table$AICc, c(3.159, 2.000, 1.328, 1.324, 1.331, 1.335), 1.5e-3)
  expect_near(table$BIC, c(2.153, 1.005, 0.345, 0.353, 0.371, 0.388), 1.5e-3)
  expect_equal(table$p[c(which.min(table$AIC), which(table$best), which.min(table$BIC))], c(3, 3, 2))
  walker <- fit(2, method = "yule-walker")
  expect_near(c(coef(walker), walker$sigma2), c(1.395152, -0.687453, 1.43677), 1e-3)
  padded <- fit_arima(c(0, 0, x, 0, 0), c(2, 0, 0), constant = FALSE, method = "least-squares")
  expect_equal(coef(padded), coef(walker))
})

test_that("the inverse-function start is reproduced", {
  old <- window(sunspot.year, 1749, 1924)
  fit <- function(order, method) fit_arima(old - mean(old), order, constant = FALSE, method = method)
  long <- fit(c(3, 0, 0), "least-squares")
  expect_near(coef(long), c(1.266635, -0.498709, -0.111837), 1e-6)
  expect_near(sum(residuals(long)^2), 40245.85, 0.01)
  expect_near(coef(fit(c(2, 0, 1), "inverse-function")), c(1.4909, -0.7828, -0.2243), 1e-4)
})

test_that("the temperature examples are reproduced", {
  changes <- fit_arima(diff(temperature_north), c(1, 0, 1))
  expect_near(coef(changes), c(0.2953, -0.7601, 0.0054), 2e-4)
  levels <- fit_arima(temperature_north, c(1, 1, 1), constant = TRUE)
  expect_near(predict(levels, 3)$pred, temperature_north[161] + cumsum(predict(changes, 3)$pred), 1e-7)
  north <- fit_trend_arma(temperature_north, c(3, 0))
  expect_near(coef(north)[1:3], c(0.2217, -0.0495, -0.2156), 2e-4)
  expect_near(predict(north$arma, 2)$pred, c(0.0233, 0.0259), 2e-4)
  expect_near(forecast(north, 2)$mean - predict(north$arma, 2)$pred, c(0.646, 0.665), 6e-4)
  expect_identical(compare_orders(north$arma$x, p = 0:3, q = 0)$best, c(FALSE, FALSE, FALSE, TRUE))
})

test_that("the recruitment and airline examples are reproduced", {
  fish <- fit_arima(recruitment, c(2, 0, 0), method = "least-squares")
  expect_near(c(coef(fish)[1:2], fish$sigma2 / 10), c(1.3541, -0.4632, 8.9717), 1e-4)
  expect_near(predict(fish, 4)$se, c(9.47, 15.94, 20.56, 23.62), 5e-3)
  expect_near(c(coef(airline()), airline()$loglik), c(-0.4018, -0.5569, 244.6965), 1e-4)
  table <- compare_orders(log(AirPassengers), p = 0:1, d = 1, q = 0:1, D = 1, Q = 1)
  expect_equal(unname(vapply(table[c("AIC", "AICc", "BIC")], which.min, 0L)), rep(which(table$q > table$p), 3))
})
