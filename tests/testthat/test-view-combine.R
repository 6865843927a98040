shop_sales <- function(n = 400) {
  set.seed(1)
  200 + 30 * (seq_len(n) %% 7 < 2) + cumsum(rnorm(n)) + rnorm(n, sd = 8)
}

test_that("the forecast is the mixture of what each view forecasts by itself", {
  average <- average_arima(daily(shop_sales(60)))
  expect_gt(length(average$views), 3)
  result <- forecast(average, 7, 90, floor = -Inf)
  each <- sapply(average$views, function(view) {
    view[c("weight", "leads")] <- 1
    exceedance(forecast(replace(average, "views", list(list(view))), 7), c(result$upper))
  })
  expect_equal(unname(rowSums(each * result$distribution$weights)), rep(0.05, 7), tolerance = 1e-6)
})

test_that("each view gives the same for a forecast, a fitted value and a backtest", {
  y <- shop_sales(110)
  average <- average_arima(daily(y[1:100]), constant = FALSE, d = 1, D = 1)
  average$views <- c(average$views, Filter(function(view) view$kind == "latest", average_arima(daily(y[1:100]))$views))
  before <- as_ensemble(average)
  after <- as_ensemble(append_data(average, y[101:110]))
  at <- function(parts, i) vapply(parts, function(part) c(part$mean[i], part$deviation[i]), c(0, 0))
  ahead <- at(pool_of_views(before, future_cases(before, future_of(before, NULL, 9), FALSE))$parts, 9)
  expect_equal(at(pool_of_views(after, past_cases(after, 9L))$parts, 109), ahead)
  expect_equal(at(held_out_parts(after, 100L, 9L, FALSE), 1), ahead)
})

test_that("appending, filtering and saving keep every view", {
  y <- shop_sales(410)
  average <- average_arima(daily(y[1:400]))
  longer <- append_data(average, y[401:410])
  expect_equal(fitted(longer, h = 10)[410], forecast(average, 10, intervals = "plugin")$mean[10], tolerance = 1e-6)
  expect_equal(forecast(filter_arima(average, daily(y)), 5)$upper, forecast(longer, 5)$upper)
  later <- filter_arima(average, daily(y)[101:400, ])
  expect_equal(c(forecast(later, 5)$mean), c(forecast(average, 5)$mean), tolerance = 0.005)
  expect_identical(forecast(unserialize(serialize(longer, NULL)), 5)$upper, forecast(longer, 5)$upper)
  expect_equal(c(fitted(average) + residuals(average))[-(1:8)], y[9:400])
})

test_that("intervals of clean series keep their level", {
  set.seed(1)
  covered <- replicate(150, {
    y <- 50 + c(arima.sim(list(ar = 0.5), 66))
    result <- forecast(suppressWarnings(average_arima(y[1:60])), 6, c(80, 95))
    colMeans(result$lower < y[61:66] & y[61:66] < result$upper)
  })
  expect_near(rowMeans(covered), c(0.82, 0.955), 0.04)
})

test_that("a forecast works out its fitted values when they are read, and saves them as numbers", {
  average <- average_arima(AirPassengers)
  calls <- 0
  package <- asNamespace("boxjenkins")
  suppressMessages(trace("predictions_of", function() calls <<- calls + 1, print = FALSE, where = package))
  on.exit(suppressMessages(untrace("predictions_of", where = package)))
  made <- forecast(average, 3)
  expect_identical(c(calls, length(made$fitted), frequency(made$residuals)), c(0, 144, 12))
  saved <- unserialize(serialize(made, NULL))
  changed <- replace(made$fitted, 144, 0)
  expect_identical(c(calls, changed[144]), c(1, 0))
  for (one in list(made, saved)) {
    expect_equal(one$fitted, fitted(average))
    expect_equal(one$residuals, residuals(average))
  }
})
