test_that("REML maximises the dense restricted likelihood, with gaps, differences and seasons", {
  for (seed in 1:12) {
    case <- random_case(seed, gaps = c(0, 3, 12)[seed %% 3 + 1], regressors = 2)
    fit <- fit_case(case, method = "reml")
    held <- fit_case(case, method = "reml", fixed = if (length(case$coef) > 0) case$coef)
    dense <- dense_restricted(held)
    expect_near(c(held$loglik, held$sigma2), c(dense$loglik, dense$sigma2), 1e-6)
    expect_near(utils::tail(coef(held), length(dense$coef)), dense$coef, 1e-6)
    expect_gte(fit$loglik, held$loglik - 1e-6)
  }
})

test_that("REML agrees with nlme, through gaps too", {
  skip_if_not_installed("nlme")
  data <- data.frame(y = replace(c(Nile), c(7, 40:42), NA), t = 1:100, dam = +(1:100 >= 29))
  peer <- nlme::gls(y ~ t + dam, data, nlme::corARMA(p = 1, form = ~t), na.action = stats::na.omit)
  fit <- fit_arima(data$y, c(1, 0, 0), xreg = data[-1], method = "reml")
  expect_near(coef(fit), c(coef(peer$modelStruct$corStruct, FALSE), coef(peer)), 1e-2)
  expect_near(logLik(fit), logLik(peer), 1e-5)
  expect_equal(unname(diag(vcov(fit))[-1]), unname(diag(vcov(peer))), tolerance = 0.02)
  expect_equal(c(AIC(fit), BIC(fit)), c(fit$aic, fit$bic))
  expect_equal(attributes(logLik(fit))[c("df", "nobs")], list(df = 2, nobs = 93))
})

test_that("with white noise REML is least squares, in its tests and its forecasts", {
  data <- data.frame(y = c(lh), z = cos(1:48))
  peer <- lm(y ~ z, data)
  fit <- fit_arima(data$y, xreg = data["z"], method = "reml")
  expect_near(summary(fit)$coefficients, coef(summary(peer)), 1e-8)
  expect_near(confint(fit), confint(peer), 1e-8)
  for (model in list(fit, filter_arima(fit, data$y, xreg = data["z"]))) {
    made <- forecast(model, xreg = data.frame(z = 2), level = 95)
    expect_near(c(made$mean, made$lower, made$upper), predict(peer, data.frame(z = 2), interval = "prediction"), 1e-8)
  }
})

test_that("a coefficient's degrees of freedom follow from how its variance moves with the AR estimate", {
  fit_at <- function(...) fit_arima(lh, c(1, 0, 0), effects = list(law = effect_step(25)), method = "reml", ...)
  fit <- fit_at()
  log_variance <- function(step) log(vcov(fit_at(fixed = c(ar1 = coef(fit)[[1]] + step)))["law", "law"])
  slope <- (log_variance(1e-4) - log_variance(-1e-4)) / 2e-4
  expect_equal(fit$coef_df[3], 2 / (2 / 46 + slope^2 * vcov(fit)[1, 1]), tolerance = 0.01)
  expect_equal(tidy(fit)$df, fit$coef_df)
  expect_match(printed(fit), "restricted maximum likelihood.* df .*restricted log-likelihood")
})

test_that("REML's intervals for a step cover where those of maximum likelihood do not", {
  series <- simulate(arima_model(0.6), 24, seed = 1, paths = 400)
  covered <- apply(series, 2, function(x) {
    fit <- fit_arima(x, c(1, 0, 0), xreg = cbind(t = 1:24, step = 1:24 > 12))
    c(prod(confint(fit, "step")), prod(confint(update(fit, method = "reml"), "step"))) < 0
  })
  expect_lt(mean(covered[1, ]), 0.88)
  expect_gt(mean(covered[2, ]), 0.91)
})

test_that("REML takes the other arguments of a fit, or refuses them", {
  fit <- airline(AirPassengers, lambda = "auto", method = "reml", effects = effect_easter())
  expect_identical(fit$lambda, airline(AirPassengers, lambda = "auto", effects = effect_easter())$lambda)
  expect_caution(fit <- fit_arima(lh, c(1, 0, 0), xreg = cbind(a = 1, b = 1:48), method = "reml"), "regressor", "`a`")
  expect_equal(fit$coef_df, fit_arima(lh, c(1, 0, 0), xreg = cbind(b = 1:48), method = "reml")$coef_df)
  expect_refusal(fit_arima(Nile, effects = effect_step(1899, NA), method = "reml"), "argument", "REML needs")
})

test_that("a short fit with effects points to REML", {
  fit <- fit_arima(window(Nile, 1880, 1920), c(1, 0, 0), effects = effect_step(1899))
  expect_match(printed(fit), "only 41 observations.*reml")
  for (other in list(update(fit, method = "reml"), update(fit, effects = NULL), update(fit, x = Nile))) {
    expect_no_match(printed(other), "observations")
  }
})

test_that("REML on a series with almost no noise gives a model that forecasts", {
  for (seed in 1:20) {
    x <- (1:79)^2 / 10 + sinpi(1:79 / 3) + 1e-7 * simulate(arima_model(), 79, seed = seed)
    fit <- suppressWarnings(fit_arima(x, c(3, 0, seed %% 3), method = "reml"))
    expect_true(is.finite(fit$loglik))
    expect_near(forecast(fit, 1, intervals = "plugin")$mean, 640 + sinpi(80 / 3), 3)
  }
})
