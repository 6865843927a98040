test_that("an undeclared cycle is found", {
  expect_equal(cycles_in(c(nottem)), 12)
  expect_equal(cycles_in(c(log(UKgas))), 4)
  expect_equal(cycles_in(hourly_load(6)$load), c(24, 168))
  set.seed(1)
  expect_near(cycles_in(3 * sinpi(2 * (1:400) / 17.4) + rnorm(400)), 17.4, 0.1)
  expect_identical(auto_arima(c(USAccDeaths), period = "auto")$orders$period, c(1L, 12L))
})

test_that("no cycle is invented, not even for a stochastic one", {
  models <- list(arima_model(), arima_model(d = 1), arima_model(c(1.3, -0.7)), arima_model(ma = -0.6, d = 1))
  found <- unlist(lapply(1:25, function(seed) lapply(models, function(m) cycles_in(simulate(m, 200, seed = seed)))))
  expect_lte(length(found), 3)
  expect_length(cycles_in(rep(2, 50)), 0)
  expect_length(cycles_in(1:5), 0)
})

test_that("a daily pattern that swells and fades is no second cycle, and one well apart from it is", {
  periods_with <- function(extra) {
    set.seed(1)
    t <- 1:1500
    y <- 100 + 20 * sinpi(t / 24) + extra(t) + rnorm(1500)
    data <- data.frame(time = as.POSIXct("2024-01-01", "UTC") + 1800 * t, y = y)
    cycles_in(data, 48L)
  }
  pattern <- function(period) function(t) 2 * sign(sinpi(2 * t / period))
  expect_length(periods_with(pattern(47)), 0)
  expect_equal(periods_with(pattern(37)), 37)
})
