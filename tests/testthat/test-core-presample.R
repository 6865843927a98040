# A model at given coefficients, as `kernel_loglik()` takes it.
at_coefficients <- function(x, coef, p, q, period = 12L, constant = "none", xreg = NULL) {
  orders <- new_orders(c(1L, as.integer(period)), as.integer(p), q = as.integer(q))
  list(x = x, xreg = xreg, constant = constant, orders = orders, coef = coef)
}

test_that("integrating out the presample gives the dense likelihood, with MA roots on either side of the circle", {
  set.seed(1)
  differs <- vapply(1:40, function(i) {
    p <- sample(0:2, 2, TRUE)
    q <- c(sample(0:3, 1), sample(1:2, 1))
    ma <- lapply(q, function(order) -stable_coefficients(order, 0.98) * if (order < 3) runif(1, 1, 1.6) else 1)
    coef <- c(stable_coefficients(p[1], 0.6), ma[[1]], stable_coefficients(p[2], 0.6), ma[[2]])
    xreg <- if (i %% 3 == 0) cbind(rnorm(260))
    model <- at_coefficients(rnorm(260), coef, p, q, sample(c(4, 7, 12), 1), sample(c("none", "mean"), 1), xreg)
    found <- by_every_kernel(model)
    expect_equal(found, rep(toeplitz_loglik(model), 3), tolerance = 1e-9)
    !identical(found, by_every_kernel(model, filter_only = TRUE))
  }, NA)
  expect_gt(mean(differs), 0.6) # so these were not the filter's passes
})

test_that("the presample of a long AR part reaches into the data", {
  set.seed(2)
  model <- at_coefficients(rnorm(400), c(0.5, -0.3, 0.4, 0.95, 0.5, -0.2), c(2, 2), c(2, 0), constant = "mean")
  expect_equal(by_every_kernel(model), rep(toeplitz_loglik(model), 3), tolerance = 1e-10)
})

test_that("MA roots on the unit circle, single or double, keep their digits", {
  set.seed(3)
  for (coef in list(c(-1, -1), c(1, -1), c(-0.3, -1), c(-1 - 1e-9, -1 + 1e-9))) {
    model <- at_coefficients(rnorm(300), coef, c(0, 0), c(1, 1))
    expect_equal(by_every_kernel(model), rep(toeplitz_loglik(model), 3), tolerance = 1e-9)
  }
})

test_that("long factors that cancel give white noise, although each determinant alone is out of range", {
  set.seed(4)
  x <- rnorm(3000)
  model <- at_coefficients(x, c(0.96, -0.96), c(0, 1), c(0, 1), 365)
  expect_equal(by_every_kernel(model), rep(-1500 * (log(2 * pi * mean(x^2)) + 1), 3), tolerance = 1e-11)
})

test_that("where the subtractions would lose digits, the pass is the filter's", {
  set.seed(5)
  model <- at_coefficients(1e4 + cumsum(rnorm(300)), c(0.999999, 0.3, -0.9), c(1, 0), c(1, 1))
  expect_identical(by_every_kernel(model), by_every_kernel(model, filter_only = TRUE))
})
