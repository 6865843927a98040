# M4_HOURLY_FILE names an RDS file with a list of series, each with `x`, `xx` and `h` as in the M4comp2018 package.
function(tools) {
  if (!nzchar(Sys.getenv("M4_HOURLY_FILE")) || !tools$installed("forecast")) {
    return(message("Skipped: install forecast, and set M4_HOURLY_FILE."))
  }
  series <- readRDS(Sys.getenv("M4_HOURLY_FILE"))
  models <- list(
    "`average_arima()`" = average_arima, "`auto_arima()`" = auto_arima,
    "`forecast::stlm()`, two periods" = function(x) forecast::stlm(forecast::msts(c(x), c(24, 168)))
  )
  tools$tabulate_rows(models, "Method", function(model) {
    seconds <- system.time(scores <- vapply(series, tools$score_forecast, numeric(4), model))[["elapsed"]]
    c(tools$score_cells(scores), "A series" = tools$duration(seconds / length(series)))
  })
}
