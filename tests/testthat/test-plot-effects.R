test_that("every effect has a response, with the limits of its coefficients", {
  effects <- list(
    law = effect_step("1955-01"), shock = effect_pulse("1951-05", 0.5), slope = effect_ramp("1953-01"),
    effect_easter(), effect_cycle(12, 2)
  )
  fit <- fit_arima(log(AirPassengers), c(0, 1, 1), effects = effects)
  data <- split(response_data(fit), ~panel)
  expect_equal(unlist(data[[1]][5, c("lower", "upper")], use.names = FALSE), c(confint(fit, "law")))
  expect_equal(data[[2]]$value, coef(fit)[["shock"]] * 0.5^data[[2]]$lag)
  expect_equal(data[[3]]$value, coef(fit)[["slope"]] * 0:95)
  expect_equal(as.list(data[[4]][c("value", "label")]), list(value = coef(fit)[["easter"]], label = "easter"))
  expect_equal(data[[5]]$value, drop(fit$xreg[1:12, 5:8] %*% coef(fit)[6:9]))
  local_null_device()
  expect_identical(plot(fit, "response"), fit)
  skip_if_not_installed("ggplot2")
  expect_length(ggplot2::ggplot_build(ggplot2::autoplot(fit, "response"))$layout$panel_params, 5)
})
