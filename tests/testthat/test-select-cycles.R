test_that("a long or fractional period gets harmonics that continue by themselves", {
  wave <- function(t) 10 * sin(2 * pi * t / 52.18) + 4 * cos(4 * pi * t / 52.18)
  x <- ts(wave(1:300) + simulate(arima_model(0.3), 300, seed = 1), frequency = 52.18)
  fit <- auto_arima(x)
  expect_gte(fit$effects[[1]]$k, 2)
  for (model in list(fit, average_arima(x))) expect_near(forecast(model, 40)$mean, wave(301:340), 1.5)
  expect_near(forecast(append_data(fit, wave(301:310)), 5)$mean, wave(311:315), 1)
  expect_near(forecast(filter_arima(fit, window(x, time(x)[101])), 5)$mean, forecast(fit, 5)$mean, 1e-6)
  step <- rep(0:1, each = 150)
  expect_near(forecast(auto_arima(x + 5 * step, xreg = step), xreg = rep(1, 9))$mean, wave(301:309) + 5, 1.5)
})

test_that("daily data keep their week and their year, and get neither if they have none", {
  set.seed(4)
  t <- seq_len(365 * 4)
  truth <- 20 + 6 * sinpi(2 * t / 365.25) + c(1, 1, 0, 0, 3, -2, -3)[t %% 7 + 1]
  days <- as.Date("2015-03-01") + t
  noise <- c(arima.sim(list(ar = 0.5), 1095))
  table <- data.frame(date = days[1:1095], y = truth[1:1095] + noise)
  for (model in list(auto_arima, average_arima)) expect_near(forecast(model(table), 365)$mean, truth[-(1:1095)], 1.5)
  bare <- auto_arima(transform(table, y = noise))
  expect_length(bare$effects, 0)
  expect_lt(diff(range(forecast(bare, 365)$mean[-(1:30)])), 0.1)
})

test_that("hourly data keep their week, whether dates or a frequency imply it", {
  table <- hourly_load(6)
  truth <- hourly_load(7, noise = 0)$load[-seq_len(nrow(table))]
  for (x in list(table, ts(table$load, frequency = 24))) expect_near(forecast(auto_arima(x), 168)$mean, truth, 5)
  expect_identical(auto_arima(table, period = 24)$orders$period, c(1L, 24L))
  expect_identical(auto_arima(table, period = 1)$orders$period, 1L)
})

test_that("a sharp yearly peak in weekly data survives", {
  set.seed(5)
  peak <- function(t) 200 + 300 * (t %% 52 == 20)
  x <- ts(peak(1:120) + rnorm(120, sd = 8), frequency = 52)
  expect_near(forecast(average_arima(x), 52)$mean, peak(121:172), 50)
})

test_that("two years of months keep their season", {
  for (n in 22:26) {
    x <- ts(nottem[120 - n + seq_len(n)], frequency = 12)
    expect_lt(mean(abs(forecast(average_arima(x), 12)$mean - nottem[121:132])), 3)
  }
})

test_that("periods and differences that cannot be had are refused", {
  expect_refusal(auto_arima(lh, period = "weekly"), "argument", "or \"auto\"")
  expect_refusal(auto_arima(lh, D = 1), "period", "at least 2")
  expect_refusal(auto_arima(USAccDeaths, D = c(1, 1)), "argument", "Give one value")
})
