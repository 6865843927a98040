ar_forecasts <- function(data, h = 2, ...) forecast_many(data, h, ..., model = fit_arima, order = c(1, 0, 0))

many_series <- function(count) {
  paths <- simulate(arima_model(0.5), 40, seed = 1, paths = count)
  lapply(stats::setNames(seq_len(count), colnames(paths)), function(j) paths[, j])
}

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
  made <- ar_forecasts(long)
  expect_identical(
    made[1:2, 1:3], data.frame(land = "UK", sex = long$sex[1:2], time = dates_from("1980-01-01", "month", 2))
  )
  expect_equal(made$upper_95[1:2], alone$upper_95)
  expect_refusal(ar_forecasts(cbind(long, id = 1)), "argument", "`deaths` and `id` that could be the value")
  expect_identical(ar_forecasts(cbind(long, id = 1), key = "sex", value = "deaths"), made[-1])
  skip_if_not_installed("tsibble")
  keyed <- ar_forecasts(tsibble::as_tsibble(cbind(mdeaths, fdeaths)))
  expect_equal(keyed[keyed$key == "fdeaths", 2:3], made[1:2, 3:4], ignore_attr = TRUE)
})

test_that("a bad series keeps its reason and costs the others nothing", {
  made <- forecast_many(list(a = lh, text = "x", short = 1[0], b = monthly_deaths()), 1)
  expect_identical(is.na(made$problem), c(TRUE, FALSE, FALSE, TRUE))
  expect_equal(made$forecast[1], c(forecast(average_arima(lh), 1)$mean))
  expect_identical(made$time, c("49", NA, NA, "1979-01-01"))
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

test_that("a cluster gives the sequential result, and a worker is sent only its chunk", {
  series <- c(many_series(30), bad = Inf)
  sequential <- forecast_many(series, 3)
  local_cluster()
  expect_identical(forecast_many(series, 3), sequential)
  assign("lake_order", c(1, 0, 0), globalenv())
  withr::defer(rm("lake_order", envir = globalenv()))
  own <- eval(quote(function(x) boxjenkins::fit_arima(x, lake_order)), globalenv())
  expect_identical(forecast_many(series[1:2], 2, model = own)$forecast, c(vapply(series[1:2], function(x) {
    predict(own(x), 2)$pred
  }, numeric(2))))
  report <- function(x) stop(Sys.getpid(), " ", length(dynGet("chunk")$inputs))
  environment(report) <- globalenv()
  seen <- read.table(text = forecast_many(series[1:30], 1, model = report)$problem)
  expect_length(setdiff(seen[[1]], Sys.getpid()), 2)
  expect_identical(max(seen[[2]]), 5L)
})

test_that("the series of a killed worker are retried, or reported if they kill again", {
  series <- many_series(40)
  series[[7]][1] <- 99
  sequential <- ar_forecasts(series)
  fragile <- function(x, flag) {
    if (x[1] == 99 && (is.null(flag) || !file.exists(flag))) {
      file.create(as.character(flag))
      tools::pskill(Sys.getpid(), tools::SIGKILL)
    }
    boxjenkins::fit_arima(x, c(1, 0, 0))
  }
  environment(fragile) <- globalenv()
  local({
    local_cluster()
    expect_identical(forecast_many(series, 2, flag = tempfile(), model = fragile), sequential)
  })
  local_cluster()
  made <- forecast_many(series, 2, flag = NULL, model = fragile)
  failed <- !is.na(made$problem)
  expect_match(made$problem[13], "worker failed")
  expect_true(all(made$series[failed] %in% names(series)[1:7])) # its own chunk
  expect_identical(made[!failed, ], sequential[!failed, ])
})
