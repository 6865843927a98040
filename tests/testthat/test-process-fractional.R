test_that("the likelihood, forecasts, totals and gaps are those of dense algebra", {
  for (seed in 1:16) {
    set.seed(seed)
    z <- cbind(z = rnorm(54))
    x <- ts(
      replace(cumsum(rnorm(50)), c(if (seed %% 4 == 0) c(1, 4, 50), sample(50, seed %% 3 * 2)), NA), frequency = 4
    )
    order <- c(sample(0:2, 1), sample(0:1, 1), sample(0:1, 1))
    seasonal <- sample(0:1, 3, TRUE)
    arma <- c(stable_coefficients(order[1]), runif(order[3] + seasonal[1] + seasonal[3], -0.7, 0.7))
    held <- c(arma, if (order[2] + seasonal[2] == 0) NA, NA, runif(1, -0.45, 0.45))
    fit <- fit_arima(x, order, seasonal, xreg = z[1:50, , drop = FALSE], fractional = TRUE, fixed = held)
    dense <- dense_fractional(fit, 4, z[51:54, , drop = FALSE])
    expect_equal(fit$loglik, dense$loglik, tolerance = 1e-8)
    expect_equal(c(na.omit(c(residuals(fit, "standardized")))), dense$residuals / sqrt(dense$sigma2), tolerance = 1e-7)
    made <- predict(fit, newxreg = z[51:54])
    expect_equal(c(made$pred), dense$mean[51:54], tolerance = 1e-7)
    expect_equal(c(made$se)^2, fit$sigma2 * dense$variance[51:54], tolerance = 1e-7)
    total <- forecast(fit, xreg = z[51:54], level = 95, intervals = "plugin", total = "all")
    expect_equal(c((total$upper - total$mean) / qnorm(0.975))^2, fit$sigma2 * sum(dense$covariance[51:54, 51:54]))
    filled <- interpolate(fit)
    expect_equal(filled$value, dense$mean[1:50], tolerance = 1e-7)
    expect_near(filled$se^2, fit$sigma2 * dense$variance[1:50], 1e-6)
  }
})

test_that("the estimates are the maximum, with the observed information", {
  fit <- fit_arima(replace(Nile, 20:22, NA), c(0, 0, 1), fractional = TRUE)
  loss <- function(coef) -dense_fractional(fit, coef = coef)$loglik
  scales <- sqrt(diag(vcov(fit)))
  slopes <- apply(diag(1e-3 * scales), 2, function(step) (loss(fit$coef + step) - loss(fit$coef - step)) / 2e-3)
  expect_near(slopes, numeric(3), 1e-3)
  inverse <- solve(optimHess(fit$coef, loss, control = list(ndeps = 1e-3 * scales)))
  expect_near(vcov(fit) / outer(scales, scales), inverse / outer(scales, scales), 2e-3)
  expect_equal(coef(update(fit, x = 1e-40 * fit$x + 1e-33))[-2], coef(fit)[-2], tolerance = 1e-4)
})

test_that("a d of 0 gives the ARIMA model in every answer", {
  lake <- replace(LakeHuron, c(1, 3, 40:42), NA)
  z <- cbind(t = replace(1:98, c(41, 60), NA))
  plain <- fit_arima(lake, c(1, 0, 1), xreg = z)
  held <- update(plain, fractional = TRUE, fixed = c(d = 0))
  expect_equal(logLik(held), logLik(plain), tolerance = 1e-8)
  expect_equal(vcov(held), vcov(plain), tolerance = 1e-2)
  expect_equal(forecast(held, xreg = 99:104)$upper, forecast(plain, xreg = 99:104)$upper, tolerance = 1e-5)
  expect_equal(augment(held), augment(plain), tolerance = 1e-4)
  expect_equal(
    interpolate(quietly(update(held, xreg = 1:98))), interpolate(update(plain, xreg = 1:98)), tolerance = 1e-4
  )
  expect_equal(quietly(interpolate(held)), quietly(interpolate(plain)), tolerance = 1e-4)
  expect_equal(filter_steps(held), filter_steps(plain), tolerance = 1e-4)
  expect_identical(anova(plain, update(plain, fractional = TRUE))$Df, c(NA, 1))
})

test_that("the search finds the best of the values of d", {
  set.seed(7)
  for (case in 1:4) {
    x <- simulate(arima_model(runif(1, -0.9, 0.9), runif(1, -0.9, 0.9), d = runif(1, -0.4, 0.4)), 150)
    fit <- function(...) quietly(fit_arima(x, c(1, 0, 1), fractional = TRUE, ...))$loglik
    expect_gte(fit(), max(vapply(seq(-0.45, 0.45, 0.15), function(d) fit(fixed = c(d = d)), 0)) - 1e-6)
  }
})

test_that("a known model has its ACF, weights, spectrum and paths", {
  model <- arima_model(0.5, 0.3, sar = 0.4, period = 4, d = 0.3, sigma2 = 2)
  acvf <- model_acf(model, 30, "covariance")
  expect_equal(acvf, 2 * dense_fractional_acvf(coef(model), c(1, 1, 1, 0, 4, 0, 0), 31))
  expect_equal(2 * integrate(function(f) model_spectrum(model, f)$density * cospi(6 * f), 0, 0.5)$value, acvf[4],
               tolerance = 1e-4)
  expect_equal(model_acf(arima_model(d = -0.2), 5, "partial"), -0.2 / (1:5 + 0.2))
  expect_equal(psi_weights(arima_model(d = 1.3), 6), choose(-1.3, 1:6) * (-1)^(1:6))
  expect_equal(pi_weights(arima_model(d = 0.7), 6), -choose(0.7, 1:6) * (-1)^(1:6))
  expect_equal(forecast_mse(model, 4), 2 * cumsum(c(1, psi_weights(model, 3))^2))
  expect_equal(model_acf(make_invertible(arima_model(ma = 2, d = 0.2)), 3), model_acf(arima_model(ma = 2, d = 0.2), 3))
  expect_equal(tcrossprod(unclass(simulate(model, 31, paths = 31, innov = c(diag(31))))) * 2, toeplitz(acvf))
  expect_match(printed(arima_model(d = 1.25)), "ARFIMA(0,1.25,0) (1 - B)^1.25 x[t] = w[t]", fixed = TRUE)
  run <- filter_arima(arima_model(0.5, d = 0.3), lh)
  expect_equal(c(predict(run, 2)$pred), dense_fractional(run, 2)$mean[49:50])
  expect_equal(coef(update(run))[["d"]], coef(fit_arima(lh, c(1, 0, 0), constant = FALSE, fractional = TRUE))[["d"]])
  expect_refusal(arima_model(d = 0.5), "argument", "halfway")
})

test_that("intervals of d and of forecasts cover", {
  skip_on_cran()
  set.seed(8)
  covered <- apply(simulate(arima_model(d = 0.25), 130, paths = 300), 2, function(x) {
    fit <- fit_arima(x[1:120], fractional = TRUE)
    made <- forecast(fit, 10, 80)
    limits <- confint(fit, "d", 0.8)
    c(limits[1] < 0.25 && 0.25 < limits[2], mean(made$lower < x[121:130] & x[121:130] < made$upper))
  })
  expect_near(rowMeans(covered), c(0.8, 0.8), 0.06)
})

test_that("it prints, plots, moves on and says when d is at its limit", {
  fit <- fit_arima(Nile, fractional = TRUE, lambda = 0)
  expect_match(printed(summary(fit)), "ARFIMA(0,d,0) with mean for Nile", fixed = TRUE)
  expect_match(printed(fit_arima(WWWusage, fractional = TRUE)), "one more whole difference")
  expect_match(printed(quietly(fit_arima(lh, c(0, 2, 0), fractional = TRUE))), "2\\+d.*one difference fewer")
  longer <- append_data(filter_arima(fit, window(Nile, end = 1960)), window(Nile, 1961))
  expect_equal(forecast(longer, 3)$upper, forecast(unserialize(serialize(fit, NULL)), 3)$upper)
  expect_identical(dim(simulate(fit, 5, paths = 2, future = FALSE)), c(5L, 2L))
  local_null_device()
  for (which in c("diagnostics", "spectrum", "roots")) expect_identical(plot(fit, which), fit)
})

test_that("what cannot be done is refused by name", {
  expect_refusal(fit_arima(lh, fractional = TRUE, fixed = c(d = 0.5)), "argument", "between -0.5 and 0.5")
  expect_refusal(fit_arima(lh, fractional = TRUE, method = "reml"), "argument", "reml.*fractional")
  expect_refusal(fit_arima(lh, fractional = NA), "argument", "`fractional`")
  expect_refusal(fit_arima(sin(1:50001), fractional = TRUE), "limit", "50,000")
  expect_refusal(fit_arima(c(lh, rep(NA, 1001), lh), fractional = TRUE), "limit", "1,000 missing")
  expect_refusal(fitted(fit_arima(lh, fractional = TRUE), h = 2), "argument", "beyond one lead")
  expect_refusal(model_acf(arima_model(0.99999, d = 0.1), 3), "model", "too nearly")
})
