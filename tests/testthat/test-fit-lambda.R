test_that("the Jacobian counts the rows of the likelihood", {
  set.seed(1)
  z <- rnorm(200)
  x <- exp(1 + (1:200) / 60 + 0.2 * z + arima.sim(list(ar = 0.5), 200, sd = 0.15))
  chosen <- function(x, z, ...) fit_arima(x, c(1, 1, 1), xreg = z, lambda = "auto", ...)$lambda
  expect_identical(chosen(x, replace(z, 151:200, NA)), chosen(x[1:150], z[1:150]))
  holed <- replace(c(AirPassengers), c(2, 5, 60), NA)
  for (method in c("ml", "css")) {
    fit_at <- function(lambda) fit_arima(holed, c(2, 1, 0), c(0, 1, 0), 12, method = method, lambda = lambda)
    profile <- function(lambda) fit_at(lambda)$loglik + (lambda - 1) * sum(log(holed[-c(1:14, 17, 60)]))
    expect_near(fit_at("auto")$lambda, optimize(profile, c(-1, 2), maximum = TRUE)$maximum, 0.006)
  }
})

test_that("data that are not positive are left alone, and no lambda is blamed", {
  makers <- list(
    function(...) fit_arima(..., order = c(2, 0, 0)), auto_arima, function(...) fit_trend_arma(..., order = c(2, 0))
  )
  for (make in makers) {
    expect_notice(model <- make(sunspot.year, lambda = "auto"), "data", "\"auto\"` leaves it untransformed")
    expect_null(model$lambda)
  }
  expect_notice(compare_orders(sunspot.year, 1, 0, 0, lambda = "auto"), "data", "untransformed")
  expect_refusal(box_cox(sunspot.year, "auto"), "data", "\"auto\"` needs positive data")
  expect_true(is.numeric(fit_arima(lh * 1e100, c(1, 0, 0), constant = FALSE, lambda = "auto")$lambda))
})

test_that("under nine values get no transformation, whatever R counts as the columns of nothing", {
  expect_identical(pilot_lambda(model_data(exp(1:8 + sin(1:8) / 9), NULL)), 1)
  expect_lt(pilot_lambda(model_data(exp(1:9 + sin(1:9) / 9), NULL)), 0.5)
})
