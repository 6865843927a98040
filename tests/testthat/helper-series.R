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

unnamed <- function(series) series[names(series) != "name"]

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
