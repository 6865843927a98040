test_that("the KPSS statistic is urca's", {
  skip_if_not_installed("urca")
  for (x in list(Nile, lh, diff(co2), BJsales)) {
    expect_equal(kpss_statistic(as.double(x)), urca::ur.kpss(x, "mu", "short")@teststat)
  }
})

test_that("the differences and the constant suit the series", {
  choice <- function(model, ...) {
    fit <- auto_arima(simulate(model, 240, seed = 3), ...)
    paste(fit$arma[6], fit$arma[7], fit$constant)
  }
  expect_identical(choice(arima_model(0.4, mean = 5, period = 12)), "0 0 mean")
  expect_identical(choice(arima_model(d = 1, drift = 1)), "1 0 drift")
  expect_identical(choice(arima_model(d = 2)), "2 0 none")
  expect_identical(choice(arima_model(d = 2), constant = TRUE), "1 0 drift")
  expect_identical(choice(arima_model(ma = -0.3, sma = -0.4, d = 1, D = 1, period = 12)), "1 1 none")
  expect_identical(choice(arima_model(0.4, period = 12), d = 1, D = 1), "1 1 none")
})

test_that("the best candidate is returned, with exact criteria, whatever the units", {
  fit <- auto_arima(USAccDeaths)
  expect_identical(as.character(fit), "ARIMA(0,1,1)(0,1,1)[12]")
  expect_identical(fit$aicc, min(fit$candidates$AICc, na.rm = TRUE))
  expect_identical(is.na(fit$candidates$AICc), !is.na(fit$candidates$problem))
  expect_identical(nrow(fit$candidates), 40L)
  expect_near(fit$loglik, dense_fit(fit)$loglik, 1e-6)
  for (x in list(lynx, WWWusage, UKgas)) {
    labels <- vapply(list(x, x * 1e-10, x * 1e10, x + 1e7), function(y) as.character(auto_arima(y)), "")
    expect_length(unique(labels), 1)
  }
  by_bic <- auto_arima(lynx, ic = "BIC", max_order = 4)
  expect_identical(by_bic$bic, min(by_bic$candidates$BIC, na.rm = TRUE))
})

test_that("regressors, gaps and an automatic lambda are handled", {
  z <- simulate(arima_model(d = 1), 150, seed = 1)
  x <- replace(3 * z + simulate(arima_model(0.5), 150, seed = 2), c(9, 70:75), NA)
  fit <- auto_arima(x, xreg = z)
  expect_identical(fit$arma[6], 0L)
  expect_near(coef(fit)[["z"]], 3, 0.15)
  expect_near(forecast(average_arima(x, xreg = z), xreg = 2)$mean, forecast(fit, xreg = 2)$mean, 0.5)
  expect_identical(auto_arima(replace(AirPassengers, c(3, 50), NA), lambda = "auto")$arma[7], 1L)
  expect_lt(auto_arima(AirPassengers, lambda = "auto")$lambda, 0.3)
  expect_notice(auto_arima(diff(lh), lambda = "auto"), "data", "untransformed")
  expect_caution(average_arima(lh, xreg = cbind(a = 1:48, b = 1:48)), "regressor", "`b` is collinear")
  expect_refusal(average_arima(lh, perod = 4), "argument", "Did you mean `period`")
})

test_that("constant, exact and very short series get the obvious forecast", {
  cases <- list(
    list(rep(4, 30), c(4, 4)), list(7, c(7, 7)), list(c(2, 4), c(3, 3)), list(1:20 / 10, c(2.1, 2.2)),
    list(ts(rep(c(1, 5, 2, 8), 6), frequency = 4), c(1, 5)), list(ts(numeric(40), frequency = 12), c(0, 0))
  )
  for (case in cases) {
    expect_near(forecast(suppressWarnings(auto_arima(case[[1]])), 2)$mean, case[[2]], 1e-8)
  }
  for (n in 1:9) {
    made <- forecast(suppressWarnings(average_arima(ts(lh[3 + 1:n], frequency = 4))), 3)
    expect_true(all(is.finite(made$upper) & made$lower <= c(made$mean)))
  }
  expect_near(forecast(suppressWarnings(average_arima(1:20 / 10)), 2)$upper, c(2.1, 2.2, 2.1, 2.2), 1e-8)
})

test_that("a long or fractional period gets Fourier terms that continue by themselves", {
  wave <- function(t) 10 * sin(2 * pi * t / 52.18) + 4 * cos(4 * pi * t / 52.18)
  x <- ts(wave(1:300) + simulate(arima_model(0.3), 300, seed = 1), frequency = 52.18)
  fit <- auto_arima(x)
  expect_gte(fit$effects[[1]]$k, 2)
  for (model in list(fit, average_arima(x))) expect_near(forecast(model, 40)$mean, wave(301:340), 1.5)
  expect_near(forecast(append_data(fit, wave(301:310)), 5)$mean, wave(311:315), 1)
  expect_near(forecast(filter_arima(fit, window(x, time(x)[101])), 5)$mean, forecast(fit, 5)$mean, 1e-6)
  step <- rep(0:1, each = 150)
  expect_near(forecast(auto_arima(x + 5 * step, xreg = step), xreg = rep(1, 9))$mean, wave(301:309) + 5, 1.5)
})

test_that("an average has the mean and variance of its models' mixture", {
  average <- average_arima(Nile)
  expect_equal(c(tapply(average$candidates$weight, average$candidates$d, sum)), c("1" = 1))
  expect_equal(c(with(average_arima(lh)$candidates, tapply(weight, d, sum))), c("0" = 0.5, "1" = 0.5))
  fits <- lapply(average$members, run_member, data_of(average), NULL, "ml")
  means <- vapply(fits, function(fit) predict(fit, 3)$pred, numeric(3))
  variances <- vapply(fits, function(fit) predict(fit, 3)$se^2, numeric(3))
  centre <- drop(means %*% average$weights)
  spread <- sqrt(drop((variances + (means - centre)^2) %*% average$weights))
  made <- forecast(average, 3, 95, intervals = "plugin")
  expect_near(cbind(made$mean, made$upper), cbind(centre, centre + qnorm(0.975) * spread), 1e-6)
  expect_equal(c(fitted(average)), drop(vapply(fits, fitted, numeric(100)) %*% average$weights))
  expect_equal(c(predict(average, 3)$se), spread)
  expect_equal(residuals(average), made$residuals)
  expect_equal(apply(simulate(average, 3, 1, paths = 4000), 1, sd), spread, tolerance = 0.05)
  set.seed(1)
  expect_equal(forecast(average, 3, intervals = "bootstrap")$upper, forecast(average, 3)$upper, tolerance = 0.05)
  expect_identical(tsp(forecast(append_data(average, 800), 1)$mean), c(1972, 1972, 1))
  expect_match(printed(average), "Average of \\d+ ARIMA models for Nile [0-9.]+% ARIMA\\(1,1,1\\).*others")
})
