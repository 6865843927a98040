test_that("the transformation and its inverse follow the formula", {
  expect_equal(box_cox(c(0, 1, 4, NA), 0.5), c(-2, 0, 2, NA))
  expect_equal(box_cox(lynx, 0), log(lynx))
  expect_equal(box_cox(lynx, 1e-14), log(lynx))
  for (lambda in c(-1, 0, 0.3, 2)) expect_equal(inv_box_cox(box_cox(lynx, lambda), lambda), lynx)
  expect_identical(c(inv_box_cox(-3, 0.5), inv_box_cox(3, -0.5)), c(0, Inf))
  expect_refusal(box_cox(c(1, 0, 2, 0), 0), "data", "zero at observations 2 and 4")
  expect_refusal(box_cox(c(1, -1), 0.5), "data", "at least zero")
  expect_refusal(box_cox(lynx, "best"), "argument", "\"auto\"")
})

test_that("an automatic lambda recovers the true one, in any units", {
  noise <- simulate(arima_model(0.6), 600, seed = 1)
  expect_near(attr(box_cox(exp(noise), "auto"), "lambda"), 0, 0.1)
  squared <- (5 + noise)^2
  fit <- fit_arima(squared, c(1, 0, 0), lambda = "auto")
  expect_near(fit$lambda, 0.5, 0.15)
  expect_identical(fit_arima(squared * 1e9, c(1, 0, 0), lambda = "auto")$lambda, fit$lambda)
  expect_equal(inv_box_cox(box_cox(squared, "auto")), squared)
})

test_that("values whose transformations nearly coincide keep their digits in every kind of model", {
  set.seed(3)
  y <- replace(1 / (seq(1, 0.25, length.out = 40) + rnorm(40, sd = 0.005)), 9, NA)
  makers <- list(
    function(x) fit_arima(x, c(0, 1, 1), constant = TRUE, lambda = "auto"),
    function(x) fit_arima(x, c(1, 0, 0), lambda = -1), function(x) average_arima(x, lambda = -1, max_order = 1),
    function(x) fit_trend_arma(x, c(1, 0), trend = "linear", lambda = -1)
  )
  for (make in makers) {
    results <- lapply(c(1, 1e13, 1e15), function(unit) {
      model <- append_data(suppressWarnings(make(y[-40] * unit)), y[40] * unit)
      result <- forecast(model, 3, point = "mean")
      c(result$mean, result$upper, fitted(model, h = 2), interpolate(model)$se, simulate(model, 2, seed = 1)) / unit
    })
    expect_equal(results[2:3], results[c(1, 1)], tolerance = 1e-5)
  }
  expect_caution(box_cox(y * 1e15, -1), "data", "too close to tell apart")
})

test_that("results are reported on the plain Box-Cox scale wherever its origin is", {
  x <- 1e6 + lh
  fit <- fit_arima(x, c(1, 0, 0), lambda = 0.5)
  plain <- fit_arima(box_cox(x, 0.5), c(1, 0, 0))
  expect_gt(fit$scale$origin, 1)
  expect_equal(
    list(coef(fit), predict(fit, 2), filter_steps(fit)), list(coef(plain), predict(plain, 2), filter_steps(plain)),
    tolerance = 1e-6
  )
  expect_equal(confint(fit, method = "profile"), confint(plain, method = "profile"), tolerance = 1e-4)
  expect_equal(residuals(fit, "regression"), residuals(plain, "regression"), tolerance = 1e-5)
  walks <- list(update(fit, order = c(0, 1, 0)), update(plain, order = c(0, 1, 0)))
  expect_equal(residuals(walks[[1]], "regression"), residuals(walks[[2]], "regression"))
})
