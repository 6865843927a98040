# forecast_many() with its default model: on one and two threads, and on one and two workers of a future plan.
function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3) || !tools$installed("future")) {
    return(message("Skipped: this needs the M3 data and future."))
  }
  series <- tools$monthly_series(m3, 2000)
  on.exit(future::plan(future::sequential))
  seconds <- function(threads, workers) {
    if (workers > 0) future::plan(future::cluster, workers = parallelly::makeClusterPSOCK(workers, autoStop = TRUE))
    withr::local_options(boxjenkins.threads = threads)
    forecast_many(series[1:12], 1) # the workers load the package
    system.time(forecast_many(series, 18))[["elapsed"]]
  }
  times <- mapply(seconds, threads = c(1, 2, 1, 1), workers = c(0, 0, 1, 2))
  data.frame(
    "One thread" = tools$duration(times[1]), "A second thread" = sprintf("%.2fx", times[1] / times[2]),
    "One worker" = tools$duration(times[3]), "A second worker" = sprintf("%.2fx", times[3] / times[4]),
    check.names = FALSE
  )
}
