skip_if_not_installed("fabletools")

# A cycle of this `period` in noise whose standard deviation is 1, at the given times.
wave_table <- function(time, period) {
  set.seed(3)
  at <- seq_along(time)
  wave <- 100 + 20 * sinpi(2 * at / period)
  tsibble::tsibble(time, wave, z = rnorm(length(at)), y = wave + rnorm(length(at)), index = "time")
}

weeks <- function() wave_table(tsibble::yearweek("2012 W10") + 0:299, 365.25 / 7)

waves <- function() {
  list(
    weeks(), wave_table(as.Date("2012-03-07") + 7 * 0:299, 365.25 / 7),
    wave_table(as.Date("2012-03-07") + 14 * 0:199, 365.25 / 14), wave_table(as.Date("2015-06-01") + 0:899, 365.25)
  )
}

trained_fit <- function(models) models[[ncol(models)]][[1]]$fit$fit

test_that("the dates give the cycles that auto_arima() finds", {
  hours <- wave_table(as.POSIXct("2021-03-20", "Europe/Berlin") + 1800 * 0:719, 48)
  for (table in c(waves(), list(hours))) {
    models <- fabletools::model(table, fable_arima(y))
    alone <- auto_arima(table[c("time", "y")])
    expect_equal(coef(trained_fit(models)), coef(alone))
    expect_equal(forecast(models, h = 5)$.mean, c(forecast(alone, 5)$mean))
  }
})

test_that("a period that the formula names or needs is fable's", {
  period <- function(...) trained_fit(fabletools::model(weeks(), fable_arima(...)))$arma[5]
  expect_equal(period(y ~ pdq(0, 0, 0) + PDQ(0, 1, 0)), 52)
  expect_equal(period(y ~ pdq(0, 0, 0) + PDQ(1, 0, 0, period = 13)), 13)
})

test_that("cycles keep their phase on other rows", {
  for (table in waves()) {
    n <- nrow(table)
    models <- fabletools::model(table[21:(n - 30), ], fable_arima(y))
    for (rows in list((n - 29):n, 40:90, 1:50, n)) {
      part <- table[rows, ]
      refitted <- fabletools::refit(models, part)
      expect_lt(max(abs(fitted(refitted)$.fitted - part$wave)), 2)
      expect_lt(abs(forecast(fabletools::refit(models, table[rows - (rows[1] > 1), ]), h = 1)$.mean -
        table$wave[max(rows) + (rows[1] == 1)]), 2)
    }
    holed <- table[60:100, ]
    holed$y[10:30] <- NA
    expect_lt(max(abs(interpolate(models, holed)$y - holed$wave)[10:30]), 2)
    for (rows in list(60:100, c(70, 75, 80))) {
      part <- dplyr::mutate(table[rows, ], .innov = 0)
      expect_lt(max(abs(fabletools::generate(models, part)$.sim - part$wave)), 2)
    }
    expect_error(fabletools::generate(models, table[1:30, ]), "start before the model's data")
  }
})

test_that("a series without dates keeps its phase too, and so does an average", {
  table <- wave_table(1:300, 365.25 / 7)
  for (average in c(FALSE, TRUE)) {
    models <- fabletools::model(table[1:250, ], fable_arima(y ~ PDQ(period = 365.25 / 7), average = average))
    expect_lt(max(abs(fitted(fabletools::refit(models, table[130:300, ]))$.fitted - table$wave[130:300])[-(1:5)]), 4)
  }
})

test_that("new series for past times have the regressors of those times", {
  table <- weeks()
  models <- fabletools::model(table, fable_arima(y ~ lag(z) + trend() + pdq(0, 0, 0) + PDQ(0, 0, 0)))
  part <- dplyr::mutate(table[101:104, ], z = 1:4, .innov = c(1, 0, -1, 2))
  expected <- cbind(1, c(table$z[100], 1:3), 101:104) %*% tidy(models)$estimate + part$.innov
  expect_equal(fabletools::generate(models, part, times = 2)$.sim, rep(c(expected), 2))
})
