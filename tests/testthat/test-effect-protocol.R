test_that("a time means one period however it is written", {
  times <- list("1951-05", "May 1951", as.Date("1951-05-17"), c(1951, 5), 1951 + 4 / 12, 1951.33)
  for (time in times) {
    expect_named(coef(fit_arima(AirPassengers, effects = effect_pulse(time))), c("mean", "pulse_1951_05"))
  }
  position <- function(time, x) time_position(check_time(time, "at"), as_series(x))
  hours <- data.frame(time = instants_from("2023-03-25", "hour", 72, "Europe/Berlin"), y = 1:72)
  expect_equal(
    c(position("2023-03-26 08:30", hours), position("2023-03-26 06:00Z", hours), position("2023-03-27", hours)),
    c(32, 32, 48)
  )
  working <- data.frame(date = as.Date("2023-01-02") + c(outer(0:4, 7 * 0:3, `+`)), y = 1:20)
  expect_equal(position("2023-01-07", working), 6)
  expect_refusal(position(3, working), "effect", "Give it as a date")
  expect_refusal(position(c(1951, 13), AirPassengers), "effect", "no period 13")
  expect_refusal(effect_step(NA), "argument", "one time")
})

test_that("an effect that cannot be estimated is named, with the remedy", {
  fit <- function(...) airline(effects = list(...))
  expect_refusal(
    fit(strike = effect_pulse("1970-01")), "effect", "`strike` \\(pulse at 1970-01\\) lies outside the series"
  )
  expect_caution(fit(effect_ramp("1958-01", "1970-01")), "effect", "reaches outside")
  expect_refusal(fit(effect_ramp("1958-01", "1957-01")), "effect", "later period")
  expect_caution(bare <- fit(effect_cycle(12, 1)), "regressor", "`sin1_12` is removed by differencing")
  expect_equal(forecast(bare, 2)$mean, forecast(airline(), 2)$mean)
  expect_refusal(fit(a = effect_step("1950-01"), a = effect_easter(), effect_easter(3)), "effect", "named `easter`")
  expect_refusal(fit(ma1 = effect_step("1950-01")), "effect", "named `ma1`")
  expect_refusal(airline(effects = "easter"), "argument", "a list of effects")
  expect_refusal(effect_pulse(3, decay = 2), "argument", "`decay`")
})

test_that("effects keep their place in time on other series", {
  effects <- list(dam = effect_step(1899, 0.3), effect_cycle(11, 1), effect_pulse(1913, NA), effect_ramp(1930, 1960))
  fit <- fit_arima(Nile, effects = effects)
  late <- window(Nile, 1920)
  expect_equal(fitted(filter_arima(fit, late)), window(fitted(fit), 1920))
  expect_notice(
    filter_arima(fit_arima(Nile, effects = effects[1]), c(Nile)), "effect", "`dam` takes them to start together"
  )
  held <- fit_arima(Nile, effects = effects[2], fixed = c(sin1_11 = 50, cos1_11 = 0))
  expect_equal(update(held, x = late)$xreg[, 1], held$xreg[50:100, 1])
})

test_that("a refit to part of a series leaves out what is not in it, and takes it up again", {
  fit <- fit_arima(Nile, effects = list(low = effect_pulse(1940)))
  expect_caution(early <- update(fit, x = window(Nile, end = 1930)), "effect", "`low`.*left out of the refit")
  expect_equal(coef(update(append_data(early, window(Nile, 1931)))), coef(fit))
  means <- c(mean(Nile[1:60]), mean(Nile[1:80][-70]))
  expect_equal(cross_validate(Nile, fit, 1, initial = 60, step = 20)$forecast, means)
  by_function <- function(at) cross_validate(Nile, fit_arima, 1, effects = effect_pulse(at), initial = 60, step = 20)
  expect_equal(by_function(1940)$forecast, means)
  expect_refusal(by_function(2040), "effect", "outside the series")
  both <- list(whole = Nile, early = window(Nile, end = 1930))
  expect_caution(
    result <- forecast_many(both, 1, model = fit_arima, effects = effect_pulse(1940)), "effect", "left out there"
  )
  expect_equal(result$forecast, c(mean(Nile[-70]), means[1]))
})

test_that("loops hand the dates to the model", {
  days <- data.frame(date = dates_from("2020-01-01", "day", 80), y = sin((1:80)^2))
  effects <- effect_trading_days("days", FALSE)
  alone <- c(forecast(fit_arima(days[1:70, ], effects = effects), 10)$mean)
  expect_equal(cross_validate(days, fit_arima, 10, effects = effects, initial = 70, step = 10)$forecast, alone)
  together <- suppressMessages(forecast_many(days[1:70, ], 10, model = fit_arima, effects = effects))
  expect_equal(together$forecast, alone)
})

test_that("found outliers continue by themselves, and their columns are still obeyed", {
  z <- cbind(z = sin(1:100))
  for (xreg in list(NULL, z)) {
    found <- find_outliers(fit_arima(Nile, xreg = xreg))
    own <- xreg[1:2, , drop = FALSE]
    columns <- cbind(own, predict(found, 2))
    result <- forecast(found$fit, 2, xreg = own)$mean
    expect_equal(forecast(found$fit, xreg = columns)$mean, result)
    expect_equal(forecast(found$fit, xreg = unname(columns))$mean, result)
    expect_equal(forecast(found$fit, xreg = cbind(own, LS29 = c(0, 0)))$mean, result - found$outliers$effect)
    expect_equal(append_data(found$fit, 1:2, columns)$xreg, append_data(found$fit, 1:2, own)$xreg)
    expect_equal(coef(update(found$fit, xreg = cbind(xreg, found$xreg))), coef(update(found$fit)))
    expect_equal(fitted(filter_arima(found$fit, Nile, xreg = cbind(xreg, found$xreg))), fitted(found$fit))
  }
  expect_named(coef(update(found$fit, xreg = NULL)), "mean")
})

test_that("an effect may lie ahead if its size is given", {
  plain <- forecast(fit_arima(Nile, c(0, 1, 1)), 4)
  ahead <- list(step = effect_step(1972), pulse = effect_pulse(1972, 0.5), ramp = effect_ramp(1971, 1973))
  shapes <- list(step = c(0, 1, 1, 1), pulse = c(0, 1, 0.5, 0.25), ramp = c(0, 1, 2, 2))
  for (name in names(ahead)) {
    fit <- fit_arima(Nile, c(0, 1, 1), effects = ahead[name], fixed = stats::setNames(100, name))
    expect_near(forecast(update(fit), 4)$upper, plain$upper + 100 * shapes[[name]], 1e-3)
    expect_refusal(fit_arima(Nile, effects = ahead[name]), "effect", "its size in `fixed`")
  }
})
