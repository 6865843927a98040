test_that("problems name the rows of the table, and stay with their series", {
  problem <- function(column, value) {
    table <- long_deaths()
    table[[column]] <- replace(if (is.character(value)) as.character(table[[column]]) else table[[column]], 100, value)
    result <- ar_forecasts(table, 1)
    expect_identical(result$problem[1], NA_character_)
    result$problem[2]
  }
  expect_match(problem("n", Inf), "infinite in row 100")
  expect_match(problem("n", "many"), "row 100 \\(\"many\"\\)")
  expect_match(problem("month", "1976-13-01"), "row 100 \\(\"1976-13-01\"\\)")
  expect_match(problem("month", as.Date("1976-03-01")), "duplicate times in rows 99 .* and 100")
})

test_that("what reading changed in a series is summed up", {
  coded <- transform(long_deaths(), n = replace(n, 80, -999))
  expect_notice(result <- noisy_forecasts(coded, key = "sex"), "data", "1 of the series. For f: .*row 80 \\(-999\\)")
  expect_equal(result, ar_forecasts(transform(coded, n = replace(as.character(n), 80, "n/a"))))
})

test_that("regressors come from columns, and their future by key and time", {
  set.seed(1)
  table <- transform(long_deaths(), cold = rnorm(144), kind = sample(c("a", "b", "c"), 144, TRUE))[-c(9, 90), ]
  future <- data.frame(
    sex = rep(c("f", "m", "x"), each = 3), month = c("1980-03-01", "1980-02-01", "1980-01-01"), cold = 1:9, kind = "b"
  )
  result <- ar_forecasts(table[sample(142), ], xreg = c("cold", "kind"), new_data = future)
  women <- table[table$sex == "f", ]
  alone <- suppressMessages(fit_arima(women[2:3], c(1, 0, 0), xreg = women[c(2, 4, 5)]))
  expect_equal(result$upper_95[result$sex == "f"], c(forecast(alone, xreg = future[3:2, 3:4])$upper[, 2]))
  short <- ar_forecasts(table, xreg = c("cold", "kind"), new_data = future[-5, ])
  expect_match(short$problem[1], "no row of this series for 1980-02-01")
  expect_identical(short$problem[3], NA_character_)
  expect_refusal(ar_forecasts(table, xreg = "cold"), "regressor", "`new_data` must")
  expect_refusal(ar_forecasts(table, xreg = "cold", new_data = future[-1]), "argument", "lacks `sex`")
  expect_refusal(ar_forecasts(table, new_data = future), "argument", "`xreg`")
  table$cold[1:71] <- 0
  expect_caution(ar_forecasts(table, xreg = "cold", new_data = future), "regressor", "1 of the series. For m")
})

test_that("the model gets the dates", {
  weekend <- effect_step("2021-03-06")
  result <- ar_forecasts(hourly_load(1), 24, effects = weekend)
  expect_equal(result$forecast, c(forecast(fit_arima(hourly_load(1), c(1, 0, 0), effects = weekend), 24)$mean))
})
