function(tools) {
  periods <- c(24, 52, 168, 365)
  tools$tabulate_rows(setNames(as.list(periods), periods), "Period", function(period) {
    x <- tools$seasonal_series(period, 3650)
    series <- list(
      "Complete" = x, "10 missing" = tools$with_gaps(x, 10 / 3650), "5% missing" = tools$with_gaps(x, 0.05)
    )
    cells <- lapply(series, function(x) {
      used <- tools$in_fresh_process(function(x) fit_arima(x, c(1, 0, 1), c(0, 1, 1)), x)
      sprintf("%s, %.0f MB", tools$duration(used[["seconds"]]), used[["megabytes"]])
    })
    c(list("State" = period + 2), cells)
  })
}
