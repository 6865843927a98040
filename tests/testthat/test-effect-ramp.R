
test_that("a ramp with no end is a change of slope that forecasts continue", {
  x <- 2 * pmax(1:60 - 30, 0) + simulate(arima_model(), 60, seed = 1)
  fit <- expect_silent(fit_arima(x, effects = list(slope = effect_ramp(30))))
  expect_equal(c(forecast(fit, 5)$mean), unname(predict(lm(c(x) ~ pmax(t - 30, 0), list(t = 1:60)), list(t = 61:65))))
  expect_match(printed(fit), "slope: change of slope after 30")
  expect_near(diff(forecast(average_arima(x, effects = effect_ramp(30)), 10)$mean)[9], 2, 0.3)
  expect_refusal(fit_arima(x, effects = effect_ramp(60)), "effect", "outside the series")
})
