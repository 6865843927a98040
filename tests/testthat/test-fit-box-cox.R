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
