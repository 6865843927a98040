test_that("orders lose weight at half of Akaike's rate, and light ones leave theirs to the others", {
  weights <- function(scores, share) probe("candidate_weights", scores = scores, share = share)
  expect_equal(weights(c(10, 14, NA, 21.9, 22.1), 0.8), 0.8 * proportions(c(1, exp(-1), 0, exp(-11.9 / 4), 0)))
  expect_equal(weights(c(0, 4), 0.1), 0.1 * proportions(c(1, exp(-1))))
  expect_equal(weights(c(0, 4), 0.001), c(0.001, 0))
  expect_equal(weights(numeric(13), 1), rep(c(1 / 11, 0), c(11, 2)))
})

test_that("differences lose weight at a quarter of Akaike's rate, and a stationary rival has to earn its share", {
  shares <- function(differences, criteria) probe("difference_shares", differences = differences, criteria = criteria)
  expect_equal(shares(list(0L, 1L), c(0, 8)), proportions(c(1, exp(-1))))
  expect_equal(shares(list(1L, 0L), c(8, 0)), c(0.5, 0.5))
  expect_gt(shares(list(0L, 1L), c(0, 28))[2], 0)
  expect_equal(shares(list(0L, 1L), c(0, 28.1)), c(1, 0))
  expect_equal(shares(list(c(0L, 1L, 0L), c(0L, 0L, 1L)), c(0, 500)), c(0.5, 0.5))
})

test_that("neither the series nor its logs is ever dropped", {
  shares <- vapply(c(-Inf, 0, NA, 6 * log(3), Inf), function(lead) probe("share_of_logs", lead = lead), 0)
  expect_equal(shares, c(0.1, 0.45, 0.45, 0.625, 0.8))
})

test_that("the logs try the candidates that were close, and only where they differ from the series", {
  table <- average_arima(Nile, d = 1, constant = FALSE)$candidates
  plain <- table[is.na(table$lambda) & is.na(table$problem), ]
  expect_identical(sum(table$lambda == 0, na.rm = TRUE), sum(plain$AICc < min(plain$AICc) + 8))
  has_logs <- function(ratio) {
    any(average_arima(1 + (ratio - 1) * (lh - min(lh)) / diff(range(lh)))$candidates$lambda == 0, na.rm = TRUE)
  }
  expect_identical(c(has_logs(1.049), has_logs(1.051)), c(FALSE, TRUE))
})

test_that("an average does not add terms to models that are far behind, and loses nothing by that", {
  all <- with_tuning(list(margin_for_growth = Inf), average_arima(AirPassengers))
  pruned <- average_arima(AirPassengers)
  expect_lt(nrow(pruned$candidates), 0.85 * nrow(all$candidates))
  expect_equal(forecast(pruned, 12)$upper, forecast(all, 12)$upper, tolerance = 0.01)
})

test_that("a long series gets a few general models, whose coefficients are taken as known", {
  set.seed(1)
  y <- c(arima.sim(list(ar = c(0.5, 0.3)), 500))
  long <- average_arima(y, d = 0)
  expect_lte(nrow(long$candidates), 16)
  expect_length(long$members, 1)
  expect_identical(sum(diag(long$members[[1]]$var.coef) > 0), 1L)
  expect_gt(length(average_arima(y[-1], d = 0)$members), 1)
  expect_near(long$members[[1]]$coef, coef(auto_arima(y, d = 0)), 0.03)
})

test_that("short gaps are filled only to choose the models of a long series", {
  set.seed(1)
  y <- replace(50 + c(arima.sim(list(ar = 0.8), 900)) + 1:900 %% 7, c(sample(890, 25), 899:900), NA)
  filled <- average_arima(ts(y, frequency = 7))
  exact <- with_tuning(list(most_filled_share = 0), average_arima(ts(y, frequency = 7)))
  expect_gt(filled$members[[1]]$df - exact$members[[1]]$df, 20)
  expect_identical(is.na(fitted(filled)), is.na(fitted(exact)))
  expect_near(forecast(filled, 7)$upper, forecast(exact, 7)$upper, 0.25)
})
