function(tools) {
  sizes <- 10^(3:7)
  tools$tabulate_rows(setNames(as.list(sizes), tools$figure(sizes)), "Length", function(n) {
    x <- tools$long_series(n)
    fit <- function(x) fit_arima(x, c(2, 0, 2))
    seconds <- tools$timed(function() fit(x))$seconds
    megabytes <- tools$in_fresh_process(fit, x)[["megabytes"]]
    list(
      "Time" = tools$duration(seconds), "ns a value" = tools$figure(1e9 * seconds / n), "Peak MB" = round(megabytes),
      "Peak over the series" = if (n >= 1e5) sprintf("%.1fx", megabytes / (8 * n / 2^20)) else ""
    )
  })
}
