# Draws the picture in the README.
library(boxjenkins)

png("man/figures/forecast.png", 880, 400, res = 96)
par(mar = c(4, 4, 2.5, 1))
plot(forecast(fit_arima(AirPassengers, order = c(0, 1, 1), seasonal = c(0, 1, 1), lambda = 0), 36))
dev.off()
