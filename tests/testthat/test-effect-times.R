test_that("calendar effects need dates", {
  for (effect in list(effect_easter(), effect_trading_days(), effect_holidays("2020-01-01"), effect_pulse("2020-01"))) {
    expect_refusal(fit_arima(ts(c(co2), frequency = 12), effects = effect), "effect", "needs a series with dates")
  }
  expect_refusal(fit_arima(days_from("2020-01-01", 50), effects = effect_trading_days()), "effect", "leap_year = FALSE")
  expect_refusal(effect_holidays(1:3), "argument", "a vector of dates")
})
