# forecast_many() with its default model on two threads. It takes about ten minutes.
function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3)) {
    return(message("Skipped: the M3 data are not available."))
  }
  counts <- c(1e4, 1e5)
  tools$tabulate_rows(setNames(as.list(counts), tools$figure(counts)), "Series", function(count) {
    series <- tools$monthly_series(m3, count)
    run <- tools$in_fresh_process(function(series) {
      options(boxjenkins.threads = 2)
      suppressWarnings(forecast_many(series, 18))
    }, series)
    list(
      "Time" = tools$duration(run[["seconds"]]), "A series" = tools$duration(run[["seconds"]] / count),
      "Input MB" = round(c(utils::object.size(series)) / 2^20), "Output MB" = round(run[["result"]]),
      "Peak MB" = round(run[["megabytes"]])
    )
  })
}
