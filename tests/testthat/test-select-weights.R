plain_selection <- list(design = list(), data = list())

test_that("orders lose weight at half of Akaike's rate, and light ones leave theirs to the others", {
  weights <- candidate_weights(list(score = c(10, 14, NA, 21.9, 22.1)), 0.8, plain_selection)
  expect_equal(weights, 0.8 * proportions(c(1, exp(-1), 0, exp(-11.9 / 4), 0)))
  expect_equal(candidate_weights(list(score = c(0, 4)), 0.03, plain_selection), 0.03 * proportions(c(1, exp(-1))))
  expect_equal(candidate_weights(list(score = c(0, 4)), 0.027, plain_selection), c(0.027, 0))
  expect_equal(candidate_weights(list(score = c(0, 4)), 0.001, plain_selection), c(0.001, 0))
  slow <- list(design = list(fixed_patterns = "sin1_7"), data = list())
  expect_equal(candidate_weights(list(score = numeric(7)), 1, slow), rep(c(0.2, 0), c(5, 2)))
})

test_that("differences lose weight at a quarter of Akaike's rate, and a stationary rival has to earn its share", {
  shares <- function(differences, criteria) {
    difference_shares(list(decisions = list(differences = differences, criteria = criteria)))
  }
  expect_equal(shares(list(0L, 1L), c(0, 8)), proportions(c(1, exp(-1))))
  expect_equal(shares(list(1L, 0L), c(8, 0)), c(0.5, 0.5))
  expect_gt(shares(list(0L, 1L), c(0, 28))[2], 0)
  expect_equal(shares(list(0L, 1L), c(0, 28.1)), c(1, 0))
  expect_equal(shares(list(c(0L, 1L, 0L), c(0L, 0L, 1L)), c(0, 500)), c(0.5, 0.5))
})

test_that("neither the series nor its logs is ever dropped", {
  expect_equal(share_of_logs(c(-Inf, 0, NA, 6 * log(3), Inf)), c(0.1, 0.45, 0.45, 0.625, 0.8))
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
