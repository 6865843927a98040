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
  expect_caution(average_arima(lh, xreg = cbind(a = 1:48, b = 1:48)), "regressor", "`b` never changes")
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
    result <- forecast(suppressWarnings(average_arima(ts(lh[3 + 1:n], frequency = 4))), 3)
    expect_true(all(is.finite(result$upper) & result$lower <= c(result$mean)))
  }
  expect_near(forecast(suppressWarnings(average_arima(1:20 / 10)), 2)$upper, c(2.1, 2.2, 2.1, 2.2), 1e-8)
})
