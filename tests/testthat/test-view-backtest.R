cases_of <- function(n, cycle = 1) probe("trials", y = as.double(seq_len(n)), cycle = cycle)

test_that("a backtest has many origins, long leads, and the same season in earlier years", {
  cases <- cases_of(3000, 365.25)
  origins <- unique(cases$origins)
  expect_true(length(origins) %in% 90:110)
  expect_identical(range(origins), c(1000L, 2999L))
  expect_true(sum(origins > 2900) %in% 25:45)
  expect_identical(range(cases$leads), c(1L, 512L))
  expect_length(unique(cases$leads), 16)
  expect_equal(cases$actual, cases$origins + cases$leads + 0)
  expect_equal(unique(cases$origins[cases$gap == 365.25]), 3000 - round(365.25 * 5:1))
  expect_identical(unique(cases_of(60)$origins), 20:59)
  expect_identical(max(cases_of(50)$leads), 16L)
  expect_length(cases_of(1)$leads, 0)
})

test_that("the table has the true errors of the naive forecast", {
  average <- average_arima(USAccDeaths)
  cases <- cases_of(72, 12)
  targets <- cases$origins + cases$leads
  errors <- USAccDeaths[targets] - USAccDeaths[targets - 12 * ceiling(cases$leads / 12)]
  naive <- average$backtest[startsWith(average$backtest$view, "seasonal naive"), ]
  expect_equal(c(naive$forecasts, naive$relative_loss), c(length(errors), 1))
  expect_equal(naive$MAE, mean(abs(errors)), tolerance = 0.02) # its median has the skew of its errors
})

simple_weight <- function(average, when = "weight") {
  sum(average$backtest[[when]][!grepl("^ARIMA|average", average$backtest$view)])
}

test_that("a long past removes the views that it shows to be useless, and a short one keeps them as insurance", {
  set.seed(1)
  y <- c(arima.sim(list(ar = c(1.2, -0.8)), 600))
  expect_lt(simple_weight(average_arima(y), "near"), 0.01)
  expect_near(simple_weight(average_arima(cumsum(rnorm(10, 1)))), 0.3, 0.12)
})

test_that("weights differ by lead, and are linear in its log between those that were tested", {
  set.seed(1)
  walk <- average_arima(c(arima.sim(list(ar = 0.9), 1500)))$backtest
  expect_gt(walk$far[startsWith(walk$view, "the mean")], 5 * walk$near[startsWith(walk$view, "the mean")])
  average <- average_arima(Nile)
  average$views <- average$views[1:2]
  average$views[[1]][c("weight", "leads")] <- list(c(1, 0.6), c(1, 4))
  average$views[[2]]$weight <- c(0, 0.4)
  weights <- forecast(average, 99, floor = -Inf)$distribution$weights
  expect_equal(weights[c(1, 2, 4, 99), 2], c(0, 0.2, 0.4, 0.4))
})

test_that("a business that opens each summer is forecast to open again", {
  set.seed(2)
  days <- consecutive_days(1200, "2020-01-01")
  y <- ifelse(format(days, "%m") %in% c("06", "07", "08"), rnorm(1200, 300, 30), 0)
  made <- as.data.frame(forecast(average_arima(data.frame(days, y), max_order = 1), 150))
  expect_near(made$forecast[format(made$time, "%m") == "07"], rep(300, 31), 60)
})

test_that("noise gets no season from the views of a year before", {
  set.seed(1)
  swings <- replicate(8, {
    weeks <- data.frame(week = as.Date("2021-01-04") + 7 * 1:130, y = rnorm(130, 100, 10))
    sd(forecast(average_arima(weeks, max_order = 1), 52)$mean[9:52])
  })
  expect_lt(median(swings), 1)
})

test_that("no view has seen the coefficient of an event before the event", {
  set.seed(1)
  y <- rnorm(80) + 50 * (1:80 >= 60)
  ensemble <- as_ensemble(average_arima(y, effects = effect_step(60)))
  expect_true("latest" %in% joined_field(ensemble$views, "kind"))
  for (part in held_out_parts(ensemble, c(58L, 73L), c(2L, 2L))) expect_near(part$mean, c(0, 50), 3)
})
