zeros_in <- function(x, periods = NULL, xreg = NULL) {
  choose_zeros(model_data(x, quote(x), xreg, quote(xreg)), list(), periods)
}

test_that("a run of zeros is a launch or an exit only if chance and a season's pause cannot explain it", {
  set.seed(1)
  sales <- 50 + rnorm(20)
  expect_identical(zeros_in(c(0, 0, 0, sales))$launch, 4L) # a chance of 1 in 1,771
  expect_null(zeros_in(c(0, 0, sales))) # 1 in 231
  expect_identical(zeros_in(c(sales, numeric(9)))$exit, 21L)
  expect_null(zeros_in(c(sales, numeric(5), sales, numeric(9))))
  expect_lte(sum(lengths(replicate(300, zeros_in(rpois(100, 0.3), 7), FALSE)) > 0), 3)
})

test_that("a regressor marks zeros though it has gaps, unless it has no value among them", {
  set.seed(1)
  y <- c(100 + rnorm(40, sd = 5), numeric(24))
  closed <- rep(0:1, c(40, 24))
  expect_null(zeros_in(y, xreg = replace(closed, c(7, 50), NA))$exit)
  expect_identical(zeros_in(y, xreg = replace(rnorm(64), 41:64, NA))$exit, 41L)
})

test_that("zeros before a launch are left out, and the model stays whole", {
  set.seed(1)
  y <- c(numeric(40), 100 + rnorm(24, sd = 5))
  average <- average_arima(y)
  expect_equal(c(forecast(average, 3)$upper), c(forecast(average_arima(y[-(1:40)]), 3)$upper), tolerance = 0.02)
  expect_identical(c(average$x), y)
  expect_match(printed(average), "those before 41 are left out")
  expect_identical(components(average)$trend[1:40], numeric(40))
  local_null_device()
  for (kind in plot_kinds(average)) expect_identical(plot(average, kind), average)
})

test_that("after an exit the forecast is 0, with a warning, and with room for a return while that is likely", {
  set.seed(1)
  y <- c(100 + rnorm(40, sd = 5), numeric(24))
  expect_caution(average <- average_arima(y), "data", "has been 0 since 41")
  result <- forecast(average, 24, c(80, 95))
  expect_identical(c(result$mean), numeric(24))
  expect_identical(c(forecast(average, 24, total = "all")$lower), c(0, 0))
  expect_near(exceedance(result, 50), rep(1 / 26, 24), 0.01)
  expect_gt(min(forecast(quietly(average_arima(y[1:46])), 24, 95)$upper), 90)
  expect_match(capture_warnings(append_data(average, 80)), "started again", all = FALSE)
  closed <- rep(0:1, c(40, 24))
  expect_near(forecast(silently(average_arima(y, xreg = closed)), xreg = 0:1)$mean, c(100, 0), 5)
})

test_that("a few days of zeros are a break, and only two weeks of them an exit", {
  set.seed(1)
  y <- 100 + rnorm(200, sd = 5)
  expect_caution(paused <- average_arima(daily(c(y, 0, 0))), "data", "break with the past")
  expect_gt(min(forecast(paused, 14, 95)$upper), 90)
  exit_after <- function(count) suppressWarnings(average_arima(daily(c(y, numeric(count)))))$zeros$exit
  expect_identical(list(exit_after(13), exit_after(14)), list(NULL, 201L))
})

test_that("closed days are forecast as 0, and the open days as if there were none", {
  set.seed(1)
  sales <- 200 * exp(rnorm(367, sd = 0.1))
  open <- seq_along(sales) %% 7 != 0
  average <- average_arima(daily((sales * open)[1:360]))
  result <- forecast(average, 7, 95)
  expect_identical(c(result$lower[4], result$upper[4], exceedance(result, 0)[[4]]), c(0, 0, 0))
  expect_near((result$upper - result$lower)[-4], rep(2 * 1.96 * 20, 6), 12)
  expect_identical(rowSums(simulate(average, 7, paths = 20)) == 0, !open[361:367])
  expect_match(printed(average), "always 0 on Sundays")
  parts <- components(average)
  expect_equal(parts$trend + parts$seasonal + parts$irregular, parts$observed)
  expect_near(parts$adjusted[!open[1:360]], rep(200, 51), 15)
  expect_identical(c(forecast(filter_arima(average, daily(sales * open)[3:360, ]), 7)$mean) == 0, !open[361:367])
  expect_caution(reopened <- suppressMessages(append_data(average, sales[361:367])), "data", "used to be closed")
  expect_gt(min(forecast(reopened, 7)$mean), 150)
})

opening_hours <- function(closed) {
  set.seed(8)
  time <- as.POSIXct("2024-01-01", "UTC") + 3600 * (0:839)
  sales <- round(100 + 20 * sinpi(0:839 / 12) + rnorm(840, sd = 4))
  data.frame(time, sales = ifelse(as.POSIXlt(time)$hour %in% 9:16, sales, closed))[10:833, ]
}

test_that("hours that are never observed are modelled as closed ones are, and have no forecast", {
  absent <- average_arima(opening_hours(NA))
  expect_warning(made <- forecast(absent, 24), class = "boxjenkins_forecast_warning")
  zeros <- forecast(average_arima(opening_hours(0)), 24)
  expect_identical(which(is.na(made$mean)), 1:16)
  expect_equal(as.data.frame(made)[17:24, ], as.data.frame(zeros)[17:24, ])
  expect_identical(which(is.na(unname(exceedance(made, 90)))), 1:16)
  expect_true(all(is.na(fitted(absent)[is.na(absent$x)])))
  expect_warning(filled <- interpolate(absent), class = "boxjenkins_data_warning")
  expect_identical(is.na(filled$value), c(is.na(absent$x)))
  expect_output(print(absent), "no\\s+value\\s+at\\s+112\\s+of\\s+every\\s+168")
})

test_that("absent hours keep their place beside closed ones and in a later series, and chance gaps are not absences", {
  shop <- opening_hours(NA)
  shop$sales[as.POSIXlt(shop$time)$wday == 0 & !is.na(shop$sales)] <- 0
  average <- average_arima(shop[1:680, ])
  expect_identical(lengths(average$zeros$closed[c("phases", "absent")]), c(phases = 120L, absent = 112L))
  made <- suppressWarnings(forecast(append_data(average, shop[681:800, ]), 24))
  expect_identical(c(made$mean), shop$sales[801:824])
  set.seed(1)
  patchy <- replace(opening_hours(100), "sales", list(replace(rnorm(824), sample(824, 330), NA)))
  expect_null(zeros_in(patchy, c(24, 168)))
})

test_that("hours that are never observed add nothing to a total", {
  total <- function(closed) quietly(forecast(average_arima(opening_hours(closed)), 55, total = "day"))
  expect_equal(total(NA)[c("mean", "upper", "x")], total(0)[c("mean", "upper", "x")])
})

test_that("an hour that a sensor hardly ever records is a gap, and is forecast", {
  hours <- opening_hours(100)
  hours$sales[seq(5, 824, 24)[-c(3, 20)]] <- NA
  expect_null(zeros_in(hours, c(24, 168)))
})
