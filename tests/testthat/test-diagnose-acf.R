test_that("sample autocorrelations agree with stats, with gaps and in any units", {
  for (type in c("correlation", "covariance", "partial")) {
    for (x in list(lh, presidents, treering)) {
      expect_equal(as.double(sample_acf(x, 12, type)), c(acf(x, 12, type, FALSE, na.pass)$acf))
    }
  }
  expect_equal(as.double(sample_acf(lh * 1e-200, 5)), as.double(sample_acf(lh + 1e6, 5)))
  expect_identical(as.data.frame(sample_acf(1:4, 9, "partial"))$lag, 1:3)
  expect_snapshot(sample_acf(lh, 3))
  expect_refusal(sample_acf(rep(0.1, 9)), "data", "constant")
})

test_that("Bartlett's standard errors follow his formula, and match the spread of a simulated MA(1)", {
  table <- as.data.frame(sample_acf(Nile, 6))
  expect_equal(table$se, c(0, sqrt((2 * cumsum(table$value[1:6]^2) - 1) / 100)))
  expect_named(as.data.frame(sample_acf(Nile, 6, "covariance")), c("lag", "value"))
  paths <- simulate(arima_model(ma = 0.9), 400, seed = 1, paths = 500)
  set.seed(1)
  for (gaps in c(0, 40)) {
    third <- apply(paths, 2, function(x) unlist(as.data.frame(sample_acf(replace(x, sample(400, gaps), NA), 3))[4, ]))
    expect_near(sd(third["value", ]) / mean(third["se", ]), 1, 0.1)
  }
})
