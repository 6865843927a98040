function(tools) {
  if (!tools$installed("fable")) {
    return(message("Skipped: fable is not installed."))
  }
  values <- simulate(arima_model(0.4, sma = -0.6, d = 1, D = 1, period = 12), 120, seed = 1, paths = 20)
  data <- tsibble::as_tsibble(ts(values, start = 2010, frequency = 12))
  formulas <- list(
    "Orders given" = value ~ pdq(1, 1, 0) + PDQ(0, 1, 1),
    "Orders chosen, differences given" = value ~ pdq(d = 1) + PDQ(D = 1)
  )
  tools$tabulate_rows(formulas, "20 monthly series", function(formula) {
    seconds <- vapply(c(fable::ARIMA, fable_arima), function(define) {
      tools$timed(function() forecast(fabletools::model(data, do.call(define, list(formula))), h = 12))$seconds
    }, 0)
    list(
      "`fable::ARIMA()`" = tools$duration(seconds[1]), "`fable_arima()`" = tools$duration(seconds[2]),
      "Ratio" = paste0(tools$figure(seconds[1] / seconds[2]), "x")
    )
  })
}
