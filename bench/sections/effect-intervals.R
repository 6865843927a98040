function(tools) {
  cases <- expand.grid(ar = c(0.3, 0.6, 0.8), n = c(24, 48, 100))
  cases <- stats::setNames(split(cases, seq_len(nrow(cases))), sprintf("n = %d, AR(1) %.1f", cases$n, cases$ar))
  tools$tabulate_rows(cases, "Series", function(case) {
    t <- seq_len(case$n)
    terms <- cbind(t, step = t > case$n / 2, slope = pmax(t - case$n / 2, 0))
    covered <- apply(simulate(arima_model(case$ar), case$n, seed = 2, paths = 2000), 2, function(x) {
      vapply(c("ml", "reml"), function(method) {
        fit <- suppressWarnings(fit_arima(x, c(1, 0, 0), xreg = terms, method = method))
        limits <- suppressMessages(confint(fit, c("step", "slope")))
        limits[, 1] <= 0 & limits[, 2] >= 0 & !is.na(limits[, 1])
      }, logical(2))
    })
    labels <- c("Step, ML", "Slope, ML", "Step, REML", "Slope, REML")
    as.list(stats::setNames(sprintf("%.1f%%", 100 * rowMeans(covered)), labels))[c(1, 3, 2, 4)]
  })
}
