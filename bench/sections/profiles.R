function(tools) {
  models <- list(
    "MA(2), -1.2 and 0.3" = arima_model(ma = c(-1.2, 0.3)), "MA(2), 0.4 and -0.5" = arima_model(ma = c(0.4, -0.5)),
    "MA(2), 1.5 and 0.7" = arima_model(ma = c(1.5, 0.7)),
    "ARMA(1,2), 0.6, -0.9 and 0.1" = arima_model(0.6, c(-0.9, 0.1)),
    "ARMA(1,1), 0.5 and -0.3" = arima_model(0.5, -0.3)
  )
  tools$tabulate_rows(models, "Model", function(model) {
    covered <- apply(simulate(model, 100, seed = 2, paths = 500), 2, function(x) {
      fit <- suppressWarnings(fit_arima(x, c(length(model$ar), 0, length(model$ma)), constant = FALSE))
      vapply(c("profile", "wald"), function(method) {
        limits <- suppressMessages(confint(fit, method = method))
        limits[, 1] <= coef(model) & coef(model) <= limits[, 2] & !is.na(limits[, 1])
      }, logical(length(coef(model))))
    })
    shares <- matrix(100 * rowMeans(covered), ncol = 2, dimnames = list(NULL, c("Profile", "Wald")))
    as.list(apply(shares, 2, tools$percent_range))
  })
}
