kinds_of_model <- function() {
  list(
    fit_arima(Nile, c(0, 1, 1)), fit_arima(lynx, c(2, 0, 0), lambda = 0.5), average_arima(AirPassengers),
    fit_trend_arma(LakeHuron, c(2, 0)), fit_arima(USAccDeaths, c(0, 1, 1), c(0, 1, 1), effects = effect_easter()),
    fit_arima(BJsales, c(0, 1, 1), xreg = cbind(z = BJsales.lead), effects = effect_input("z", 3, 0, 1))
  )
}

test_that("quantiles are the limits, probabilities invert them, and paths agree with both", {
  for (model in kinds_of_model()) {
    result <- forecast(model, 6, 80)
    limits <- quantile(result, c(0.1, 0.5, 0.9))
    expect_equal(c(limits), c(result$lower, result$mean, result$upper))
    expect_near(exceedance(result, limits[, 3]), rep(0.1, 6), 1e-8)
    paths <- simulate(model, 6, 1, paths = 10000, intervals = "full")
    expect_near(rowMeans(paths > limits[, 3]), rep(0.1, 6), 0.012)
    so_far <- rowMeans(apply(paths > limits[, 3], 2, cummax))
    expect_near(exceedance(result, limits[, 3], any = TRUE), so_far, 0.02)
  }
})

test_that("probabilities have their closed forms, at a floor and beyond a transformation too", {
  noise <- filter_arima(arima_model(sigma2 = 4), toy)
  expect_equal(unname(exceedance(forecast(noise, 2), c(0, 2))), pnorm(c(0, -1)))
  expect_near(exceedance(forecast(noise, 8), 2, any = TRUE), 1 - pnorm(1)^(1:8), 0.01)
  floored <- forecast(noise, 2, floor = -2)
  expect_equal(unname(exceedance(floored, c(-2.01, -2))), c(1, pnorm(1)))
  expect_identical(quantile(floored, 0.1)[[1]], -2)
  expect_equal(unname(exceedance(forecast(airline(AirPassengers, lambda = 0), 2), c(-1, 0))), c(1, 1))
  exact <- forecast(suppressWarnings(fit_arima(rep(3, 9))), 2)
  expect_equal(unname(c(exceedance(exact, c(2, 3)), exceedance(exact, c(3, 2), any = TRUE))), c(1, 0, 0, 1))
})

test_that("a bootstrap forecast answers from its own paths", {
  set.seed(1)
  result <- forecast(fit_arima(lh, c(1, 0, 0)), 3, 90, intervals = "bootstrap", paths = 1000)
  expect_equal(c(quantile(result, c(0.05, 0.95))), c(result$lower, result$upper))
  expect_near(exceedance(result, result$upper), rep(0.05, 3), 1e-9)
})

test_that("answers repeat, are named by time, and leave the random numbers alone", {
  result <- forecast(average_arima(USAccDeaths), 3)
  set.seed(1)
  before <- .Random.seed
  first <- exceedance(result, 8000, any = TRUE)
  expect_identical(.Random.seed, before)
  expect_identical(exceedance(result, 8000, any = TRUE), first)
  expect_identical(dimnames(quantile(result, 0.975)), list(paste(month.abb[1:3], 1979), "97.5%"))
})

test_that("a forecast grows in proportion to its horizon", {
  fit <- fit_arima(BJsales, c(0, 1, 1), xreg = cbind(z = BJsales.lead), effects = effect_input("z", 3, 0, 1))
  sizes <- vapply(c(200, 400, 600), function(h) length(serialize(forecast(fit, h), NULL)), 0)
  expect_equal(sizes[3] - sizes[2], sizes[2] - sizes[1], tolerance = 0.01)
})

test_that("bad questions are refused, and an old forecast says why it cannot answer", {
  result <- forecast(fit_arima(lh), 3)
  for (probs in list(95, 0, NA, "0.5", numeric())) expect_refusal(quantile(result, probs), "argument", "`probs`")
  for (value in list(1:2, NA, "3", NULL)) expect_refusal(exceedance(result, value), "argument", "`threshold`")
  expect_refusal(exceedance(result), "argument", "`threshold` is missing")
  expect_refusal(exceedance(fit_arima(lh), 1), "argument", "a forecast")
  result$distribution <- NULL
  expect_refusal(quantile(result), "forecast", "earlier release")
  expect_match(printed(result), "Forecasts of lh")
})
