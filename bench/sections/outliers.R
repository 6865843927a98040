function(tools) {
  models <- list(
    "White noise" = arima_model(), "AR(1), 0.6" = arima_model(0.6), "AR(1), 0.9" = arima_model(0.9),
    "ARMA(1,1), 0.6 and 0.3" = arima_model(0.6, 0.3), "ARIMA(0,1,1), -0.7" = arima_model(ma = -0.7, d = 1),
    "Airline" = arima_model(ma = -0.4, sma = -0.6, d = 1, D = 1, period = 12)
  )
  sizes <- c(15, 20, 30, 50, 100, 300)
  tools$tabulate_rows(models, "Model", function(model) {
    lapply(stats::setNames(sizes, paste("n =", sizes)), function(n) {
      if (n < 20 * model$D) {
        return("too short")
      }
      flagged <- apply(simulate(model, n, seed = 2, paths = 1000), 2, function(x) {
        fit <- suppressWarnings(
          fit_arima(x, c(length(model$ar), model$d, length(model$ma)), c(0, model$D, model$D), 12)
        )
        !is.null(find_outliers(fit)$xreg)
      })
      sprintf("%.1f%%", 100 * mean(flagged))
    })
  })
}
