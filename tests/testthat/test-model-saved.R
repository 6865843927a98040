test_that("a fit saved in format version 1 forecasts as it did", {
  saved <- readRDS(test_path("fixtures", "format-1.rds"))
  expect_identical(saved$fit$format_version, 1L)
  expect_equal(as.data.frame(forecast(saved$fit, xreg = saved$future)), saved$forecast, tolerance = 1e-8)
  expect_equal(as.data.frame(forecast(saved$average, 3)), saved$average_forecast, tolerance = 1e-8)
  expect_match(printed(saved$fit), "Regression with ARIMA")
  expect_equal(coef(update(saved$fit)), coef(saved$fit), tolerance = 1e-5)
  saved$fit$format_version <- 99L
  expect_refusal(forecast(saved$fit, 1), "model", "newer version")
})

test_that("a saved fit forecasts identically in a new process", {
  skip_if_not_installed("callr")
  skip_unless_installed()
  fit <- airline(monthly_deaths(), lambda = 0.5)
  saveRDS(fit, path <- tempfile())
  again <- callr::r(function(path) boxjenkins::forecast(readRDS(path), 6), list(path))
  expect_identical(again, forecast(fit, 6))
})

saved_kinds <- function(version) readRDS(test_path("fixtures", sprintf("kinds-%d.rds", version)))

test_that("every kind of saved model opens whole, and answers what a new one does", {
  local_null_device()
  for (case in do.call(c, lapply(seq_len(format_version), saved_kinds))) {
    model <- case$model
    expect_equal(as.data.frame(forecast(model, 3, new_data = case$new_data)), case$forecast, tolerance = 1e-7)
    expect_equal(fitted(model), case$fitted, tolerance = 1e-7)
    expect_identical(as.character(model), case$label)
    expect_output(print(summary(model)), "One-step errors")
    expect_equal(augment(model)$.fitted, c(case$fitted))
    expect_equal(plot(model), model)
    if (!is.null(case$new_data)) expect_length(append_data(model, case$new_data)$x, length(model$x) + 3)
    if (length(c(input_names(model$effects), case$new_data)) > 0) next
    longer <- append_data(model, case$forecast$forecast[1])
    expect_identical(longer$format_version, format_version)
    expect_equal(
      forecast(longer, 1)$mean[1], case$forecast$forecast[2], tolerance = if (isTRUE(model$counts)) 1 else 0.01
    )
  }
})

test_that("the request of a format 1 model is recovered, or asked for", {
  models <- lapply(saved_kinds(1), `[[`, "model")
  expect_identical(update(models$lambda, x = USAccDeaths)$lambda, airline(USAccDeaths, lambda = "auto")$lambda)
  expect_equal(coef(update(models$walker, x = rev(lh))), coef(fit_arima(rev(lh), c(3, 0, 0), method = "yule-walker")))
  expect_equal(update(models$auto, x = lh)$candidates, auto_arima(lh, max_order = 2)$candidates)
  expect_named(coef(update(models$auto, order = c(1, 0, 0))), c("ar1", "mean"))
  expect_identical(update(models$ewma, x = lh)$discount, 0.7)
  expect_equal(fitted(update(models$trend)), fitted(models$trend))
  expect_refusal(update(models$average), "argument", "saved without the value of `d`")
  expect_equal(update(models$average, d = 1)$lambda, 0)
})

test_that("reading a model loads the package", {
  skip_if_not_installed("callr")
  skip_unless_installed()
  saveRDS(fit <- fit_arima(lh, c(1, 0, 0)), path <- tempfile())
  expect_identical(callr::r(function(path) predict(readRDS(path), 2), list(path)), predict(fit, 2))
})

test_that("so does a pooled one, whose stale model is restored by a corrected row", {
  saved <- readRDS(test_path("fixtures", "pooled-4.rds"))
  made <- function(models) as.data.frame(forecast(models, 3, saved$ahead))
  expect_equal(made(saved$models), saved$forecast, tolerance = 1e-6)
  expect_equal(made(quietly(append_data(saved$models, saved$rows))), saved$corrected, tolerance = 1e-6)
  expect_identical(is.na(c(saved$forecast$problem[4], saved$corrected$problem[4])), c(FALSE, TRUE))
})

test_that("saved models of several series, with GARCH errors and with long memory forecast as they did", {
  saved <- readRDS(test_path("fixtures", "families-4.rds"))
  upper <- lapply(saved$models, function(model) as.data.frame(forecast(model, 3))$upper_95)
  expect_equal(upper, saved$upper, tolerance = 1e-6)
  for (model in saved$models) expect_equal(quietly(update(model))$loglik, model$loglik, tolerance = 1e-5)
})

test_that("a collection of format 3 can be added up, found stale and fitted again", {
  saved <- readRDS(test_path("fixtures", "collection-3.rds"))
  means <- forecast(saved$models[1:2], 1, point = "mean")$forecast
  expect_equal(forecast(saved$models[1:2], 1, point = "mean", by = character())$forecast, sum(means))
  moved <- quietly(append_data(saved$models, transform(saved$rows, units = 90)))
  expect_match(glance(moved)$problem[1], "stale")
  expect_false(is_format_3(as_ensemble(quietly(update(moved))[["a"]])))
})
