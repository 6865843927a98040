test_that("a forecast has the forecast package's fields and the textbook's plug-in limits", {
  fit <- fit_arima(lh, c(1, 0, 1))
  result <- forecast(fit, 5, c(0.95, 0.5), intervals = "plugin")
  peer <- predict(arima(lh, c(1, 0, 1), fixed = unname(coef(fit)), transform.pars = FALSE), 5)
  expect_s3_class(result, c("bj_forecast", "forecast"), exact = TRUE)
  expect_equal(predict(fit, 5), peer)
  expect_equal(result$lower[, "50%"], peer$pred - qnorm(0.75) * peer$se)
  expect_named(as.data.frame(result), c("time", "forecast", "lower_50", "upper_50", "lower_95", "upper_95"))
  expect_identical(list(fitted(result), residuals(result), result$x), list(fitted(fit), residuals(fit), lh))
  expect_identical(predict(fit, 5, se.fit = FALSE), result$mean)
  expect_identical(lengths(list(forecast(fit)$mean, forecast(airline())$mean)), c(10L, 24L))
  expect_refusal(forecast(fit, 2, level = 100), "argument", "`level`")
  expect_refusal(forecast(fit, horizon = 2), "argument", "no argument `horizon`")
  expect_snapshot(summary(forecast(airline(), 2)))
})

test_that("full intervals are exact where theory knows them", {
  t <- 1:48
  peer <- predict(lm(c(lh) ~ t), data.frame(t = 49:51), interval = "prediction")
  result <- forecast(fit_arima(lh, xreg = t), level = 95, xreg = 49:51)
  expect_near(cbind(result$mean, result$lower, result$upper), peer, 1e-7)
  walk <- forecast(fit_arima(lh, c(0, 1, 0), constant = TRUE), 6, 95)
  expect_near(walk$upper - walk$mean, qt(0.975, 46) * sd(diff(lh)) * sqrt(1:6 * (1 + 1:6 / 47)), 1e-7)
})

test_that("full intervals add the delta-method variance, corrected for the bias that a fitted mean causes", {
  fit <- fit_arima(lh, c(1, 0, 0))
  phi <- coef(fit)[[1]]
  gradient <- cbind(1:4 * phi^(0:3) * (lh[48] - coef(fit)[[2]]), 1 - phi^(1:4))
  added <- member_moments(as_ensemble(fit), list(h = 4L), TRUE)$estimation
  # The log-variance when the mean alone is estimated, and the log of the mean's information.
  logs <- function(ar) {
    information <- 1 - ar^2 + 47 * (1 - ar)^2
    log(c(cumsum(ar^(2 * 0:3)) + (1 - ar^(1:4))^2 / information, information))
  }
  slopes <- (logs(phi + 1e-6) - logs(phi)) / 1e-6
  bias <- -slopes[5] / 2 * vcov(fit)[1, 1] * slopes[1:4]
  expect_equal(added, rowSums(gradient %*% vcov(fit) * gradient) * 48 / 46 * exp(bias), tolerance = 1e-4)
})

test_that("full intervals cover better than plug-in ones on short series", {
  paths <- simulate(arima_model(0.7), 56, seed = 1, paths = 500)
  covered <- apply(paths, 2, function(path) {
    fit <- fit_arima(path[1:50], c(1, 0, 0))
    vapply(c("full", "plugin"), function(intervals) {
      result <- forecast(fit, 6, 95, intervals = intervals)
      mean(result$lower < path[51:56] & path[51:56] < result$upper)
    }, 0)
  })
  expect_near(mean(covered["full", ]), 0.95, 0.02)
  expect_lt(mean(covered["plugin", ]), 0.93)
})

test_that("bootstrap intervals obey the seed and follow skewed innovations", {
  set.seed(1)
  fit <- fit_arima(simulate(arima_model(0.5), innov = rexp(2000) - 1), c(1, 0, 0))
  draw <- function() {
    set.seed(2)
    forecast(fit, 2, 90, intervals = "bootstrap")
  }
  expect_identical(draw(), draw())
  expect_near(c(draw()$lower[1], draw()$upper[1]) - draw()$mean[1], qexp(c(0.05, 0.95)) - 1, 0.2)
})

test_that("Box-Cox forecasts are medians or exact means", {
  root <- fit_arima(lynx + 2000, c(2, 0, 0), lambda = 0.5)
  ahead <- predict(root, 3)
  result <- function(...) c(forecast(root, 3, intervals = "plugin", ...)$mean)
  expect_equal(result(), c(ahead$pred / 2 + 1)^2)
  expect_equal(result(point = "mean"), result() + c(ahead$se)^2 / 4)
  logged <- fit_arima(lynx, c(2, 0, 0), lambda = 0)
  lognormal <- with(predict(logged, 2), exp(pred + se^2 / 2))
  expect_equal(forecast(logged, 2, intervals = "plugin", point = "mean")$mean, lognormal)
  expect_caution(wild <- forecast(fit_arima(lynx, c(0, 1, 0), lambda = -0.5), 2), "forecast", "past the bound")
  expect_identical(wild$upper[[2, 2]], Inf)
})

test_that("trailing NAs keep their place, dates go on, and an unseen season is not invented", {
  padded <- predict(fit_arima(ts(c(lh, NA, NA)), c(1, 0, 1)), 2)
  expect_equal(padded, lapply(predict(fit_arima(lh, c(1, 0, 1)), 4), window, 51))
  expect_identical(as.data.frame(forecast(airline(monthly_deaths()), 2))$time, dates_from("1979-01-01", "month", 2))
  fit <- airline(replace(log(UKgas), cycle(UKgas) == 3, NA))
  expect_caution(result <- forecast(fit, 4), "forecast", "never observed")
  expect_identical(c(is.finite(result$upper[, 1])), c(TRUE, TRUE, FALSE, TRUE))
})

test_that("accuracy() measures errors by time, without the start-up", {
  result <- forecast(airline(window(USAccDeaths, end = c(1977, 12))), 6)
  errors <- USAccDeaths[61:66] - c(result$mean)
  table <- accuracy(result, USAccDeaths)
  expect_equal(table["Test set", c("ME", "RMSE")], c(ME = mean(errors), RMSE = sqrt(mean(errors^2))))
  expect_equal(table["Test set", "MASE"], mean(abs(errors)) / mean(abs(diff(result$x, 12))))
  expect_equal(accuracy(result, USAccDeaths[61:66]), table[, 1:7])
  expect_equal(accuracy(result$model)[, "MAE"], mean(abs(result$x - result$fitted)[-(1:13)]))
  expect_refusal(accuracy(result, result$x), "time", "no value at the times")
})
