test_that("residuals and fitted values treat the start-up as documented", {
  fit <- airline(AirPassengers, lambda = 0)
  expect_identical(tsp(residuals(fit)), tsp(AirPassengers))
  expect_identical(residuals(fit)[1:13], numeric(13))
  for (values in list(fitted(fit), residuals(fit, "innovation"), residuals(fit, "standardized"))) {
    expect_identical(which(is.na(values)), 1:13)
  }
  expect_equal(mean(residuals(fit, "standardized")^2, na.rm = TRUE), 1)
  expect_equal(c(residuals(fit, "innovation")), c(log(AirPassengers / fitted(fit))))
  expect_equal(c(residuals(fit, "response")), c(AirPassengers - fitted(fit)))
  lake <- fit_arima(LakeHuron, c(1, 0, 0), xreg = 1:98)
  expect_equal(c(residuals(lake, "regression")), c(LakeHuron) - coef(lake)[[2]] - coef(lake)[[3]] * 1:98)
})

test_that("fitted values are forecasts from the past alone", {
  fit <- airline()
  past <- filter_arima(fit, window(log(AirPassengers), end = c(1950, 8)))
  expect_equal(c(fitted(fit)[21], fitted(fit, h = 3)[23]), predict(past, 3)$pred[c(1, 3)])
})

test_that("update() refits from the stored data", {
  fit <- local({
    gone <- LakeHuron
    fit_arima(gone, c(2, 0, 0), xreg = cbind(t = 1:98), fixed = c(ar2 = 0))
  })
  direct <- function(...) coef(fit_arima(LakeHuron, ...))
  expect_equal(coef(update(fit, order = c(1, 0, 1))), direct(c(1, 0, 1), xreg = cbind(t = 1:98)))
  expect_equal(coef(update(fit, xreg = NULL, fixed = NULL)), direct(c(2, 0, 0)))
  expect_equal(coef(update(fit, x = LakeHuron + 1)), coef(fit) + c(0, 0, 1, 0), tolerance = 1e-7)
  expect_identical(update(fit, method = "css")$call$method, "css")
  expect_refusal(update(fit, c(1, 0, 0)), "argument", "Name each change")
})

test_that("Wald intervals are those of stats, and profile limits are where the likelihood has fallen enough", {
  fit <- fit_arima(lh, c(1, 0, 1))
  expect_equal(confint(fit, level = 0.9), confint.default(fit, level = 0.9))
  profile <- confint(fit, method = "profile")
  for (name in rownames(profile)) {
    for (limit in profile[name, ]) {
      held <- update(fit, fixed = stats::setNames(limit, name))
      expect_near(2 * (fit$loglik - held$loglik), qchisq(0.95, 1), 1e-3)
    }
  }
  expect_identical(confint(fit_arima(LakeHuron, c(1, 1, 1)), 2, method = "profile")[[1]], -1)
  expect_refusal(confint(fit, "sar1"), "argument", "ar1, ma1, mean")
  expect_refusal(confint(fit, level = 95), "argument", "between 0 and 1")
  expect_refusal(confint(update(fit, method = "css"), method = "profile"), "argument", "maximum likelihood")
})

test_that("a fit prints its equation and table", {
  expect_snapshot(summary(airline(AirPassengers, lambda = 0)))
  expect_snapshot(fit_arima(LakeHuron, c(2, 0, 0), xreg = cbind(year = -48:49), fixed = c(ar2 = 0)))
  expect_match(printed(fit_arima(austres, c(0, 1, 0), constant = TRUE)), "(1 - B) (x[t] - 52.21 t) = w", fixed = TRUE)
  expect_match(printed(fit_arima(Nile * 1e-9, c(0, 0, 0), lambda = 2)), "BoxCox(x[t], 2)", fixed = TRUE)
  expect_match(printed(fit_arima(Nile * 1e9)), "9.19[34]e\\+11")
})

test_that("a printed fit says what is doubtful", {
  expect_match(printed(fit_arima(Nile, c(0, 2, 1))), "unit circle.*over-differencing.*cannot be trusted")
  expect_match(printed(fit_arima(LakeHuron, c(1, 1, 1))), "Another maximum is close")
  expect_match(printed(fit_arima(BJsales, c(1, 0, 0))), "AR root lies on or very near")
  given <- function(...) printed(suppressWarnings(filter_arima(arima_model(...), lh, start = "zero")))
  expect_match(given(0.5, -0.47), "nearly cancel")
  expect_match(given(1.2), "not stationary")
  expect_match(given(ma = 2), "not invertible")
  expect_no_match(printed(airline()), "\\*")
})

test_that("a missing standard error is never silent", {
  for (seed in 1:40) {
    x <- rep(c(3, 9, 1, 4), 10) + simulate(arima_model(), 40, seed = seed)
    warned <- character()
    fit <- withCallingHandlers(fit_arima(x, c(1, 0, 1), c(1, 0, 1), 4), warning = function(condition) {
      warned <<- conditionMessage(condition)
      invokeRestart("muffleWarning")
    })
    expect_identical(anyNA(vcov(fit)), any(grepl("no standard error", warned)))
    expect_identical(anyNA(vcov(fit)), grepl("no standard error", printed(fit)))
    made <- forecast(fit, 4)
    expect_lt(max(made$upper - made$lower), 12)
  }
})
