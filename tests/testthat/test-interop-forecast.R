test_that("the forecast package's tools work on fits and forecasts", {
  skip_if_not_installed("forecast")
  local_null_device()
  fit <- fit_arima(window(ldeaths, end = c(1978, 12)), c(1, 0, 1))
  result <- forecast(fit, 12)
  expect_equal(accuracy(result, ldeaths), forecast::accuracy(structure(result, class = "forecast"), ldeaths))
  for (object in list(fit, result)) {
    expect_equal(silently(forecast::checkresiduals(object, 10, plot = FALSE))$p.value, ljung_box(fit, 10)$p.value)
  }
  errors <- forecast::tsCV(lh, function(x, h) forecast(fit_arima(x, c(1, 0, 0)), h), initial = 39)
  expect_equal(errors[40:47], cross_validate(lh, fit_arima, 1, order = c(1, 0, 0), initial = 40)$error)
  expect_equal(forecast::arimaorder(fit), c(p = 1, d = 0, q = 1))
  expect_identical(forecast::getResponse(fit), fit$x)
})

test_that("it does not matter which package is attached first", {
  skip_if_not_installed("forecast")
  skip_if_not_installed("callr")
  skip_on_cran()
  skip_unless_installed()
  script <- function(packages) {
    for (package in packages) library(package, character.only = TRUE)
    eval(envir = globalenv(), quote({
      pdf(NULL)
      result <- forecast(fit_arima(USAccDeaths, c(0, 1, 1), c(0, 1, 1)), 6)
      print(ggplot2::autoplot(USAccDeaths) + ggplot2::autolayer(result, series = "ours"))
      list(class(result), accuracy(result, 1:6), forecast::checkresiduals(result)$parameter)
    }))
  }
  results <- lapply(list(c("forecast", "boxjenkins"), c("boxjenkins", "forecast")), function(order) {
    callr::r(script, list(order))
  })
  expect_identical(results[[1]], results[[2]])
  expect_equal(results[[1]][[3]], c(df = 12))
})

test_that("coeftest() and AIC() of several fits work", {
  small <- fit_arima(lh, c(1, 0, 0))
  subset <- fit_arima(lh, c(3, 0, 0), fixed = c(ar2 = 0))
  expect_equal(AIC(small, subset), data.frame(df = c(3, 4), AIC = c(small$aic, subset$aic)), ignore_attr = TRUE)
  skip_if_not_installed("lmtest")
  expect_near(lmtest::coeftest(subset)[, 1:3], coefficient_table(subset)[-2, 1:3], 1e-10)
})

test_that("checkresiduals() gets the degrees of freedom of every kind of model", {
  skip_if_not_installed("forecast")
  for (model in list(fit_trend_arma(Nile, c(2, 0)), average_arima(lh), fit_arima(lh, c(3, 0, 0), fixed = c(ar2 = 0)))) {
    for (object in list(model, forecast(model, 1))) {
      expect_equal(
        silently(forecast::checkresiduals(object, 10, plot = FALSE))$parameter, ljung_box(model, 10)$parameter
      )
    }
  }
  expect_refusal(AIC(average_arima(lh)), "argument", "no single likelihood")
})

test_that("forecast::Arima() runs a fit over other data as filter_arima() does", {
  skip_if_not_installed("forecast")
  early <- window(mdeaths, end = c(1978, 12))
  women <- cbind(women = c(fdeaths))
  for (i in 0:7) {
    given <- i %% 2 == 1
    fit <- do.call(fit_arima, list(
      early, c(1, i %/% 4, 0), c(1, 0, 0), constant = TRUE, lambda = if (i %% 4 > 1) 0.5,
      xreg = if (given) women[1:60, , drop = FALSE]
    ))
    past <- if (given) women
    future <- if (given) cbind(women = c(500, 600))
    rerun <- if (given) forecast::Arima(mdeaths, model = fit, xreg = past) else forecast::Arima(mdeaths, model = fit)
    theirs <- forecast(rerun, h = 2, xreg = future)
    ours <- forecast(filter_arima(fit, mdeaths, xreg = past), 2, xreg = future, intervals = "plugin")
    expect_equal(c(theirs$mean, theirs$upper), c(ours$mean, ours$upper), tolerance = 1e-5)
    expect_identical(fit$coef, fit[["coef"]])
  }
  stepped <- fit_arima(Nile, c(1, 0, 0), effects = effect_step(1899))
  expect_refusal(forecast::Arima(Nile, model = stepped), "model", "filter_arima")
  expect_identical(stepped$sigma, stepped[["sigma2"]])
})

test_that("a forecast that forecast::stlm() has reworked answers in the units of the data, or refuses", {
  skip_if_not_installed("forecast")
  for (lambda in list(NULL, 0)) {
    model <- forecast::stlm(UKgas, modelfunction = function(x, ...) fit_arima(x, c(0, 1, 1)), lambda = lambda)
    result <- forecast(model, h = 3)
    expect_equal(c(fitted(result)), c(fitted(model)))
    expect_equal(c(residuals(result, "response")), c(UKgas - fitted(model)))
    expect_equal(residuals(result), residuals(model$model))
    expect_equal(accuracy(result)[, "RMSE"], sqrt(mean((UKgas - fitted(model))^2, na.rm = TRUE)))
    expect_refusal(fitted(result, h = 2), "forecast", "stlm")
    expect_refusal(quantile(result, 0.9), "forecast", "stlm")
    expect_refusal(exceedance(result, 500), "forecast", "stlm")
  }
})
