test_that("a yearly cycle is found in about 1% of series that have none, and in nearly all that have one", {
  set.seed(1)
  found <- function(count, draw) sum(replicate(count, length(cycles_in(draw(), cycle = 52.18)) > 0))
  expect_lte(found(100, function() rnorm(90)) + found(100, function() cumsum(rnorm(120))), 6)
  expect_gte(found(20, function() rnorm(110) + sinpi(1:110 / 26.09)), 19)
})

test_that("the gain of harmonics is the fall in AIC between two fits", {
  set.seed(1)
  y <- 3 * sinpi(1:200 / 26.09) + 2 * cospi(3 * 1:200 / 26.09) + c(arima.sim(list(ar = 0.5), 200))
  chosen <- auto_arima(y, period = 52.18)
  aic <- function(...) AIC(fit_arima(y, c(1, 1, 1), ...))
  gain <- aic() - aic(effects = partial_cycle(52.18, chosen$effects[[1]]$harmonics))
  expect_equal(chosen$decisions$cycles[[1]]$evidence[["gain"]], gain, tolerance = 0.1)
})

test_that("a cycle that the dates do not imply is found beside those that they do", {
  set.seed(1)
  truth <- 50 + 5 * (1:430 %% 7 == 0) + 8 * (1:430 %% 10 == 0)
  fit <- suppressWarnings(auto_arima(daily(truth[1:400] + rnorm(400)))) # fixed patterns have roots on the circle
  expect_match(printed(fit), "which a search found")
  expect_near(forecast(fit, 30)$mean, truth[401:430], 2.5)
})

test_that("the zeros of a slow mover make no cycle of two weeks", {
  set.seed(1)
  found <- replicate(60, grepl("a search found", printed(auto_arima(daily(rpois(300, 0.3)), max_order = 0))))
  expect_lte(sum(found), 1)
})

test_that("a year that is mostly unobserved is said to be left out", {
  set.seed(1)
  days <- Filter(function(day) format(day, "%m") == "12", consecutive_days(1500, "2018-12-01"))
  said <- printed(suppressMessages(auto_arima(data.frame(days, y = rnorm(length(days))))))
  expect_match(said, "365.25 days, left out")
})
