noise <- function(n, ar = NULL, ma = NULL, sd = 1) c(stats::arima.sim(list(ar = ar, ma = ma), n, sd = sd))

every <- function(x, step) replace(c(x), -seq(1, length(x), step), NA)

quiet_fit <- function(...) suppressWarnings(fit_arima(...))

# An ARMA(1,1) has a maximum at each end of the spectrum for these series.
best_of_both_ends <- function(x, ...) {
  max(vapply(c(-1, 1), function(sign) quiet_fit(x, ..., init = sign * c(0.95, -0.9, NA), starts = 1)$loglik, 0))
}

test_that("a long series is fitted as a whole, wherever it changes", {
  set.seed(1)
  smooth <- noise(3000, 0.9, -0.75)
  rough <- noise(30000, 0.9, -0.87) + noise(30000, -0.99, sd = 0.06)
  calm <- noise(15000, 0.9, -0.8)
  cases <- list(
    start = c(smooth, rough), middle = c(smooth, rough, smooth), end = c(calm, calm, 4 * rough[1:5000]),
    flat = c(numeric(4000), rough), missing = c(smooth, rep(NA, 4000), rough), burst = c(calm, 30 * rough[1:1000], calm)
  )
  for (x in cases) {
    best <- best_of_both_ends(x, c(1, 0, 1))
    expect_gt(quiet_fit(x, c(1, 0, 1))$loglik, best - 0.01)
    expect_gt(quiet_fit(x, c(1, 0, 1), starts = 1)$loglik, best - 0.01)
  }
  quarters <- c(t(matrix(c(smooth, rough)[outer(1:9000, c(0, 500, 1000, 1500), "+")], ncol = 4)))
  expect_gt(
    quiet_fit(quarters, seasonal = c(1, 0, 1), period = 4)$loglik,
    best_of_both_ends(quarters, seasonal = c(1, 0, 1), period = 4) - 0.01
  )
})

test_that("a pattern too faint for a short pilot is found", {
  for (seed in 1:4) {
    set.seed(seed)
    x <- noise(60000, 0.9, -0.87) + noise(60000, -0.995, sd = 0.015)
    expect_gt(quiet_fit(x, c(1, 0, 1))$loglik, best_of_both_ends(x, c(1, 0, 1)) - 0.01)
  }
})

test_that("an AR(1) seen at regular steps is the root of the AR(1) that is seen", {
  set.seed(4)
  for (step in c(2, 3, 7)) {
    for (ar in c(0.9, -0.9)) {
      x <- every(noise(150 * step, ar), step)
      seen <- fit_arima(x[!is.na(x)], c(1, 0, 0))
      root <- sign(coef(seen)[[1]]) * abs(coef(seen)[[1]])^(1 / step)
      for (starts in list(1, NULL)) {
        fit <- quiet_fit(x, c(1, 0, 0), starts = starts)
        expect_near(c(coef(fit)[[1]], fit$loglik), c(root, seen$loglik), 1e-3)
      }
    }
  }
})

test_that("a sign that the gaps hide is positive, and its twin is listed", {
  set.seed(2)
  x <- every(noise(300, -0.8), 2)
  fit <- quiet_fit(x, c(1, 0, 0))
  expect_gt(coef(fit)[[1]], 0.6)
  expect_near(fit$optima$ar1, c(1, -1) * coef(fit)[[1]], 1e-3)
  expect_near(fit$optima$loglik, rep(fit$loglik, 2), 1e-4)
  expect_near(coef(quiet_fit(x, c(1, 0, 0), init = c(ar1 = -0.5), starts = 1))[1], -coef(fit)[1], 1e-3)
  expect_near(coef(quiet_fit(x, c(1, 0, 0), method = "css"))[1], coef(fit)[1], 0.03)
})

test_that("larger models with regular gaps are at least as likely as the truth", {
  cases <- list(
    list(arima_model(c(1.3, -0.6)), c(2, 0, 0), c(0, 0, 0)),
    list(arima_model(0.85, 0.5), c(1, 0, 1), c(0, 0, 0)),
    list(arima_model(ma = c(0.7, 0.5, 0.6)), c(0, 0, 3), c(0, 0, 0)),
    list(arima_model(0.8, d = 1), c(1, 1, 0), c(0, 0, 0)),
    list(arima_model(0.7, sar = 0.85, period = 5), c(1, 0, 0), c(1, 0, 0))
  )
  for (case in cases) {
    for (step in 2:3) {
      x <- every(simulate(case[[1]], 150 * step, seed = step), step)
      loglik <- function(...) quiet_fit(x, case[[2]], case[[3]], 5, ...)$loglik
      expect_gt(min(loglik(), loglik(starts = 1)), loglik(fixed = coef(case[[1]])) - 0.01)
    }
  }
})

test_that("the automatic choice sees through regular gaps", {
  set.seed(3)
  for (step in 2:3) {
    x <- every(noise(200 * step, 0.9), step)
    chosen <- suppressWarnings(auto_arima(x, d = 0))
    expect_gt(chosen$loglik, fit_arima(x[!is.na(x)], c(1, 0, 0), constant = FALSE)$loglik - 0.01)
  }
})

test_that("with gaps, a lag of 2,000 is allowed and one more is not", {
  x <- c(1, NA, 2, -1)
  run <- function(period) filter_arima(arima_model(sma = 0.3, period = period), x)
  expect_equal(run(2000)$loglik, sum(dnorm(x, sd = sqrt(1.09), log = TRUE), na.rm = TRUE))
  expect_error(run(2001), "2001 steps", class = "boxjenkins_limit_error")
})
