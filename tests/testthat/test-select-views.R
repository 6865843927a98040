test_that("the tested horizon and the recent past suit the kind of data", {
  spans <- sapply(list(numeric(), 4, 12, c(7, 365.25), 365.25 / 7, c(24, 168), 96, 1440), view_spans)
  expect_equal(spans["horizon", ], c(6, 6, 12, 28, 13, 48, 100, 6))
  expect_equal(spans["recent", ], 3 * spans["horizon", ])
})

test_that("an argument binds every view", {
  shocked <- replace(USAccDeaths, 40, 20000)
  kinds <- function(average) vapply(average$views, `[[`, "", "kind")
  members <- function(average) c(average$members, unlist(lapply(average$views, `[[`, "members"), FALSE))
  expect_match(view_labels(average_arima(shocked)), "keep the outliers", all = FALSE)
  expect_identical(unique(kinds(average_arima(shocked, outliers = TRUE))), "arima")
  given <- average_arima(USAccDeaths, d = 1, lambda = 0.5)
  expect_identical(kinds(given), c("arima", "arima"))
  for (member in members(given)) expect_identical(c(member$orders$d[1], member$scale$lambda), c(1, 0.5))
  flat <- average_arima(USAccDeaths, period = 1)
  expect_no_match(c(view_labels(flat), tidy(flat)$model), "seasonal|cycles|\\[12\\]")
  logs <- average_arima(AirPassengers, lambda = 0)
  expect_equal(c(forecast(logs, 3)$mean), exp(c(predict(logs, 3)$pred)))
})

test_that("no view dilutes a regressor, be it rare or dense", {
  set.seed(1)
  rare <- replace(numeric(307), c(30, 90, 150, 200, 290, 303), 1)
  for (z in list(rare, rnorm(307))) {
    y <- 100 + 50 * z + rnorm(307)
    average <- average_arima(daily(y[1:300]), xreg = cbind(z = z[1:300]))
    expect_near(forecast(average, xreg = z[301:307])$mean, 100 + 50 * z[301:307], 2)
    expect_identical(length(average$views) > 2, identical(z, rare))
  }
})

test_that("weekly data get a view that follows last year", {
  set.seed(1)
  y <- 100 * (1 + 0.6 * (1:104 %% 52 == 45)) * exp(rnorm(104, sd = 0.02))
  average <- average_arima(data.frame(week = as.Date("2021-01-04") + 7 * 1:90, y = y[1:90]))
  expect_match(view_labels(average), "from a year before", all = FALSE)
  expect_gt(forecast(average, 14, 95)$upper[7], 155)
})

test_that("a long history is estimated on its latest part, and says what that leaves out", {
  set.seed(1)
  table <- data.frame(
    time = as.POSIXct("2020-01-01", "UTC") + 3600 * 1:14000, y = 50 + sinpi(1:14000 / 12) + rnorm(14000)
  )
  average <- average_arima(table, max_order = 0)
  expect_identical(average$views[[1]]$from, 8001L)
  shorter <- average_arima(table[-(1:7999), ], max_order = 0)
  expect_equal(c(forecast(average, 3)$upper), c(forecast(shorter, 3)$upper), tolerance = 1e-4)
  expect_lt(sum(is.na(fitted(average))), 200)
  expect_match(printed(average), "8766 left out")
  expect_caution(forecast(average, "2 months"), "forecast", "period = c\\(24, 168, 8766\\)")
})

test_that("the main view's harmonics keep their phase beyond its part of the series", {
  set.seed(1)
  wave <- function(t) 50 + 10 * sinpi(2 * t / 70.5)
  average <- average_arima(ts(wave(1:6500) + rnorm(6500), frequency = 70.5), max_order = 0)
  expect_near(forecast(average, 50)$mean, wave(6501:6550), 1)
  expect_near(fitted(average)[101:200], wave(101:200), 1)
})

test_that("a quiet spell leaves the intervals their width", {
  set.seed(1)
  for (y in list(c(50 + rnorm(40), rep(50, 30)), c(rnorm(40), numeric(30)))) {
    result <- forecast(suppressWarnings(average_arima(y)), 6)
    expect_true(all(result$upper > result$lower))
  }
})
