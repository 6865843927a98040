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

test_that("a pool scales with the data", {
  average <- average_arima(AirPassengers, outliers = FALSE)
  expect_equal(
    forecast(update(average, x = 1e6 * AirPassengers), 12)$upper, 1e6 * forecast(average, 12)$upper, tolerance = 1e-4
  )
})

test_that("a path keeps to one view", {
  parts <- lapply(c(0, 10), function(mean) {
    list(mean = rep(mean, 3), deviation = numeric(3), df = rep(Inf, 3), fade = numeric(3), logs = FALSE)
  })
  set.seed(1)
  pool <- new_pool(parts, cbind(c(0.7, 0.7, 0.4), c(0.3, 0.3, 0.6)), "reals")
  points <- runif(5000)
  paths <- cpp_pool_paths(pool, points, lapply(3 * cpp_count_paths(pool$weights, points), numeric), FALSE)
  expect_near(table(colSums(paths)) / 5000, c(0.4, 0.3, 0.3), 0.02)
})

test_that("forecasts, limits and paths respect the floor, and printing says when it binds", {
  falling <- c(90, 84, 71, 66, 52, 45, 37, 24, 18, 9, 4, 1)
  average <- average_arima(falling)
  result <- forecast(average, 6)
  free <- forecast(average, 6, floor = -Inf)
  expect_lt(min(free$lower), 0)
  expect_equal(c(result$mean, result$lower), pmax(c(free$mean, free$lower), 0))
  expect_true(all(result$upper[, 2] > 1)) # the floor is no reason to be sure
  expect_gte(min(simulate(average, 6, 1, paths = 50)), 0)
  expect_match(printed(result), "floor of 0")
  expect_no_match(printed(free), "floor")
  expect_lt(min(forecast(auto_arima(falling), 6)$lower), 0)
  expect_identical(min(forecast(auto_arima(falling), 6, floor = 2)$lower), 2)
  expect_refusal(forecast(average, floor = "none"), "argument", "`floor`")
})
