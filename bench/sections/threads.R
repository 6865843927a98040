function(tools) {
  weekly <- tools$jobs[[6]]
  work <- list(
    "co2, (2,1,2)(1,1,1)12" = function() fit_arima(co2, c(2, 1, 2), c(1, 1, 1))$coef,
    "(1,0,1)(0,1,1)52, 32 starts" = function() tools$fit_ours(weekly, 32)$coef,
    "`auto_arima(co2)`" = function() auto_arima(co2)$coef,
    "`average_arima()`, period 52" = function() average_arima(weekly$x)$weights
  )
  tools$tabulate_rows(work, "Work", function(call) {
    runs <- lapply(2:1, function(threads) {
      options(boxjenkins.threads = threads)
      tools$timed(call)
    })
    list(
      "One thread" = tools$duration(runs[[2]]$seconds),
      "Two threads" = sprintf("%.2fx", runs[[2]]$seconds / runs[[1]]$seconds),
      "Identical" = identical(runs[[1]]$value, runs[[2]]$value)
    )
  })
}
