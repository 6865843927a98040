test_that("cross-correlations are those of the two filtered series, with x leading at positive lags", {
  model <- fit_arima(BJsales.lead, c(0, 1, 1))
  filtered <- lapply(list(BJsales.lead, BJsales), function(x) residuals(filter_arima(model, x))[-1])
  peer <- ccf(filtered[[2]], filtered[[1]], 8, plot = FALSE)
  table <- as.data.frame(cross_correlation(BJsales.lead, BJsales, 8, model))
  expect_equal(table$lag, c(peer$lag))
  expect_equal(table$correlation, c(peer$acf))
  expect_equal(table$weight, c(peer$acf) * sd(filtered[[2]]) / sd(filtered[[1]]))
})

test_that("the weights estimate the impulse response, across gaps and other spans", {
  x <- simulate(arima_model(0.8, mean = 50), 3000, seed = 1)
  y <- replace(3 * stats::lag(x, -2) + simulate(arima_model(), 3010, seed = 2), 500:510, NA)
  cross <- cross_correlation(x, y, 4)
  expect_near(as.data.frame(cross)$weight, 3 * (-4:4 == 2), 0.2)
  expect_match(printed(cross), "Cross-correlation of x with later y.* 2 0.9\\d+ [0-9.]+ \\*")
  local_null_device()
  plot(cross)
  expect_equal(drawn("C_plotXY")[[2]][[2]]$y, as.data.frame(cross)$correlation)
})

test_that("series that cannot be matched are refused", {
  expect_refusal(cross_correlation(lh, 1:10), "time", "same length")
  expect_refusal(cross_correlation(Nile, AirPassengers), "time", "no times in common")
  expect_refusal(cross_correlation(lh, rep(1, 48)), "data", "constant")
})
