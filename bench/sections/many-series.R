function(tools) {
  if (!tools$installed("future")) {
    return(message("Skipped: future is not installed."))
  }
  counts <- c(1e4, 1e5)
  tools$tabulate_rows(setNames(as.list(counts), tools$figure(counts)), "Series", function(count) {
    values <- simulate(arima_model(0.5, d = 1, drift = 0.2), 40, seed = 1, paths = count)
    long <- data.frame(id = rep(seq_len(count), each = 40), year = 1981:2020, value = c(values))
    run <- function(data) forecast_many(data, 6, key = "id", model = auto_arima)
    alone <- tools$in_fresh_process(run, long)
    future::plan(future::cluster, workers = 2)
    on.exit(future::plan(future::sequential))
    run(long[1:800, ]) # the workers load the package
    shared <- system.time(run(long))[["elapsed"]]
    list(
      "Time" = tools$duration(alone[["seconds"]]), "A series" = tools$duration(alone[["seconds"]] / count),
      "Input MB" = round(c(utils::object.size(long)) / 2^20), "Output MB" = round(alone[["result"]]),
      "Peak MB" = round(alone[["megabytes"]]), "Two workers" = sprintf("%.2fx", alone[["seconds"]] / shared)
    )
  })
}
