test_that("a view has the mean and variance of its models' mixture", {
  average <- main_view_only(average_arima(Nile - 500))
  fits <- lapply(average$members, run_member, data_of(average), NULL, "ml")
  means <- vapply(fits, function(fit) predict(fit, 3)$pred, numeric(3))
  variances <- vapply(fits, function(fit) predict(fit, 3)$se^2, numeric(3))
  centre <- drop(means %*% average$weights)
  spread <- sqrt(drop((variances + (means - centre)^2) %*% average$weights))
  result <- forecast(average, 3, 95, intervals = "plugin")
  expect_near(cbind(result$mean, result$upper), cbind(centre, centre + qnorm(0.975) * spread), 1e-6)
  expect_equal(c(fitted(average)), drop(vapply(fits, fitted, numeric(100)) %*% average$weights))
  expect_equal(c(predict(average, 3)$se), spread)
  expect_equal(residuals(average), result$residuals)
  expect_equal(apply(simulate(average, 3, 1, paths = 4000), 1, sd), spread, tolerance = 0.05)
  set.seed(1)
  expect_equal(forecast(average, 3, intervals = "bootstrap")$upper, forecast(average, 3)$upper, tolerance = 0.05)
  expect_identical(tsp(forecast(append_data(average, 800), 1)$mean), c(1972, 1972, 1))
})

test_that("an average says what it combined, and how that did against naive", {
  average <- average_arima(AirPassengers)
  expect_match(printed(average), "Average of \\d+ ARIMA models and 1 simple rule for AirPassengers Weight Error View")
  expect_match(printed(average), "1.00 seasonal naive.*did better than naive.*[0-9.]+% ARIMA.*others")
  expect_named(average$backtest, c("view", "weight", "forecasts", "MAE", "relative_loss"))
  expect_equal(c(sum(average$backtest$weight, na.rm = TRUE), sum(tidy(average)$weight)), c(1, 1))
  expect_match(printed(suppressWarnings(average_arima(c(3.5, 1)))), "too short to test")
})

test_that("a product that has all but died is not forecast back at its peak", {
  set.seed(2)
  y <- ts(c(rep(1000 * c(1, 3, 9, 20), 9) * exp(rnorm(36, 0, 0.05)), rpois(7, 30)), frequency = 4)
  expect_lt(max(forecast(suppressWarnings(average_arima(y)), 8)$mean), 500)
})

test_that("a closure that was seen once may or may not come back", {
  set.seed(2)
  y <- 500 + 50 * (1:600 %% 7 == 0) + rnorm(600, sd = 15)
  y[245:256] <- 50
  expect_gt(min(forecast(average_arima(daily(y)), 28, 95)$upper), 500)
})

test_that("a variance that cannot be stored is refused", {
  for (unit in c(1e160, 1e-170)) expect_refusal(average_arima(unit * USAccDeaths), "data", "Change the units")
})
