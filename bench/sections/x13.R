function(tools) {
  if (!tools$installed("seasonal")) {
    return(message("Skipped: seasonal is not installed."))
  }
  series <- list("`AirPassengers`" = AirPassengers, "`UKDriverDeaths`" = UKDriverDeaths, "`UKgas`" = UKgas)
  tools$tabulate_rows(series, "Series", function(x) {
    peer <- tools$timed(function() suppressMessages(seasonal::seas(x)))$seconds
    ratios <- lapply(c("`auto_arima()`" = auto_arima, "`average_arima()`" = average_arima), function(model) {
      ours <- tools$timed(function() forecast(model(x, lambda = "auto", calendar = TRUE, outliers = TRUE)))
      paste0(tools$figure(peer / ours$seconds), "x")
    })
    c("`seas()`" = tools$duration(peer), ratios)
  })
}
