function(tools) {
  if (!tools$installed("smooth") || !tools$installed("forecast")) {
    return(message("Skipped: install smooth and forecast."))
  }
  demand <- log(c(forecast::taylor))
  hourly <- colMeans(matrix(demand, 2))
  jobs <- list(
    "Double airline, 48 and 336, n = 4,032" = list(
      x = demand, period = c(48, 336), p = c(0, 0, 0), d = c(1, 1, 1), q = c(1, 1, 1)
    ),
    "(2,0,1)(1,1,1)24(1,0,1)168, n = 1,008" = list(
      x = hourly[1:1008], period = c(24, 168), p = c(2, 1, 1), d = c(0, 1, 0), q = c(1, 1, 1)
    )
  )
  tools$tabulate_rows(jobs, "Model", function(job) {
    triples <- Map(c, job$p, job$d, job$q)
    fit <- function(fixed = NULL) fit_arima(job$x, triples[[1]], triples[-1], job$period, fixed = fixed)
    ours <- tools$timed(fit)
    peer <- tools$timed(function() {
      smooth::msarima(job$x, list(ar = job$p, i = job$d, ma = job$q), c(1, job$period), constant = FALSE)
    })
    terms <- peer$value$arma
    lags <- c(1, job$period)
    coefs <- unlist(lapply(lags, function(lag) {
      c(
        terms$ar[endsWith(as.character(names(terms$ar)), sprintf("[%d]", lag))],
        terms$ma[endsWith(names(terms$ma), sprintf("[%d]", lag))]
      )
    }))
    list(
      "boxjenkins" = tools$duration(ours$seconds), "Log-likelihood" = sprintf("%.2f", ours$value$loglik),
      "`msarima`" = tools$peer_cell(peer$seconds, ours, fit, coefs)
    )
  })
}
