# By the definition: each regression also has the lagged residuals of those before it.
iterated_correlation <- function(x, p, q) {
  x <- x - mean(x)
  n <- length(x)
  lagged <- function(values, lag) c(rep(NA, lag), values[seq_len(n - lag)])
  past <- sapply(seq_len(p), lagged, values = x)
  errors <- list()
  for (step in 0:(q + 1)) {
    columns <- do.call(cbind, c(list(past), Map(lagged, rev(errors), seq_along(errors))))
    coefficients <- coef(lm(x ~ columns - 1))
    errors <- c(errors, list(c(x - columns %*% coefficients)))
  }
  acf(na.omit(c(x - past %*% coefficients[seq_len(p)])), q + 1, plot = FALSE)$acf[q + 2]
}

test_that("the extended ACF is that of iterated regressions", {
  for (x in list(c(Nile), log(c(lynx)))) {
    table <- sample_acf(x, type = "extended")
    expect_identical(dimnames(table), list(AR = as.character(0:7), MA = as.character(0:13)))
    expect_equal(unname(table[1, ]), c(acf(x, 14, plot = FALSE)$acf)[-1])
    for (p in 1:3) {
      for (q in 0:3) expect_equal(table[p + 1, q + 1], iterated_correlation(x, p, q), tolerance = 1e-6)
    }
    expect_equal(c(sample_acf(1e150 * x, 3, "extended", ar_max = 2)), c(table[1:3, 1:3]))
  }
})

test_that("an ARMA(1, 1) leaves its triangle", {
  table <- sample_acf(simulate(arima_model(0.8, 0.6), 2000, seed = 1), 4, "extended", ar_max = 2)
  expect_match(printed(table), "0 x x x x 1 x o o o 2 x . o o")
  expect_identical(as.data.frame(table)$se[2], 1 / sqrt(1998))
})

test_that("the extended ACF shrinks for a short series, and refuses what it cannot take", {
  expect_identical(dim(sample_acf(Nile[1:20], type = "extended")), c(4L, 6L))
  expect_refusal(sample_acf(Nile[1:20], 9, "extended", ar_max = 3), "data", "too few")
  expect_refusal(sample_acf(1:3, type = "extended"), "data", "too few")
  expect_refusal(sample_acf(rep(2, 60), type = "extended"), "data", "constant")
  expect_refusal(sample_acf(1:60, type = "extended"), "data", "exact recursion")
  expect_refusal(sample_acf(presidents, type = "extended"), "data", "gaps")
  expect_refusal(sample_acf(lh, ar_max = 2), "argument", "extended")
  expect_refusal(levinson(sample_acf(lh, type = "extended")), "argument", "extended")
  expect_identical(attr(sample_acf(airline(), type = "extended"), "n"), 131L)
})
