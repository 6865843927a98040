test_that("the exact likelihood, the forecasts and the filled values are those of dense algebra", {
  set.seed(1)
  for (case in list(c(1, 0, 1), c(2, 0, 0), c(0, 0, 2), c(1, 1, 1), c(1, 1, 0), c(1, 2, 0), c(0, 0, 0))) {
    for (gaps in list(NULL, c(1, 7, 8, 42, 48, 49, 79, 80))) {
      z <- stats::rnorm(43)
      x <- vector_sample(40, mean = 0)
      for (i in seq_len(case[2])) x <- apply(x, 2, cumsum)
      x <- replace(x + 5 + z[1:40] %o% 1:2, gaps, NA)
      fit <- quietly(fit_varma(x, case, xreg = cbind(z = z[1:40]), constant = case[2] < 2, starts = 1))
      dense <- dense_vector(
        fit, 3, cbind(switch(case[2] + 1, cbind(mean = rep(1, 43)), cbind(drift = 1:43), NULL), z = z)
      )
      expect_equal(fit$loglik, dense$loglik, tolerance = 1e-7)
      made <- forecast(fit, level = 95, xreg = z[41:43], intervals = "plugin")
      ours <- rbind(
        with(interpolate(fit), data.frame(time, value, se)[imputed, ]),
        with(made, data.frame(time, value = forecast, se = (upper_95 - forecast) / stats::qnorm(0.975)))
      )
      expect_equal(ours$value[order(ours$time)], dense$mean, tolerance = 1e-6)
      expect_equal(ours$se[order(ours$time)]^2, dense$variance, tolerance = 1e-6)
    }
  }
})

test_that("the estimates are a maximum, with or without slopes, and their errors follow from its curvature", {
  set.seed(2)
  x <- vector_sample(60)
  for (fit in list(fit_varma(x, c(1, 0, 0)), fit_varma(x, c(1, 0, 1), fixed = c("b:ma1.a" = 0)))) {
    free <- which(is.na(fit$spec$coefs))
    loglik <- function(point) {
      fit$coefs[free] <- point[seq_along(free)]
      fit$ar[] <- fit$coefs[, 1:2]
      fit$ma[] <- fit$coefs[, 3:(ncol(fit$coefs) - 1)][seq_along(fit$ma)]
      fit$sigma2[] <- utils::tail(point, 3)[c(1, 2, 2, 3)]
      covariance <- dense_vector_covariance(fit, 60, 60)
      errors <- c(t(x) - fit$coefs[, "mean"])
      -(c(determinant(covariance)$modulus) + sum(errors * solve(covariance, errors))) / 2
    }
    point <- c(fit$coefs[free], fit$sigma2[-2])
    steps <- 1e-4 * diag(length(point))
    expect_lt(max(abs(apply(steps, 1, function(step) loglik(point + step) - loglik(point - step)))) / 2e-4, 2e-3)
  }
  errors <- sqrt(diag(solve(-stats::optimHess(point, loglik))))[seq_along(free)]
  expect_equal(varma_standard_errors(shown_coefficients(fit))[free], errors, tolerance = 0.03)
  expect_identical(fit$ma["b", "a", 1], 0)
  expect_equal(coef(fit_varma(x, c(1, 0, 1), fixed = list(ma = matrix(c(NA, 0, NA, NA), 2)))), coef(fit))
})

test_that("least squares is lm() on each equation, with gaps, regressors, differences and zeros", {
  set.seed(3)
  x <- replace(apply(vector_sample(70), 2, cumsum), c(20, 100), NA)
  z <- stats::rnorm(70)
  lagged <- stats::embed(diff(x), 3)
  peer <- stats::lm(lagged[, 1:2] ~ lagged[, 3:6] + diff(z)[-(1:2)])
  fit <- fit_varma(x, c(2, 1, 0), xreg = z, constant = TRUE, method = "least-squares")
  order <- c(2:5, 1, 6, 8:11, 7, 12)
  expect_equal(coef(fit), c(coef(peer))[order], ignore_attr = TRUE)
  expect_equal(vcov(fit), vcov(peer)[order, order], ignore_attr = TRUE)
  expect_equal(residuals(fit)[4:19, ], residuals(peer)[1:16, ], ignore_attr = TRUE)
  expect_equal(fit$loglik, -nobs(fit) * (log(det(crossprod(residuals(peer)) / nobs(fit))) / 2 + log(2 * pi) + 1))
  held <- update(fit, fixed = c("a:ar1.b" = 0, "a:z" = 0.5))
  alone <- stats::lm(lagged[, 1] - 0.5 * diff(z)[-(1:2)] ~ lagged[, c(3, 5, 6)], subset = !is.na(rowSums(lagged)))
  expect_equal(as.matrix(tidy(held)[c(5, 1, 3, 4), 3:4]), coef(summary(alone))[, 1:2], ignore_attr = TRUE)
  expect_equal(coef(held)[7:12], coef(fit)[7:12])
  expect_output(print(fit), "Gaps cost the fit 8 rows")
})

test_that("no result depends on the units or the level of a series", {
  set.seed(4)
  x <- vector_sample(80)
  moved <- (x + rep(c(1e6, 0), each = 80)) * rep(c(1e9, 1e-9), each = 80)
  for (how in list(list(c(1, 0, 1)), list(), list(c(2, 0, 0), method = "least-squares"), list(c(2, 0, 0), rank = 1))) {
    fits <- lapply(list(x, moved), function(values) do.call(fit_varma, c(list(values), how)))
    expect_equal(fits[[2]]$loglik, fits[[1]]$loglik, tolerance = 1e-7)
    expect_equal(1e9 * forecast(fits[[2]], 2)$upper_95[3:4], forecast(fits[[1]], 2)$upper_95[3:4], tolerance = 1e-4)
    expect_equal(granger_test(fits[[2]])$statistic, granger_test(fits[[1]])$statistic, tolerance = 1e-3)
    expect_equal(Mod(check_model(fits[[2]])$roots$ar), Mod(check_model(fits[[1]])$roots$ar), tolerance = 1e-4)
  }
})

test_that("the MA part is invertible, and a model that is not identified says so", {
  set.seed(5)
  fit <- fit_varma(vector_sample(300, 0 * vector_ar, diag(c(2, 0.5))), c(0, 0, 1))
  expect_true(check_model(fit)$invertible)
  expect_equal(fit$loglik, dense_vector(fit, 0, cbind(mean = rep(1, 300)))$loglik)
  expect_warning(white <- fit_varma(vector_sample(150, 0 * vector_ar, 0 * vector_ma), c(1, 0, 1)), "not identified")
  expect_refusal(granger_test(white), "model", "not identified")
  expect_no_warning(fit_varma(vector_sample(150), c(1, 0, 1)))
})

test_that("the order is chosen by AICc on the same rows", {
  set.seed(6)
  x <- vector_sample(200)
  table <- compare_orders(x, p = 0:8, q = 0, method = "least-squares")
  expect_equal(table$loglik[3], fit_varma(x[-(1:6), ], c(2, 0, 0), method = "least-squares")$loglik)
  expect_identical(fit_varma(x)$order[["p"]], table$p[table$best])
  expect_identical(compare_orders(x, p = 0:1, q = 0:1)$best, c(FALSE, FALSE, FALSE, TRUE))
})

test_that("bad input is refused with its cause", {
  set.seed(7)
  x <- vector_sample(30)
  expect_refusal(fit_varma(cbind(x, c = x[, 1] - 2 * x[, 2])), "data", "`c` has no noise")
  expect_refusal(fit_varma(cbind(x, c = c(0, x[-30, 1])), c(1, 0, 0)), "data", "`c` has no noise")
  expect_refusal(fit_varma(cbind(x, c = 4), c(1, 0, 0)), "data", "`c` has no noise")
  expect_refusal(fit_varma(cbind(x, c = NA)), "data", "series `c`.*no observed")
  expect_refusal(fit_varma(x, c(12, 0, 0)), "data", "25 coefficients for each of 2 series")
  expect_refusal(fit_varma(x, c(1, 0, 20)), "data", "too many")
  expect_refusal(fit_varma(x, xreg = cbind(z = rep(2, 30))), "regressor", "`z` adds nothing")
  expect_refusal(fit_varma(x, xreg = c(NA, 2:30)), "regressor", "at every time")
  expect_refusal(fit_varma(x, rank = 3), "argument", "from 0 to the 2 series")
  expect_refusal(fit_varma(x, c(1, 1, 0), rank = 1), "argument", "c\\(p, 0, 0\\)")
  expect_refusal(fit_varma(x, type = "trend"), "argument", "with a `rank`")
  expect_refusal(fit_varma(x, c(1, 0, 1), method = "least-squares"), "argument", "MA part")
  expect_refusal(fit_varma(x, c(1, 0, 0), fixed = c(ar1 = 0)), "argument", "a:ar1.a")
  expect_refusal(fit_varma(x, c(1, 0, 0), fixed = list(ar = 1.5 * diag(2))), "estimate", "No stationary model")
  expect_refusal(fit_varma(x, lambda = 0), "data", "series `b`.*positive")
  expect_refusal(fit_varma(x * 1e100), "data", "Change its units")
  expect_refusal(fit_varma(x[, 1, drop = FALSE]), "data", "one series")
  long <- data.frame(year = 1971:2000, name = rep(c("a", "b"), each = 30), value = c(Nile[1:60]))
  expect_refusal(quietly(fit_varma(long)), "data", "a column of its own")
  expect_message(try(fit_varma(long), silent = TRUE), "^In the table, .* Not used: `name`[.]\\s*$")
  expect_refusal(fit_varma(matrix(stats::rnorm(6000), 100)), "limit", "number of series")
  expect_refusal(fit_varma(matrix(stats::rnorm(6000), 400), c(1, 0, 1)), "limit", "With an MA part")
})
