function(tools) {
  tools$tabulate_rows(list("10" = 3652, "100" = 36525), "Years of days", function(n) {
    set.seed(1)
    t <- seq_len(n)
    season <- 10 * cospi(2 * t / 365.25) + 3 * sinpi(4 * t / 365.25) + c(2, 2, 2, 2, 2, -5, -5)[t %% 7 + 1]
    days <- data.frame(day = as.Date("1919-12-31") + t, value = season + cumsum(rnorm(n, sd = 0.1)) + rnorm(n))
    fit <- tools$timed(function() auto_arima(days))
    parts <- tools$timed(function() components(fit$value))
    list(
      "`auto_arima()`" = tools$duration(fit$seconds), "`components()`" = tools$duration(parts$seconds),
      "Error of the seasonal" = tools$figure(sqrt(mean((parts$value$seasonal - season)^2))),
      "Its standard error" = tools$figure(sqrt(mean(parts$value$seasonal_se^2)))
    )
  })
}
