test_that("a formula gives the coefficients and the forecasts of lm(), whatever its terms", {
  all <- transform(weather(90), hot = heat > 20)
  knee <- 18
  above <- function(x) pmax(x - knee, 0)
  squeezed <- stats::plogis
  formulas <- c(
    demand ~ squeezed(heat, 18, 3),
    demand ~ poly(heat, 2) + kind, demand ~ splines::ns(heat, 3) * kind, demand ~ above(heat) + hot,
    demand ~ weekdays(day) + scale(heat), demand ~ 0 + kind + heat, demand ~ 1, I(demand / 2) ~ ordered(kind)
  )
  for (formula in formulas) {
    fit <- fit_arima(formula, data = all[1:84, ], period = 1)
    peer <- lm(formula, all[1:84, ])
    expect_equal(coef(fit), stats::setNames(coef(peer), sub("(Intercept)", "mean", names(coef(peer)), fixed = TRUE)))
    expect_near(forecast(fit, new_data = all[85:87, ])$mean, predict(peer, all[85:87, ]), 1e-6)
    expect_near(predict(fit, new_data = all[85, ])$pred, predict(peer, all[85, ]), 1e-6)
  }
})

test_that("the times are found in any container and order, and other columns are left alone", {
  belts <- data.frame(month = dates_from("1969-01-01", "month", 192), Seatbelts, note = "x")
  formula <- log(drivers) ~ log(PetrolPrice) + law
  xreg <- cbind(log(belts$PetrolPrice), belts$law)
  want <- fit_arima(Seatbelts[, "drivers"], c(1, 0, 0), c(0, 1, 1), lambda = 0, xreg = xreg)
  split <- data.frame(year = rep(1969:1984, each = 12), month = 1:12, Seatbelts)
  text <- transform(belts, month = format(month), law = as.character(law), junk = I(as.list(1:192)))
  for (data in list(belts, belts[192:1, ], Seatbelts, split, text)) {
    fit <- fit_arima(formula, c(1, 0, 0), c(0, 1, 1), data = data)
    expect_equal(unname(coef(fit)), unname(coef(want)))
    expect_equal(fit$x, want$x)
    expect_identical(fit$series, "drivers")
  }
  years <- data.frame(year = 1875:1972, level = c(LakeHuron))
  expect_identical(tsp(fit_arima(level ~ year, data = years)$x), tsp(LakeHuron))
  expect_named(coef(fit_arima(demand ~ ., data = weather(40)[-4], period = 1)), c("mean", "heat", "kindwork"))
  own <- c(time(LakeHuron))
  expect_equal(coef(fit_arima(LakeHuron ~ own)), coef(fit_arima(LakeHuron, xreg = own)))
})

test_that("a missing row, or a missing value under poly(), costs a single fit only that time", {
  data <- weather(60)
  data$heat[10] <- NA
  fit <- quietly(fit_arima(demand ~ poly(heat, 2), data = data[-20, ], period = 1))
  expect_identical(nobs(fit), 58L)
  expect_near(na.omit(c(fitted(fit)))[1:9], fitted(lm(demand ~ heat + I(heat^2), data[-20, ]))[1:9], 1e-6)
})

test_that("new data give the horizon of a formula without drivers, whatever outliers were found", {
  deaths <- monthly_deaths()
  deaths$deaths[30] <- 20000
  model <- average_arima(deaths ~ 1, data = deaths[1:69, ])
  expect_identical(colnames(model$xreg), "AO30")
  expect_equal(forecast(model, new_data = deaths[70:72, ])$mean, forecast(model, 3)$mean)
  expect_refusal(forecast(model, new_data = deaths[71:72, ]), "regressor", "no row for 1978-10-01")
})

test_that("a saved model holds what its formula names, and no environment", {
  make <- function(fitter) {
    large <- rnorm(1e6)
    knee <- 18
    above <- function(x) pmax(x - knee, 0)
    do.call(fitter, list(demand ~ above(heat), data = weather(50)))
  }
  for (fitter in c("fit_arima", "auto_arima", "average_arima")) {
    model <- make(fitter)
    expect_lt(length(serialize(model, NULL)), 3e5)
    future <- weather(52)[51:52, ]
    saved <- unserialize(serialize(model, NULL))
    expect_equal(forecast(saved, new_data = future)$mean, forecast(model, 2, new_data = future)$mean)
  }
})

test_that("new rows, refits and backtests follow the formula", {
  all <- weather(70)
  fit <- fit_arima(log(demand) ~ heat + kind, c(1, 0, 0), data = all[1:60, ])
  whole <- fit_arima(log(demand) ~ heat + kind, c(1, 0, 0), data = all)
  expect_equal(coef(update(append_data(fit, all[61:70, ]))), coef(whole))
  expect_equal(coef(update(fit, data = all)), coef(whole))
  expect_equal(coef(update(fit, x = all)), coef(whole))
  expect_equal(coef(update(fit, demand ~ . - kind, data = all)), coef(fit_arima(demand ~ heat, c(1, 0, 0), data = all)))
  want <- c(forecast(fit, new_data = all[61:70, ])$mean)
  tested <- cross_validate(log(demand) ~ heat + kind, fit_arima, 10, order = c(1, 0, 0), origins = 1, data = all)
  expect_equal(tested$forecast, want)
  expect_equal(cross_validate(log(demand) ~ heat + kind, whole, 10, origins = 1, data = all)$forecast, want)
  expect_identical(dim(simulate(fit, new_data = all[61:63, ], paths = 2)), c(3L, 2L))
})

test_that("mistakes in a formula or its data are named, with their column and row", {
  all <- weather(50)
  fit <- fit_arima(demand ~ log(heat) + kind, data = all[1:40, ])
  future <- all[41:44, ]
  expect_refusal(fit_arima(demand ~ haet, data = all), "regressor", "`haet`, which is not a column.*Use `day`")
  expect_refusal(fit_arima(~heat, data = all), "argument", "a series on its left")
  expect_refusal(fit_arima(all$demand, data = all), "argument", "`data` goes with a formula")
  expect_refusal(fit_arima(demand ~ heat, data = all, xreg = all$truth), "argument", "names its own regressors")
  expect_refusal(fit_arima(log(demand) ~ heat, data = all, lambda = 1), "argument", "sets `lambda` to 0")
  expect_refusal(fit_arima(demand ~ offset(heat), data = all), "argument", "no offset")
  expect_refusal(fit_arima(demand ~ nothing(heat), data = all), "regressor", "cannot be worked out")
  for (formula in c(demand ~ lag(heat), demand ~ cumsum(heat), demand ~ I(heat - mean(heat)))) {
    expect_refusal(fit_arima(formula, data = all), "regressor", "depends on other rows")
  }
  changed <- function(name, value) replace(future, name, list(replace(future[[name]], 3, value)))
  expect_refusal(forecast(fit, new_data = changed("kind", "fair")), "regressor", "`new_data\\$kind`.*row 3 \\(\"fair\"")
  expect_refusal(forecast(fit, new_data = changed("heat", 0)), "regressor", "`log\\(heat\\)` has no finite.*row 3")
  expect_refusal(forecast(fit, new_data = changed("heat", NA)), "regressor", "missing `log\\(heat\\)` in row 3")
  expect_refusal(forecast(fit, new_data = future[-2]), "regressor", "`new_data` lacks `heat`")
  expect_refusal(forecast(fit, new_data = all[43:46, ]), "regressor", "no row for 2021-04-10.*row 1 of `day`")
  expect_refusal(forecast(fit, 2), "regressor", "`new_data` must give the values of `heat` and `kind`")
  expect_refusal(forecast(fit, new_data = future, xreg = future), "argument", "not both")
  expect_refusal(past(1), "argument", "only in the formula")
})

test_that("each series of a collection gets the model that its formula gives alone", {
  one <- weather(64)
  both <- rbind(cbind(id = "a", one), cbind(id = "b", transform(one, demand = 2 * demand, heat = heat^1.1))[1:62, ])
  early <- both$day <= one$day[56]
  formula <- log(demand) ~ poly(heat, 2) + weekdays(day)
  models <- quietly(fit_many(both[early, ], formula = formula, key = "id", model = fit_arima))
  made <- forecast(models, new_data = both[!early, c("id", "day", "heat")])
  alone <- fit_arima(formula, data = both[early & both$id == "b", ])
  expect_identical(as.vector(table(made$id)), c(8L, 6L))
  expect_equal(made$forecast[9:14], c(forecast(alone, new_data = both[!early & both$id == "b", ])$mean))
  at_once <- quietly(
    forecast_many(both[early, ], formula = formula, key = "id", model = fit_arima, new_data = both[!early, ])
  )
  expect_equal(at_once$forecast, made$forecast)
  expect_length(append_data(models, both[!early, ])[["b"]]$x, 62)
  tested <- quietly(cross_validate(formula, fit_arima, 6, origins = 1, key = "id", data = both))
  expect_equal(tested$forecast[7:12], made$forecast[9:14])
  expect_refusal(quietly(forecast(models, 2)), "regressor", "must give the future rows of `heat` and `day`")
  expect_refusal(fit_many(both, formula = sqrt(demand) ~ heat, key = "id"), "argument", "a column or its log")
})
