total_of <- function(parts) Reduce(`+`, parts[-1])

test_that("the parts of a single fit are its coefficients times the drivers' distance from their medians", {
  all <- weather(70)
  effects <- list(move = effect_step(all$day[40]))
  fit <- fit_arima(demand ~ heat + kind, c(1, 0, 0), data = all[1:63, ], effects = effects)
  made <- forecast(fit, new_data = all[64:70, ])
  parts <- contributions(made)
  expect_named(parts, c("time", "trend", "season", "heat", "kind", "move"))
  expect_equal(parts$heat, coef(fit)[["heat"]] * (all$heat[64:70] - median(all$heat[1:63])))
  expect_equal(parts$kind, -coef(fit)[["kindwork"]] * (all$kind[64:70] == "rest"))
  expect_equal(parts$move, rep(coef(fit)[["move"]], 7))
  expect_identical(parts$season, numeric(7))
  expect_equal(total_of(parts), c(made$mean))
  expect_equal(total_of(contributions(fit)), c(fitted(fit)))
})

test_that("under the logs a part is what its driver changes in the units of the data", {
  fit <- fit_arima(log(units) ~ log(price), data = priced_weeks(), period = 1)
  made <- forecast(fit, new_data = data.frame(price = c(5, 4)))
  expect_equal(contributions(made)[["log(price)"]], c(0, diff(c(made$mean))))
})

test_that("trend and season are near the truth, for every kind of model and forecast", {
  set.seed(1)
  season <- rep_len(10 * sinpi(1:12 / 6), 132)
  y <- ts(100 + 1:120 + season[1:120] + rnorm(120, sd = 0.5), start = 2010, frequency = 12)
  for (model in list(airline(y), average_arima(y), fit_trend_arma(y, c(1, 0), trend = "linear"))) {
    for (h in c(1, 12)) {
      parts <- contributions(forecast(model, h))
      expect_near(parts$trend, 220 + 1:h, 1)
      expect_near(parts$season, season[1:h], 1)
    }
    expect_near(contributions(model)$season[40:100], season[40:100], 2)
    made <- forecast(model, 12, total = "quarter", point = "mean", ceiling = 230)
    expect_equal(total_of(contributions(made)), c(made$mean))
  }
})

test_that("an average's parts have the whole effect of a driver, delayed or not", {
  model <- average_arima(units ~ price, data = priced_weeks())
  made <- forecast(model, new_data = data.frame(price = c(5, 4, 5)))
  parts <- contributions(made)
  expect_near(parts$price, c(0, 200 * (0.8^-2 - 1), 0), 10)
  expect_near(parts$trend, rep(200, 3), 8)
  expect_equal(total_of(parts), c(made$mean))
  expect_equal(total_of(contributions(model)), c(fitted(model)))
  all <- orders_and_sales()
  for (fitter in list(average_arima, auto_arima)) {
    parts <- contributions(forecast(fitter(sales ~ past(orders), data = all), 3))
    expect_near(parts[["past(orders)"]], 2 * (all$orders[148:150] - median(all$orders)), 1.5)
  }
  expect_refusal(contributions(replace(made, "xreg", NULL)), "forecast", "Make it again")
  expect_refusal(contributions(lh), "argument", "a fit, an average")
})

test_that("both plots have a panel for each part that is not 0", {
  all <- weather(70)
  parts <- contributions(fit_arima(demand ~ heat + kind, c(1, 0, 0), data = all))
  expect_named(contribution_panels(parts[1:9, ])$parts, c("Added by heat", "Added by kind"))
  local_null_device()
  plot(parts)
  expect_length(drawn("C_plot_new"), 3)
  skip_if_not_installed("ggplot2")
  expect_identical(nrow(ggplot2::ggplot_build(ggplot2::autoplot(parts))$layout$layout), 3L)
})
