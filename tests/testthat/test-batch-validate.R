test_that("each row is the forecast from its origin", {
  scores <- cross_validate(Nile, fit_arima, 3, order = c(0, 1, 1), initial = 90, step = 4, window = 50, level = 90)
  expect_equal(scores$origin, c(1960, 1960, 1960, 1964, 1964, 1964, 1968, 1968))
  direct <- as.data.frame(forecast(fit_arima(window(Nile, 1915, 1964), c(0, 1, 1)), 3, 90))
  expect_equal(as.list(scores[4:6, names(direct)]), as.list(direct), ignore_attr = TRUE)
  expect_equal(scores$error, Nile[scores$time - 1870] - scores$forecast)
  table <- summary(scores)
  first <- scores[scores$lead == 1, ]
  expect_equal(table$n, c(3, 3, 2))
  expect_equal(table$RMSE[1], sqrt(mean(first$error^2)))
  expect_equal(table$coverage_90[1], mean(first$lower_90 < first$actual & first$actual < first$upper_90))
})

test_that("nothing after an origin reaches its fit", {
  xreg <- cbind(z = sin(1:100))
  models <- list(
    function(...) auto_arima(..., lambda = "auto"), fit_arima(Nile, c(1, 0, 0), xreg = xreg, lambda = "auto")
  )
  for (model in models) {
    run <- function(x) cross_validate(x, model, 2, initial = 80, step = 30, xreg = xreg)[c("forecast", "upper_95")]
    expect_identical(run(replace(Nile, 81:100, 1e5)), run(Nile))
  }
})

test_that("a failed origin is reported, dates are kept, and a known model is run as it is", {
  expect_caution(
    scores <- cross_validate(lh[4:12], fit_arima, 1, order = c(1, 0, 0), initial = 2), "estimate", "1 origin"
  )
  expect_identical(is.na(scores$forecast), !is.na(scores$problem))
  known <- cross_validate(monthly_deaths(), arima_model(d = 1), 1, initial = 70)
  expect_equal(known$forecast, USAccDeaths[70:71])
  expect_identical(known$origin, dates_from("1978-10-01", "month", 2))
  expect_refusal(cross_validate(lh, fit_arima, 1, oder = 1), "argument", "Did you mean `order`")
  expect_refusal(cross_validate(lh, auto_arima, 1, initial = 48), "argument", "smaller `initial`")
  expect_refusal(cross_validate(lh, "auto", 1), "argument", "`model`")
})

test_that("nothing that was chosen on the whole series reaches an origin", {
  run <- function(x) {
    model <- auto_arima(x, lambda = "auto", d = 1, D = 1, max_order = 1, max_seasonal = 0)
    cross_validate(x, model, 1, initial = 100, step = 50)$upper_95
  }
  expect_equal(run(AirPassengers * c(rep(1, 100), exp(0.3 * sin(1:44)))), run(AirPassengers))
})

test_that("a time limit stops the run, and is no failed fit", {
  skip_on_cran()
  slow <- function(x) repeat Sys.sleep(0.01)
  for (run in alist(cross_validate(lh, slow, 1, initial = 46), forecast_many(list(a = lh), 1, model = slow))) {
    stopped <- tryCatch(
      {
        setTimeLimit(elapsed = 0.2, transient = TRUE)
        eval(run)
      },
      error = conditionMessage,
      finally = setTimeLimit()
    )
    expect_match(stopped, "time limit")
  }
})

test_that("the latest origins have a whole horizon each, beside the seasonal naive forecast", {
  scores <- cross_validate(replace(USAccDeaths, 55, NA), fit_arima, 14, origins = 2, step = 5)
  expect_equal(unique(scores$origin), time(USAccDeaths)[c(53, 58)])
  expect_identical(scores$naive[15:28], c(USAccDeaths)[c(47:54, 43, 56:58, 47:48)])
  expect_identical(cross_validate(USAccDeaths, fit_arima, 2, initial = 5, step = 99)$naive, rep(USAccDeaths[5], 2))
  errors <- colMeans(abs(scores$actual - cbind(scores$forecast, scores$naive)), na.rm = TRUE)
  expect_equal(summary(scores, by = "all")$relative_MAE, errors[1] / errors[2])
  expect_refusal(cross_validate(lh, fit_arima, 47, origins = 1), "data", "too few")
})

test_that("a backtest of a table gives each series what it gets alone, and a broken one stops nothing", {
  skip_if_not_installed("withr")
  shops <- rbind(data.frame(shop = "new", date = as.Date("2022-12-01"), sales = 5), shop_table())
  run <- function(data) suppressMessages(cross_validate(data, auto_arima, 3, origins = 7, step = 2))
  expect_warning(scores <- withr::with_options(list(boxjenkins.threads = 2), run(shops)), "failed for 1 of")
  alone <- run(shops[shops$shop == "b", -1])
  expect_identical(names(scores), c("shop", names(alone)))
  expect_equal(scores[scores$shop == "b", -1], alone, ignore_attr = TRUE)
  expect_match(scores$problem[1], "too few")
  each <- summary(scores, by = "series")
  expect_equal(each[3, -1], summary(alone, by = "all"), ignore_attr = TRUE)
  expect_identical(summary(scores)$n, rep(21L, 3))
  expect_identical(summary(scores, by = "all")$better_than_naive, mean(each$relative_MAE[-1] < 1))
})
