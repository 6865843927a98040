function(tools) {
  if (!all(vapply(c("seasonal", "forecast", "astsa"), tools$installed, NA))) {
    return(message("Skipped: install seasonal, forecast and astsa."))
  }
  seats <- new.env(parent = globalenv())
  sys.source("tests/testthat/helper-seats.R", seats)
  cases <- seats$seats_cases()
  figures <- vapply(cases, function(case) {
    peer <- tools$timed(function() seats$seats_of(case))
    ours <- tools$timed(function() components(fit_arima(case$x, case$order, c(0, 1, 1))), least = 0.05)
    gaps <- seats$seats_gaps(components(seats$fit_like_seats(case, peer$value)), peer$value)
    c(gaps, ours = ours$seconds, speed = peer$seconds / ours$seconds)
  }, numeric(4))
  summaries <- list(Median = function(values, worst) median(values), Worst = function(values, worst) worst(values))
  tools$tabulate_rows(summaries, paste(length(cases), "models"), function(summary) {
    list(
      "Gap in the adjusted series" = sprintf("%.1e", summary(figures["adjusted", ], max)),
      "Gap in the trend" = sprintf("%.1e", summary(figures["trend", ], max)),
      "Our time" = tools$duration(summary(figures["ours", ], max)),
      "Speed" = paste0(tools$figure(summary(figures["speed", ], min)), "x")
    )
  })
}
