function(tools) {
  inputs <- list(
    "AR(1), 0.7" = arima_model(0.7), "ARIMA(0,1,1), -0.4" = arima_model(ma = -0.4, d = 1)
  )
  tools$tabulate_rows(inputs, "Input", function(input) {
    set.seed(2)
    covered <- replicate(2000, {
      x <- c(simulate(input, 212))
      y <- c(stats::filter(2 * c(0, 0, x[1:210]), 0.6, "recursive") + simulate(arima_model(0.5), 212))[51:212]
      x <- x[51:212]
      model <- fit_arima(x[1:150], c(length(input$ar), input$d, length(input$ma)))
      fit <- suppressWarnings(
        fit_arima(y[1:150], c(1, 0, 0), xreg = cbind(x = x[1:150]), effects = effect_input("x", 2, 0, 1, model))
      )
      futures <- list(x[151:162], NULL, c(predict(model, 12)$pred))
      vapply(futures, function(future) {
        result <- forecast(fit, 12, 95, xreg = future)
        c(result$lower < y[151:162] & y[151:162] < result$upper)
      }, logical(12))
    })
    shares <- 100 * apply(covered, 1:2, mean)
    as.list(setNames(apply(shares, 2, tools$percent_range), c("Given", "Not given", "Its forecasts given as known")))
  })
}
