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
