test_that("the Nile's shift of 1899 is found whatever the model", {
  for (order in list(c(0, 0, 0), c(1, 0, 0), c(0, 1, 1), c(1, 0, 1))) {
    found <- find_outliers(fit_arima(Nile, order))
    expect_equal(as.data.frame(found)[c("type", "time")], data.frame(type = "LS", time = 1899))
  }
  expect_equal(find_outliers(fit_arima(Nile))$outliers$effect, mean(Nile[29:100]) - mean(Nile[1:28]))
  expect_match(printed(found), "1 outlier in Nile.*LS 29 1899")
})

test_that("each type is told apart, and its regressors serve a refit and its forecasts", {
  t <- 1:200
  z <- sin(t / 3)
  x <- simulate(arima_model(0.5), 200, seed = 1) + z + 9 * (t == 40) + 7 * (t >= 100) + 10 * (t >= 190) * 0.7^(t - 190)
  found <- find_outliers(fit_arima(replace(x, 70, NA), c(1, 0, 0), xreg = z))
  expect_identical(colnames(found$xreg), c("AO40", "LS100", "TC190"))
  expect_near(found$outliers$effect, c(9, 7, 10), 2)
  expect_equal(unname(predict(found, 2)), cbind(0, 1, 0.7^(11:12)))
  refit <- fit_arima(replace(x, 70, NA), c(1, 0, 0), xreg = cbind(z, found$xreg))
  future <- cbind(z = 0, predict(found, 2))
  expect_equal(forecast(found$fit, xreg = future)$mean, forecast(refit, xreg = future)$mean, tolerance = 1e-6)
})

test_that("clean series are rarely flagged", {
  paths <- simulate(arima_model(0.6), 100, seed = 1, paths = 60)
  found <- apply(paths, 2, function(x) find_outliers(fit_arima(x, c(1, 0, 0))))
  clean <- Filter(function(one) is.null(one$xreg), found)
  expect_gte(length(clean), 57)
  expect_null(predict(clean[[1]], 2))
  expect_match(printed(clean[[1]]), "No outliers")
  expect_refusal(find_outliers(airline(), types = "IO"), "argument", "`types`")
})
