test_that("models are replaced, added and removed as in a list, and keep their own settings", {
  models <- fit_shops(shop_table(), model = auto_arima)
  own <- fit_arima(shop_table()[49:96, -1], c(1, 0, 0))
  models[["b"]] <- own
  models$d <- own
  models[["a"]] <- NULL
  expect_named(models, c("b", "c", "d"))
  expect_equal(forecast(models, 2)$forecast[-(3:4)], rep(c(forecast(own, 2)$mean), 2))
  expect_equal(coef(update(models)[["d"]]), coef(own))
  expect_identical(update(models, lambda = 0)[["d"]]$lambda, 0)
  models[c("c", "b")] <- list(own, models[["c"]])
  expect_identical(models[["c"]], own)
  expect_named(c(models[3], models[1]), c("d", "b"))
  models[1:2] <- NULL
  expect_identical(glance(models)$shop, "d")
  expect_refusal(models[["d"]] <- forecast(own), "argument", "a fitted model")
  expect_refusal(models[1] <- own, "argument", "a list of 1 model")
  expect_refusal(names(models) <- "e", "argument", "its keys")
  expect_refusal(c(models, models), "argument", "Both collections have `d`")
  expect_refusal(c(models, own), "argument", "same columns")
})

test_that("a series with several keys is added by a row of them", {
  models <- fit_many(cbind(shop_table(), city = "X"), key = c("city", "shop"), model = fit_arima)
  expect_refusal(models[["Y, a"]] <- models[[1]], "argument", "There is no series")
  models[[data.frame(shop = "a", city = "Y")]] <- models[[1]]
  expect_identical(names(models)[4], "Y, a")
})

test_that("the usual verbs give each model's answer beside its keys, or say what to do", {
  models <- fit_many(list(a = lh, b = Nile, bad = c(1, Inf)), model = fit_arima, order = c(1, 0, 0))
  expect_equal(unlist(coef(models)[2, -1]), coef(models[["b"]]))
  expect_equal(fitted(models)$fitted, c(fitted(models[["a"]]), fitted(models[["b"]])))
  expect_equal(residuals(models, "response")$residual, c(lh, Nile) - fitted(models)$fitted)
  expect_equal(augment(models)$.fitted, fitted(models)$fitted)
  expect_identical(summary(models), glance(models))
  expect_message(none <- coef(fit_many(cbind(mdeaths, fdeaths))), "tidy", class = "boxjenkins_message")
  expect_identical(nrow(none), 2L)
  expect_named(coef(update(models, order = c(0, 0, 1))), c("series", "ma1", "mean"))
  expect_s3_class(update(models, model = average_arima, order = NULL, pool = TRUE)[["a"]], "bj_average")
  expect_refusal(update(models, data = lh), "argument", "append_data")
  expect_refusal(update(models, ordre = 1), "argument", "ordre")
  for (verb in list(plot, predict, simulate, vcov, AIC, accuracy)) expect_refusal(verb(models), "argument", "Take one")
  expect_refusal(check_model(models), "argument", "from which")
})

test_that("subset() picks series by their keys", {
  models <- fit_many(cbind(mdeaths, fdeaths), model = fit_arima)
  expect_identical(subset(models, series != "mdeaths"), models["fdeaths"])
})

test_that("the table of augment() has the regressors, and no column for each series' own outliers", {
  set.seed(1)
  table <- data.frame(id = rep(c("a", "b"), each = 60), time = 1:60, price = rnorm(120), y = rnorm(120))
  table$y[c(20, 100)] <- 15
  models <- quietly(fit_many(table, key = "id", xreg = "price", model = auto_arima, outliers = TRUE))
  expect_true("AO20" %in% names(augment(models[["a"]])))
  expect_named(augment(models), c("id", "time", "value", "price", ".fitted", ".resid", ".innov", ".std.resid"))
})
