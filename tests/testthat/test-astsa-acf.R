test_that("correlations, weights and simulations are astsa's numbers", {
  skip_if_not_installed("astsa")
  local_null_device()
  for (x in list(lh, astsa::soi, presidents, lh[1:7], ts(treering[1:150], frequency = 52))) {
    for (plot in c(TRUE, FALSE)) {
      expect_equal(acf2(x, plot = plot), astsa::acf2(x, plot = plot))
      expect_equal(acf1(x, 5, plot, pacf = TRUE), astsa::acf1(x, 5, plot, pacf = TRUE))
    }
  }
  expect_equal(ARMAtoAR(c(0.9, -0.2), 0.5), astsa::ARMAtoAR(c(0.9, -0.2), 0.5))
  cases <- list(
    list(), list(ar = c(1.5, -0.75), sd = 3), list(ma = -0.8, d = 1, mean = 0.25), list(sar = 0.95, S = 12, t0 = 3),
    list(ar = 0.5, d = 1, ma = -0.3, sar = 0.3, D = 1, sma = -0.6, S = 4), list(ar = 0.9, innov = 1:60, burnin = 20)
  )
  for (case in cases) {
    draw <- function(simulator) withr::with_seed(1, do.call(simulator, c(case, n = 40)))
    expect_equal(draw(sarima.sim), draw(astsa::sarima.sim))
  }
})
