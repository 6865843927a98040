# Writes a test fixture with a model of each further family, and the forecasts that it gave. Run it once for each new
# format version: the fixtures of released versions must never be rewritten.
library(boxjenkins)

deaths <- cbind(mdeaths, fdeaths)
models <- list(
  varma = fit_varma(deaths, c(1, 0, 1), lambda = 0, effects = effect_cycle(12, 1)),
  vecm = fit_varma(deaths, c(2, 0, 0), rank = 1),
  garch = fit_arima(c(EuStockMarkets[1:300, "DAX"]), c(0, 1, 1), lambda = 0, garch = c(1, 1), errors = "t"),
  fractional = fit_arima(replace(Nile, 30, NA), c(1, 0, 0), fractional = TRUE)
)

path <- sprintf("tests/testthat/fixtures/families-%d.rds", models$garch$format_version)
stopifnot("this version already has its fixture" = !file.exists(path))
upper <- lapply(models, function(model) as.data.frame(forecast(model, 3))$upper_95)
saveRDS(list(models = models, upper = upper), path, version = 2, compress = "xz")
