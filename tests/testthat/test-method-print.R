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
    result <- forecast(fit, 4)
    expect_lt(max(result$upper - result$lower), 12)
  }
})

test_that("a regressor's name cannot be mistaken for the series or its errors", {
  expect_match(printed(fit_arima(lh, xreg = cbind(u = 1:48))), "xreg$u[t] + u[t]", fixed = TRUE)
})
