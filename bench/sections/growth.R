# Every function whose work depends on a size, at a usual one and at ten times that.
function(tools) {
  model <- arima_model(0.5, 0.2, sma = -0.6, D = 1, period = 12)
  drawn <- function(code) {
    grDevices::png(tempfile(), 900, 600)
    on.exit(grDevices::dev.off())
    print(code)
  }
  inputs <- function(n) {
    x <- ts(200 + simulate(model, n, seed = 1), start = 1000, frequency = 12)
    lead <- cbind(lead = c(simulate(arima_model(0.7), n, seed = 2)))
    fit <- fit_arima(x, c(1, 0, 1), c(0, 1, 1))
    days <- data.frame(day = format(as.Date("1950-01-01") + seq_len(n)), value = c(x))
    hours <- tools$readings(n)
    list2env(list(
      hours = hours, outage = hours[-(n - 400 + 1:168), ], patchy = hours[-sample(n, 0.03 * n), ],
      opening = hours[as.POSIXlt(hours$time)$hour %in% 9:16, ], hourly = average_arima(hours),
      n = n, x = x, lead = lead, fit = fit, days = days, average = average_arima(x), model = model, drawn = drawn,
      holed = update(fit, x = tools$with_gaps(x, 0.02)), made = forecast(fit),
      calendar = list(effect_trading_days(), effect_easter(), effect_step(1010), effect_cycle(40, 2))
    ))
  }
  calls <- alist(
    fit_arima(x, c(1, 0, 1), c(0, 1, 1)), fit_arima(days, c(1, 0, 1)), fit_arima(x, c(0, 1, 1), effects = calendar),
    fit_arima(x, c(1, 0, 0), c(0, 1, 1), xreg = lead, effects = effect_input("lead", 1, 0, 1)), ewma(x),
    fit_trend_arma(x, c(1, 1)), auto_arima(x), average_arima(x), auto_arima(c(x), period = "auto"),
    compare_orders(x, 0:2, 1, 0:2), find_outliers(fit), box_cox(x, "auto"), fourier_terms(x, 12, 3), sample_acf(x),
    cross_correlation(lead[, 1], c(x)), ljung_box(fit), confint(fit), summary(fit), augment(fit), accuracy(average),
    fitted(fit, h = 6), residuals(holed, h = 6), interpolate(holed), components(fit), forecast(fit, n),
    forecast(average), forecast(fit, 12, intervals = "bootstrap"), simulate(fit, n), append_data(fit, c(x)),
    filter_arima(fit, x), cross_validate(x, fit_arima, h = 2, initial = n - 20), psi_weights(model, n),
    pi_weights(model, n), forecast_mse(model, n), model_acf(model, n, differenced = TRUE),
    sarima(x, 1, 0, 1, details = FALSE), drawn(plot(made)$method), drawn(plot(fit)$series),
    drawn(ggplot2::autoplot(made)), average_arima(hours), average_arima(outage), average_arima(patchy),
    average_arima(opening), auto_arima(opening), components(hourly),
    fit_arima(outage, c(2, 0, 1), list(c(1, 1, 1), c(1, 0, 1)), c(24, 168))
  )
  set.seed(1)
  sizes <- lapply(c(1200, 12000), inputs)
  names(calls) <- sprintf("`%s`", vapply(calls, deparse1, ""))
  table <- tools$tabulate_rows(calls, "Call", function(call) {
    run <- function(size) function() utils::capture.output(invisible(suppressMessages(eval(call, size))))
    seconds <- vapply(sizes, function(size) tools$timed(run(size), least = 0.03)$seconds, 0)
    shown <- tools$duration(seconds)
    list("n = 1,200" = shown[1], "n = 12,000" = shown[2], Ratio = round(seconds[2] / seconds[1], 1))
  })
  print(table, row.names = FALSE) # the page gets only the first few
  utils::head(table[order(-table$Ratio), ], 5)
}
