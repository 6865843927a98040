function(tools) {
  if (!tools$installed("forecast")) {
    return(message("Skipped: forecast is not installed."))
  }
  set.seed(1)
  work <- list(
    "400 monthly, airline model, `stats::arima`" = list(
      series = replicate(400, USAccDeaths + rnorm(72, sd = 200), simplify = FALSE),
      ours = list(model = fit_arima, order = c(0, 1, 1), seasonal = c(0, 1, 1)),
      peer = function(x) predict(stats::arima(x, c(0, 1, 1), c(0, 1, 1)), 12)
    ),
    "200 yearly, `auto.arima`" = list(
      series = replicate(200, ts(100 + cumsum(rnorm(40))), simplify = FALSE), ours = list(model = auto_arima),
      peer = function(x) forecast(forecast::auto.arima(x), 12)
    )
  )
  tools$tabulate_rows(work, "Series and peer", function(one) {
    peer <- tools$timed(function() lapply(one$series, one$peer))$seconds
    ours <- vapply(2:1, function(threads) {
      options(boxjenkins.threads = threads)
      tools$timed(function() do.call(forecast_many, c(list(one$series, 12), one$ours)))$seconds
    }, 0)
    ratios <- paste0(tools$figure(peer / ours), "x")
    list("A loop of the peer" = tools$duration(peer), "One thread" = ratios[2], "Two threads" = ratios[1])
  })
}
