test_that("the AR estimators agree with stats", {
  walker <- fit_arima(lh, c(3, 0, 0), method = "yule-walker")
  acvf <- c(acf(lh, 3, "covariance", plot = FALSE)$acf)
  expect_equal(unname(coef(walker)), c(ar.yw(lh, FALSE, 3)$ar, mean(lh)))
  expect_equal(walker$sigma2, acvf[1] - sum(coef(walker)[1:3] * acvf[-1]))
  expect_equal(unname(vcov(walker)[1:3, 1:3]), walker$sigma2 * solve(toeplitz(acvf[1:3])) / 48)
  burg <- fit_arima(lh, c(3, 0, 0), method = "burg")
  peer <- ar.burg(lh, FALSE, 3)
  expect_equal(c(unname(coef(burg)[1:3]), burg$sigma2), c(peer$ar, peer$var.pred))
  implied <- toeplitz(model_acf(burg, 2, "covariance"))
  expect_equal(unname(vcov(burg)[1:3, 1:3]), burg$sigma2 * solve(implied) / 48)
})

test_that("least squares is the regression on the lags", {
  fit <- fit_arima(lh, c(2, 0, 0), method = "least-squares")
  lags <- embed(lh, 3)
  peer <- lm(lags[, 1] ~ lags[, -1])
  expect_equal(unname(coef(fit)), unname(c(coef(peer)[-1], coef(peer)[1] / (1 - sum(coef(peer)[-1])))))
  expect_equal(c(residuals(fit)), unname(c(0, 0, residuals(peer))))
  expect_equal(fit$sigma2, sum(residuals(peer)^2) / 46)
  expect_near(vcov(fit)[1:2, 1:2], vcov(peer)[-1, -1] * 43 / 46, 1e-8)
  expect_equal(fit$loglik, dense_fit(fit)$loglik)
  expect_near(vcov(fit_arima(lh, c(2, 0, 0), method = "css")), vcov(fit), 1e-6)
  expect_caution(
    boom <- fit_arima(1.1^(1:40) + sin(1:40), c(1, 0, 0), constant = FALSE, method = "least-squares"),
    "estimate", "not stationary"
  )
  expect_equal(c(predict(boom, 2)$pred), boom$x[40] * coef(boom)[[1]]^(1:2))
})

test_that("conditional least squares agrees with stats, seasonal or with regressors", {
  fit <- airline(method = "CSS")
  peer <- arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1), method = "CSS")
  expect_near(c(coef(fit), fit$sigma2, residuals(fit)), c(coef(peer), peer$sigma2, residuals(peer)), 1e-4)
  peer <- arima(LakeHuron, c(2, 0, 0), xreg = -48:49, method = "CSS", optim.control = list(reltol = 1e-12))
  expect_near(coef(fit_arima(LakeHuron, c(2, 0, 0), xreg = -48:49, method = "least-squares")), coef(peer), 1e-3)
  gaps <- fit_arima(presidents, c(1, 0, 0), method = "css")
  expect_near(coef(gaps)[1], coef(fit_arima(presidents, c(1, 0, 0)))[1], 0.05)
})

test_that("the ARMA estimators are consistent, and their standard errors match their spread", {
  model <- arima_model(0.6, 0.3, mean = 5)
  paths <- simulate(model, 600, seed = 1, paths = 150)
  for (method in c("innovations", "hannan-rissanen")) {
    fits <- apply(paths, 2, fit_arima, c(1, 0, 1), method = method)
    estimates <- vapply(fits, coef, numeric(3))
    expect_near(rowMeans(estimates), coef(model), 0.03)
    reported <- rowMeans(vapply(fits, function(fit) sqrt(diag(vcov(fit))), numeric(3)))
    expect_near(reported / apply(estimates, 1, sd), rep(1, 3), 0.2)
  }
})

test_that("the innovations estimate of a moving average is a row of the algorithm", {
  theta <- innovations(sample_acf(lh, 17, "covariance"))$theta[17, 1:2]
  fit <- fit_arima(lh, c(0, 0, 2), method = "innovations")
  expect_equal(unname(coef(fit)[1:2]), theta)
  expect_near(diag(vcov(fit))[1:2], c(1, 1 + theta[1]^2) / 48, 1e-7)
})

test_that("the inverse function inverts an offending MA root", {
  x <- simulate(arima_model(c(0.1, 0.6)), 400, seed = 1)
  pi <- coef(fit_arima(x, c(2, 0, 0), constant = FALSE, method = "least-squares"))
  expect_gt(abs(pi[[2]] / pi[[1]]), 1)
  expect_equal(coef(fit_arima(x, c(0, 0, 1), constant = FALSE, method = "inverse-function"))[[1]], -pi[[1]] / pi[[2]])
})

test_that("closed-form estimators refuse what they cannot fit", {
  expect_refusal(fit_arima(lh, c(1, 0, 1), method = "burg"), "argument", "MA terms")
  expect_refusal(fit_arima(ldeaths, seasonal = c(1, 0, 0), method = "yule-walker"), "argument", "seasonal")
  expect_refusal(fit_arima(presidents, c(1, 0, 1), method = "innovations"), "argument", "missing values")
  expect_refusal(fit_arima(lh, c(2, 0, 0), fixed = c(ar1 = 0), method = "burg"), "argument", "fixed")
  expect_refusal(fit_arima(lh[1:8], c(2, 0, 2), method = "hannan-rissanen"), "data", "needs more than")
})
