test_that("the periodogram is that of the noise, on the scale of the model's spectrum", {
  peer <- function(x) spec.pgram(c(x), taper = 0, detrend = FALSE, demean = TRUE, plot = FALSE)
  data <- spectrum_data(fit_arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0))
  expect_equal(unname(as.list(data$periodogram)), unname(peer(diff(diff(log(AirPassengers)), 12))[c("freq", "spec")]))
  dam <- fit_arima(Nile, c(1, 0, 0), effects = list(dam = effect_step(1899)))
  expect_equal(spectrum_data(dam)$periodogram$density, peer(Nile - coef(dam)[["dam"]] * (time(Nile) >= 1899))$spec)
  gaps <- fit_arima(presidents, c(1, 0, 0))
  expect_equal(spectrum_data(gaps)$periodogram$density, peer(interpolate(gaps)$value[-1])$spec)
  expect_match(spectrum_data(gaps)$legend[1], "gaps filled in")
  fit <- fit_arima(simulate(arima_model(0.7, 0.4, sigma2 = 9), 4000, seed = 1), c(1, 0, 1))
  points <- spectrum_data(fit)$periodogram
  expect_near(mean(points$density / model_spectrum(fit, points$frequency)$density), 1, 0.02)
})

test_that("every kind of model draws its spectrum", {
  local_null_device()
  overdifferenced <- fit_arima(lh, c(0, 2, 1), fixed = c(ma1 = -1))
  for (model in list(airline(), average_arima(Nile), fit_trend_arma(Nile, c(1, 0)), overdifferenced)) {
    expect_silent(plot(model, "spectrum"))
    curve <- spectrum_data(leading_fit(model))$model$density
    expect_equal(rev(drawn("C_plotXY"))[[1]][[2]]$y, curve)
    if (requireNamespace("ggplot2", quietly = TRUE)) {
      expect_equal(ggplot2::layer_data(ggplot2::autoplot(model, "spectrum"), 2)$y, log10(curve))
    }
  }
  expect_refusal(plot(suppressWarnings(fit_arima(rep(1, 9))), "spectrum"), "data", "no spectrum")
})
