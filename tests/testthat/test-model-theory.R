test_that("autocovariances and weights agree with stats over random models", {
  set.seed(1)
  for (trial in 1:20) {
    parts <- lapply(sample(0:3, 4, TRUE) + c(0, 1, 0, 0), stable_coefficients)
    model <- arima_model(parts[[1]], parts[[2]], sar = parts[[3]], sma = parts[[4]], period = 4, sigma2 = 2)
    ar <- -times_lags(c(1, -parts[[1]]), -parts[[3]], 4)[-1]
    ma <- times_lags(c(1, parts[[2]]), parts[[4]], 4)[-1]
    expect_equal(model_acf(model, 30), unname(ARMAacf(ar, ma, 30)))
    expect_equal(model_acf(model, 30, "partial"), ARMAacf(ar, ma, 30, pacf = TRUE), tolerance = 1e-6)
    expect_equal(psi_weights(model, 30), ARMAtoMA(ar, ma, 30))
    expect_equal(suppressWarnings(pi_weights(model, 30)), -ARMAtoMA(-ma, -ar, 30))
    twin <- make_invertible(model)
    expect_true(check_model(twin)$invertible)
    expect_equal(model_acf(twin, 20, "covariance"), model_acf(model, 20, "covariance"), tolerance = 1e-7)
    expect_equal(forecast_mse(model, 5), twin$sigma2 * cumsum(c(1, psi_weights(twin, 4))^2))
  }
})

test_that("differences enter the weights, and have no autocovariances", {
  model <- arima_model(ma = -0.8, d = 1)
  expect_equal(forecast_mse(model, 4), 1 + 0:3 * 0.04)
  expect_equal(psi_weights(airline(), 3), rep(1 + coef(airline())[[1]], 3))
  expect_refusal(model_acf(model, 3), "model", "differenced = TRUE")
  expect_equal(model_acf(model, 1, "covariance", differenced = TRUE), c(1.64, -0.8))
  expect_refusal(model_acf(arima_model(1.1), 3), "model", "not stationary")
  expect_caution(pi_weights(arima_model(ma = 2), 3), "model", "do not die out")
  expect_caution(make_invertible(arima_model(ma = -1)), "model", "on the unit circle")
})

test_that("check_model() reads the roots", {
  eventual <- function(...) check_model(arima_model(...))$eventual
  expect_identical(c(eventual(), eventual(c(1.4, -0.7)), eventual(0.99999)), rep("decays", 3))
  expect_identical(c(eventual(1), eventual(d = 1), eventual(c(1.5, -0.5))), rep("levels off", 3))
  expect_identical(c(eventual(-1), eventual(c(1, -1)), eventual(D = 1, period = 4)), rep("oscillates", 3))
  expect_identical(c(eventual(c(2, -1)), eventual(c(3, -3, 1)), eventual(d = 1, drift = 1)), rep("trends", 3))
  expect_identical(c(eventual(1.001), eventual(sar = -2, period = 4)), rep("explodes", 2))
  checked <- check_model(arima_model(c(0.4, 0.45), c(1, 0.25), sar = 0.5, period = 3))
  expect_true(checked$stationary && checked$invertible && checked$redundant)
  expect_equal(sort(Mod(checked$roots$ar)), sort(Mod(polyroot(times_lags(c(1, -c(0.4, 0.45)), -0.5, 3)))))
  expect_false(check_model(arima_model(0.9, sma = -0.3, period = 12))$redundant)
  expect_snapshot(check_model(airline()))
})

test_that("a model checks its arguments and prints as an equation", {
  expect_snapshot(arima_model(c(0.5, 0, -0.2), 0.4, sma = -0.6, d = 2, D = 1, period = 12))
  expect_equal(coef(arima_model(0.5, mean = 3)), c(ar1 = 0.5, mean = 3))
  expect_refusal(arima_model(sar = 0.5), "period", "at least 2")
  expect_refusal(arima_model(NA), "argument", "`ar`")
  expect_refusal(arima_model(d = 1, mean = 2), "argument", "`drift`")
  expect_refusal(arima_model(drift = 2), "argument", "d \\+ D = 1")
  expect_refusal(arima_model(sigma2 = 0), "argument", "above 0")
})

test_that("the prediction recursions solve the prediction equations", {
  acvf <- model_acf(arima_model(c(0.5, 0.2), c(1.5, 0.3)), 9, "covariance")
  solved <- levinson(acvf)
  for (k in 1:9) expect_equal(solved$orders[k, 1:k], solve(toeplitz(acvf[1:k]), acvf[1 + 1:k]))
  expect_equal(solved[c("coef", "pacf")], list(coef = solved$orders[9, ], pacf = diag(solved$orders)))
  root <- chol(toeplitz(acvf))
  expect_equal(list(solved$mse, innovations(acvf)$mse), rep(list(diag(root)^2), 2))
  expect_equal(innovations(acvf)$theta[9, ], rev(root[1:9, 10] / diag(root)[1:9]))
  weights <- solve(toeplitz(acvf[1:6]), acvf[5:10])
  expect_equal(linear_predictor(acvf, 6, 4), list(weights = weights, mse = acvf[1] - sum(weights * acvf[5:10])))
  expect_equal(levinson(2)[c("coef", "mse")], list(coef = numeric(), mse = 2))
  expect_refusal(levinson(c(1, 0.9, 0)), "model", "not positive definite at lag 2")
  expect_refusal(innovations(c(1, 0.9, 0)), "model", "not positive definite at lag 2")
  expect_refusal(linear_predictor(acvf, 9, 2), "argument", "n \\+ h - 1")
  expect_refusal(levinson(sample_acf(lh, 3, "partial")), "argument", "partial")
})

test_that("Fourier terms continue past the series and skip what is zero or repeated", {
  terms <- rbind(fourier_terms(lh, 52.18, 2), fourier_terms(lh, 52.18, 2, h = 3))
  expect_equal(terms[, "cos2_52.18"], cos(4 * pi * (1:51) / 52.18))
  expect_identical(colnames(fourier_terms(UKgas, k = 2)), c("sin1_4", "cos1_4", "cos2_4"))
  expect_identical(ncol(fourier_terms(lh, c(6, 12), c(1, 2))), 4L)
  expect_refusal(fourier_terms(lh, 4, 3), "argument", "at most half")
})

test_that("a model's spectrum is the Fourier transform of its autocovariances", {
  models <- list(
    arima_model(c(1.2, -0.6), 0.4, sigma2 = 3), arima_model(ma = -2), arima_model(),
    arima_model(0.3, sar = list(0.5, NULL), sma = list(0.3, -0.6), period = c(4, 14))
  )
  frequency <- c(-0.3, 0, 0.07, 0.25, 0.5)
  for (model in models) {
    acvf <- model_acf(model, 400, "covariance")
    transform <- c(2 * cospi(2 * outer(frequency, 0:400)) %*% acvf) - acvf[1]
    expect_equal(model_spectrum(model, frequency), data.frame(frequency, density = transform))
    grid <- model_spectrum(model)
    expect_equal(mean(grid$density[-1] + head(grid$density, -1)) / 2, acvf[1])
  }
  expect_equal(model_spectrum(airline(), 0, differenced = TRUE)$density, airline()$sigma2 * prod(1 + coef(airline()))^2)
  expect_refusal(model_spectrum(airline()), "model", "differenced = TRUE")
  expect_refusal(model_spectrum(arima_model(1.1)), "model", "not stationary")
  expect_refusal(model_spectrum(arima_model(0.5), pi), "argument", "cycles per observation")
})
