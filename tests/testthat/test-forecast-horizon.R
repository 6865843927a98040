leads_in <- function(span, time) {
  length(forecast(fit_arima(data.frame(time, y = cos(seq_along(time)^2))), span)$mean)
}

test_that("a span is the whole periods in it, by the calendar and the local clock", {
  days_to <- function(last) as.Date(last) - 40:0
  expect_identical(leads_in("1 month", days_to("2024-01-31")), 29L)
  expect_identical(leads_in("1 Month", days_to("2023-02-28")), 31L)
  expect_identical(leads_in("1 month", days_to("2023-01-30")), 28L)
  expect_identical(leads_in(as.difftime(2, units = "weeks"), days_to("2023-02-28")), 14L)
  expect_identical(leads_in("year", as.Date("2023-01-02") + 7 * 0:30), 52L)
  expect_identical(leads_in("2 weeks", Filter(function(day) format(day, "%u") < "6", days_to("2023-03-03"))), 10L)
  expect_identical(leads_in("2 quarters", dates_from("2020-02-01", "month", 30) - 1), 6L)
  hours <- as.POSIXct("2023-03-26", "Europe/Berlin") - 3600 * (50:1)
  expect_identical(
    c(leads_in("1 day", hours), leads_in("24 hours", hours), leads_in("150 min", hours)), c(23L, 24L, 2L)
  )
})

test_that("every function with a horizon takes a span", {
  fit <- airline()
  expect_identical(predict(fit, "1 year"), predict(fit, 12))
  expect_identical(simulate(fit, "1 quarter", 1), simulate(fit, 3, 1))
  expect_identical(max(cross_validate(UKgas, fit_arima, "1 year", initial = 100)$lead), 4L)
  table <- forecast_many(list(a = UKgas, b = USAccDeaths, c = Inf), "6 months", model = fit_arima)
  expect_identical(c(table(table$series)), c(a = 2L, b = 6L, c = 1L))
})

test_that("bad spans are refused", {
  for (span in list("soon", "-1 year", "0 days", "1.5 months", "3 m", "12", NA_character_, c("1 day", "2 days"), "")) {
    expect_refusal(forecast(airline(), span), "argument", "a span such as")
  }
  expect_refusal(forecast(airline(), "2 weeks"), "argument", "shorter than one period")
  expect_refusal(forecast(airline(), "99999999999 years"), "limit", "span")
  expect_refusal(forecast(fit_arima(lh), "1 year"), "time", "needs a series with dates")
})
