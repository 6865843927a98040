test_that("holidays mark their days in hourly, daily, weekly and monthly data", {
  christmas <- as.Date(paste0(2020:2022, "-12-25"))
  around <- columns_of(list(xmas = effect_holidays(christmas, 1, 2)), days_from("2020-12-20", 10))
  expect_identical(apply(around == 1, 2, which), c(xmas = 6L, xmas_before1 = 5L, xmas_after1 = 7L, xmas_after2 = 8L))
  marked <- function(x, dates = christmas) which(columns_of(effect_holidays(dates), x) == 1)
  expect_identical(quietly(marked(days_from("2020-12-07", 6, "week"))), 3L)
  expect_identical(marked(ts(numeric(30), 2020, frequency = 12), function(years) paste0(years, "-12-25")), c(12L, 24L))
  hours <- data.frame(time = instants_from("2020-12-24", "hour", 72, "America/New_York"), y = 1:72)
  expect_identical(marked(hours), 25:48)
})

test_that("a list of holidays that runs out gives a warning, in loops too", {
  x <- days_from("2019-01-01", 900)
  effects <- list(xmas = effect_holidays(paste0(2019:2021, "-12-25")))
  fit <- fit_arima(x, effects = effects)
  expect_no_warning(forecast(fit, 196))
  expect_caution(forecast(fit, 600), "effect", "`xmas` end on 2021-12-25, but are needed up to 2023-02-08")
  expect_caution(forecast_many(list(a = x), 600, model = fit_arima, effects = effects), "effect", "end on 2021-12-25")
  longer <- days_from("2019-01-01", 1500)
  expect_caution(cross_validate(longer, fit, 600, initial = 900, step = 900), "effect", "1 origin")
})

test_that("a list of holidays that starts late gives one warning, and a whole one none", {
  x <- days_from("2019-01-01", 1400)
  christmas <- paste0(2019:2022, "-12-25")
  easter <- c("2019-04-21", "2020-04-12", "2021-04-04", "2022-04-17")
  for (dates in list(christmas, easter, c(christmas, easter))) {
    expect_no_warning(fit_arima(x, effects = effect_holidays(dates)))
    late <- effect_holidays(dates[!startsWith(dates, "2019")])
    for (fitter in list(fit_arima, average_arima)) {
      expect_match(capture_warnings(fitter(x, effects = late)), "start on 2020-.*needed from 2019-01-01")
      expect_length(capture_warnings(fitter(x, effects = late)), 1)
    }
  }
  expect_no_warning(fit_arima(days_from("2019-06-01", 1200), effects = effect_holidays(easter[-1])))
})

test_that("a rule may give no date in some years", {
  x <- days_from("2020-01-01", 1200)
  even <- function(years) years[years %% 2 == 0]
  rules <- list(
    function(years) as.Date(sprintf("%d-06-15", even(years))), function(years) as.Date(paste0(even(years), "-06-15")),
    function(years) ifelse(years %% 2 == 0, paste0(years, "-06-15"), NA),
    function(years) lapply(years, function(year) if (year %% 2 == 0) as.Date(paste0(year, "-06-15")))
  )
  for (rule in rules) {
    fit <- fit_arima(x, effects = list(fair = effect_holidays(rule)))
    expect_equal(x$date[fit$xreg == 1], as.Date(c("2020-06-15", "2022-06-15")))
    expect_equal(c(forecast(fit, 3)$mean), rep(coef(fit)[["mean"]], 3))
  }
  none <- function(years) NULL
  expect_identical(sum(columns_of(effect_holidays(none), x)), 0)
})
