quiet_months <- function(n = 96) {
  set.seed(1)
  ts(100 + 10 * sinpi(seq_len(n) / 6) + rnorm(n), start = 2015, frequency = 12)
}

test_that("an outlier at the end may be a pulse or a step, until three values have followed it", {
  fit <- auto_arima(replace(quiet_months(), 96, 60), outliers = TRUE)
  result <- forecast(fit, 1, 95)
  expect_true(result$lower < 65 && result$upper > 105)
  expect_near(mean(simulate(fit, 1, 1, paths = 4000, intervals = "full") < c(result$lower)), 0.025, 0.01)
  width <- function(model) with(forecast(model, 1, 95), c(upper - lower))
  expect_lt(width(append_data(fit, quiet_months(97)[97])), 8)
  stepped <- function(count) auto_arima(quiet_months() - 40 * (1:96 > 96 - count), outliers = TRUE)
  expect_gt(width(stepped(3)), 40)
  expect_lt(width(stepped(4)), 8)
  expect_caution(average_arima(replace(quiet_months(), 96, 60)), "data", "from Dec 2022 on they are far below")
  expect_no_warning(average_arima(replace(quiet_months(), 95, 60)))
})

test_that("pulses that recur at one point of the cycle are left to the pattern", {
  set_apart <- function(years) {
    set.seed(1)
    y <- replace(rnorm(12 * years), c(14, 26, 30, 38), c(15, 15, 15, -15))
    joined_field(auto_arima(ts(y, frequency = 12), outliers = TRUE, D = 0, max_seasonal = 0)$effects, "position")
  }
  expect_identical(set_apart(4), c(30L, 38L))
  expect_identical(set_apart(5), c(14L, 26L, 30L, 38L))
})

test_that("a week that is seen once is not set apart beside harmonics", {
  set.seed(1)
  y <- ts(100 + 20 * sinpi(1:90 / 26.09) + rnorm(90) + 30 * (1:90 %in% c(20, 45)), frequency = 52.18)
  fit <- auto_arima(y, outliers = TRUE)
  expect_identical(grep("^AO", names(coef(fit)), value = TRUE), "AO20")
  expect_match(printed(fit), "had to stay in")
})

test_that("neither outliers nor a chance fit leave the intervals without width", {
  sporadic <- replace(numeric(30), c(7, 9, 10, 15, 18, 21, 22, 24), c(2, 1, 29, 1, 4, 10, 6, 9))
  for (y in list(replace(rep(9.5, 60), 30, 50), rep(c(9.99, 12.99), c(40, 20)), sporadic)) {
    x <- ts(y, start = 2015, frequency = 12)
    for (model in suppressWarnings(list(auto_arima(x, outliers = TRUE), average_arima(x, calendar = TRUE)))) {
      expect_gt(with(forecast(model, 12, 95), min(upper - lower)), 0.5)
    }
  }
})
