test_that("the filter through a few gaps agrees with dense algebra, in the past and the future", {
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

# Positions to leave out of 280 values, whose days have 24.
gap_patterns <- function() {
  list(
    runs = c(100:130, 200:203), early = c(2, 5:9, 26, 150), hours = which(1:280 %% 24 %in% c(3:10, 15))[-(1:9)],
    few = sample(2:279, 3), random = sample(2:279, 50)
  )
}

test_that("likelihoods, forecasts, filled values and paths are exact with gaps in runs, at fixed hours and at random", {
  skip_if_not_installed("withr")
  for (seed in 1:3) {
    set.seed(seed)
    for (gaps in gap_patterns()) {
      x <- replace(ts(50 + cumsum(rnorm(280)), frequency = 24), gaps, NA)
      seasonal <- list(c(1, seed %/% 2, 1), c(seed %/% 3, 0, 1))
      coef <- c(0.5, -0.3, 0.3, -0.6, if (seed == 3) 0.2, c(0.4, -1, 0.4)[seed])
      fit <- fit_arima(x, c(1, seed %% 2, 1), seasonal, c(24, 72), fixed = coef, constant = FALSE)
      dense <- dense_fit(fit, 30)
      expect_equal(c(fit$loglik, by_every_kernel(fit, "band")), rep(dense$loglik, 4), tolerance = 1e-9)
      ahead <- predict(fit, 30)
      expect_equal(c(ahead$pred, ahead$se^2 / fit$sigma2), c(dense$mean[281:310], dense$variance[281:310]))
      filled <- interpolate(fit)[gaps, ]
      expect_equal(c(filled$value, filled$se^2 / fit$sigma2), c(dense$mean[gaps], dense$variance[gaps]))
      paths <- cpp_simulate_errors(0 * c(x), fit$orders, fit$coef, "exact", diag(30))
      expect_equal(rowSums(paths^2), dense$variance[281:310])
    }
  }
})

test_that("the band filter keeps its digits when its gains settle between gaps, and over a long gap", {
  set.seed(2)
  x <- cumsum(cumsum(rnorm(3000)))
  for (gaps in list(seq(100, 2900, 200), 1000:1400)) {
    fit <- fit_arima(replace(x, gaps, NA), c(1, 2, 1), fixed = c(0.3, -0.5))
    expect_equal(c(fit$loglik, kernel_loglik(fit, "band")), rep(kernel_loglik(fit, "kalman"), 2), tolerance = 1e-9)
  }
})

# By how much the exact likelihood rises from these ARMA coefficients when it is climbed without any stand-in.
left_to_gain <- function(x, orders, constant, coef) {
  loglik <- function(at) cpp_kernel_loglik(x, NULL, constant, orders, at, "band", FALSE, 1L, 1L)
  control <- list(fnscale = -1, ndeps = 0 * coef + 1e-5)
  stats::optim(coef, loglik, method = "BFGS", control = control)$value - loglik(coef)
}

test_that("a search on filled or on open times ends at the exact maximum", {
  set.seed(3)
  x <- simulate(arima_model(0.6, 0.3, sma = -0.6, D = 1, period = 48), 1500)
  for (gaps in list(700:850, sample(1500, 200), which(1:1500 %% 48 >= 20))) {
    fit <- fit_arima(replace(x, gaps, NA), c(1, 0, 1), c(0, 1, 1), 48)
    expect_lt(left_to_gain(fit$x, fit$orders, "none", coef(fit)), 1e-3)
  }
})

test_that("automatic models keep the gaps, and end at or near the exact maximum", {
  gaps <- c(700:800, seq(1000, 5000, 37))
  x <- long_with_gaps(gaps)
  fit <- auto_arima(x, period = 24, max_order = 2)
  expect_identical(which(is.na(fit$x)), as.integer(gaps))
  expect_identical(fit$orders, auto_arima(long_with_gaps(NULL), period = 24, max_order = 2)$orders)
  expect_equal(fit$loglik, do.call(fit_arima, c(list(x), orders_as_arguments(fit$orders), constant = FALSE))$loglik)
  average <- average_arima(x, period = 24, max_order = 2, constant = FALSE)
  expect_identical(which(interpolate(average)$imputed), as.integer(gaps))
  member <- heaviest_member(average)
  expect_lt(left_to_gain(x, member$orders, "none", member$coef), 0.0005 * length(x)) # as Tuning allows
})

test_that("no autoregression reaches a lag that the opening hours hide", {
  set.seed(5)
  x <- ts(arima.sim(list(ar = c(0.3, 0, 0, 0.5)), 1200), frequency = 24)
  longest <- function(values) max(auto_arima(values, d = 0, D = 0, max_seasonal = 0)$candidates$p)
  expect_identical(c(longest(x), longest(replace(x, 1:1200 %% 24 >= 8, NA))), c(23L, 5L))
})
