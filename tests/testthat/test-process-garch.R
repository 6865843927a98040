dax <- 100 * diff(log(c(EuStockMarkets[, "DAX"])))

test_that("the likelihood is that of dense algebra, with gaps, differences, seasons and regressors", {
  for (seed in 1:12) {
    set.seed(seed)
    z <- cbind(z = rnorm(90))
    order <- c(sample(0:2, 1), sample(0:1, 1), sample(0:1, 1))
    x <- garch_sample(90, 0.2, 0.4, 0.4)
    x <- ts(replace(c(if (order[2] > 0) cumsum(x) else x) + c(z), sample(90, seed %% 4), NA), frequency = 4)
    fit <- quietly(fit_arima(
      x, order, c(0, seed %% 5 == 0, seed %% 3 == 0), xreg = z, garch = c(1 + seed %% 2, seed %% 3),
      asymmetric = seed > 6, errors = if (seed %% 4 > 1) "t" else "normal"
    ))
    expect_equal(fit$loglik, sum(dense_garch(fit)), tolerance = 1e-8)
    expect_equal(fit$optima$loglik[1], fit$loglik, tolerance = 1e-6)
    expect_equal(
      filter_arima(fit, x, xreg = z)[c("loglik", "aic", "volatility")], fit[c("loglik", "aic", "volatility")]
    )
  }
})

test_that("the estimates are a maximum, and both covariances are those of its derivatives", {
  set.seed(2)
  x <- 3 + c(stats::filter(garch_sample(150, 0.3, 0.3, 0.4, df = 6), 0.5, "recursive"))
  fit <- fit_arima(x, c(1, 0, 0), garch = c(1, 1))
  steps <- diag(1e-5, 5)
  scores <- apply(
    steps, 2, function(step) (dense_garch(fit, fit$coef + step) - dense_garch(fit, fit$coef - step)) / 2e-5
  )
  expect_near(colSums(scores) * sqrt(diag(vcov(fit))), numeric(5), 1e-3)
  inverse <- solve(
    optimHess(fit$coef, function(coef) -sum(dense_garch(fit, coef)), control = list(ndeps = diag(steps) * 10))
  )
  expect_equal(vcov(fit), inverse, tolerance = 1e-3)
  expect_equal(vcov(fit, robust = TRUE), inverse %*% crossprod(scores) %*% inverse, tolerance = 1e-3)
})

test_that("a constant variance gives the plain model, which anova() nests", {
  lake <- replace(LakeHuron, c(3, 40:42), NA)
  plain <- fit_arima(lake, c(1, 1, 1))
  held <- fit_arima(lake, c(1, 1, 1), garch = c(1, 0), fixed = c(alpha1 = 0))
  expect_equal(logLik(held), logLik(plain), tolerance = 1e-8)
  expect_equal(coef(held)[["omega"]], plain$sigma2, tolerance = 1e-4)
  expect_equal(predict(held, 5), predict(plain, 5), tolerance = 1e-3)
  expect_equal(interpolate(held), interpolate(plain), tolerance = 1e-3)
  expect_equal(fitted(held, 3), fitted(plain, 3), tolerance = 1e-4)
  table <- anova(fit_arima(dax), fit_arima(dax, garch = c(1, 1)), fit_arima(dax, garch = c(1, 1), errors = "t"))
  expect_identical(table$npar, c(2, 4, 5))
  expect_match(printed(table), "only a guide")
  expect_refusal(anova(fit_arima(dax, errors = "t"), fit_arima(dax, garch = c(1, 1))), "argument", "special case")
})

test_that("Student's errors alone give the location and scale of a t distribution", {
  fit <- fit_arima(dax, errors = "t")
  loss <- function(p) -sum(dt((dax - p[1]) / exp(p[2]), exp(p[3]), log = TRUE) - p[2])
  expect_equal(fit$loglik, -optim(c(0, 0, 1), loss, method = "BFGS")$value, tolerance = 1e-7)
  expect_identical(as.character(fit), "ARIMA(0,0,0)-t with mean")
})

test_that("units, level and sign change nothing else", {
  fit <- function(x) fit_arima(x, c(0, 0, 1), garch = c(1, 1), asymmetric = TRUE, errors = "t")
  base <- coef(fit(dax))
  for (unit in c(1e-60, 1e60)) expect_equal(coef(fit(unit * dax)) / unit^c(0, 1, 2, 0, 0, 0, 0), base, tolerance = 1e-4)
  expect_equal(coef(fit(dax + 1e7))[-2], base[-2], tolerance = 1e-4)
  expect_near(coef(fit(-dax))[c("alpha1", "gamma1")], c(base[["alpha1"]] + base[["gamma1"]], -base[["gamma1"]]), 1e-4)
})

test_that("limits beyond one lead are the quantiles of a plain simulation", {
  set.seed(3)
  held <- c(ar1 = 0.7, mean = 0, omega = 0.1, alpha1 = 0.1, gamma1 = 0.4, beta1 = 0.65, df = 6)
  x <- c(stats::filter(garch_sample(200), 0.7, "recursive"), NA)
  fit <- fit_arima(x, c(1, 0, 0), garch = c(1, 1), asymmetric = TRUE, errors = "t", fixed = held)
  variance <- fit$volatility[201]^2
  value <- x[200]
  for (t in 1:5) {
    error <- sqrt(variance) * rt(4e5, 6) * sqrt(4 / 6)
    value <- 0.7 * value + error
    variance <- 0.1 + (0.1 + 0.4 * (error < 0)) * error^2 + 0.65 * variance
  }
  made <- forecast(fit, 4, intervals = "plugin")
  chances <- c(0.005, 0.025, 0.2, 0.5, 0.9, 0.99)
  expect_near(quantile(made, chances)[4, ] / sd(value), quantile(value, chances) / sd(value), 0.06)
  expect_equal(predict(fit, 4)$se[4], sd(value), tolerance = 0.02)
  expect_near(quantile(simulate(fit, 4, 1, paths = 1e5)[4, ], chances[2:5]), quantile(value, chances[2:5]), 0.06)
  expect_equal(exceedance(made, 2)[[4]], mean(value > 2), tolerance = 0.03)
})

test_that("the next limits are exact, and totals and new data follow the variance", {
  fit <- fit_arima(dax, garch = c(1, 1), errors = "t")
  coef <- as.list(coef(fit))
  variance <- with(coef, omega + alpha1 * (dax[1859] - mean)^2 + beta1 * fit$volatility[1859]^2)
  made <- forecast(fit, 3, c(93, 99.999), intervals = "plugin")
  expect_near(made$upper[1, ], coef$mean + sqrt(variance * (1 - 2 / coef$df)) * qt(c(0.965, 0.999995), coef$df), 1e-8)
  expect_near(made$mean, rep(coef$mean, 3), 1e-8)
  expect_gt(forecast(fit, 1, 93)$upper, made$upper[1, 1])
  width <- function(model, ...) with(forecast(model, 5, 95, ...), c(upper - lower)[1])
  calm <- append_data(fit, rep(c(0.1, -0.1), 20))
  expect_identical(c(calm$volatility)[1:1859], c(fit$volatility))
  expect_identical(vcov(calm, robust = TRUE), vcov(fit, robust = TRUE))
  expect_lt(width(calm, total = "all"), width(fit, total = "all") / 2)
  expect_equal(width(calm, total = "all"), sqrt(5) * width(calm), tolerance = 0.12)
  set.seed(1)
  expect_equal(width(calm, intervals = "bootstrap"), width(calm), tolerance = 0.1)
  expect_near(simulate(fit, innov = c(9, -4)), coef$mean + c(9, -4), 1e-6)
  expect_lt(arch_test(simulate(fit, future = FALSE))$p.value, 1e-4)
})

test_that("intervals of coefficients and of forecasts cover", {
  skip_on_cran()
  set.seed(4)
  truth <- c(mean = 0, omega = 0.2, alpha1 = 0.2, beta1 = 0.6, df = 6)
  covered <- replicate(150, {
    x <- garch_sample(1003, 0.2, 0.2, 0.6, df = 6)
    fit <- fit_arima(x[1:1000], garch = c(1, 1), errors = "t")
    made <- forecast(fit, 3, 80)
    limits <- confint(fit, level = 0.8)
    c(mean(limits[, 1] < truth & truth < limits[, 2]), mean(made$lower < x[1001:1003] & x[1001:1003] < made$upper))
  })
  expect_near(rowMeans(covered), c(0.8, 0.8), 0.05)
})

test_that("residuals are tested once standardised, and the notes say what matters", {
  fit <- fit_arima(dax, garch = c(1, 1))
  table <- augment(fit)
  expect_equal(table$.std.resid, c(residuals(fit)) / table$.sigma)
  expect_equal(arch_test(fit)$statistic, arch_test(table$.std.resid)$statistic)
  expect_equal(ljung_box(fit)$statistic, ljung_box(table$.std.resid)$statistic)
  expect_match(printed(summary(fit_arima(dax))), "garch = c(1, 1)", fixed = TRUE)
  expect_match(printed(fit), "h\\[t\\] = .* w\\[t-1\\]\\^2 .*persistence .* 0\\.9.*error at .*35 is 12 standard")
  set.seed(1)
  expect_match(printed(fit_arima(garch_sample(500) * 1.01^(1:500), garch = c(1, 1))), "no long-run level")
  even <- fit_arima(rep(c(1, -3, -1, 3), 20) + rnorm(80, 0, 0.1), garch = c(1, 0))
  expect_match(printed(even), "adds nothing.*no standard error for alpha1")
  local_null_device()
  for (which in c("volatility", "diagnostics", "spectrum")) expect_identical(plot(fit, which), fit)
  skip_if_not_installed("ggplot2")
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(fit, "volatility"), 3)$y, qnorm(0.975) * table$.sigma)
})

test_that("a fit is refitted, saved and kept in a collection as others are", {
  fit <- fit_arima(dax[1:400], c(1, 0, 0), garch = c(1, 1), errors = "t")
  expect_equal(coef(update(fit_arima(dax[1:400], c(1, 0, 0)), garch = c(1, 1), errors = "t")), coef(fit))
  expect_named(coef(update(fit, garch = NULL, errors = NULL)), c("ar1", "mean"))
  expect_identical(forecast(unserialize(serialize(fit, NULL)), 2), forecast(fit, 2))
  expect_identical(tidy(fit)$term, c("ar1", "mean", "omega", "alpha1", "beta1", "df"))
  expect_equal(glance(fit)$AIC, AIC(fit))
  table <- forecast_many(list(a = dax[1:400]), 2, model = fit_arima, order = c(1, 0, 0), garch = c(1, 1), errors = "t")
  expect_equal(table$upper_95, c(forecast(fit, 2)$upper[, 2]))
  z <- cbind(a = sin(1:400), b = 2 * sin(1:400))
  expect_caution(short <- update(fit, xreg = z), "regressor", "`b`")
  expect_identical(dimnames(vcov(short, robust = TRUE)), dimnames(vcov(short)))
})

test_that("what cannot be done is refused by name", {
  refused <- function(pattern, ..., kind = "argument", x = dax) expect_refusal(fit_arima(x, ...), kind, pattern)
  refused("two whole numbers", garch = TRUE)
  refused("lag of the squared", garch = c(0, 1))
  refused("`asymmetric` needs", asymmetric = TRUE)
  refused("`errors`", errors = "cauchy")
  refused("`fractional` cannot", garch = c(1, 1), fractional = TRUE)
  refused("css.*GARCH", garch = c(1, 1), method = "css")
  refused("auto.*GARCH", garch = c(1, 1), lambda = "auto", x = Nile)
  refused("Inputs", garch = c(1, 1), effects = effect_input("z"), xreg = cbind(z = sin(seq_along(dax))))
  refused("impossible `gamma1`", garch = c(1, 1), asymmetric = TRUE, fixed = c(alpha1 = 0.1, gamma1 = -0.2))
  refused("impossible `df`", errors = "t", fixed = c(df = 2))
  refused("Rename", garch = c(1, 1), xreg = cbind(omega = seq_along(dax)), kind = "regressor")
  refused("constant", garch = c(1, 1), x = rep(2, 50), kind = "data")
  refused("too few", garch = c(1, 1), x = c(1, 3, 2, 5), kind = "data")
  fit <- fit_arima(dax[1:300], garch = c(1, 1))
  for (verb in list(components, find_outliers, counterfactual)) expect_refusal(verb(fit), "argument", "GARCH errors")
  expect_refusal(confint(fit, method = "profile"), "argument", "GARCH")
  expect_refusal(filter_arima(fit, dax, start = "zero"), "argument", "GARCH")
  expect_refusal(vcov(fit_arima(lh), robust = TRUE), "argument", "`robust` needs")
})
