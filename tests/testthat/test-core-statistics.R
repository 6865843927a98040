test_that("the tails of F and chi-squared are those of R, however far out", {
  for (df in c(1, 2, 7, 300)) {
    for (residual_df in c(1, 9.5, 6000)) {
      values <- c(0, 0.01, 0.9, 1.1, 4, 60, 900)
      tails <- vapply(values, function(x) probe("tails", value = x, df = df, residual_df = residual_df), c(0, 0))
      expect_equal(tails[1, ], pf(values, df, residual_df, lower.tail = FALSE, log.p = TRUE), tolerance = 1e-8)
      expect_equal(tails[2, ], pchisq(values, df, lower.tail = FALSE), tolerance = 1e-9)
    }
  }
  expect_equal(cpp_outlier_threshold(0.05, 1000000L, 3L), -qnorm(0.05 / 24e6), tolerance = 1e-9)
})

test_that("normal scores and running medians pass over gaps, and share ties", {
  set.seed(1)
  y <- replace(round(rnorm(80), 1), c(1, 30:33), NA)
  seen <- !is.na(y)
  for (width in c(1, 7, 201)) {
    made <- probe("statistics", y = y, width = width)
    expect_equal(made$medians[seen], c(stats::runmed(y[seen], min(width, 75), "constant")))
  }
  expect_equal(made$scores, qnorm(rank(y, na.last = "keep") / 76), tolerance = 1e-9)
})

test_that("a wave between two Fourier frequencies is placed to a small part of a cycle", {
  for (cycles in 21 + 1:4 / 5) {
    y <- sinpi(2 * cycles * 1:200 / 200)
    peak <- probe("statistics", y = y, width = 1)
    expect_near(200 / peak$period, cycles, 0.05)
    expect_equal(peak$power, Mod(sum(y * exp(2i * pi * 1:200 / peak$period)))^2)
  }
})

test_that("the seasonal strength is that of stats::stl()", {
  for (x in list(co2, UKgas, ldeaths, ts(lh, frequency = 7), window(AirPassengers, end = c(1951, 2)))) {
    parts <- stats::stl(x, s.window = 11)$time.series
    strength <- probe("strength", y = c(x) + 0, period = frequency(x), window = 11)
    expect_equal(strength, 1 - var(parts[, 3]) / var(parts[, 3] + parts[, 1]), tolerance = 1e-8)
  }
})
