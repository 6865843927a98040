quiet_series <- function(x) suppressMessages(as_series(x))

expect_times <- function(table, times) {
  testthat::expect_equal(series_times(quiet_series(table)), times) # nolint: object_usage_linter. Defined above.
}

hours <- as.POSIXct("2022-05-30", "UTC") + 3600 * 0:71

test_that("a date joins its hour, counted from 0 or from 1", {
  days <- as.Date(hours)
  expect_times(data.frame(day = days, Hour = 0:23, y = sin(1:72)), hours)
  expect_times(data.frame(Date = format(days, "%d %b %Y"), Hour.Ending = 1:24, y = sin(1:72)), hours + 3600)
  parts <- with(as.POSIXlt(hours), data.frame(No = 1:72, year = 2022, month = mon + 1, day = mday, hour, y = sin(1:72)))
  expect_times(parts, hours)
  halves <- data.frame(date = days[1], hour = rep(0:23, each = 2), minute = c(0, 30), y = sin(1:48))
  expect_times(rbind(halves, transform(halves, date = date + 1)), hours[1] + 1800 * 0:95)
})

test_that("serial numbers are read as dates", {
  expect_times(data.frame(Date = 44711 + 0:9, y = sin(1:10)), as.Date("2022-05-30") + 0:9)
  expect_times(data.frame(Date = as.character(44711 + 0:9), y = sin(1:10)), as.Date("2022-05-30") + 0:9)
  expect_times(data.frame(time = 44711 + 0:71 / 24, y = sin(1:72)), hours)
  for (unit in c(1, 1000)) expect_times(data.frame(timestamp = unit * as.double(hours), y = sin(1:72)), hours)
  expect_times(data.frame(time = as.double(format(hours, "%Y%m%d%H")), y = sin(1:72)), hours)
  expect_times(data.frame(t = 44711 + 0:9, y = sin(1:10)), 44711 + 0:9)
})

test_that("a row for each year is stacked, up to its last value", {
  months <- matrix(c(USAccDeaths)[c(1:68, NA, NA, NA, NA)], 6, byrow = TRUE, dimnames = list(NULL, toupper(month.abb)))
  wanted <- window(USAccDeaths, end = c(1978, 8))
  for (table in list(
    data.frame(Year = 1973:1978, months, Annual = rowSums(months)), data.frame(months, row.names = 1973:1978)
  )) {
    expect_equal(quiet_series(table)$values, wanted)
  }
  quarters <- data.frame(
    year = 1960:1986, matrix(UKgas, ncol = 4, byrow = TRUE, dimnames = list(NULL, paste0("Qtr", 1:4)))
  )
  expect_equal(quiet_series(quarters)$values, UKgas)
  quarters$Qtr2[3] <- Inf
  expect_refusal(as_series(quarters), "data", "infinite in row 3\\.")
})

test_that("the hour that repeats in autumn counts once, and no other duplicate passes", {
  time <- as.POSIXct("2022-10-29", "Europe/Berlin") + 1800 * 0:143
  table <- data.frame(time = format(time, "%Y-%m-%d %H:%M"), y = 1:144)
  expect_notice(series <- as_series(table), "time", "repeats an hour.*rows 55")
  expect_equal(c(series$values), c(1:54, 57:144))
  expect_refusal(as_series(table[c(1:30, 30:50), ]), "time", "duplicate")
})

test_that("weeks may be epidemiological, or moved by a holiday", {
  weeks <- data.frame(year = rep(2014:2015, c(53, 10)), week = c(1:53, 1:10), cases = sin(1:63))
  expect_times(weeks, as.Date("2013-12-29") + 7 * 0:62)
  expect_refusal(as_series(transform(weeks, year = year + 3)), "time", "ISO")
  fridays <- as.Date("2021-01-08") + 7 * 0:29
  moved <- data.frame(date = fridays - (1:30 %in% c(1, 13)), y = sin(1:30))
  expect_times(moved, fridays)
  fit <- suppressMessages(fit_arima(moved, xreg = data.frame(date = moved$date, z = 1:30)))
  expect_identical(nobs(fit), 30L)
})

test_that("stamps, flags and coarser times are dropped, and the values give their name", {
  table <- data.frame(
    updated = "2024-01-05 23:00", day = as.Date(hours), hours, flag = c("", "e", "p"), load = sin(1:72)
  )
  expect_times(table, hours)
  expect_identical(quiet_series(table)$name, "load")
  expect_identical(fit_arima(cbind(c(lh)))$series, "cbind(c(lh))")
})

test_that("a day joins its time of day, however a reader returns them", {
  wanted <- as.POSIXct("2024-03-04", "UTC") + 1800 * 0:143
  seconds <- as.double(wanted) %% 86400
  day <- as.Date(wanted)
  days <- list(
    day, .POSIXct(86400 * unclass(day), "UTC"), format(day, "%d %b %Y"), paste(day, "00:00:00"), unclass(day) + 25569,
    as.integer(format(day, "%Y%m%d")), format(day, "%Y%m%d"), as.character(unclass(day) + 25569)
  )
  zeros <- lapply(c("1899-12-31", "1899-12-30", "1904-01-01", "1970-01-01"), as.POSIXct, "UTC")
  clocks <- c(lapply(zeros, `+`, seconds), list(
    zeros[[1]] + seconds - 1e-4, format(zeros[[1]] + seconds, "%F %T"), format(wanted, "%H:%M"), seconds / 86400,
    as.difftime(seconds / 60, units = "mins"), structure(as.integer(seconds), class = "ITime")
  ))
  for (day in days) {
    for (clock in clocks) {
      table <- new_frame(list(Date = day, Time = clock, kwh = 2 + sin(1:144)))
      expect_times(table, wanted)
      expect_times(table[c(3, 2, 1)], wanted)
    }
  }
  ending <- data.frame(Day = days[[2]], Clock = zeros[[1]] + seconds + 1800, kwh = sin(1:144))
  expect_times(ending, wanted + 1800)
  expect_times(ending[1:48, ], wanted[1:48] + 1800)
})

test_that("a day and a time of day are joined in regressors, later rows and tables of many series", {
  set.seed(1)
  meter <- data.frame(
    Day = as.POSIXct("2024-03-04", "UTC") + 86400 * rep(0:3, each = 24),
    Clock = as.POSIXct("1899-12-31", "UTC") + 3600 * 0:23, u = rnorm(96)
  )
  meter$kwh <- 5 * meter$u + rnorm(96, 20, 0.1)
  fit <- fit_arima(meter[1:72, -3], xreg = meter[96:1, -4])
  longer <- append_data(fit, meter[73, -3], meter[73, -4])
  expect_near(forecast(longer, 2, xreg = meter[74:96, -4])$mean, meter$kwh[74:75], 0.4)
  many <- cbind(site = rep(c("a", "b"), each = 96), meter)
  models <- quietly(fit_many(many[many$Day < meter$Day[73], ], model = fit_arima, value = "kwh", xreg = "u"))
  made <- forecast(append_data(models, many[c(73, 169), ]), 1, new_data = many[c(74, 170), -5])
  expect_near(made$forecast, meter$kwh[c(74, 74)], 0.4)
})
