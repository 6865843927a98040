test_that("Johansen's eigenvalues are the canonical correlations, for each type", {
  set.seed(1)
  x <- tied_walks(90)
  changes <- stats::embed(diff(x), 2)
  for (type in c("none", "constant", "drift", "trend")) {
    others <- cbind(changes[, 4:6], if (type %in% c("drift", "trend")) 1)
    levels <- cbind(x[2:89, ], switch(type, constant = 1, trend = 3:90))
    rest <- function(columns) qr.resid(qr(others), columns)
    canonical <- stats::cancor(rest(levels), rest(changes[, 1:3]), FALSE, FALSE)
    expect_equal(cointegration_test(x, type = type)$table$eigenvalue, canonical$cor^2)
    fit <- fit_varma(x, c(2, 0, 0), rank = 2, type = type)
    beta <- canonical$xcoef[, 1:2] %*% solve(canonical$xcoef[1:2, 1:2])
    expect_equal(fit$beta, beta, ignore_attr = TRUE)
    peer <- stats::lm(changes[, 1:3] ~ 0 + I(levels %*% beta) + others)
    expect_equal(vcov(fit), vcov(peer), ignore_attr = TRUE)
    expect_equal(residuals(fit)[-(1:2), ], residuals(peer), ignore_attr = TRUE)
  }
  expect_equal(fit_varma(x, c(2, 0, 0), rank = 3)$loglik, fit_varma(x, c(2, 0, 0), method = "least-squares")$loglik)
  expect_equal(
    forecast(fit_varma(x, c(2, 0, 0), rank = 0), 3)[3:7],
    forecast(fit_varma(x, c(1, 1, 0), constant = TRUE, method = "least-squares"), 3)[3:7], tolerance = 1e-6
  )
})

test_that("the tables give the published critical values", {
  # MacKinnon, Haug and Michelis (1999) at 5%, for two and five common trends.
  published <- list(
    none = c(12.32, 60.06), constant = c(20.26, 76.97), drift = c(15.49, 69.82), trend = c(25.87, 88.80)
  )
  for (type in names(published)) {
    expect_lt(max(abs(unlist(Map(cpp_johansen_p, published[[type]], c(2L, 5L), type, TRUE)) - 0.05)), 0.006)
  }
  expect_lt(abs(cpp_johansen_p(33.88, 5L, "drift", FALSE) - 0.05), 0.006)
  # MacKinnon (2010) at 5%, for 100 rows.
  expect_lt(
    max(abs(
      unlist(Map(
        cpp_engle_granger_p, c(-3.398, -4.211, -3.877), c(2L, 4L, 2L), c("drift", "drift", "trend"), 100L
      )) - 0.05
    )),
    0.006
  )
  expect_true(all(diff(vapply(c(0, 1, 10, 100, 1e4), cpp_johansen_p, 0, 3L, "drift", TRUE)) <= 0))
})

test_that("both tests keep their size and find a true relation, whose standard error is honest", {
  set.seed(2)
  found <- replicate(300, {
    x <- tied_walks(200)
    fit <- fit_varma(x, c(2, 0, 0), rank = 1, type = "constant")
    c(
      cointegration_test(x, type = "constant")$rank == 1,
      cointegration_test(cbind(x[, 3], cumsum(rnorm(200))), "engle-granger")$p.value > 0.05,
      abs(fit$beta["b", 1] + 2) < 1.96 * fit$beta_se["b", 1], cointegration_test(x, "engle-granger")$p.value < 0.05
    )
  })
  expect_lt(max(abs(rowMeans(found)[1:3] - 0.94)), 0.04)
  expect_gt(mean(found[4, ]), 0.98)
})

test_that("Engle and Granger's test is that of the residuals, and both refuse what their tables do not cover", {
  set.seed(3)
  x <- tied_walks(60)
  peer <- stats::lm(x[, 1] ~ x[, 2:3])
  test <- cointegration_test(x, "engle-granger", lags = 3)
  expect_equal(test$statistic, unit_root_test(residuals(peer), type = "none", lags = 2)$statistic)
  expect_equal(test$estimate, coef(peer)[c(2, 3, 1)], ignore_attr = TRUE)
  expect_output(print(test), "no sign of cointegration")
  expect_refusal(cointegration_test(x, effects = effect_step(30)), "effect", "step")
  expect_refusal(cointegration_test(replace(x, 9, NA), "engle-granger"), "data", "gaps")
  expect_refusal(cointegration_test(matrix(stats::rnorm(700), 100), "engle-granger"), "limit", "number of series")
})
