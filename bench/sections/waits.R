# The default model and its forecast on hourly data with gaps, beside the same data without them.
function(tools) {
  set.seed(1)
  quarter <- tools$readings(2160)
  year <- tools$readings(8760)
  work <- list(
    "90 days, a week missing" = list(quarter, 1800 + 1:168),
    "90 days, rows from 9:00 to 16:00 only" = list(quarter, which(!as.POSIXlt(quarter$time)$hour %in% 9:16)),
    "A year, two weeks missing" = list(year, 8000 + 1:336),
    "A year, 3% missing at random" = list(year, sample(8760, 263))
  )
  tools$tabulate_rows(work, "Hours", function(one) {
    seconds <- vapply(list(one[[1]], one[[1]][-one[[2]], ]), function(table) {
      tools$timed(function() suppressMessages(forecast(average_arima(table), 48)))$seconds
    }, 0)
    list(
      "Complete" = tools$duration(seconds[1]), "With gaps" = tools$duration(seconds[2]),
      "Ratio" = tools$figure(seconds[2] / seconds[1])
    )
  })
}
