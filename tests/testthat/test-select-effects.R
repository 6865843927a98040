test_that("the calendar of the airline passengers is found, and continued", {
  fit <- auto_arima(AirPassengers, lambda = 0, calendar = TRUE, outliers = TRUE)
  expect_true(all(c("weekday", "easter") %in% names(coef(fit))))
  by_hand <- update(fit, method = "ml")
  expect_near(forecast(fit, 12)$mean, forecast(by_hand, 12)$mean, 0.05)
  expect_refusal(auto_arima(lh, calendar = TRUE), "effect", "dates")
})

test_that("a collapse does not come back a year later", {
  x <- window(USAccDeaths, end = c(1977, 12))
  shocked <- x * replace(rep(1, 60), 52:54, c(0.5, 0.3, 0.6))
  error <- function(model) mean(abs(forecast(model, 12)$mean / window(USAccDeaths, 1978) - 1))
  expect_lt(error(average_arima(shocked)), 0.05)
  expect_lt(error(auto_arima(shocked, outliers = TRUE)), 0.05)
  expect_gt(error(average_arima(shocked, outliers = FALSE)), 0.05)
})

test_that("found effects belong to the sample, and a refit looks again", {
  shocked <- replace(USAccDeaths, 40, 20000)
  fit <- auto_arima(shocked, outliers = TRUE)
  expect_length(fit$effects, 1)
  expect_length(update(fit, x = USAccDeaths)$effects, 0)
})
