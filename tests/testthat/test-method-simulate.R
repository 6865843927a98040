test_that("a model is simulated from its stationary distribution from the first value", {
  model <- arima_model(c(0.9, -0.2), 1.5, mean = 3, sigma2 = 2)
  paths <- simulate(model, 6, paths = 6, innov = diag(sqrt(2), 6))
  expect_near(tcrossprod(paths - 3), toeplitz(model_acf(model, 5, "covariance")), 1e-10)
  expect_equal(c(simulate(arima_model(d = 1, drift = 2), innov = c(1, 1, 1))), c(3, 6, 9))
  expect_equal(c(simulate(arima_model(2, 1), innov = c(1, 0, 0))), c(1, 3, 6))
  expect_refusal(simulate(model, 5, innov = 1:3), "argument", "3 values, and 5 are needed")
  expect_refusal(simulate(model, 1e6, paths = 1e6), "limit", "values to simulate")
})

test_that("future paths have the forecast's mean and exact variance, with and without gaps", {
  for (seed in 1:12) {
    case <- random_case(seed, gaps = 3 * (seed %% 2), regressors = 1, n = 30)
    case$x[30] <- 10
    fit <- hold_case(case)
    ahead <- predict(fit, 8, case$xreg[1:8])
    paths <- simulate(fit, 8, paths = 8, xreg = case$xreg[1:8], innov = diag(sqrt(fit$sigma2), 8))
    expect_identical(tsp(paths), tsp(ahead$pred))
    expect_near(sqrt(rowSums((paths - c(ahead$pred))^2)), ahead$se, 1e-8)
  }
})

test_that("a seed repeats the draw and leaves the generator alone", {
  fit <- airline(replace(AirPassengers, 144, NA), lambda = 0)
  set.seed(1)
  before <- .Random.seed
  expect_identical(simulate(fit, 5, 7, bootstrap = TRUE), simulate(fit, 5, 7, bootstrap = TRUE))
  expect_identical(.Random.seed, before)
  expect_equal(sd(log(simulate(fit, 1, paths = 4000))), c(predict(fit)$se), tolerance = 0.05)
})

test_that("the residuals of a fit redraw its series", {
  fit <- airline(xreg = cbind(t = (1:144)^2))
  expect_equal(simulate(fit, future = FALSE, innov = residuals(fit)), log(AirPassengers))
})

test_that("a redrawn series keeps its seasons when it starts with gaps", {
  for (gaps in list(1:5, c(2, 7))) {
    fit <- fit_arima(replace(nottem, gaps, NA), c(1, 0, 0), c(0, 1, 1))
    still <- simulate(fit, future = FALSE, innov = numeric(240))
    expect_equal(c(still), rep(interpolate(fit)$value[1:12], 20))
  }
})

test_that("given innovations serve the periods after the series, even if it ends in a gap", {
  fit <- fit_arima(c(lh, NA), c(1, 0, 0))
  expect_equal(simulate(fit, innov = c(0, 1, 0)) - predict(fit, 3)$pred, ts(c(0, 1, coef(fit)[[1]]), 50))
})
