# Draws the picture in the README.
library(boxjenkins)

air <- data.frame(month = seq(as.Date("1949-01-01"), by = "month", length.out = 144), passengers = c(AirPassengers))
png("man/figures/forecast.png", 880, 360, res = 96)
par(mar = c(4, 4, 2.5, 1))
plot(forecast(average_arima(air), 36))
dev.off()
