test_that("calendar effects need dates", {
  for (effect in list(effect_easter(), effect_trading_days(), effect_holidays("2020-01-01"), effect_pulse("2020-01"))) {
    expect_refusal(fit_arima(ts(c(co2), frequency = 12), effects = effect), "effect", "needs a series with dates")
  }
  expect_refusal(fit_arima(days_from("2020-01-01", 50), effects = effect_trading_days()), "effect", "leap_year = FALSE")
  expect_refusal(effect_holidays(1:3), "argument", "a vector of dates")
})

good_fridays <- as.Date(c("2012-04-06", "2013-03-29", "2014-04-18", "2015-04-03", "2016-03-25"))

weeks_to_saturday <- function(name) {
  set.seed(1)
  saturdays <- as.Date("2012-01-07") + 7 * 0:239
  stats::setNames(data.frame(saturdays, 100 + rnorm(240) + 40 * saturdays %in% (good_fridays + 1)), c(name, "sales"))
}

test_that("the name of the column of dates says that weeks are dated by their end", {
  holiday <- list(holiday = effect_holidays(good_fridays))
  for (name in c("week_ending", "Week.Ending", "WeekEnd", "week ended", "W.E", "period_end", "End Date")) {
    table <- weeks_to_saturday(name)
    expect_no_notice(fit <- fit_arima(table, effects = holiday))
    expect_near(coef(fit)[["holiday"]], 40, 1.5)
  }
  for (name in c("weekend", "date", "trend", "calendar_week")) expect_null(dated_by_name(name))
  fit <- fit_arima(table[1:210, ], effects = holiday)
  later <- append_data(fit, stats::setNames(table[211:215, ], c("date", "y")))
  expect_near(forecast(later, 20)$mean, table$sales[216:235], 4)
  expect_equal(coef(update(fit, x = weeks_to_saturday("date")[1:210, ])), coef(fit))
  shops <- cbind(shop = rep(c("a", "b"), each = 210), table[1:210, ], row.names = NULL)
  made <- quietly(forecast_many(shops, 20, model = fit_arima, effects = holiday))
  expect_near(made$forecast, rep(table$sales[211:230], 2), 4)
  expect_identical(which(columns_of(effect_pulse("2012-04-06"), table) == 1), 14L)
  expect_identical(check_horizon("4 weeks", as_series(table)), 4L)
})

test_that("the user is told how weeks are read, if that is open and moves an effect", {
  table <- weeks_to_saturday("date")
  for (effect in list(effect_holidays(good_fridays), effect_easter(), effect_step("2014-04-18"))) {
    expect_notice(fit <- fit_arima(table, effects = effect), "time", "week that starts on its date.*`week_ending`")
    expect_no_notice(forecast(update(fit), 3))
    expect_no_notice(fit_arima(weeks_to_saturday("week_starting"), effects = effect))
  }
  expect_length(capture_messages(average_arima(table, effects = effect_holidays(good_fridays))), 1)
  expect_length(capture_messages(auto_arima(table, calendar = TRUE)), 1)
  holiday <- effect_holidays(good_fridays)
  expect_length(capture_messages(cross_validate(table, fit_arima, 2, effects = holiday, origins = 3)), 1)
  expect_match(printed(quietly(fit_arima(table, effects = holiday))), "5 dates, in weeks dated by their first day")
  expect_no_notice(fit_arima(table, effects = list(effect_step("2014-04-19"), effect_cycle(52, 1))))
  numbered <- data.frame(year = rep(2013:2014, each = 52), week = 1:52, y = sin(1:104))
  expect_no_notice(fit_arima(numbered, effects = effect_easter()))
})
