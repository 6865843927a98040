function(tools) {
  seasonal <- Filter(function(job) any(job$seasonal > 0), tools$jobs)
  holed <- lapply(seasonal, function(job) replace(job, "x", list(tools$with_gaps(job$x, 0.05))))
  regressed <- lapply(seasonal, function(job) replace(job, "xreg", list(matrix(rnorm(10 * length(job$x)), ncol = 10))))
  jobs <- setNames(c(holed, regressed), paste0(names(seasonal), rep(c(", 5% missing", ", 10 regressors"), each = 3)))
  tools$tabulate_rows(jobs, "Model", function(job) {
    peer <- tools$timed(function() tools$fit_stats(job))
    ours <- tools$timed(function() tools$fit_ours(job))
    one <- tools$timed(function() tools$fit_ours(job, 1))
    list(
      "stats::arima" = tools$duration(peer$seconds),
      "boxjenkins" = paste0(tools$figure(peer$seconds / ours$seconds), "x"),
      "`starts = 1`" = paste0(tools$figure(peer$seconds / one$seconds), "x"),
      "Gain in log-likelihood" = sprintf("%.2f", ours$value$loglik - tools$exact_loglik(job, coef(peer$value)))
    )
  })
}
