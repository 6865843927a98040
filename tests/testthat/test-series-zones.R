in_zone <- function(tz, code) {
  before <- Sys.getenv("TZ", NA)
  on.exit(if (is.na(before)) Sys.unsetenv("TZ") else Sys.setenv(TZ = before))
  Sys.setenv(TZ = tz)
  code
}

as_clock_text <- function(table) transform(table, time = format(time, "%Y-%m-%d %H:%M"))

with_offsets_as_text <- function(table) transform(table, time = format(time, "%Y-%m-%dT%H:%M:%S%z"))

test_that("a model of times in the session's zone forecasts the same in any other", {
  answers <- function(models) lapply(models, function(model) format(as.data.frame(forecast(model, 96))))
  in_zone("America/New_York", {
    table <- clock_hours("2023-10-20", 336, "")[1:2]
    days <- data.frame(time = seq(table$time[1], by = "DSTday", length.out = 30), y = sin(1:30))
    models <- list(
      average_arima(table), fit_arima(days, effects = effect_trading_days(leap_year = FALSE)),
      fit_many(cbind(site = "a", table), key = "site", time = "time", value = "y", model = auto_arima)
    )
    here <- answers(models)
  })
  for (tz in c("UTC", "Asia/Tokyo")) expect_identical(in_zone(tz, answers(models)), here)
})

test_that("clock times without a zone are on the clock of the series, through the repeated hour", {
  table <- clock_hours("2023-10-20", 260)
  table$y <- 10 * table$u + rnorm(260, sd = 0.01)
  text <- as_clock_text(table)
  for (rows in list(1:260, 260:1)) {
    expect_notice(fit <- fit_arima(table[1:240, 1:2], xreg = text[rows, -2]), "time", "no zone.*Europe/Berlin")
    expect_equal(fit$xreg[, "u"], table$u[1:240])
  }
  fit <- fit_arima(table[1:217, 1:2], xreg = table[1:217, -2])
  expect_near(quietly(forecast(fit, 6, xreg = text[-2]))$mean, table$y[218:223], 0.05)
  sites <- function(data, rows) cbind(site = rep(c("a", "b"), each = length(rows)), data[rows, ], row.names = NULL)
  models <- fit_many(sites(table, 1:217), key = "site", time = "time", value = "y", xreg = "u", model = fit_arima)
  expect_near(quietly(forecast(models, 6, sites(text, 218:223)))$forecast, rep(table$y[218:223], 2), 0.05)
  for (row in 218:222) {
    fit <- quietly(append_data(fit, text[row, 1:2], table$u[row]))
    models <- quietly(append_data(models, sites(text, row)))
  }
  expect_equal(c(fit$x), table$y[1:222])
  expect_equal(c(models[["b"]]$x), table$y[1:222])
  spring <- data.frame(time = paste0("2024-03-31 0", 1:3, ":00"), y = 1:3)
  expect_refusal(quietly(append_data(fit, spring, 1:3)), "time", "skipped, in row 2")
})

test_that("a series without a zone is on the clock of regressors that have one", {
  table <- clock_hours("2023-06-01", 100)
  expect_notice(fit <- fit_arima(as_clock_text(table)[11:90, 1:2], xreg = table[-2]), "time", "series have no zone")
  expect_equal(fit$xreg[, "u"], table$u[11:90])
  utc <- clock_hours("2023-06-01", 100, "UTC")
  expect_no_notice(fit_arima(as_clock_text(utc)[1:2], xreg = utc[-2]))
  stated <- transform(table, time = format(time, "%FT%TZ", tz = "UTC"))
  expect_no_notice(fit <- fit_arima(table[1:2], xreg = stated[-2]))
  expect_equal(fit$xreg[, "u"], table$u)
})

test_that("offsets that change with summer time give the zone that has those changes", {
  starts <- c(
    "Europe/Berlin" = "2023-10-20", "Europe/London" = "2023-03-20", "America/Denver" = "2023-11-01",
    "America/St_Johns" = "2023-03-05", "Australia/Sydney" = "2023-09-25"
  )
  for (tz in names(starts)) {
    table <- clock_hours(starts[[tz]], 300, tz)[1:2]
    expect_notice(series <- as_series(with_offsets_as_text(table)), "time", "offsets of `x` change as those of")
    expect_identical(format(series_times(series, 1:9000)), format(table$time[1] + 3600 * 0:8999))
  }
  made <- quietly(forecast_many(cbind(site = "a", with_offsets_as_text(table)), 24, key = "site", model = auto_arima))
  expect_equal(made$forecast, c(forecast(auto_arima(table), 24)$mean))
})

test_that("offsets that cannot be followed give a message", {
  odd <- data.frame(time = paste0("2023-07-05 ", c("10:00+01", "11:00+01", "15:00+04", "16:00+04")), y = c(1, 3, 2, 5))
  expect_notice(as_series(odd), "time", "stays in UTC\\+04:00")
  text <- with_offsets_as_text(clock_hours("2023-10-20", 260)[1:2])
  expect_no_notice(fit <- fit_arima(text[1:200, ]))
  expect_notice(longer <- append_data(fit, text[201:260, ]), "time", "stays in UTC\\+02:00")
  expect_equal(c(longer$x), text$y)
  expect_notice(update(fit, x = text), "time", "Europe/Berlin")
})

test_that("a model whose zone an earlier version did not record warns in another zone", {
  fit <- in_zone("America/New_York", auto_arima(clock_hours("2023-10-20 05:00", 200, "")[1:2]))
  fit$calendar$tz <- ""
  fit$format_version <- 2L
  expect_no_warning(in_zone("America/New_York", forecast(fit, 3)))
  expect_caution(in_zone("UTC", forecast(fit, 3)), "time", "another time zone")
})
