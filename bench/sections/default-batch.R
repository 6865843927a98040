# forecast_many() with its default model, in the session, and on one and two workers of a future plan.
function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3) || !tools$installed("future")) {
    return(message("Skipped: this needs the M3 data and future."))
  }
  monthly <- lapply(Filter(function(one) frequency(one$x) == 12, m3), `[[`, "x")
  series <- unname(monthly[rep_len(seq_along(monthly), 2000)])
  on.exit(future::plan(future::sequential))
  seconds <- function(workers) {
    if (workers > 0) future::plan(future::cluster, workers = parallelly::makeClusterPSOCK(workers, autoStop = TRUE))
    forecast_many(series[1:12], 1) # the workers load the package
    system.time(forecast_many(series, 18))[["elapsed"]]
  }
  times <- vapply(0:2, seconds, 0)
  data.frame(
    "In the session" = tools$duration(times[1]), "One worker" = tools$duration(times[2]),
    "A second worker" = sprintf("%.2fx", times[2] / times[3]), check.names = FALSE
  )
}
