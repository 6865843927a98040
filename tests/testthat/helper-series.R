dates_from <- function(first, by, n) seq(as.Date(first), by = by, length.out = n)

instants_from <- function(first, by, n, tz) seq(as.POSIXct(first, tz = tz), by = by, length.out = n)

# The values 1.5, 2.5, ... at the given times.
series_at <- function(times) as_series(data.frame(time = times, value = seq_along(times) + 0.5))

expect_refusal <- function(code, kind, pattern) {
  testthat::expect_error(code, pattern, class = paste0("boxjenkins_", kind, "_error"))
}

expect_notice <- function(code, kind, pattern) {
  testthat::expect_message(code, pattern, class = paste0("boxjenkins_", kind, "_message"))
}

unnamed <- function(series) series[!names(series) %in% c("name", "reading")]

# Four years of months for three shops.
shop_table <- function() {
  set.seed(3)
  data.frame(
    shop = rep(c("a", "b", "c"), each = 48), date = seq(as.Date("2019-01-01"), by = "month", length.out = 48),
    sales = round(100 + 10 * sinpi(1:144 / 6) + stats::rnorm(144), 1)
  )
}

fit_shops <- function(data, ...) fit_many(data, ..., key = "shop", time = "date", value = "sales")

forecast_shops <- function(data, ...) forecast_many(data, ..., key = "shop", time = "date", value = "sales")

quietly <- function(code) suppressMessages(suppressWarnings(code))

# Hours from a time on the clock of a zone, with a daily pattern that follows that clock and an input `u`.
clock_hours <- function(from, n, tz = "Europe/Berlin", step = 3600) {
  set.seed(1)
  time <- as.POSIXct(from, tz) + step * (seq_len(n) - 1)
  data.frame(time, y = 100 + 20 * sinpi(as.POSIXlt(time)$hour / 12) + stats::rnorm(n, sd = 0.3), u = stats::rnorm(n))
}

# Older versions of testthat let messages through `expect_no_message()`.
expect_no_notice <- function(code) testthat::expect_identical(testthat::capture_messages(code), character())

# The first days of the periods of retail years, which start on the Sunday nearest to 1 February.
retail_starts <- function(years, weeks = rep(c(4, 5, 4), 4)) {
  days <- as.Date(paste0(rep(years, each = 7), "-01-29")) + 0:6
  rep(days[format(days, "%u") == "7"], each = length(weeks)) + 7 * c(0, cumsum(weeks[-length(weeks)]))
}

uneven_calendars <- function() {
  months <- dates_from("2012-01-01", "month", 156)
  years <- rep(dates_from("2012-01-01", "year", 13), each = 53)
  list(
    halves = sort(c(months, months + 15)), paydays = sort(c(months + 14, dates_from("2012-02-01", "month", 156) - 1)),
    tens = sort(c(months, months + 10, months + 20)), terms = months[format(months, "%m") %in% c("01", "04", "09")] + 9,
    satellite = (years + 16 * 0:52)[0:52 < 23], new_year_weeks = (years + 7 * 0:52)[0:52 < 52],
    retail = retail_starts(2012:2025), retail_ends = retail_starts(2012:2025) - 1,
    thirteen = retail_starts(2012:2025, rep(4, 13)),
    railway = rep(dates_from("2012-04-01", "year", 13), each = 13) + 28 * 0:12
  )
}

expect_months_from <- function(table, first) {
  series <- quietly(as_series(table))
  testthat::expect_identical(format(series_times(series, 1)), first)
  testthat::expect_equal(c(series$values), seq_along(series$values))
}
