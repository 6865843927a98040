# The core's transfer functions, through their bindings.

noise_orders <- function(p = 0, d = 0, q = 0, seasonal = c(0, 0, 0), period = 1) {
  c(p, q, seasonal[1], seasonal[3], period, d, seasonal[2])
}
core_orders <- function(arma) as.data.frame(lapply(dense_orders(arma), as.integer))

measured <- function(input, delay = 0, numerator = 0, denominator = 1, at_rest = FALSE) {
  list(input = as.double(input), delay = delay, numerator = numerator, denominator = denominator, at_rest = at_rest)
}
pulse_at <- function(time, n, denominator = 1) measured(seq_len(n) == time, 0, 0, denominator, TRUE)

fit_transfer <- function(case, ...) {
  defaults <- list(constant = "none", method = "ml", given = list(), starts = 0L)
  with <- c(list(...), case, defaults)
  cpp_fit_transfer(
    with$y, with$xreg, with$constant, core_orders(with$arma), with$responses, with$method, with$fixed, with$given,
    with$starts
  )
}

# The recursion written out. A measured input stood at its first value for ever, and `shocks` start the transient.
plain_response <- function(response, coefs, shocks = numeric()) {
  omega <- coefs[seq_len(response$numerator + 1)]
  delta <- coefs[-seq_along(omega)]
  x <- response$input
  level <- if (response$at_rest) 0 else x[!is.na(x)][1]
  lags <- response$delay + seq_along(omega) - 1
  padded <- c(rep(if (response$at_rest) 0 else NA, max(lags)), x)
  forcing <- drop(stats::embed(padded, max(lags) + 1)[, lags + 1, drop = FALSE] %*% omega)
  if (length(delta) == 0) return(forcing)
  known <- which(!is.na(forcing))
  early <- c(rep(level, max(lags) + 1), replace(x, is.na(x), level))
  whole <- drop(stats::embed(early, max(lags) + 1)[-1, lags + 1, drop = FALSE] %*% omega)
  whole[known[seq_along(shocks)]] <- whole[known[seq_along(shocks)]] + shocks
  steady <- rep(level * sum(omega) / (1 - sum(delta)), length(delta))
  replace(c(stats::filter(whole, delta, "recursive", init = steady)), is.na(forcing), NA)
}

# `values` are the coefficients and then the transients.
plain_noise <- function(case, values) {
  take <- function(count) {
    taken <- values[seq_len(count)]
    values <<- values[seq_along(values) > count]
    taken
  }
  take(sum(case$arma[1:4]))
  at <- seq_along(case$y)
  terms <- cbind(matrix(0, length(at), 0), list(mean = 1, drift = at)[[c(case$constant, "none")[1]]], case$xreg)
  noise <- case$y - drop(terms %*% take(ncol(terms)))
  coefs <- lapply(case$responses, function(response) take(response$numerator + 1 + response$denominator))
  for (i in seq_along(coefs)) {
    response <- case$responses[[i]]
    noise <- noise - plain_response(response, coefs[[i]], take(response$denominator * !response$at_rest))[at]
  }
  noise
}

dense_transfer <- function(case, values) {
  noise <- plain_noise(case, values)
  dense_noise(noise[cumsum(!is.na(noise)) > 0], values, case$arma)$loglik # nolint: object_usage_linter.
}

# The same for AR(1) noise, whose covariance has a closed form that is quick enough for optim().
dense_ar1 <- function(case, values) {
  noise <- plain_noise(case, values)
  seen <- which(!is.na(noise))
  root <- chol(values[1]^abs(outer(seen, seen, "-")) / (1 - values[1]^2))
  z <- backsolve(root, noise[seen], transpose = TRUE)
  -length(z) / 2 * (log(2 * pi * mean(z^2)) + 1) - sum(log(diag(root)))
}

# At a maximum the Newton step is nil, and the covariance is the inverse of the Hessian less the transients' rows.
expect_dense_maximum <- function(case, loglik = dense_ar1) {
  fit <- fit_transfer(case)
  values <- c(fit$coef, unlist(fit$transients))
  free <- which(c(if (is.null(case$fixed)) NA * fit$coef else case$fixed, NA * unlist(fit$transients)) %in% NA)
  minus <- function(own) -loglik(case, replace(values, free, own))
  testthat::expect_equal(fit$optima$loglik[1], -minus(values[free]), tolerance = 1e-8)
  testthat::expect_identical(c(fit$free, fit$code), c(length(free), 0L))
  slopes <- vapply(seq_along(free), function(j) {
    step <- 1e-5 * (seq_along(free) == j)
    (minus(values[free] + step) - minus(values[free] - step)) / 2e-5
  }, 0)
  inverse <- solve(stats::optimHess(values[free], minus, control = list(ndeps = rep(1e-4, length(free)))))
  testthat::expect_lt(drop(slopes %*% inverse %*% slopes) / 2, 1e-5)
  shown <- free <= length(fit$coef)
  unit <- outer(sqrt(diag(inverse)), sqrt(diag(inverse)))[shown, shown]
  testthat::expect_lt(max(abs(fit$covariance[free[shown], free[shown]] - inverse[shown, shown]) / unit), 0.005)
  testthat::expect_true(all(fit$covariance[-free, ] == 0))
  invisible(fit)
}

simulated_transfer <- function(seed, n = 60, delta = 0.6, d = 0) {
  set.seed(seed)
  x <- 3 + c(stats::arima.sim(list(ar = 0.5), n + 20))
  response <- stats::filter(2 * x + c(0, utils::head(x, -1)), delta, "recursive")
  noise <- c(stats::arima.sim(list(ar = 0.5), n))
  list(
    y = 10 + response[18 + seq_len(n)] + if (d == 1) cumsum(noise) else noise, arma = noise_orders(1, d),
    constant = if (d == 1) "drift" else "mean", responses = list(measured(x[-(1:20)], 2, 1, length(delta)))
  )
}

test_that("a measured input agrees with dense algebra", {
  case <- simulated_transfer(1)
  fit <- expect_dense_maximum(case)
  from_truth <- stats::optim(
    c(0.5, 10, 2, 1, 0.6, 0), function(values) dense_ar1(case, values),
    method = "L-BFGS-B", lower = c(-0.9, -Inf, -Inf, -Inf, -0.9, -Inf), upper = c(0.9, Inf, Inf, Inf, 0.9, Inf),
    control = list(fnscale = -1, factr = 1e3, maxit = 500, parscale = c(0.1, 1, 0.1, 0.1, 0.02, 1))
  )
  expect_equal(fit$coef, from_truth$par[1:5], tolerance = 1e-3)
  expect_gte(fit$optima$loglik[1], from_truth$value - 1e-6)
})

test_that("second-order denominators, differences and gaps do too", {
  case <- simulated_transfer(2, 40, delta = c(1.1, -0.5), d = 1)
  case$y[c(12, 30, 31)] <- NA
  expect_dense_maximum(case, dense_transfer)
})

test_that("two responses, a regressor and seasonal noise do too", {
  case <- simulated_transfer(3, 50)
  case$xreg <- cbind(stats::rnorm(50))
  case$y <- case$y + plain_response(pulse_at(25, 50), c(12, 0.7)) + case$xreg[, 1]
  case$responses[[2]] <- pulse_at(25, 50)
  case$arma <- noise_orders(1, seasonal = c(0, 0, 1), period = 4)
  expect_identical(lengths(expect_dense_maximum(case, dense_transfer)$transients), c(1L, 0L))
})

test_that("any coefficient can be fixed", {
  case <- simulated_transfer(4, 40, delta = c(1.1, -0.5))
  expect_dense_maximum(c(case, list(fixed = c(0.5, NA, 2, NA, NA, -0.5))))
  fit <- expect_dense_maximum(c(case, list(fixed = c(NA, 10, NA, 1, 1.1, NA))))
  expect_identical(fit$status, c(1L, 0L, 1L, 1L, 0L))
  expect_identical(fit$coef[c(2, 4, 5)], c(10, 1, 1.1))
})

test_that("the conditional sum of squares is minimised", {
  squares <- function(case, values) {
    noise <- stats::na.omit(plain_noise(case, values))
    errors <- noise[-1] - values[1] * noise[-length(noise)]
    -length(errors) / 2 * (log(2 * pi * mean(errors^2)) + 1)
  }
  case <- c(simulated_transfer(5), method = "css")
  expect_identical(expect_dense_maximum(case, squares)$start, "zero")
  explosive <- expect_silent(fit_transfer(case, fixed = c(1.05, 10, 2, 1, 0.6)))
  best <- stats::optimize(function(shock) squares(case, c(explosive$coef, shock)), c(-50, 50), maximum = TRUE)
  expect_equal(explosive$transients[[1]], best$maximum, tolerance = 1e-4)
})

test_that("the best of several maxima in delta is found", {
  for (seed in 1:12) {
    set.seed(seed)
    fading <- pulse_at(20, 60)
    y <- stats::rnorm(60) + plain_response(fading, c(3, -0.8)) + plain_response(fading, c(1.5, 0.95))
    case <- list(y = y, arma = noise_orders(1), constant = "mean", responses = list(fading))
    held <- vapply(sin(-30:30 / 20), function(delta) fit_transfer(case, fixed = c(NA, NA, NA, delta))$optima$loglik, 0)
    expect_gte(fit_transfer(case)$optima$loglik, max(held) - 1e-5)
  }
})

test_that("the input's level moves only the mean, and its units only the omegas", {
  case <- simulated_transfer(6)
  fit <- fit_transfer(case)
  changed <- function(change) fit_transfer(case, responses = list(measured(change(case$responses[[1]]$input), 2, 1)))
  for (shift in c(1000, 1e8)) {
    moved <- changed(function(x) x + shift)
    expect_equal(moved$coef[-2], fit$coef[-2], tolerance = 1e-6)
    expect_equal(moved$coef[2], fit$coef[2] - shift * sum(fit$coef[3:4]) / (1 - fit$coef[5]), tolerance = 1e-6)
    expect_equal(moved$covariance[-2, -2], fit$covariance[-2, -2], tolerance = 1e-4)
  }
  for (unit in c(1e-80, 1e80)) expect_equal(changed(function(x) x / unit)$coef / c(1, 1, unit, unit, 1), fit$coef)
})

test_that("a fitted model runs over its data again, and over very few", {
  case <- simulated_transfer(7, delta = c(1.1, -0.5))
  fit <- fit_transfer(case)
  again <- fit_transfer(case, fixed = fit$coef)
  expect_equal(again[c("coef", "transients", "optima")], fit[c("coef", "transients", "optima")])
  expect_identical(again$free, 2L)
  for (n in c(2, 5)) expect_identical(fit_transfer(case, y = case$y[1:n], fixed = fit$coef)$transients, list(c(0, 0)))
  expect_error(fit_transfer(case, y = case$y[1:10]), "too few observations")
})

test_that("given starts are climbed from", {
  case <- simulated_transfer(8)
  fit <- fit_transfer(case)
  for (start in list(c(0.2, 0.3), c(NA, 0.3), c(0.2, NA), c(0.2, 1.5))) {
    expect_equal(fit_transfer(case, given = list(start), starts = 1L)$coef, fit$coef, tolerance = 1e-3)
  }
  expect_error(fit_transfer(case, given = list(0.2)), "does not match")
})

test_that("deltas that the data do not determine have no standard error", {
  set.seed(9)
  case <- list(y = stats::rnorm(60), arma = noise_orders(1), constant = "mean")
  lacks <- function(fit) is.na(diag(fit$covariance))
  empty <- fit_transfer(case, responses = list(pulse_at(99, 60)))
  expect_identical(list(empty$coef[3:4], empty$status, empty$free), list(c(0, 0), c(0L, 2L, 2L), 2L))
  expect_identical(fit_transfer(case, responses = list(measured(rep(5, 60))))$status, c(0L, 4L, 4L))
  for (fit in list(
    empty, fit_transfer(case, responses = list(pulse_at(30, 60)), fixed = c(NA, NA, 0, NA)),
    fit_transfer(case, responses = list(pulse_at(60, 60)))
  )) {
    expect_identical(lacks(fit), c(FALSE, FALSE, FALSE, TRUE))
  }
  growing <- fit_transfer(case, y = case$y + c(rep(0, 29), 10 * 1.02^(0:30)), responses = list(pulse_at(30, 60)))
  expect_true(growing$coef[4] > 0.999 && growing$coef[4] < 1)
  expect_identical(lacks(growing), c(FALSE, FALSE, FALSE, TRUE))
})

test_that("a series without noise gives its coefficients back", {
  case <- simulated_transfer(10)
  y <- 4 + plain_response(case$responses[[1]], c(2, -1, 0.77), 3)
  fit <- fit_transfer(case, y = y, arma = noise_orders())
  expect_equal(c(fit$coef, fit$transients[[1]]), c(4, 2, -1, 0.77, 3), tolerance = 1e-7)
})

test_that("a transient that is over before the series starts drops out", {
  case <- simulated_transfer(11, 100)
  fit <- fit_transfer(case, y = replace(case$y, 1:50, NA))
  expect_identical(list(fit$transients, fit$free), list(list(0), 5L))
})

test_that("an input may start late, end early or go on", {
  case <- simulated_transfer(12)
  x <- case$responses[[1]]$input
  with_input <- function(input, ...) fit_transfer(case, responses = list(measured(input, 2, 1)), ...)$coef
  expect_equal(with_input(c(x, 1:5)), with_input(x))
  expect_equal(with_input(replace(x, 1:4, NA)), with_input(x[-(1:4)], y = case$y[-(1:4)]))
  expect_equal(with_input(replace(x, 55:60, NA)), with_input(x, y = case$y[1:56]))
  expect_error(with_input(replace(x, 30, NA)), "missing values inside")
  expect_error(with_input(x[-1]), "fewer values")
  expect_dense_maximum(replace(case, "responses", list(list(measured(replace(x, 30, NA), 2, 1, 0)))))
})

test_that("other methods and unstable denominators are refused", {
  case <- simulated_transfer(13)
  expect_error(fit_transfer(case, method = "burg"), "cannot estimate a decay")
  expect_identical(fit_transfer(case, method = "burg", fixed = c(NA, NA, NA, NA, 0.6))$free, 5L)
  expect_error(fit_transfer(case, fixed = c(NA, NA, NA, NA, 1)), "not stable")
  expect_error(fit_transfer(simulated_transfer(13, delta = c(0.5, 0.1)), fixed = c(rep(NA, 5), 1.2)), "No stable")
})

test_that("the linearised terms are the response and its derivatives", {
  set.seed(14)
  x <- c(NA, 5 + stats::rnorm(20), NA, NA, NA)
  coefs <- c(2, -1, 0.9, -0.4)
  for (response in list(measured(x, 1, 1, 2), measured(x[2:21], 1, 1, 2, at_rest = TRUE))) {
    shocks <- if (response$at_rest) numeric() else c(0.7, -2)
    terms <- cpp_response_terms(response, coefs, shocks)
    whole <- plain_response(response, coefs, shocks)
    expect_equal(terms$offset + drop(terms$columns %*% coefs), whole)
    expect_true(all(terms$offset[is.na(whole)] == 0))
    slopes <- apply(1e-6 * diag(4), 2, function(step) {
      (plain_response(response, coefs + step, shocks) - plain_response(response, coefs - step, shocks)) / 2e-6
    })
    expect_equal(terms$columns, slopes, tolerance = 1e-7)
  }
})

test_that("the linearised terms keep their digits beside a double unit root", {
  set.seed(15)
  response <- measured(1000 + stats::rnorm(30), denominator = 2)
  coefs <- c(2, 2 * 0.9999, -0.9999^2)
  terms <- cpp_response_terms(response, coefs, c(0, 0))
  moved <- stats::filter(2 * (response$input - response$input[1]), coefs[2:3], "recursive")
  expect_equal(diff(terms$offset + drop(terms$columns %*% coefs)), diff(c(moved)), tolerance = 1e-4)
})

test_that("columns are filtered from rest", {
  expect_equal(cpp_filter_response(cbind(c(1, 0, 0, 0), 1), 1L, 2, 0.5), cbind(c(0, 2, 1, 0.5), c(0, 2, 3, 3.5)))
  expect_equal(cpp_filter_response(cbind(c(1, 2, 3)), 0L, c(1, -1), numeric()), cbind(c(1, 1, 1)))
})
