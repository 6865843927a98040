test_that("Wald intervals are those of Student, and profile limits are where the likelihood has fallen enough", {
  fit <- fit_arima(lh, c(1, 0, 1))
  multiples <- qt(c("5 %" = 0.05, "95 %" = 0.95), 48 - 3)
  expect_equal(suppressMessages(confint(fit, level = 0.9)), coef(fit) + outer(sqrt(diag(vcov(fit))), multiples))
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

test_that("a profile runs over invertible models only, and does not stop at a twin", {
  fit <- fit_arima(Nile, c(1, 1, 2))
  expect_lt(fit$loglik - fit_arima(Nile, c(1, 1, 1))$loglik, qchisq(0.95, 1) / 2)
  limits <- confint(fit, "ma2", method = "profile")
  expect_true(limits[1] < 0 && limits[2] > 0)
  # An MA(2) is invertible where |ma1| <= 1 + ma2, so its profile is a search along a line.
  for (seed in 1:6) {
    fit <- suppressWarnings(fit_arima(simulate(arima_model(ma = c(-1.2, 0.3)), 40, seed), c(0, 0, 2), constant = FALSE))
    for (ma2 in confint(fit, "ma2", method = "profile")) {
      along <- vapply(
        seq(-1, 1, 0.005) * (1 + ma2), function(ma1) kernel_loglik(replace(fit, "coef", list(c(ma1, ma2)))), 0
      )
      if (abs(ma2) < 1) expect_near(2 * (fit$loglik - max(along)), qchisq(0.95, 1), 0.05)
    }
  }
})

test_that("a profile interval holds every maximum that is not rejected", {
  fit <- fit_arima(LakeHuron, c(1, 1, 1))
  close <- fit$optima$ar1[fit$optima$loglik > fit$loglik - qchisq(0.95, 1) / 2]
  expect_gt(diff(range(close)), 0.5)
  limits <- confint(fit, "ar1", method = "profile")
  expect_true(all(close > limits[1] & close < limits[2]))
})

test_that("an estimator that is not consistent gives no standard errors", {
  fit <- fit_arima(lh, c(1, 0, 1), method = "inverse-function")
  expect_caution(limits <- confint(fit), "estimate", "stay biased")
  expect_identical(is.na(limits[, 1]), c(ar1 = TRUE, ma1 = TRUE, mean = FALSE))
  expect_identical(is.na(tidy(append_data(fit, 2))$p.value), c(TRUE, TRUE, FALSE))
  expect_match(printed(fit), "stay biased")
  expect_false(anyNA(confint(fit_arima(lh, c(2, 0, 0), method = "inverse-function"))))
})
