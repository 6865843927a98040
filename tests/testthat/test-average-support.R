test_that("a slow mover gets whole numbers, its mean, and paths and totals that agree", {
  set.seed(3)
  sales <- rpois(300, 0.3)
  average <- average_arima(daily(sales))
  result <- forecast(average, 14)
  means <- forecast(average, 14, point = "mean")$mean
  paths <- simulate(average, 14, 1, paths = 5000)
  figures <- c(
    paths, result$mean, result$upper, forecast(average, 14, total = 7)$upper, simulate(average, future = FALSE)
  )
  expect_identical(figures, round(figures))
  expect_near(mean(means), mean(sales), 0.05)
  expect_near(rowMeans(paths), means, 0.03)
  expect_near(rowMeans(paths > 0), exceedance(result, 0), 0.025)
  expect_match(printed(result), "medians of counts")
  expect_match(printed(average), "Counts: the values are small whole numbers")
})

test_that("a month with no sale does not make a very slow mover dead", {
  set.seed(1)
  sales <- c(rpois(335, 0.06), numeric(30))
  expect_near(mean(forecast(average_arima(daily(sales)), 28, point = "mean")$mean) / mean(sales), 0.85, 0.25)
  expect_false(anyNA(forecast_many(list(sales), 1, counts = FALSE)$forecast))
})

test_that("whole numbers are counts below a mean of 20, unless the user decides", {
  set.seed(1)
  y <- rep(c(-1, 1), 20)[sample(40)]
  expect_identical(c(average_arima(19 + y)$counts, average_arima(20 + y)$counts), c(TRUE, FALSE))
  expect_identical(
    c(average_arima(y + 3, counts = FALSE)$counts, average_arima(y + 90, counts = TRUE)$counts), c(FALSE, TRUE)
  )
  expect_false(update(average_arima(y + 3), counts = FALSE)$counts)
  expect_refusal(average_arima(lh, counts = TRUE), "data", "whole numbers")
  expect_refusal(average_arima(y + 3, counts = TRUE, lambda = 0), "argument", "not transformed")
  expect_refusal(average_arima(y, counts = "yes"), "argument", "`counts`")
  expect_notice(longer <- append_data(average_arima(y + 3), 2.5), "data", "not forecast as counts")
  expect_false(longer$counts)
})

test_that("counts keep their weekly pattern, in their means and in their limits", {
  set.seed(1)
  rates <- c(2, 2, 2, 2, 4, 30, 20)
  average <- average_arima(daily(rpois(700, rates)))
  expect_equal(c(forecast(average, 7, point = "mean")$mean), rates, tolerance = 0.1)
  expect_near(forecast(average, 7, 95)$upper, qpois(0.975, rates), 3.5)
})

test_that("amounts that are often 0 have their mean, their zeros and a total that can be 0", {
  set.seed(1)
  y <- rbinom(400, 1, 0.2) * rlnorm(400, 4, 0.4)
  average <- average_arima(daily(y))
  expect_equal(mean(forecast(average, 28, point = "mean")$mean), mean(y), tolerance = 0.2)
  expect_near(mean(exceedance(forecast(average, 28), 0)), 0.2, 0.1)
  expect_identical(c(forecast(average, 3, total = "all")$lower), c(0, 0))
  expect_identical(suppressMessages(suppressWarnings(append_data(average, -5)))$support, "reals")
  with_zeros <- function(count) average_arima(replace(rnorm(100, 50), 17 * seq_len(count), 0), max_order = 0)$support
  expect_identical(c(with_zeros(4), with_zeros(5)), c("reals", "amounts"))
})
