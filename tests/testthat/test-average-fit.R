test_that("the members of an average have the mean and variance of their mixture", {
  average <- members_only(average_arima(Nile - 500))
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
  said <- printed(average)
  expect_match(said, "Average of \\d+ ARIMA models and \\d simple rules? for AirPassengers The forecast blends")
  expect_match(said, "1.00 seasonal naive: the value 12 months before.*1 month and 48 months ahead")
  whole <- utils::tail(average$backtest, 1)
  expect_match(said, paste("from", whole$forecasts, "trial forecasts.*was", percent(1 - whole$relative_loss), "below"))
  expect_named(average$backtest, c("view", "weight", "forecasts", "MAE", "relative_loss", "near", "far"))
  expect_equal(unname(c(colSums(average$backtest[c(2, 6, 7)], TRUE), sum(tidy(average)$weight))), rep(1, 4))
  expect_match(printed(suppressWarnings(average_arima(c(3.5, NA)))), "too short to test")
  expect_no_match(printed(average_arima(Nile)), "at lag")
})

test_that("the outliers of an average are those of its heaviest model, whether or not it set them apart", {
  shocked <- average_arima(replace(USAccDeaths, 40, 20000))
  expect_identical(find_outliers(shocked)$outliers$index, 40L)
  expect_length(forecast(find_outliers(shocked)$fit, 3)$mean, 3)
  set.seed(1)
  shop <- replace(rnorm(140, 100, 5) * (1:140 %% 7 != 0), 50, 160)
  expect_identical(find_outliers(average_arima(daily(shop)))$outliers$index, 50L)
})

test_that("a line with noise and a steady wave are known for what they are", {
  set.seed(1)
  widths <- replicate(10, {
    made <- forecast(suppressWarnings(average_arima(50 + 0.5 * (1:120) + rnorm(120, sd = 2))), 12, 95)
    mean(made$upper - made$lower)
  })
  expect_equal(mean(widths), 2 * 1.96 * 2, tolerance = 0.25)
  for (noise in c(0, 1e-5, 1e-3)) {
    wave <- sinpi(2 * (1:240) / 13.7) + rnorm(240, sd = noise)
    made <- silently(forecast(average_arima(wave[1:200]), 40, 95))
    expect_near(cbind(made$lower, made$upper), rep(wave[201:240], 2), 0.03)
  }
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
