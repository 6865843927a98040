test_that("each kind of uneven calendar goes on with its own dates, from any start and with gaps", {
  set.seed(1)
  for (dates in uneven_calendars()) {
    first <- sample(5, 1)
    last <- sum(dates < as.Date("2019-06-01"))
    rows <- setdiff(first:last, first + c(3, 11))
    series <- quietly(as_series(data.frame(date = dates[rows], y = rnorm(length(rows)))))
    at <- seq_len(length(dates) - first + 1)
    expect_identical(series_times(series, at), dates[first - 1 + at])
    expect_equal(calendar_positions(series$calendar, dates[first - 1 + at]), at)
    days <- days_covered(series$calendar, at)
    expect_equal(days$first[-1], days$last[-length(at)] + 1)
    expect_equal(date_position(.Date(c(days$first, days$last)), series$calendar), c(at, at))
    expect_equal(frequency(series$values), sum(dates >= as.Date("2014-01-25") & dates < as.Date("2015-01-25")))
  }
})

test_that("irregular dates, a mistyped month and first Fridays are not taken for such a calendar", {
  set.seed(2)
  for (case in 1:30) expect_null(period_grid(sort(sample(2000, sample(8:80, 1))) * sample(c(1, 7), 1)))
  expect_null(period_grid(as.double(dates_from("2020-01-01", "month", 40)) + 14 * (1:40 == 9)))
  expect_null(period_grid(as.double(dates_from("2020-09-07", "week", 80)) + (1:80 > 40))) # the weekday changes once
  days <- dates_from("2019-01-01", "day", 1500)
  expect_true(series_at(days[format(days, "%u") == "5" & format(days, "%d") < "08"])$calendar$loose)
})

test_that("it says how the periods were read, and what it cannot foresee", {
  read <- function(dates, y = seq_along(dates)) as_series(data.frame(date = dates, y))
  expect_notice(read(retail_starts(2019:2021)), "time", "12 periods a year of 28 to 35 days.*none is foreseen")
  expect_notice(read(retail_starts(2016:2019)), "time", "first Sunday from 29 January")
  expect_notice(read(uneven_calendars()$paydays), "time", "its last day")
  starts <- retail_starts(2016:2020, rep(c(4, 4, 5), 4))
  expect_notice(read(starts[-1] - 1, as.double(diff(starts))), "time", "its last day")
})

test_that("forecasts allow for a 53rd week, and totals follow the retail year", {
  set.seed(3)
  for (weeks in list(rep(c(4, 5, 4), 4), rep(4, 13))) {
    starts <- retail_starts(2016:2025, weeks)
    table <- data.frame(
      start = starts[-length(starts)], sales = 10 * as.double(diff(starts)) + rnorm(length(starts) - 1, 0, 3)
    )
    past <- seq_len(7 * length(weeks))
    for (fitter in list(average_arima, auto_arima)) {
      model <- quietly(fitter(table[past, ]))
      made <- as.data.frame(forecast(model, "54 weeks"))
      expect_identical(made$time, table$start[-past][seq_along(weeks)])
      expect_near(made$forecast, table$sales[-past][seq_along(weeks)], 20)
    }
    years <- as.data.frame(forecast(model, 2 * length(weeks), total = "year"))
    expect_identical(format(years$time), c("2023-02-01", "2024-02-01"))
    expect_near(years$forecast, c(3710, 3640), 40)
    expect_equal(c(append_data(model, table[-past, ])$x), table$sales)
  }
  fit <- quietly(fit_arima(table, effects = effect_trading_days("none")))
  expect_equal(coef(fit)[["length"]], 10, tolerance = 0.05)
})

test_that("a short series of a table takes the table's 53rd weeks", {
  starts <- retail_starts(2016:2022, rep(4, 13))
  table <- data.frame(item = rep(c("old", "new"), c(91, 20)), date = c(starts, tail(starts, 20)), y = sin(1:111))
  expect_identical(ar_forecasts(table, 14)$time, rep(retail_starts(2023:2024, rep(4, 13))[1:14], 2))
})
