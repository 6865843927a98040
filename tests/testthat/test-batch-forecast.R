test_that("every kind of collection gives each series' own forecast", {
  alone <- as.data.frame(forecast(fit_arima(fdeaths, c(1, 0, 0)), 2))
  listed <- ar_forecasts(list(m = mdeaths, f = fdeaths), h = c(f = 2, m = 1))
  expect_named(listed, c("series", names(alone), "model", "problem"))
  expect_equal(listed[2:3, names(alone)], alone, ignore_attr = TRUE)
  expect_equal(ar_forecasts(cbind(mdeaths, fdeaths))[3:4, names(alone)], alone, ignore_attr = TRUE)
  long <- data.frame(
    land = "UK", sex = factor(rep(c("m", "f"), each = 72)), when = format(dates_from("1974-01-01", "month", 72)),
    deaths = c(mdeaths, fdeaths)
  )[144:1, ]
  result <- ar_forecasts(long)
  expect_identical(
    result[1:2, 1:3], data.frame(land = "UK", sex = long$sex[1:2], time = dates_from("1980-01-01", "month", 2))
  )
  expect_equal(result$upper_95[1:2], alone$upper_95)
  expect_refusal(
    ar_forecasts(cbind(long, cost = sqrt(1:144))), "argument", "`deaths` and `cost` that could be the value"
  )
  expect_identical(as.data.frame(ar_forecasts(cbind(long, id = 1), key = "sex", value = "deaths")), result[-1])
  skip_if_not_installed("tsibble")
  keyed <- ar_forecasts(tsibble::as_tsibble(cbind(mdeaths, fdeaths)))
  expect_equal(keyed[keyed$key == "fdeaths", 2:3], result[1:2, 3:4], ignore_attr = TRUE)
})

test_that("a bad series keeps its reason and costs the others nothing", {
  result <- forecast_many(list(a = lh, text = "x", short = 1[0], b = monthly_deaths()), 1)
  expect_identical(is.na(result$problem), c(TRUE, FALSE, FALSE, TRUE))
  expect_equal(result$forecast[1], c(forecast(average_arima(lh), 1)$mean))
  expect_identical(result$time, c("49", NA, NA, "1979-01-01"))
  expect_match(forecast_many(list(lh), 1, model = function(x) stop("boom"))$problem, "boom")
})

test_that("the model's argument d is not taken for `data`", {
  expect_match(forecast_many(list(lh), 1, d = 1, model = auto_arima)$model, "ARIMA\\(.,1,.\\)")
})

test_that("the caller's own mistakes stop at once", {
  expect_refusal(forecast_many(list(lh), 1, perod = 4), "argument", "Did you mean `period`")
  expect_refusal(forecast_many(list(lh), 1:2), "argument", "`h`")
  expect_refusal(forecast_many(list(a = lh, b = lh), c(a = 1, c = 2)), "argument", "no value named `b`")
  expect_refusal(forecast_many(list(a = lh, a = lh), 1), "data", "named `a`")
  expect_refusal(forecast_many(lh, 1), "argument", "`data`")
  expect_refusal(forecast_many(monthly_deaths(), 1, key = "id"), "argument", "`key`")
})

test_that("progress is signalled for every series", {
  skip_if_not_installed("progressr")
  withr::local_options(progressr.enable = TRUE)
  done <- 0
  withCallingHandlers(ar_forecasts(many_series(23)), progression = function(signal) {
    if (signal$type == "update") done <<- done + signal$amount
  })
  expect_identical(done, 23)
})

test_that("a single observation gets no interval, and a key never takes a result's name", {
  table <- rbind(long_deaths(), data.frame(sex = "x", month = as.Date("1979-12-01"), n = 3))
  result <- ar_forecasts(setNames(table, c("model", "time", "forecast")), 1)
  expect_identical(result$key_model, c("m", "f", "x"))
  expect_identical(anyDuplicated(names(result)), 0L)
  expect_match(result$problem[3], "one observation")
})

test_that("a random model is reproducible, and a fixed one draws no random number", {
  jittered <- function(x) fit_arima(x + rnorm(length(x)), c(1, 0, 0))
  run <- function(...) withr::with_seed(1, list(forecast_many(list(lh, lh), 1, ...)$forecast, runif(1)))
  expect_identical(run(model = jittered), run(model = jittered))
  expect_gt(abs(diff(run(model = jittered)[[1]])), 0)
  expect_identical(run()[[2]], withr::with_seed(1, runif(1)))
})
