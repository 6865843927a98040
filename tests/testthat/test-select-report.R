test_that("printing gives each decision with its evidence", {
  said <- printed(auto_arima(replace(AirPassengers, 50, 400), lambda = "auto", calendar = TRUE, outliers = TRUE))
  lines <- c(
    "Season: 12 months, from the frequency", "Scale: lambda = [0-9.]+, the likeliest", "Calendar: .*Easter.* \\(p [=<]",
    "Outliers: .*pulse at Feb 1953 \\([0-9.]+\\)", "Differences: .*one difference at lag 12[.] The seasonal",
    "Orders: [0-9]+ models compared by AICc"
  )
  for (line in lines) expect_match(said, line)
  expect_match(printed(average_arima(AirPassengers)), "Scale: both the series and its logs, whose log-likelihood is")
  expect_match(printed(auto_arima(hourly_load(6))), "168 hours, by a seasonal factor \\(residual correlation")
  expect_match(printed(auto_arima(lh, d = 0)), "none is known.*`d` was given")
  expect_match(printed(average_arima(hourly_load(6))), "% of the models' weight has .*at lag 24; .*% has .*at lag 168")
})

test_that("residuals that fail are reported with what to try", {
  expect_match(
    printed(auto_arima(c(nottem), max_order = 1)), "fail the Ljung-Box.*period = \"auto\", a larger max_order"
  )
  expect_no_match(printed(auto_arima(USAccDeaths)), "fail the Ljung-Box")
})
