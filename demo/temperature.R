library(boxjenkins)

# Identify: compare small models of the yearly changes.
compare_orders(temperature_north, p = 0:2, d = 1, q = 0:1, constant = TRUE)

# Fit.
fit <- fit_arima(temperature_north, c(1, 1, 1), constant = TRUE)
fit

# Check.
ljung_box(fit)
plot(fit)

# Forecast.
forecast(fit, 5)
plot(forecast(fit, 30), ylab = "Anomaly, degrees C")
