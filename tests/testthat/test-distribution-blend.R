test_that("an average of two scales is one distribution for limits, paths and mean", {
  for (x in list(AirPassengers, airmiles, lynx)) {
    average <- average_arima(x)
    expect_setequal(with(average$candidates, lambda[weight > 0]), c(NA, 0))
    result <- forecast(average, 6, c(50, 90))
    paths <- simulate(average, 6, 1, paths = 8000, intervals = "full")
    below <- function(limit) rowMeans(paths <= c(limit))
    expect_near(below(result$mean), rep(0.5, 6), 0.025)
    expect_near(c(below(result$upper[, 1]), below(result$upper[, 2])), rep(c(0.75, 0.95), each = 6), 0.02)
    inside <- result$lower[, 2] > 0
    expect_near(below(result$lower[, 2])[inside], rep(0.05, sum(inside)), 0.015)
    width <- result$upper[, 2] - result$lower[, 2]
    expect_near((forecast(average, 6, point = "mean")$mean - rowMeans(paths)) / width, numeric(6), 0.02)
  }
})

test_that("the blend lies between its scales, scales with the data, and does not explode", {
  average <- average_arima(AirPassengers, outliers = FALSE)
  own <- sapply(list(1, 0), function(lambda) forecast(update(average, lambda = lambda), 12)$mean)
  point <- forecast(average, 12)$mean
  expect_true(all(point >= apply(own, 1, min) - 0.5 & point <= apply(own, 1, max) + 0.5))
  expect_equal(forecast(update(average, x = 1e6 * AirPassengers), 12)$upper, 1e6 * forecast(average, 12)$upper,
    tolerance = 1e-4
  )
  growth <- c(2, 5, 4, 11, 19, 16, 42, 70, 66, 150)
  expect_gt(forecast(average_arima(growth, lambda = 0), 20, 95)$upper[20], 1e6)
  expect_lt(forecast(average_arima(growth), 20, 95)$upper[20], 2e4)
})

test_that("forecasts, limits and paths respect the floor, and printing says when it binds", {
  falling <- c(90, 84, 71, 66, 52, 45, 37, 24, 18, 9, 4, 0)
  average <- average_arima(falling)
  result <- forecast(average, 6)
  free <- forecast(average, 6, floor = -Inf)
  expect_lt(min(free$lower), 0)
  expect_equal(c(result$mean, result$lower), pmax(c(free$mean, free$lower), 0))
  expect_equal(result$upper - c(result$mean), free$upper - c(free$mean)) # the floor is no reason to be sure
  plain <- lapply(list(NULL, -Inf), function(floor) forecast(main_view_only(average), 6, floor = floor)$upper)
  expect_equal(c(plain[[1]]), pmax(c(plain[[2]]), 0))
  expect_gte(min(simulate(average, 6, 1, paths = 50)), 0)
  expect_match(printed(result), "floor of 0")
  expect_no_match(printed(free), "floor")
  expect_lt(min(forecast(auto_arima(falling), 6)$lower), 0)
  expect_identical(min(forecast(auto_arima(falling), 6, floor = 2)$lower), 2)
  expect_refusal(forecast(average, floor = "none"), "argument", "`floor`")
})
