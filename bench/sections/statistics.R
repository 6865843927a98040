function(tools) {
  pairs <- list(
    "Yule-Walker AR(5), `ar.yw`" = c(
      function(x) fit_arima(x, c(5, 0, 0), method = "yule-walker"), function(x) ar.yw(x, FALSE, 5)
    ),
    "Burg AR(5), `ar.burg`" = c(
      function(x) fit_arima(x, c(5, 0, 0), method = "burg"), function(x) ar.burg(x, FALSE, 5)
    ),
    "ACF to lag 20, `acf`" = c(function(x) sample_acf(x, 20), function(x) acf(x, 20, plot = FALSE)),
    "Ljung-Box to lag 20, `Box.test`" = c(function(x) ljung_box(x, 20), function(x) Box.test(x, 20, "Ljung"))
  )
  sizes <- c(50, 1e3, 1e5, 1e7)
  series <- setNames(lapply(sizes, tools$long_series), paste("n =", tools$figure(sizes)))
  tools$tabulate_rows(pairs, "Statistic and peer", function(pair) {
    lapply(series, function(x) {
      seconds <- vapply(pair, function(compute) tools$timed(function() compute(x))$seconds, 0)
      sprintf("%.1fx", seconds[2] / seconds[1])
    })
  })
}
