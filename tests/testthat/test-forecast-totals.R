daily_sales <- function(last = "2023-11-15") {
  set.seed(1)
  day <- seq(as.Date("2023-01-10"), as.Date(last), by = "day")
  data.frame(day, sales = 100 + c(arima.sim(list(ar = 0.6), length(day))))
}

test_that("a total under a regression has the interval of least squares, and so do paths", {
  terms <- cbind(t = 1:36, outer(1:36 %% 4, 1:3, "==") + 0)
  colnames(terms) <- letters[1:4]
  y <- c(UKgas)[1:24]
  line <- lm(y ~ terms[1:24, ])
  fit <- fit_arima(y, xreg = terms[1:24, ])
  exact <- function(weights) {
    sums <- drop(weights %*% cbind(1, terms[25:36, ]))
    qt(0.975, 19) * sqrt(sum(weights^2) * sigma(line)^2 + drop(sums %*% vcov(line) %*% sums))
  }
  result <- forecast(fit, xreg = terms[25:36, ], total = 6, level = 95)
  expect_equal(c(result$upper - result$mean), c(exact(rep(1:0, each = 6)), exact(rep(0:1, each = 6))), tolerance = 1e-6)
  paths <- simulate(fit, seed = 1, paths = 20000, xreg = terms[25:36, ], intervals = "full")
  for (weights in list(rep(1, 12), c(1, -1, numeric(10)))) {
    expect_equal(diff(quantile(weights %*% paths, c(0.025, 0.975)))[[1]] / 2, exact(weights), tolerance = 0.03)
  }
})

test_that("plug-in totals have the variance that dense algebra gives, with gaps at the end too", {
  model <- arima_model(0.5, -0.9, sigma2 = 2)
  covariance <- toeplitz(c(model_acf(model, 15, "covariance")))
  for (x in list(c(toy, 1, 2), c(toy[1:2], NA, toy[3:5], NA))) {
    seen <- which(!is.na(x))
    given <- covariance[8:16, 8:16] - covariance[8:16, seen] %*% solve(covariance[seen, seen], covariance[seen, 8:16])
    result <- forecast(filter_arima(model, x), 9, 95, total = 3)
    variances <- vapply(list(1:3, 4:6, 7:9), function(leads) sum(given[leads, leads]), 0)
    expect_equal(c(result$upper - result$mean), qnorm(0.975) * sqrt(variances))
  }
})

test_that("totals of every kind of model agree with the sums of their paths", {
  input <- fit_arima(BJsales, c(0, 1, 1), xreg = cbind(z = BJsales.lead), effects = effect_input("z", 3, 0, 1))
  models <- list(
    average_arima(Nile - 900), average_arima(UKgas), airline(AirPassengers, lambda = 0), input,
    fit_trend_arma(LakeHuron, c(2, 0)), average_arima(lh - min(lh))
  )
  for (model in models) {
    result <- forecast(model, 8, 80, total = 4)
    sums <- rowsum(matrix(simulate(model, 8, 2, paths = 10000, intervals = "full"), 8), rep(1:2, each = 4))
    expect_near(rowMeans(sums > c(result$upper)), c(0.1, 0.1), 0.015)
    expect_near(exceedance(result, result$upper, any = TRUE)[2], mean(colSums(sums > c(result$upper)) > 0), 0.02)
    means <- forecast(model, 8, point = "mean")$mean
    expect_equal(c(forecast(model, 8, total = 4, point = "mean")$mean), c(sum(means[1:4]), sum(means[5:8])))
  }
})

test_that("calendar totals count what is under way, and leave out what is not completed", {
  sales <- daily_sales()
  fit <- fit_arima(sales, c(1, 0, 0))
  days <- as.data.frame(forecast(fit, 60))
  expect_notice(result <- forecast(fit, 60, total = "month"), "time", "2024-01-01 to 2024-01-14.*`h = 77`")
  sums <- tapply(c(sales$sales, days$forecast), format(c(sales$day, days$time), "%Y-%m"), sum)
  expect_equal(c(result$x, result$mean), unname(c(sums[2:12])))
  expect_identical(as.data.frame(result)$time, as.Date(c("2023-11-01", "2023-12-01")))
  expect_match(printed(result), "monthly totals of sales.*under way.*15 periods")
  weeks <- forecast(fit, total = "week")
  expect_identical(format(as.data.frame(weeks)$time, "%u"), rep("1", 3))
  expect_equal(weeks$mean[2], sum(days$forecast[5:11]))
  expect_identical(tsp(forecast(airline(), 24, total = "year")$mean), c(1961, 1962, 1))
  expect_match(printed(forecast(airline(), 6, total = "all")), "Jan 1961 to Jun 1961")
  expect_caution(
    forecast(update(fit, x = sales[-305, ]) |> suppressMessages(), 15, total = "month"), "forecast", "count as 0"
  )
})

test_that("a day's total follows the local clock", {
  set.seed(1)
  time <- as.POSIXct("2023-10-15", "Europe/Berlin") + 3600 * (0:335)
  model <- auto_arima(data.frame(time, load = 10 + rnorm(336, sd = 0.01)))
  result <- forecast(model, "2 days", total = "day")
  expect_near(result$mean, c(250, 240), 0.5)
  expect_identical(as.data.frame(result)$time, as.Date(c("2023-10-29", "2023-10-30")))
})

test_that("a total plots, sums up and is scored like any forecast", {
  local_null_device()
  sales <- daily_sales("2023-12-31")
  result <- forecast(fit_arima(sales[sales$day < as.Date("2023-11-01"), ], c(1, 0, 0)), "2 months", total = "month")
  expect_identical(plot(result), result)
  expect_output(print(summary(result)), "monthly totals")
  actual <- c(sum(tail(sales$sales, 61)[1:30]), sum(tail(sales$sales, 31)))
  by_month <- data.frame(month = as.Date(c("2023-11-01", "2023-12-01")), actual)
  for (x in list(sales, tail(sales$sales, 61), actual, by_month)) {
    expect_equal(accuracy(result, x)["Test set", "ME"], mean(actual - result$mean))
  }
  expect_refusal(accuracy(result), "argument", "no fitted values")
})

test_that("totals that cannot be had are refused", {
  expect_refusal(forecast(airline(), 3, total = "week"), "argument", "shorter than one period")
  expect_refusal(forecast(airline(), 3, total = "year"), "argument", "`h = 12` would complete it")
  expect_refusal(forecast(fit_arima(lh), 3, total = "month"), "time", "needs a series with dates")
  for (total in list("decade", 0, 1.5, NA, TRUE)) expect_refusal(
    forecast(airline(), total = total), "argument", "`total`"
  )
  expect_refusal(forecast(fit_arima(lh), 30000, total = 10), "limit", "leads to add up")
})
