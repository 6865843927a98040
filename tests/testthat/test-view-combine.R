shop_sales <- function(n = 400) {
  set.seed(1)
  200 + 30 * (seq_len(n) %% 7 < 2) + cumsum(rnorm(n)) + rnorm(n, sd = 8)
}

test_that("the forecast is the mixture of what each view forecasts by itself", {
  average <- average_arima(daily(shop_sales(60)))
  expect_gt(length(average$views), 3)
  result <- forecast(average, 7, 90)
  each <- sapply(average$views, function(view) {
    exceedance(forecast(replace(average, "views", list(list(view))), 7), c(result$upper))
  })
  expect_equal(unname(rowSums(each * weights_at(average$views, 1:7))), rep(0.05, 7), tolerance = 1e-6)
})

test_that("each view gives the same for a forecast, a fitted value and a backtest", {
  y <- shop_sales(110)
  average <- average_arima(daily(y[1:100]), constant = FALSE, d = 1, D = 1)
  average$views <- c(average$views, Filter(function(view) view$kind == "latest", average_arima(daily(y[1:100]))$views))
  before <- as_ensemble(average)
  after <- as_ensemble(append_data(average, y[101:110]))
  cases <- list(origins = 100L, leads = 9L, full = FALSE)
  for (view in average$views) {
    figures <- function(ensemble, ...) view_forecast(view, ensemble, c(cases, list(...)))[c("mean", "deviation")]
    ahead <- figures(before, future = future_at(future_of(before, NULL, 9), 9))
    expect_equal(figures(after, h = 9L), ahead)
    expect_equal(figures(after, held_out = TRUE), ahead)
  }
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
