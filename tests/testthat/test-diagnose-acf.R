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
