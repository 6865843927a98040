# Five weeks of hours with a peak at 08:00 on the clock.
rush_hours <- function(from, n = 840) {
  set.seed(1)
  time <- as.POSIXct(from, "America/New_York") + 3600 * (seq_len(n) - 1)
  data.frame(time, y = 50 + 20 * (format(time, "%H") == "08") + rnorm(n))
}

peak_hours <- function(time, values) unique(format(time[values > 60], "%H"))

test_that("a daily pattern keeps to the clock when it changes, before or after the forecast's origin", {
  for (from in c("2022-02-04", "2022-02-10", "2022-09-30", "2022-10-05")) {
    table <- rush_hours(from)
    for (model in list(auto_arima(table), average_arima(table))) {
      result <- as.data.frame(forecast(model, 120))
      expect_equal(result$time, table$time[840] + 3600 * 1:120)
      expect_identical(peak_hours(result$time, result$forecast), "08")
      expect_identical(peak_hours(result$time, rowMeans(simulate(model, 120, 1, paths = 20))), "08")
      expect_identical(peak_hours(table$time, replace(fitted(model), is.na(fitted(model)), 0)), "08")
      expect_equal(c(model$x), table$y)
    }
  }
})

test_that("appended data and regressors follow the clock too", {
  table <- rush_hours("2022-09-28", 1080)
  z <- rnorm(1080)
  table$y <- table$y + 3 * z
  fit <- auto_arima(table[1:840, ], xreg = cbind(z = z[1:840]))
  result <- forecast(fit, xreg = cbind(z = z[841:1080]))
  expect_near(result$mean, table$y[841:1080], 4.5)
  longer <- append_data(fit, table[841:1000, ], cbind(z = z[841:1000]))
  expect_near(forecast(longer, xreg = cbind(z = z[1001:1080]))$mean, table$y[1001:1080], 4.5)
  expect_equal(fitted(longer)[1:840], c(fitted(fit)))
})
