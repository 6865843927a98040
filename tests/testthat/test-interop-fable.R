skip_if_not_installed("fabletools")

deaths <- function() suppressWarnings(tsibble::as_tsibble(cbind(mdeaths, fdeaths), pivot_longer = FALSE))

inner_fit <- function(models) models[[ncol(models)]][[1]]$fit$fit

label <- function(...) as.character(inner_fit(fabletools::model(deaths(), fable_arima(...))))

test_that("the formula's terms fix, restrict or leave open the model", {
  expect_identical(label(mdeaths), as.character(auto_arima(mdeaths)))
  expect_identical(label(mdeaths ~ 0 + pdq(1, 0, 0) + PDQ(0, 1, 1)), "ARIMA(1,0,0)(0,1,1)[12]")
  expect_identical(label(mdeaths ~ pdq(0, 1, 0) + PDQ(0, 0, 0) + 1), "ARIMA(0,1,0) with drift")
  expect_identical(label(mdeaths ~ -1 + pdq(1, 0, 0) + PDQ(0, 0, 0)), "ARIMA(1,0,0)")
  expect_match(label(mdeaths ~ pdq(4:5, 0, 0) + PDQ(1, 0, 0, period = 6)), "ARIMA\\([45],0,0\\)\\(1,0,0\\)\\[6\\]")
  expect_match(
    label(mdeaths ~ trend() + season() + PDQ(0, 0, 0), ic = "bic"), "^Regression with ARIMA\\(.,0,.\\) errors"
  )
  held <- fabletools::model(deaths(), fable_arima(mdeaths ~ pdq(2, 0, 0, fixed = list(ar1 = 0.1))))
  expect_identical(coef(inner_fit(held))[["ar1"]], 0.1)
  expect_warning(fabletools::model(deaths()[-5, ], fable_arima(mdeaths)), "fill_gaps")
})

test_that("the methods give the package's own results", {
  models <- fabletools::model(deaths(), fable_arima(log(mdeaths) ~ fdeaths + pdq(1, 0, 1) + PDQ(0, 0, 0)))
  fit <- fit_arima(mdeaths, c(1, 0, 1), xreg = cbind(fdeaths = c(fdeaths)), lambda = 0)
  future <- tsibble::new_data(deaths(), 2)
  future$fdeaths <- c(500, 600)
  for (intervals in c("full", "plugin")) {
    result <- forecast(models, future, intervals = intervals)
    expect_equal(quantile(result$mdeaths, 0.9), c(forecast(fit, xreg = c(500, 600), intervals = intervals)$upper[, 1]))
  }
  expect_equal(fitted(models)$.fitted, c(fitted(fit)))
  expect_equal(residuals(models)$.resid, c(residuals(fit, "innovation")))
  expect_equal(tidy(models)$estimate, unname(coef(fit)))
  expect_equal(glance(models)$AICc, fit$aicc)
  expect_output(fabletools::report(models), "ma1")
  set.seed(1)
  paths <- fabletools::generate(models, future, times = 1500)
  expect_equal(
    c(tapply(log(paths$.sim), paths$index, sd)), c(predict(fit, 2, c(500, 600))$se), tolerance = 0.1, ignore_attr = TRUE
  )
  future$.innov <- 0
  expect_equal(fabletools::generate(models, future)$.sim, c(forecast(fit, xreg = c(500, 600))$mean))
  expect_equal(coef(inner_fit(fabletools::refit(models, deaths()[1:40, ]))), coef(fit))
  again <- fabletools::refit(models, deaths()[1:40, ], reestimate = TRUE)
  expect_equal(coef(inner_fit(again)), coef(update(fit, x = mdeaths[1:40], xreg = cbind(fdeaths = fdeaths[1:40]))))
  holed <- deaths()
  holed$mdeaths[9] <- NA
  expected <- interpolate(filter_arima(fit, holed$mdeaths, xreg = cbind(fdeaths = c(fdeaths))))$value
  expect_equal(interpolate(models, holed)$mdeaths, expected)
})

test_that("averages forecast their means in fable, and can be reconciled", {
  skip_if_not_installed("fabletools")
  shops <- tsibble::as_tsibble(transform(shop_table(), date = tsibble::yearmonth(date)), key = "shop", index = "date")
  all <- fabletools::aggregate_key(shops, shop, sales = sum(sales))
  models <- fabletools::model(all, m = fable_arima(sales, average = TRUE))
  alone <- forecast(average_arima(ts(shop_table()$sales[1:48], frequency = 12)), 2, 95, point = "mean")
  made <- forecast(models, h = 2)[1:2, ]
  expect_equal(made$.mean, c(alone$mean))
  expect_equal(sqrt(distributional::variance(made$sales)), c(alone$upper - alone$lower) / 2 / qnorm(0.975))
  coherent <- forecast(fabletools::reconcile(models, m = fabletools::min_trace(m, "mint_shrink")), h = 1)
  expect_equal(coherent$.mean[4], sum(coherent$.mean[1:3]))
  expect_equal(forecast(fabletools::refit(models, all), h = 2)$.mean, forecast(models, h = 2)$.mean)
  expect_identical(nrow(glance(models)), 4L)
  expect_warning(fabletools::model(shops, fable_arima(sales ~ pdq(p = 1), average = TRUE)), "chooses its orders")
})

test_that("a formula without a season leaves the search for orders as free as it is in auto_arima()", {
  spots <- tsibble::as_tsibble(sunspot.year)
  expected <- as.character(auto_arima(sunspot.year, d = 0))
  expect_identical(as.character(inner_fit(fabletools::model(spots, fable_arima(value ~ pdq(d = 0))))), expected)
  expect_identical(label(mdeaths ~ PDQ(0, 0, 0)), as.character(auto_arima(mdeaths, period = 1)))
})

test_that("IRF() gives the psi weights", {
  models <- fabletools::model(
    deaths(),
    ours = fable_arima(mdeaths ~ 0 + pdq(1, 0, 1, fixed = list(ar1 = 0.6, ma1 = 0.3)) + PDQ(0, 1, 0))
  )
  psi <- c(1, ARMAtoMA(c(0.6, numeric(10), 1, -0.6), 0.3, 13))
  expect_equal(fabletools::IRF(models, h = 14)$.irf, psi)
  future <- tsibble::new_data(deaths(), 4)
  future$.impulse <- c(2, 0, -1, 0)
  expect_equal(fabletools::IRF(models, future)$.irf, 2 * psi[1:4] - c(0, 0, psi[1:2]))
  averaged <- fabletools::model(deaths(), fable_arima(mdeaths, average = TRUE))
  expect_error(fabletools::IRF(averaged, h = 2), "no single impulse response")
})

test_that("feasts works beside the package, whichever is attached last", {
  skip_if_not_installed("feasts")
  skip_if_not_installed("callr")
  skip_on_cran()
  skip_unless_installed()
  script <- function(packages) {
    for (package in packages) library(package, character.only = TRUE)
    eval(envir = globalenv(), quote({
      air <- tsibble::as_tsibble(AirPassengers)
      models <- model(air, fable_arima(box_cox(value, 0.2) ~ pdq(0, 1, 1) + PDQ(0, 1, 1)))
      parts <- model(air, decomposition_model(STL(log(value)), fable_arima(season_adjust ~ PDQ(0, 0, 0))))
      list(
        p = features(augment(models), .innov, ljung_box, lag = 24, dof = 2)$lb_pvalue,
        acf = ACF(augment(models)[-(1:13), ], .innov, lag_max = 3)$acf, parts = forecast(parts, h = 12)$.mean
      )
    }))
  }
  results <- lapply(list(c("feasts", "boxjenkins"), c("boxjenkins", "feasts")), function(order) {
    callr::r(script, list(c("fabletools", order)))
  })
  expect_equal(results[[1]], results[[2]])
  fit <- fit_arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0.2)
  errors <- residuals(fit, "innovation")[-(1:13)]
  expect_equal(results[[1]]$p, Box.test(errors, 24, "Ljung-Box", 2)$p.value, tolerance = 1e-4)
  expect_equal(results[[1]]$acf, c(acf(errors, 3, plot = FALSE)$acf)[-1], tolerance = 1e-4)
  expect_equal(results[[1]]$parts, c(forecast(fit, 12)$mean), tolerance = 0.05)
})

test_that("model() gives the same forecasts under a future plan", {
  skip_if_not_installed("future", "1.70.0")
  skip_if_not_installed("future.apply")
  skip_if_not_installed("callr")
  skip_on_cran()
  skip_unless_installed()
  results <- callr::r(function() {
    eval(envir = globalenv(), quote({
      library(future) # fabletools uses a plan only if this is attached
      table <- tsibble::as_tsibble(cbind(mdeaths, fdeaths))
      forecasts <- function() {
        models <- fabletools::model(
          table,
          terms = boxjenkins::fable_arima(log(value) ~ trend() + fourier(K = 2) + PDQ(0, 0, 0)),
          limited = boxjenkins::fable_arima(value, order_constraint = p + q + P + Q <= 1),
          average = boxjenkins::fable_arima(value, average = TRUE)
        )
        fabletools::forecast(models, h = 3)$.mean
      }
      alone <- forecasts()
      plan(multisession, workers = 2)
      shared <- forecasts()
      plan(sequential)
      list(alone, shared)
    }))
  })
  expect_false(anyNA(results[[1]]))
  expect_equal(results[[2]], results[[1]])
})

test_that("an average in fable has the drivers and the effects that it has alone", {
  skip_if_not_installed("fabletools")
  all <- weather(200)[c("day", "heat", "demand")]
  effects <- list(fair = effect_pulse(all$day[50]))
  table <- tsibble::as_tsibble(all, index = "day")
  models <- fabletools::model(table[1:190, ], fable_arima(demand ~ heat, average = TRUE, effects = effects))
  alone <- average_arima(demand ~ heat, data = all[1:190, ], effects = effects)
  want <- forecast(alone, new_data = all[191:200, ], point = "mean")$mean
  expect_near(forecast(models, new_data = table[191:200, ])$.mean, want, 1e-6)
})
