quiet_fit <- function(...) suppressWarnings(fit_arima(...))

# Noise and a fixed pattern at each period, which put roots near the unit circle in every factor.
patterned <- function(seed, n, periods) {
  set.seed(seed)
  patterns <- vapply(periods, function(period) rep_len(stats::rnorm(period), n), numeric(n))
  rowSums(patterns) + c(stats::arima.sim(list(ar = 0.7, ma = 0.3), n))
}

long_lag_cases <- list(
  list(order = c(0, 1, 1), seasonal = list(c(0, 1, 1), c(0, 1, 1)), period = c(12, 84)),
  list(order = c(2, 0, 1), seasonal = list(c(1, 1, 1), c(1, 0, 1)), period = c(12, 84)),
  list(order = c(1, 0, 0), seasonal = list(c(2, 0, 0), c(0, 1, 2)), period = c(7, 50)),
  list(order = c(0, 0, 0), seasonal = list(c(1, 0, 1), c(0, 1, 1)), period = c(7, 90)),
  list(order = c(1, 0, 1), seasonal = list(c(1, 0, 0), c(0, 1, 1), c(1, 0, 1)), period = c(4, 12, 60))
)

fit_long_lags <- function(x, case, ...) quiet_fit(x, case$order, case$seasonal, case$period, ...)

test_that("exploring on the stand-in finds what many exact runs find", {
  for (i in seq_along(long_lag_cases)) {
    case <- long_lag_cases[[i]]
    x <- patterned(i, 505, case$period)
    for (series in list(x, replace(x, c(30, 200, 201), NA))) {
      expect_gt(fit_long_lags(series, case)$loglik, fit_long_lags(series, case, starts = 30)$loglik - 0.05)
    }
  }
})

test_that("the likelihood at long lags is the exact one, on either kernel", {
  for (i in seq_along(long_lag_cases)) {
    case <- long_lag_cases[[i]]
    x <- patterned(i, 505, case$period)
    fit <- fit_long_lags(x, case)
    expect_equal(fit$optima$loglik[1], fit$loglik, tolerance = 1e-6)
    expect_equal(kernel_loglik(fit), fit$loglik, tolerance = 1e-6)
    withr::with_options(list(boxjenkins.portable = TRUE), expect_near(fit_long_lags(x, case)$loglik, fit$loglik, 0.01))
  }
})

test_that("the stand-in respects fixed values, given starts, regressors and units", {
  case <- long_lag_cases[[2]]
  x <- patterned(6, 505, case$period)
  fit <- fit_long_lags(x, case)
  expect_gt(fit_long_lags(x, case, init = coef(fit), starts = 1)$loglik, fit$loglik - 1e-3)
  expect_near(fit_long_lags(1e6 * x + 1e8, case)$loglik + fit$nobs * log(1e6), fit$loglik, 0.01)
  fixed <- c(NA, 0.1, NA, 0, NA, NA, -0.5, NA)
  xreg <- cbind(wave = sin(seq_along(x)))
  held <- fit_long_lags(x, case, fixed = fixed, xreg = xreg)
  expect_equal(unname(coef(held))[!is.na(fixed)], fixed[!is.na(fixed)])
  expect_gt(held$loglik, fit_long_lags(x, case, fixed = fixed, xreg = xreg, starts = 30)$loglik - 0.01)
})
