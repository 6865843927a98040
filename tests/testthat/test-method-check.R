test_that("a fit's check tests its residuals, and says what to do", {
  fit <- fit_arima(sqrt(sunspot.year), c(1, 0, 0))
  check <- check_model(fit)
  expect_identical(check$tests$ljung_box, ljung_box(fit))
  expect_match(printed(check), "some is left in the residuals.*not adequate.*further AR or MA term")
  expect_match(printed(check_model(fit_arima(USAccDeaths, c(0, 1, 1)))), "at lag 12. Try a seasonal")
  expect_match(printed(check_model(fit_arima(diff(log(EuStockMarkets[, 1]))))), "changing.*heavy-tailed.*garch")
  expect_match(printed(check_model(fit_arima(LakeHuron, c(2, 0, 0)))), "passes every check")
  expect_match(printed(check_model(fit_arima(LakeHuron, c(4, 0, 0)))), "ar4 could be 0")
  expect_match(printed(check_model(quietly(fit_arima(rep(1, 30))))), "exact")
})

test_that("the test of normality keeps its level", {
  set.seed(1)
  expect_near(mean(replicate(400, is_failed(normality_test(fit_arima(rnorm(60)))))), 0.05, 0.035)
})

test_that("a seasonal root is printed in its own lag, and the far forecast has its season", {
  expect_match(printed(check_model(arima_model(sma = -0.1, period = 365))), "modulus 10, in B^365", fixed = TRUE)
  expect_match(printed(check_model(airline())), "seasonal pattern about a trend")
})

test_that("the lines on the roots agree with the advice, and an average is told what to use", {
  said <- paste(capture.output(check_model(quietly(fit_arima(lh, c(3, 0, 3))))), collapse = " ")
  expect_match(said, "Invertible: +only just.*too close to tell apart.*on the unit circle.*nearly cancel")
  expect_error(check_model(average_arima(Nile)), "ljung_box", class = "boxjenkins_argument_error")
})
