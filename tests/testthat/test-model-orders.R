two_periods <- arima_model(0.6, sar = list(0.5, NULL), sma = list(0.3, -0.6), D = c(0, 1), period = c(5, 8))
double_fit <- function(x, ...) fit_arima(x, c(1, 0, 0), list(c(1, 0, 1), c(0, 1, 1)), c(5, 8), ...)

test_that("several periods have the dense likelihood, at its maximum, with gaps and regressors", {
  z <- cbind(z = sin(1:150))
  x <- replace(c(simulate(two_periods, 150, seed = 1)) + z[, 1], c(3, 60, 61), NA)
  fit <- double_fit(x, xreg = z)
  expect_named(coef(fit), c("ar1", "sar1", "sma1", "sma1_8", "z"))
  expect_identical(
    fit$orders, data.frame(period = c(1L, 5L, 8L), p = c(1L, 1L, 0L), d = c(0L, 0L, 1L), q = c(0L, 1L, 1L))
  )
  expect_identical(fit$arma, c(1L, 0L, 1L, 1L, 5L, 0L, 0L))
  expect_near(fit$loglik, dense_fit(fit)$loglik, 1e-7)
  expect_gte(fit$loglik, double_fit(x, xreg = z, fixed = coef(two_periods))$loglik)
  three <- fit_arima(x, c(0, 0, 0), c(0, 1, 1), c(2, 5, 7), fixed = c(sma1 = 0.2, sma1_5 = -0.3, sma1_7 = -0.4))
  expect_near(three$loglik, dense_fit(three)$loglik, 1e-7)
})

test_that("a known model with several periods has its equation, theory and roots", {
  expect_match(
    printed(two_periods),
    "ARIMA(1,0,0)(1,0,1)[5](0,1,1)[8] (1 - 0.6 B)(1 - 0.5 B^5)(1 - B^8) x[t] = (1 + 0.3 B^5)(1 - 0.6 B^8) w",
    fixed = TRUE
  )
  expect_equal(
    model_acf(two_periods, 20, "covariance", TRUE),
    dense_autocovariances(coef(two_periods), model_core(two_periods)$orders, 21)
  )
  expect_identical(lengths(check_model(two_periods)$roots), c(ar = 6L, ma = 13L, differences = 8L))
  twin <- make_invertible(arima_model(sma = list(0.5, 2), period = c(3, 7)))
  expect_equal(c(coef(twin), twin$sigma2), c(sma1 = 0.5, sma1_7 = 0.5, 4))
  expect_refusal(arima_model(sar = 0.5, period = c(3, 7)), "argument", "a list with a vector or NULL for each")
})

test_that("periods come from an msts or from the dates", {
  both <- list(c(1, 0, 0), c(0, 0, 1))
  y <- c(simulate(arima_model(), 400, seed = 1))
  periods <- function(x, ...) fit_arima(x, seasonal = both, ...)$orders$period[-1]
  expect_identical(periods(structure(ts(y, frequency = 21), msts = c(7, 21), class = c("msts", "ts"))), c(7L, 21L))
  expect_identical(periods(data.frame(time = instants_from("2023-01-02", "hour", 400, "UTC"), y)), c(24L, 168L))
  expect_refusal(periods(ts(y, frequency = 24)), "period", "2 orders, but the series implies 1 period")
  expect_refusal(periods(y, period = c(4, 4)), "period", "repeated")
  expect_refusal(fit_arima(y, seasonal = c(1, 0, 0), period = 2:5), "limit", "seasonal periods")
})

test_that("tests and tables reach the longest period", {
  x <- c(simulate(arima_model(sma = list(0.4, -0.5), period = c(4, 30)), 400, seed = 1))
  fit <- fit_arima(x, seasonal = c(0, 0, 1), period = c(4, 30))
  expect_identical(c(ljung_box(fit)$lag, ljung_box(fit)$parameter[[1]]), c(60L, 58L))
  expect_identical(max(diagnostic_data(fit)$acf$lag), 60L)
  table <- compare_orders(x, 0, 0, 0, Q = list(0:1, 0:1), period = c(4, 30))
  expect_equal(
    table[table$best, c("Q", "Q_30", "loglik")], data.frame(Q = 1L, Q_30 = 1L, loglik = fit$loglik), ignore_attr = TRUE
  )
})
