# Writes a test fixture with a model of each kind in the installed package's format, and what it then gave. Run it once
# for each new format version: the fixtures of released versions must never be rewritten.
library(boxjenkins)

early <- window(USAccDeaths, end = c(1977, 12))
waves <- ts(10 * sinpi(2 * (1:160) / 52.18) + cos((1:160)^2), frequency = 52.18)
steps <- 1
models <- list(
  lambda = fit_arima(early, c(0, 1, 1), c(0, 1, 1), lambda = "auto"),
  walker = fit_arima(lh, c(3, 0, 0), method = "yule-walker"),
  auto = auto_arima(Nile, max_order = 2),
  cycle = filter_arima(auto_arima(waves), window(waves, time(waves)[11])),
  average = average_arima(early, lambda = 0, d = steps, max_order = 1),
  trend = fit_trend_arma(early, c(1, 0), lambda = 0.5),
  ewma = ewma(Nile, 0.7),
  known = filter_arima(arima_model(0.8, 0.5), lh, start = "zero")
)
if (models$auto$format_version >= 2) {
  models$periods <- fit_arima(c(nottem), c(1, 0, 0), list(c(1, 0, 0), c(0, 1, 1)), c(5, 12))
  models$calendar <- fit_arima(
    early, c(0, 1, 1), c(0, 1, 1), effects = list(effect_trading_days(), effect_easter(), effect_pulse("1974-02", NA))
  )
  models$input <- fit_arima(BJsales, c(0, 1, 1), xreg = cbind(z = BJsales.lead), effects = effect_input("z", 3, 0, 1))
  models$mixed <- average_arima(early, max_order = 1)
}

if (models$auto$format_version >= 3) {
  set.seed(1)
  day <- as.Date("2022-01-03") + 0:199
  open <- format(day, "%u") != "7" & seq_along(day) > 30
  sales <- 100 + 60 * (format(day, "%d") == "15") + rnorm(200, sd = 5)
  models$shop <- average_arima(data.frame(day, sales = open * sales), max_order = 1)
  models$counts <- average_arima(discoveries, max_order = 1)
  models$undecided <- auto_arima(replace(early, 60, 20000), outliers = TRUE)
  models$reml <- fit_arima(Nile, c(1, 0, 0), effects = list(effect_step(1899), effect_ramp(1899)), method = "reml")
  shocked <- stats::filter(rnorm(80) + 9 * (1:80 == 40), 0.8, "recursive")
  models$innovational <- find_outliers(fit_arima(shocked, c(1, 0, 0)), types = c("AO", "IO"))$fit
  typed <- data.frame(day = format(day, "%d/%m/%Y"), sales = chartr(".", ",", sprintf("%.1f", sales)))
  models$typed <- fit_arima(typed, c(1, 0, 0))
}

if (models$auto$format_version >= 4) {
  models$amounts <- average_arima(data.frame(day, sales = rbinom(200, 1, 0.3) * sales), max_order = 1)
  models$stopped <- suppressWarnings(average_arima(c(sales[1:40], numeric(10)), max_order = 1))
  models$kept <- average_arima(replace(early, 30, 20000), max_order = 0)
  town <- data.frame(day = day[1] + 0:402, heat = 15 + 5 * rnorm(403), orders = cumsum(rnorm(403)))
  closed <- town$day[c(30, 120, 250, 330, 402)]
  town$load <- 300 + 5 * abs(town$heat - 15) + 3 * c(0, 0, town$orders[1:401]) + rnorm(403)
  town$load[town$day %in% closed] <- 0
  town$heat[c(50, 51)] <- NA
  models$drivers <- suppressWarnings(average_arima(
    load ~ heat + past(orders), data = town[1:400, ], effects = effect_holidays(closed), max_order = 1
  ))
  models$formula <- fit_arima(load ~ poly(heat, 2) + format(day, "%u"), c(1, 0, 0), data = town[331:400, ])
}

path <- sprintf("tests/testthat/fixtures/kinds-%d.rds", models$auto$format_version)
stopifnot("this version already has its fixture" = !file.exists(path))
saveRDS(lapply(models, function(model) {
  rows <- if (!is.null(model$reading$recipe)) town[401:403, ]
  made <- as.data.frame(forecast(model, 3, new_data = rows))
  list(model = model, forecast = made, fitted = fitted(model), label = as.character(model), new_data = rows)
}), path, version = 2, compress = "xz")
