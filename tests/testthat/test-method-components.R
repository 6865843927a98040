total_of <- function(parts) rowSums(parts[c("trend", "seasonal", "calendar", "regression", "irregular")])

test_that("the parts of every kind of model add up to the series on its scale", {
  holed <- replace(AirPassengers, c(1, 70, 144), NA)
  models <- list(
    fit_arima(holed, c(0, 1, 1), c(0, 1, 1), lambda = 0.5, effects = effect_trading_days()), average_arima(holed),
    average_arima(holed, lambda = 0), fit_trend_arma(holed, c(1, 0), lambda = 0), ewma(Nile), fit_arima(lh),
    fit_arima(1e3 * Nile, c(1, 0, 0), lambda = -1), suppressWarnings(fit_arima(rep(3, 9)))
  )
  for (model in models) {
    parts <- suppressMessages(components(model))
    lambda <- model$lambda
    expect_equal(unname(total_of(parts)), c(if (is.null(lambda)) model$x else box_cox(model$x, lambda)))
    expect_false(anyNA(parts[c("trend", "seasonal")]))
    expect_identical(is.na(parts$adjusted), c(is.na(model$x)))
  }
})

test_that("an average of a series and its logs has a seasonal that grows with the level", {
  parts <- suppressMessages(components(average_arima(AirPassengers)))
  single <- components(fit_arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0))
  expect_near(parts$adjusted / single$adjusted, rep(1, 144), 0.03)
  expect_gt(sd(parts$seasonal[133:144]), 3 * sd(parts$seasonal[1:12]))
})

test_that("a trend model gives its own parts", {
  model <- fit_trend_arma(co2, c(1, 0))
  parts <- components(model)
  expect_equal(c(parts$trend, parts$seasonal), c(model$trend, model$seasonal))
  expect_true(all(is.na(parts$trend_se)))
})

test_that("dated series get their dates, a seasonal for each period, and the local clock", {
  set.seed(1)
  times <- as.POSIXct("2021-10-10", "Europe/Berlin") + 3600 * 0:839
  clock <- as.POSIXlt(times)
  daily <- 5 * cospi(clock$hour / 12)
  weekly <- 7 * (clock$wday == 0) - 1
  fit <- suppressWarnings(auto_arima(data.frame(times, y = 20 + daily + weekly + rnorm(840, sd = 0.3))))
  parts <- suppressMessages(components(fit))
  expect_equal(parts$time, times)
  expect_lt(mean(abs(parts$seasonal_24 - daily)), 0.2)
  expect_lt(mean(abs(parts$seasonal_168 - weekly)), 0.3)
})

test_that("components print and plot, whole and in part", {
  withr::local_pdf(NULL)
  parts <- components(fit_arima(replace(AirPassengers, 9, NA), c(0, 1, 1), c(0, 1, 1), lambda = 0))
  expect_output(print(parts), "Dec 1960.*144 rows.*`calendar` and `regression`.*log scale")
  expect_output(print(parts[1:2, c("time", "trend")]), "Feb 1949")
  before <- par("mfrow", "mar")
  expect_identical(plot(parts[1:50, ]), parts[1:50, ])
  expect_identical(par("mfrow", "mar"), before)
  expect_named(component_panels(parts), paste(c("Trend", "Seasonal", "Irregular"), "on the log scale"))
  expect_error(plot(parts[1:3]), class = "boxjenkins_argument_error")
  expect_error(components(ewma(Nile), h = 2), class = "boxjenkins_argument_error")
  skip_if_not_installed("ggplot2")
  expect_silent(print(ggplot2::autoplot(parts)))
})

test_that("fable gets a dable", {
  skip_if_not_installed("fabletools")
  data <- tsibble::as_tsibble(USAccDeaths)
  fitted <- fabletools::model(data[1:60, ], fable_arima(value ~ pdq(0, 1, 1) + PDQ(0, 1, 1)))
  parts <- components(fitted)
  expect_s3_class(parts, "dcmp_ts")
  expect_equal(parts$season_adjust, components(fit_arima(USAccDeaths[1:60], c(0, 1, 1), c(0, 1, 1), 12))$adjusted)
  expect_equal(components(fabletools::stream(fitted, data[61:72, ]))$value, data$value)
})

test_that("the decomposition is that of SEATS on twenty monthly and quarterly series", {
  skip_on_cran()
  for (package in c("seasonal", "forecast", "astsa")) skip_if_not_installed(package)
  cases <- seats_cases()
  expect_gte(length(cases), 20)
  for (name in names(cases)) {
    peer <- seats_of(cases[[name]])
    gaps <- seats_gaps(components(fit_like_seats(cases[[name]], peer)), peer)
    expect_lt(max(gaps), 0.001, label = name)
  }
})

test_that("complete hours under nearly double seasonal roots are split, with a word on rounding", {
  model <- arima_model(
    c(1.3537, -0.419), 0.367, sar = list(0.2064, 0.9278), sma = list(-0.9468, -0.4982), D = c(1, 0), period = c(24, 168)
  )
  fit <- filter_arima(model, simulate(model, 1000, seed = 1) + 100)
  expect_notice(parts <- components(fit), "model", "rounding")
  expect_true(all(is.finite(parts$trend_se)))
  expect_lt(sd(parts$irregular), 1)
})

test_that("complete hours of real demand are split with no warning", {
  skip_if_not_installed("tsibbledata")
  demand <- tsibbledata::vic_elec
  hours <- data.frame(time = demand$Time[seq(5999, 7999, 2)], load = colSums(matrix(demand$Demand[5999:8000], 2)))
  expect_no_warning(parts <- suppressMessages(components(quietly(average_arima(hours, lambda = NULL)))))
  expect_true(all(is.finite(parts$trend_se)))
})
