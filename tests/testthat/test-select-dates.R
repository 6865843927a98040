test_that("each family of rules names the dates that a calendar does", {
  days <- consecutive_days(366, "2024-01-01")
  dates_of_rule <- function(family, key) {
    format(days[date_families[[family]]$key(date_parts(as.double(days))) %in% key], "%m-%d")
  }
  expect_identical(dates_of_rule("end_of_month", 1)[1:2], c("01-31", "02-29"))
  expect_identical(dates_of_rule("working_day", 1)[c(6, 9)], c("06-03", "09-02"))
  expect_identical(dates_of_rule("working_day", 2)[c(3, 8)], c("03-29", "08-30"))
  expect_identical(dates_of_rule("weekday_of_month", 1143), "11-28")
  expect_identical(dates_of_rule("last_weekday_of_month", 550), "05-27")
  expect_identical(dates_of_rule("easter", c(-2, 39)), c("03-29", "05-09"))
  expect_identical(weekday_label(1143), "the fourth Thursday of November")
})

test_that("a day of the month and a holiday are found, printed and forecast by both models", {
  set.seed(1)
  days <- consecutive_days(1500, "2019-01-01")
  truth <- 100 + 40 * (format(days, "%d") == "15") - 60 * (format(days, "%m-%d") == "01-06")
  table <- data.frame(days, y = truth + rnorm(1500, sd = 3))[1:1455, ]
  for (model in list(auto_arima(table), average_arima(table))) {
    expect_match(printed(model), "Dates: day 15 of the month and 6 January stand out")
    expect_near(forecast(model, 45)$mean, truth[1456:1500], 6)
    expect_near(components(model)$calendar, truth[1:1455] - 100, 6)
  }
  expect_length(auto_arima(table, period = 7)$effects, 0)
})

test_that("noise and single shocks are seldom given a date", {
  set.seed(1)
  problem <- utils::modifyList(problem_for(daily(1:1100), max_order = 0), list(periods = double()))
  problem$calendar$fine <- FALSE
  found <- replicate(200, length(cpp_automatic(replace(problem, "values", list(rt(1100, 2))))$found[[1]]$dates))
  expect_lte(sum(found > 0), 5)
})

test_that("a holiday on a quiet day does not close it twice, but an effect on all days alike stays whole", {
  set.seed(1)
  days <- consecutive_days(400)
  holidays <- days[c(10, 37, 75, 110, 150, 199, 240, 300, 345, 399)] # the last is a Sunday
  weekend <- format(days, "%u") > "5"
  last_forecast <- function(truth) {
    table <- data.frame(days, y = truth + rnorm(400, sd = 5))[1:398, ]
    forecast(auto_arima(table, effects = effect_holidays(holidays)), 1)$mean[1]
  }
  expect_near(last_forecast(ifelse(weekend | days %in% holidays, 200, 1000)), 200, 15)
  holidays <- c(holidays, days[c(70, 140, 210)])
  expect_near(last_forecast(ifelse(weekend, 500, 1000) - 300 * days %in% holidays), 200, 15)
})
