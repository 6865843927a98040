shop_sales <- function(n = 400) {
  set.seed(1)
  200 + 30 * (seq_len(n) %% 7 < 2) + cumsum(rnorm(n)) + rnorm(n, sd = 8)
}

test_that("the forecast is the central mean of what each view forecasts by itself", {
  y <- shop_sales()
  average <- average_arima(daily(y))
  expect_length(average$views, 5)
  recent <- main_view_only(average_arima(daily(y)[317:400, ], period = 7))
  # A lighter view keeps only the heavier of those models.
  expect_true(all(lapply(average$views[[2]]$members, `[[`, "coef") %in% lapply(recent$members, `[[`, "coef")))
  recent[c("members", "weights")] <- average$views[[2]][c("members", "weights")]
  each <- cbind(
    c(forecast(main_view_only(average), 7)$mean), c(forecast(recent, 7)$mean), y[394:400],
    apply(matrix(y[345:400], 7), 1, median), median(y[373:400])
  )
  repeats <- round(1e5 * average$backtest$weight[1:5])
  expect_near(forecast(average, 7)$mean, apply(each, 1, function(row) mean(rep(row, repeats), trim = 0.25)), 0.005)
})

test_that("weights are the priors over the squared losses of the backtest, whose naive errors are true", {
  y <- shop_sales()
  table <- average_arima(daily(y))$backtest
  # The cases of each origin count alike in a loss, so the ratios to the main view are those to naive.
  expect_equal(table$weight[1:5], proportions(c(1, 0.4, 0.3, 0.5, 0.1) / table$relative_loss[1:5]^2))
  errors <- unlist(lapply(c(7, 14, 28), function(back) y[400 - back + 1:back] - y[400 - back - 6:0]))
  expect_equal(unlist(table[3, c("forecasts", "MAE", "relative_loss")], use.names = FALSE), c(49, mean(abs(errors)), 1))
})

test_that("views that know no trend fade beyond the horizon that they were tested on", {
  views <- list(new_view("arima", "", 1), new_view("naive", "", 1, reach = 10))
  expect_equal(weights_at(views, c(1, 10, 20, 100), NULL), cbind(1, c(1, 1, 0.25, 0.01)))
})

test_that("appending, filtering and saving keep every view", {
  y <- shop_sales(410)
  average <- average_arima(daily(y[1:400]))
  longer <- append_data(average, y[401:410])
  expect_equal(fitted(longer, h = 10)[410], forecast(average, 10, intervals = "plugin")$mean[10], tolerance = 1e-4)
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
