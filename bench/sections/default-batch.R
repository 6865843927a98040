# forecast_many() with its default model, on one core, on two, and on one and two workers of a future plan.
function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3) || !tools$installed("future")) {
    return(message("Skipped: this needs the M3 data and future."))
  }
  monthly <- lapply(Filter(function(one) frequency(one$x) == 12, m3), `[[`, "x")
  series <- unname(monthly[rep_len(seq_along(monthly), 2000)])
  on.exit({
    future::plan(future::sequential)
    options(boxjenkins.threads = 1)
  })
  seconds <- function(threads = 1, workers = 0) {
    options(boxjenkins.threads = threads)
    if (workers > 0) future::plan(future::cluster, workers = parallelly::makeClusterPSOCK(workers, autoStop = TRUE))
    forecast_many(series[1:12], 1) # the workers load the package
    system.time(forecast_many(series, 18))[["elapsed"]]
  }
  times <- c(seconds(), seconds(threads = 2), seconds(workers = 1), seconds(workers = 2))
  data.frame(
    "One core" = tools$duration(times[1]), "A second core" = sprintf("%.2fx", times[1] / times[2]),
    "One worker" = tools$duration(times[3]), "A second worker" = sprintf("%.2fx", times[3] / times[4]),
    check.names = FALSE
  )
}
