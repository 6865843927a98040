# The errors of a GARCH model within the limits that its changing variance gives them.

# A `table` of `time`, the error `value` and the `lower` and `upper` 95% limits, and the `labels`.
volatility_data <- function(fit) {
  reach <- errors_at_scores(stats::qnorm(0.975), error_df(sole_member(unclass(fit)))) * as.double(fit$volatility)
  errors <- replace(as.double(fit$residuals), is.na(fit$one_step), NA)
  list(
    table = new_frame(list(time = series_times(series_of(fit)), value = errors, lower = -reach, upper = reach)),
    labels = list(main = paste("Volatility of", fit$series), xlab = "Time", ylab = "Error and its 95% limits")
  )
}

draw_volatility <- function(fit, ...) {
  data <- volatility_data(fit)
  table <- data$table
  open_panel(table$time, c(table$value, table$lower, table$upper), data$labels, ...)
  draw_series(table$time, table$value, col = ink$frame)
  style <- mark_style(list(col = ink$accent, lwd = 1.5), ...)
  for (limit in table[c("lower", "upper")]) do.call(draw_series, c(list(table$time, limit), style))
}
