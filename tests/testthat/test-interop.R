test_that("the forecast package's tools work on fits and forecasts", {
  skip_if_not_installed("forecast")
  local_null_device()
  fit <- fit_arima(window(ldeaths, end = c(1978, 12)), c(1, 0, 1))
  made <- forecast(fit, 12)
  expect_equal(accuracy(made, ldeaths), forecast::accuracy(structure(made, class = "forecast"), ldeaths))
  for (object in list(fit, made)) {
    expect_equal(silently(forecast::checkresiduals(object, 10, plot = FALSE))$p.value, ljung_box(fit, 10)$p.value)
  }
  errors <- forecast::tsCV(lh, function(x, h) forecast(fit_arima(x, c(1, 0, 0)), h), initial = 39)
  expect_equal(errors[40:47], cross_validate(lh, fit_arima, 1, order = c(1, 0, 0), initial = 40)$error)
  expect_equal(forecast::arimaorder(fit), c(p = 1, d = 0, q = 1))
  expect_identical(forecast::getResponse(fit), fit$x)
})

test_that("it does not matter which package is attached first", {
  skip_if_not_installed("forecast")
  skip_if_not_installed("callr")
  skip_on_cran()
  skip_unless_installed()
  script <- function(packages) {
    for (package in packages) library(package, character.only = TRUE)
    eval(envir = globalenv(), quote({
      pdf(NULL)
      made <- forecast(fit_arima(USAccDeaths, c(0, 1, 1), c(0, 1, 1)), 6)
      print(ggplot2::autoplot(USAccDeaths) + ggplot2::autolayer(made, series = "ours"))
      list(class(made), accuracy(made, 1:6), forecast::checkresiduals(made)$parameter)
    }))
  }
  results <- lapply(list(c("forecast", "boxjenkins"), c("boxjenkins", "forecast")), function(order) {
    callr::r(script, list(order))
  })
  expect_identical(results[[1]], results[[2]])
  expect_equal(results[[1]][[3]], c(df = 12))
})

test_that("coeftest() and AIC() of several fits work", {
  small <- fit_arima(lh, c(1, 0, 0))
  subset <- fit_arima(lh, c(3, 0, 0), fixed = c(ar2 = 0))
  expect_equal(AIC(small, subset), data.frame(df = c(3, 4), AIC = c(small$aic, subset$aic)), ignore_attr = TRUE)
  skip_if_not_installed("lmtest")
  expect_near(lmtest::coeftest(subset)[, 1:3], coefficient_table(subset)[-2, 1:3], 1e-10)
})

test_that("tidy tables hold the fit's figures", {
  fit <- fit_arima(LakeHuron, c(2, 0, 0), xreg = cbind(year = 1:98), fixed = c(ar2 = 0))
  table <- tidy(fit, conf.int = TRUE)
  expect_identical(table$term, names(coef(fit)))
  expect_equal(table$conf.high[-2], unname(confint(fit)[, 2]))
  expect_equal(table$p.value, 2 * pt(-abs(table$estimate / table$std.error), 95))
  expect_equal(unlist(glance(fit)[c("AIC", "nobs")]), c(AIC = AIC(fit), nobs = 98))
  expect_named(augment(fit), c("time", "value", "year", ".fitted", ".resid", ".innov", ".std.resid"))
  expect_identical(augment(airline(monthly_deaths()))$time, monthly_deaths()$month)
  expect_identical(nrow(tidy(fit_arima(lh, c(0, 1, 0)), conf.int = TRUE)), 0L)
  expect_equal(sum(tidy(average_arima(lh))$weight), 1)
  expect_equal(tidy(forecast(airline(), 2))$forecast, c(predict(airline(), 2)$pred))
  skip_if_not_installed("broom")
  expect_identical(broom::tidy(fit), tidy(fit))
})

test_that("ggplots are drawn from the data of the base plots, with real dates", {
  skip_if_not_installed("ggplot2", "3.4.0")
  local_null_device()
  layer <- function(object, i, ...) ggplot2::layer_data(ggplot2::autoplot(object, ...), i)
  fit <- airline(monthly_deaths())
  made <- forecast(fit, 6)
  expect_equal(layer(made, 1)$ymax, c(made$upper[, 2:1]))
  expect_s3_class(ggplot2::layer_scales(ggplot2::autoplot(made))$x, "ScaleContinuousDate")
  expect_equal(layer(forecast(fit, 1), 3)$y, made$mean[1])
  expect_equal(layer(fit, 6)$y, diagnostic_data(fit)$ljung_box$value)
  axis <- ggplot2::ggplot_build(ggplot2::autoplot(fit))$layout$panel_params[[1]]$x
  expect_true("1976" %in% axis$get_labels())
  expect_equal(layer(fit, 2, type = "both")$x, Re(1 / check_model(fit)$roots$ma))
  expect_equal(layer(arima_model(0.5), 2)$x, 0.5)
  expect_equal(layer(sample_acf(lh, 4), 1)$yend, as.double(sample_acf(lh, 4))[-1])
  scores <- cross_validate(lh, fit_arima, 2)
  expect_equal(layer(scores, 3)$y[1:2], summary(scores)$RMSE)
  layered <- ggplot2::ggplot() + ggplot2::autolayer(made, series = "ours")
  expect_equal(ggplot2::layer_data(layered, 2)$y, c(made$mean))
})

test_that("results knit as tables and LaTeX, with names kept as text and no progress", {
  skip_if_not_installed("knitr")
  skip_if_not_installed("withr")
  withr::local_options(boxjenkins.progress = TRUE)
  xreg <- matrix(1:98, dimnames = list(NULL, "<b>*caf\u00e9*|$_"))
  chunk <- c(
    "fit_arima(LakeHuron, c(1, 0, 0), xreg = xreg)", "compare_orders(lh, 0:1, q = 0)", "forecast(airline(), 1)",
    "average_arima(lh)", "arima_model(1e-7)", "fit_trend_arma(Nile, c(1, 0))", "shows_progress()"
  )
  page <- knitr::knit(text = c("```{r, echo = FALSE}", chunk, "```"), quiet = TRUE)
  expect_match(page, "$$(1 - 0.7835\\,B) u_t = w_t$$", fixed = TRUE)
  expect_match(page, "|&#60;b&#62;&#42;caf\u00e9&#42;&#124;&#36;&#95;", fixed = TRUE)
  expect_match(page, "1 \\times 10^{-7}", fixed = TRUE)
  expect_length(gregexpr("\n\\|:?-", page)[[1]], 5)
  expect_identical(regmatches(page, gregexpr("## .*?\n", page))[[1]], "## [1] FALSE\n")
})

test_that("long loops show progress only when asked", {
  skip_on_cran()
  slow <- function() lapply_with_progress(c(2.1, 0), Sys.sleep, "naps")
  withr::local_options(boxjenkins.progress = TRUE)
  expect_match(capture.output(invisible(slow()), type = "message"), "1 of 2 naps", all = FALSE)
})

test_that("checkresiduals() gets the degrees of freedom of every kind of model", {
  skip_if_not_installed("forecast")
  for (model in list(fit_trend_arma(Nile, c(2, 0)), average_arima(lh), fit_arima(lh, c(3, 0, 0), fixed = c(ar2 = 0)))) {
    for (object in list(model, forecast(model, 1))) {
      expect_equal(
        silently(forecast::checkresiduals(object, 10, plot = FALSE))$parameter, ljung_box(model, 10)$parameter
      )
    }
  }
  expect_refusal(AIC(average_arima(lh)), "argument", "no single likelihood")
})

test_that("a LaTeX document gets LaTeX, with long equations broken and odd names as text", {
  skip_if_not_installed("knitr")
  xreg <- setNames(data.frame(sin(1:289), cos(1:289)), c("Price\n(US$)", "caf\xe9_1"))
  chunk <- c("fit_arima(sunspot.year, c(12, 0, 0), xreg = xreg)", "average_arima(lh)")
  page <- knitr::knit(text = c("\\documentclass{article}", "<<echo=FALSE>>=", chunk, "@"), quiet = TRUE)
  for (part in c("Price (US\\$) &", "caf\u00e9\\_1 &", "\\[\\begin{array}{l}(1 - ", " \\\\ \\qquad", "\\item Cycles")) {
    expect_match(page, part, fixed = TRUE)
  }
  expect_no_match(page, "&#|[*]{2}|[|]:-")
})
