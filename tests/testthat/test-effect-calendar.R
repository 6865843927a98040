columns_of <- function(effect, x, at = NULL) {
  series <- as_series(x)
  effect_columns(place_effects(effect, series), series, at %||% seq_along(series$values))
}

daily <- function(first, n, by = "day") data.frame(date = dates_from(first, by, n), y = sin(seq_len(n)^2))

test_that("trading days are counts of the calendar's own days", {
  days <- seq(as.Date("1949-01-01"), as.Date("1960-12-31"), "day")
  counts <- unclass(table(format(days, "%Y-%m"), format(days, "%u")))
  expect_equal(
    columns_of(effect_trading_days("days", FALSE), AirPassengers), counts[, 1:6] - counts[, 7], ignore_attr = TRUE
  )
  both <- columns_of(effect_trading_days(), AirPassengers)
  expect_equal(both[, "weekday"], unname(rowSums(counts[, 1:5]) - 2.5 * rowSums(counts[, 6:7])))
  expect_equal(both[, "leap_year"], unname(ifelse(c(cycle(AirPassengers)) == 2, rowSums(counts) - 28.25, 0)))
  quarters <- columns_of(effect_trading_days(), aggregate(AirPassengers, 4))
  expect_equal(quarters, rowsum(both, rep(1:48, each = 3)), ignore_attr = TRUE)
  month_ends <- data.frame(date = dates_from("1949-02-01", "month", 144) - 1, y = c(AirPassengers))
  expect_identical(columns_of(effect_trading_days(), month_ends), both)
})

test_that("Easter falls on its known dates, and its term has mean 0", {
  years <- c(1818, 1943, 1954, 1981, 2000, 2008, 2024, 2038)
  known <- c("03-22", "04-25", "04-18", "04-19", "04-23", "03-23", "03-31", "04-25")
  expect_identical(as.Date(paste0(years, "-03-01")) + easter_since_march(years), as.Date(paste0(years, "-", known)))
  for (days in c(1, 8, 46)) {
    term <- matrix(columns_of(effect_easter(days), ts(numeric(6000), 1600, frequency = 12)), 12)
    expect_near(c(rowMeans(term), colSums(term)), numeric(512), 1e-12)
  }
  # Easter 2021 was on 4 April, so five of its eight days lay in March. In 2019 none did.
  march <- columns_of(effect_easter(), ts(numeric(36), 2019, frequency = 12), c(3, 27))
  expect_equal(diff(c(march)), 5 / 8)
})

test_that("holidays mark their days in hourly, daily, weekly and monthly data", {
  christmas <- as.Date(paste0(2020:2022, "-12-25"))
  around <- columns_of(list(xmas = effect_holidays(christmas, 1, 2)), daily("2020-12-20", 10))
  expect_identical(apply(around == 1, 2, which), c(xmas = 6L, xmas_before1 = 5L, xmas_after1 = 7L, xmas_after2 = 8L))
  marked <- function(x, dates = christmas) which(columns_of(effect_holidays(dates), x) == 1)
  expect_identical(marked(daily("2020-12-07", 6, "week")), 3L)
  expect_identical(marked(ts(numeric(30), 2020, frequency = 12), function(years) paste0(years, "-12-25")), c(12L, 24L))
  hours <- data.frame(time = instants_from("2020-12-24", "hour", 72, "America/New_York"), y = 1:72)
  expect_identical(marked(hours), 25:48)
})

test_that("a list of holidays that runs out gives a warning, in loops too", {
  x <- daily("2019-01-01", 900)
  effects <- list(xmas = effect_holidays(paste0(2019:2021, "-12-25")))
  fit <- fit_arima(x, effects = effects)
  expect_no_warning(forecast(fit, 196))
  expect_caution(forecast(fit, 600), "effect", "`xmas` end on 2021-12-25, but are needed up to 2023-02-08")
  expect_caution(forecast_many(list(a = x), 600, model = fit_arima, effects = effects), "effect", "end on 2021-12-25")
  expect_caution(cross_validate(daily("2019-01-01", 1500), fit, 600, initial = 900, step = 900), "effect", "1 origin")
})

test_that("calendar effects need dates", {
  for (effect in list(effect_easter(), effect_trading_days(), effect_holidays("2020-01-01"), effect_pulse("2020-01"))) {
    expect_refusal(fit_arima(ts(c(co2), frequency = 12), effects = effect), "effect", "needs a series with dates")
  }
  expect_refusal(fit_arima(daily("2020-01-01", 50), effects = effect_trading_days()), "effect", "leap_year = FALSE")
  expect_refusal(effect_holidays(1:3), "argument", "a vector of dates")
})
