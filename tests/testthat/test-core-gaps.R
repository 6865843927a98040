test_that("the filter that goes around a few gaps agrees with dense algebra, in the past and the future", {
  for (seed in 1:6) {
    set.seed(seed)
    xreg <- cbind(a = rnorm(126))
    x <- ts(1e4 + cumsum(rnorm(120)) + xreg[1:120], frequency = 24)
    x[c(sample(28:119, 2), list(NULL, 1:2, 119:120)[[seed %% 3 + 1]])] <- NA
    fit <- fit_arima(
      x, c(1, seed %% 2, 1), c(seed %% 2, 1, 1),
      xreg = xreg[1:120, , drop = FALSE], fixed = c(0.5, -0.3, if (seed %% 2 == 1) 0.3, -0.6, NA)
    )
    dense <- dense_fit(fit, 6, xreg[121:126, , drop = FALSE])
    result <- predict(fit, newxreg = xreg[121:126, , drop = FALSE])
    expect_equal(fit$loglik, dense$loglik)
    expect_equal(c(result$pred, result$se), c(dense$mean[121:126], sqrt(fit$sigma2 * dense$variance[121:126])))
  }
})

long_with_gaps <- function(gaps, n = 6000) {
  set.seed(4)
  x <- simulate(arima_model(c(1.1, -0.3), 0.3, sma = -0.7, D = 1, period = 24), n)
  replace(x, gaps, NA)
}

test_that("a long series with few gaps reaches the exact maximum, with its curvature", {
  for (gaps in list(c(3, 900, 901, 4000, 5999), c(2000:2030, seq(3000, 5500, 100)))) {
    x <- long_with_gaps(gaps)
    z <- cbind(z = sinpi(seq_along(x) / 50))
    fit <- fit_arima(x + 3 * z[, 1], c(2, 0, 1), c(0, 1, 1), xreg = z)
    loglik <- function(coef) fit_arima(x + 3 * z[, 1], c(2, 0, 1), c(0, 1, 1), xreg = z, fixed = coef)$loglik
    # Along each column of the covariance, one standard error costs half a unit on either side of the maximum.
    for (j in 1:5) {
      step <- 0.2 * vcov(fit)[, j] / sqrt(vcov(fit)[j, j])
      ends <- c(loglik(coef(fit) + step), loglik(coef(fit) - step)) - fit$loglik
      expect_lt(abs(diff(ends)) / 0.4, 0.02)
      expect_near(sum(ends) / -0.04, 1, 0.02)
    }
  }
})

test_that("automatic modelling chooses on the filled series, says so, and keeps the gaps in the model", {
  gaps <- c(700, 701, 3000, 5000)
  x <- long_with_gaps(gaps)
  fit <- auto_arima(x, period = 24, max_order = 2)
  expect_identical(which(is.na(fit$x)), as.integer(gaps))
  expect_identical(fit$orders, auto_arima(long_with_gaps(NULL), period = 24, max_order = 2)$orders)
  expect_output(print(fit), "4\\s+missing\\s+values\\s+filled\\s+in")
  expect_equal(fit$loglik, do.call(fit_arima, c(list(x), orders_as_arguments(fit$orders), constant = FALSE))$loglik)
  average <- average_arima(x, period = 24, max_order = 1)
  expect_identical(which(interpolate(average)$imputed), as.integer(gaps))
})
