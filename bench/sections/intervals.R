function(tools) {
  models <- list(
    "AR(1), 0.5" = arima_model(0.5), "AR(1), 0.8" = arima_model(0.8), "AR(1), 0.9" = arima_model(0.9),
    "ARMA(1,1), 0.6 and 0.3" = arima_model(0.6, 0.3), "Random walk with drift" = arima_model(d = 1, drift = 0.5),
    "ARIMA(1,1,0) with drift, 0.5" = arima_model(0.5, d = 1, drift = 0.5),
    "Airline, -0.4 and -0.6" = arima_model(ma = -0.4, sma = -0.6, d = 1, D = 1, period = 12)
  )
  tools$tabulate_rows(models, "Model", function(model) {
    order <- c(length(model$ar), model$d, length(model$ma))
    covered <- apply(simulate(model, 62, seed = 2, paths = 10000), 2, function(path) {
      fit <- suppressWarnings(
        fit_arima(path[1:50], order, c(0, model$D, length(model$sma)), 12, constant = model$D == 0)
      )
      result <- lapply(c("full", "plugin"), function(intervals) forecast(fit, 12, 95, intervals = intervals))
      vapply(result, function(one) c(one$lower < path[51:62] & path[51:62] < one$upper), logical(12))
    })
    shares <- matrix(100 * rowMeans(covered), 12, dimnames = list(NULL, c("Full", "Plug-in")))
    as.list(apply(shares, 2, tools$percent_range))
  })
}
