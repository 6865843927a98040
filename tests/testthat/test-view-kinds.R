test_that("an argument binds every view", {
  shocked <- replace(USAccDeaths, 40, 20000)
  expect_match(view_labels(average_arima(shocked)), "keep the outliers", all = FALSE)
  asked <- average_arima(shocked, outliers = TRUE)
  expect_identical(colnames(asked$xreg), "AO40")
  for (view in asked$views) expect_true(length(view$left_out) == 0 && all(view[["coef"]] > 9000))
  given <- average_arima(USAccDeaths, d = 1, lambda = 0.5)
  expect_length(given$views, 1)
  for (member in given$views[[1]]$members) expect_identical(c(member$orders$d[1], member$scale$lambda), c(1, 0.5))
  flat <- average_arima(USAccDeaths, period = 1)
  expect_no_match(c(view_labels(flat), tidy(flat)$model), "seasonal|apart|\\[12\\]")
  logs <- average_arima(AirPassengers, lambda = 0)
  expect_equal(c(forecast(logs, 3, intervals = "plugin")$mean), exp(c(predict(logs, 3)$pred)))
})

test_that("the simple views suit the cycles of the series and its length", {
  set.seed(1)
  labels <- function(x) grep("^ARIMA", view_labels(average_arima(x, max_order = 0)), value = TRUE, invert = TRUE)
  expect_identical(labels(rnorm(25)), c("naive: the last value", "the mean of the last 10 values"))
  expect_identical(labels(daily(rnorm(700)))[-3], c(
    "regressions on the latest values, for each point of 7 days",
    "seasonal naive: the value 7 days before", "the mean of the last 20 values, 7 days apart",
    "the mean of the last 2 values, 365.25 days apart"
  ))
})

test_that("each kind of view starts with the weight that is stated", {
  priors <- function(x) with_tuning(list(trust = 0), average_arima(x, max_order = 0))$backtest$weight
  set.seed(1)
  weeks <- data.frame(week = as.Date("2021-01-04") + 7 * 1:110, y = rnorm(110))
  expect_equal(priors(weeks)[1:5], proportions(c(1, 1, 0.4, 0.1, 0.3)))
  shocked <- priors(replace(USAccDeaths, 40, -9000))
  expect_equal(shocked[2] / shocked[1], 0.3)
  weights <- priors(ts(rnorm(400), frequency = 7))
  expect_equal(weights[2] / weights[1], 0.25) # the regressions on lags
})

test_that("the errors of the latest values move together as those of exponential smoothing do", {
  set.seed(1)
  scores <- draw_scores(new_smoothed(c(1, 2, 4, 7), 3, 0.5), 2e4)
  expect_near(apply(scores, 1, sd), rep(1, 4), 0.02)
  expect_near(cor(t(scores))[1, ], c(1, 0, 0.5 / sqrt(1.25), 0.5 / sqrt(1.5)), 0.02)
})

test_that("no view dilutes a regressor, be it rare or dense", {
  set.seed(1)
  rare <- replace(numeric(307), c(30, 90, 150, 200, 290, 303), 1)
  for (z in list(rare, rnorm(307))) {
    y <- 100 + 50 * z + rnorm(307)
    average <- average_arima(daily(y[1:300]), xreg = cbind(z = z[1:300]))
    expect_near(forecast(average, xreg = z[301:307])$mean, 100 + 50 * z[301:307], 2)
    expect_true("latest" %in% joined_field(average$views, "kind"))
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
  expect_identical(average$views[[1]]$memory, 6000)
  shorter <- average_arima(table[-(1:7999), ], max_order = 0)
  expect_equal(c(forecast(average, 3)$upper), c(forecast(shorter, 3)$upper), tolerance = 1e-3)
  expect_lt(sum(is.na(fitted(average))), 200)
  expect_match(printed(average), "8766 left out")
  expect_caution(forecast(average, "2 months"), "forecast", "period = c\\(24, 168, 8766\\)")
})

test_that("harmonics keep their phase beyond the part of the series that was used", {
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

test_that("the simple views wait until there are enough values to test them", {
  y <- c(110, 121, 129, 142, 150, 159, 171)
  has_simple <- function(n) "latest" %in% joined_field(average_arima(y[seq_len(n)])$views, "kind")
  expect_identical(c(has_simple(6), has_simple(7)), c(FALSE, TRUE))
})
