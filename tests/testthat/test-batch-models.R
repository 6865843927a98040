test_that("kept models give the table of forecast_many() under every option, after saving and on two cores", {
  skip_if_not_installed("withr")
  shops <- shop_table()
  models <- unserialize(serialize(withr::with_options(list(boxjenkins.threads = 2), fit_shops(shops)), NULL))
  choices <- list(
    list(), list(point = "mean", floor = 100), list(total = "quarter", level = 90), list(intervals = "plugin")
  )
  for (options in choices) {
    kept <- do.call(forecast, c(list(models, 6), options))
    expect_equal(kept, do.call(forecast_shops, c(list(shops, 6), options)))
    alone <- as.data.frame(do.call(forecast, c(list(average_arima(shops[shops$shop == "b", -1]), 6), options)))
    expect_equal(kept[kept$shop == "b", names(alone)], alone, ignore_attr = TRUE)
  }
  expect_identical(nrow(forecast(models, "3 months")), 9L)
  drawn <- function() withr::with_seed(1, forecast(models, 2, intervals = "bootstrap", paths = 200))
  expect_identical(drawn(), drawn())
  expect_refusal(forecast(models, 2, point = "mode"), "argument", "`point`")
  expect_match(forecast_many(list(lh), 1, model = stats::arima, point = "mean")$problem, "Only this package")
})

test_that("a collection prints, subsets and is tabulated by its keys", {
  shops <- rbind(shop_table(), data.frame(shop = "new", date = as.Date("2022-12-01"), sales = 5))
  models <- fit_shops(shops, model = fit_arima, order = c(1, 0, 0))
  expect_identical(names(models), c("a", "b", "c", "new"))
  expect_equal(coef(models[["b"]]), coef(fit_arima(shops[shops$shop == "b", -1], c(1, 0, 0))))
  expect_identical(models$b, models[[data.frame(shop = "b")]])
  expect_identical(unique(forecast(models[c("c", "a")], 1)$shop), c("c", "a"))
  expect_identical(models[-(1:2)], models[data.frame(shop = c("new", "c"))])
  expect_refusal(models[["new"]], "model", "one observation")
  expect_refusal(models["z"], "argument", "no series `z`")
  expect_output(print(models), "no model for 1 of")
  expect_identical(glance(models)$AIC, c(unname(vapply(models[1:3], AIC, 0)), NA))
  expect_identical(is.na(glance(models)$problem), c(TRUE, TRUE, TRUE, FALSE))
  expect_identical(tidy(models, conf.int = TRUE)[3:4, -1], tidy(models[["b"]], conf.int = TRUE), ignore_attr = TRUE)
  expect_identical(attr(models, "about")$model, "fit_arima")
  attr(models, "about")$format_version <- 99L
  expect_refusal(forecast(models, 1), "model", "newer version")
})

test_that("kept models take the future of their regressors by key", {
  shops <- transform(shop_table(), price = cos(1:144))
  later <- shops[shops$date > as.Date("2022-10-01"), ]
  early <- shops[shops$date <= as.Date("2022-10-01"), ]
  models <- fit_shops(early, model = fit_arima, xreg = "price")
  expect_equal(
    forecast(models, 2, later[6:1, ]), forecast_shops(early, 2, model = fit_arima, xreg = "price", new_data = later)
  )
  expect_refusal(forecast(models, 2), "regressor", "`new_data`")
  expect_equal(c(append_data(models, later[6:1, ])[["c"]]$xreg), shops$price[97:144])
})

test_that("a collection that was saved in format 3 opens, forecasts as it did, and moves on", {
  saved <- readRDS(test_path("fixtures", "collection-3.rds"))
  expect_equal(as.data.frame(forecast(saved$models, 3)), saved$forecast, tolerance = 1e-6)
  moved <- suppressMessages(append_data(saved$models, saved$rows))
  after <- as.data.frame(forecast(moved, 1))[1:3]
  expect_equal(after[1:2, ], saved$after[1:2, ], tolerance = 1e-4)
  expect_near(after$forecast[3], saved$after$forecast[3], 1.5) # it was too short to save a model, and is fitted now
})

test_that("so does one of format 4", {
  saved <- readRDS(test_path("fixtures", "collection-4.rds"))
  expect_equal(as.data.frame(forecast(saved$models, 3)), saved$forecast, tolerance = 1e-6)
  moved <- suppressMessages(append_data(saved$models, saved$rows))
  expect_equal(as.data.frame(forecast(moved, 1))[1:2, 1:3], saved$after[1:2, ], tolerance = 1e-4)
})
