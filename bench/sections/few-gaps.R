function(tools) {
  hours <- function(n) {
    set.seed(1)
    ts(100 + 20 * sinpi(seq_len(n) / 12) + c(arima.sim(list(ar = c(1.2, -0.3)), n)), frequency = 24)
  }
  work <- list(
    "(2,0,1)(0,1,1)24, n = 43,800" = list(hours(43800), function(x) fit_arima(x, c(2, 0, 1), c(0, 1, 1))),
    "`auto_arima()`, n = 121,000" = list(hours(121000), auto_arima)
  )
  tools$tabulate_rows(work, "Work", function(one) {
    holed <- replace(one[[1]], round(seq(0.04, 0.97, length.out = 28) * length(one[[1]])), NA)
    seconds <- vapply(list(one[[1]], holed), function(x) tools$timed(function() one[[2]](x))$seconds, 0)
    list(
      "Complete" = tools$duration(seconds[1]), "28 gaps" = tools$duration(seconds[2]),
      "Ratio" = tools$figure(seconds[2] / seconds[1])
    )
  })
}
