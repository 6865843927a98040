# Writes the test fixture for the installed package's format of saved fits. Run it once for each new format version:
# the fixtures of released versions must never be rewritten.
library(boxjenkins)

deaths <- data.frame(month = seq(as.Date("1974-01-01"), by = "month", length.out = 72), men = replace(mdeaths, 20, NA))
xreg <- data.frame(women = c(fdeaths), era = rep(c("early", "late"), each = 36))
future <- data.frame(era = "late", women = c(700, 650, 600))
fit <- fit_arima(deaths, c(2, 0, 0), c(0, 1, 1), xreg = xreg, constant = TRUE, lambda = 0.5, fixed = c(ar1 = 0))
average <- average_arima(Nile)

path <- sprintf("tests/testthat/fixtures/format-%d.rds", fit$format_version)
stopifnot("this version already has its fixture" = !file.exists(path))
saveRDS(list(
  fit = fit, future = future, forecast = as.data.frame(forecast(fit, xreg = future)),
  average = average, average_forecast = as.data.frame(forecast(average, 3))
), path, version = 2)
