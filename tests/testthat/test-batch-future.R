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

test_that("a pooled job gives the same on a cluster", {
  products <- transform(product_table(c(5, rep(57, 11))), range = shop < "p07")
  sequential <- forecast_shops(products, 2, pool = "range")
  local_cluster()
  expect_identical(forecast_shops(products, 2, pool = "range"), sequential)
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
  expect_caution(result <- forecast_many(series, 2, flag = NULL, model = fragile), "worker", "not done")
  failed <- !is.na(result$problem)
  expect_match(result$problem[13], "worker failed")
  expect_true(all(result$series[failed] %in% names(series)[1:7])) # its own chunk
  expect_identical(as.data.frame(result)[!failed, ], as.data.frame(sequential)[!failed, ])
})

test_that("functions among the arguments keep their globals, and random models their seeds", {
  assign("noise_size", 0.5, globalenv())
  withr::defer(rm("noise_size", envir = globalenv()))
  steps <- list(eval(quote(function(x) x + rnorm(length(x), sd = noise_size)), globalenv()))
  own <- eval(quote(function(x, steps) boxjenkins::fit_arima(steps[[1]](x), c(1, 0, 0))), globalenv())
  run <- function() withr::with_seed(1, forecast_many(many_series(9), 1, model = own, steps = steps))
  sequential <- run()
  local_cluster()
  expect_identical(run(), sequential)
})

test_that("a failure that every worker shares stops with its cause, and leaves the plan as it was", {
  local_cluster()
  before <- future::plan()
  fatal <- eval(quote(function(x) tools::pskill(Sys.getpid(), tools::SIGKILL)), globalenv())
  expect_refusal(forecast_many(many_series(60), 1, model = fatal), "worker", "cannot run")
  expect_identical(future::plan(), before)
})

test_that("a worker that future restarts costs no series and none of the user's futures", {
  local_cluster()
  future::plan(future::multisession, workers = 2)
  mine <- future::future({
    Sys.sleep(2)
    "mine"
  })
  once <- eval(quote(function(x, flag) {
    if (!file.exists(flag) && file.create(flag)) tools::pskill(Sys.getpid(), tools::SIGKILL)
    boxjenkins::fit_arima(x, c(1, 0, 0))
  }), globalenv())
  expect_identical(forecast_many(many_series(8), 2, flag = tempfile(), model = once), ar_forecasts(many_series(8)))
  expect_identical(future::value(mine), "mine")
})

test_that("a plan of batchtools jobs gives the sequential result, and a scheduler is asked seldom", {
  skip_on_cran()
  skip_if_not_installed("future.batchtools")
  skip_unless_installed()
  withr::local_dir(withr::local_tempdir())
  sequential <- ar_forecasts(long_deaths())
  before <- future::plan(future.batchtools::batchtools_local)
  withr::defer(future::plan(before))
  expect_true(has_future_plan())
  expect_identical(ar_forecasts(long_deaths()), sequential)
  expect_gte(polling_pauses(future.batchtools::batchtools_slurm)[["first"]], 1)
})

test_that("workers take the caller's zone and options and give them back, and another version is refused", {
  local_cluster()
  settings <- eval(quote(function(x) stop(Sys.getenv("TZ"), " ", getOption("boxjenkins.portable"))), globalenv())
  left <- function() future::value(future::future(c(Sys.getenv("TZ"), getOption("boxjenkins.portable"))))
  before <- left()
  withr::with_envvar(c(TZ = "Asia/Tokyo"), withr::with_options(list(boxjenkins.portable = TRUE), {
    expect_identical(unique(quietly(forecast_many(many_series(6), 1, model = settings))$problem), "Asia/Tokyo TRUE")
  }))
  expect_identical(left(), before)
  skip_if_not_installed("testthat", "3.2.0")
  newer <- replace(caller_settings(), "version", "99.0")
  local_mocked_bindings(caller_settings = function() newer)
  expect_refusal(forecast_many(many_series(6), 1), "worker", "has version .* and this session 99.0")
})
