test_that("counts have the mean that was asked for at any variance, and the variance unless it is below Poisson's", {
  means <- c(0.05, 0.05, 2.5, 2.5, 2.5, 3, 0, 7.3)
  variances <- c(0.3, 0.0475, 9, 2.5, 0.6, 0, 0, 1)
  counts <- new_counts(means, variances, NULL)
  chances <- t(apply(cbind(0, sapply(0:400, function(value) cdf_of(counts, value))), 1, diff))
  expect_equal(drop(chances %*% 0:400), means, tolerance = 1e-6)
  got <- drop(chances %*% (0:400)^2) - means^2
  expect_equal(got[c(1:4, 6:7)], variances[c(1:4, 6:7)], tolerance = 1e-6)
  expect_near(got, variances, 0.25)
  expect_equal(chances[4, 1:9], dpois(0:8, 2.5), tolerance = 1e-6)
  for (p in c(0.03, 0.5, 0.96)) {
    expect_equal(c(quantiles_of(counts, qnorm(p))), rowSums(t(apply(chances, 1, cumsum)) < p))
  }
})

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
  expect_equal(mean(forecast(average_arima(daily(sales)), 28, point = "mean")$mean) / mean(sales), 1, tolerance = 0.2)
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

test_that("a view of counts is trusted by the events that it has seen, and by how far the level moves", {
  ensemble <- list(series = list(values = rep(0:1, 50)), views = list(list(from = 1L)))
  typical <- with_credibility(list(kind = "typical", count = 6L, reach = Inf), ensemble)
  expect_equal(c(typical$credibility, typical$overall$mean), c(0.5, 0.5))
  expect_equal(with_credibility(list(kind = "naive", weight = 1, reach = Inf), ensemble)$weight, 0.5 / 3.5)
  set.seed(1)
  values <- rpois(60, rep(c(1, 3, 2), each = 20))
  expect_equal(level_credibility(values, 20), 1 - 1 / anova(lm(values ~ gl(3, 20)))$`F value`[1])
  expect_identical(level_credibility(rep(0:1, 30), 20), 0)
})
