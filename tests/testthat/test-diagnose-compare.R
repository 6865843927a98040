test_that("anova() gives the likelihood-ratio tests of stats::arima's fits, smallest model first", {
  fits <- lapply(1:3, function(p) fit_arima(lh, c(p, 0, 0)))
  logliks <- vapply(1:3, function(p) stats::arima(lh, c(p, 0, 0))$loglik, 0)
  table <- anova(fits[[3]], fits[[1]], fits[[2]])
  expect_near(table$Chisq[-1], 2 * diff(logliks), 1e-3)
  expect_near(table[["Pr(>Chisq)"]][-1], pchisq(2 * diff(logliks), 1, lower.tail = FALSE), 1e-3)
  expect_identical(rownames(table), c("fits[[1]]", "fits[[2]]", "fits[[3]]"))
  expect_match(printed(table), "fits[[3]]: ARIMA(3,0,0)", fixed = TRUE)
})

test_that("a model is nested by what it can express, whatever its terms are called", {
  with_days <- function(contrasts) airline(effects = effect_trading_days(contrasts))
  expect_identical(anova(with_days("weekday"), with_days("days"))$Df[2], 5)
  trend <- fit_arima(lh, c(2, 0, 0), xreg = cbind(t = 1:48))
  expect_identical(anova(update(trend, fixed = c(t = 0.01, ar2 = -0.1)), trend)$Df[2], 2)
  drift <- fit_arima(Nile, c(0, 1, 1), constant = TRUE)
  expect_identical(anova(drift, update(drift, constant = FALSE, xreg = poly(1:100, 2)))$Df[2], 1)
  step_with <- function(decay) fit_arima(Nile, effects = list(dam = effect_step(1899, decay)))
  expect_identical(anova(step_with(0.3), step_with(NA))$Df[2], 1)
})

test_that("fits that are not nested, or not at a maximum, are refused", {
  ar <- fit_arima(lh, c(1, 0, 0), xreg = cbind(z = sin(1:48)))
  others <- list(
    update(ar, order = c(0, 0, 2)), update(ar, order = c(2, 0, 0), xreg = cbind(z = cos(1:48))),
    update(ar, order = c(3, 0, 0), fixed = c(ar1 = 0.5)), ar
  )
  for (other in others) expect_refusal(anova(ar, other), "argument", "special case")
  seasonal <- function(period, ...) fit_arima(lh, seasonal = c(1, 0, 0), period = period, ...)
  expect_refusal(anova(seasonal(4), seasonal(6, order = c(1, 0, 0))), "argument", "special case")
  expect_refusal(anova(ar, update(ar, order = c(2, 0, 0), method = "css")), "argument", "highest likelihood")
  expect_refusal(anova(ar), "argument", "two or more")
  expect_refusal(anova(average_arima(lh), ar), "argument", "no single likelihood")
  expect_match(printed(anova(ar, update(ar, order = c(2, 0, 1)))), "too small where AR and MA")
})

test_that("likelihoods of different values are never compared in silence", {
  fit <- fit_arima(Nile, c(1, 0, 0))
  others <- list(
    "scales" = update(fit, lambda = 0), "different series" = update(fit, x = log(Nile)),
    "differences" = update(fit, order = c(1, 1, 0)), "observations" = update(fit, xreg = cbind(z = c(NA, 2:100)))
  )
  for (cause in names(others)) {
    for (criterion in list(AIC, BIC)) {
      expect_match(capture_warnings(criterion(fit, others[[cause]]))[1], cause)
    }
    expect_refusal(anova(fit, others[[cause]]), "argument", cause)
  }
  larger <- update(fit, order = c(2, 0, 0))
  table <- data.frame(df = 3:4, AIC = c(fit$aic, larger$aic), row.names = c("fit", "larger"))
  expect_equal(expect_silent(AIC(fit, larger)), table)
})

test_that("restricted likelihoods are compared only under the same regressors", {
  terms <- cbind(t = 1:48, z = sin(1:48))
  fit <- fit_arima(lh, c(1, 0, 0), xreg = terms, method = "reml")
  expect_refusal(AIC(fit, update(fit, xreg = terms[, 1])), "argument", "different regressors")
  expect_refusal(BIC(fit, update(fit, method = "ml")), "argument", "only some")
  larger <- update(fit, order = c(2, 0, 0), xreg = terms[, 2:1])
  expect_equal(anova(fit, larger)$Chisq[2], 2 * (larger$loglik - fit$loglik))
})
