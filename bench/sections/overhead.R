function(tools) {
  core <- asNamespace("boxjenkins")
  tools$tabulate_rows(tools$jobs[c(1, 2, 4)], "Model", function(job) {
    whole <- tools$timed(function() tools$fit_ours(job, 1))
    fit <- unclass(whole$value)
    inner <- tools$timed(function() {
      core$cpp_usual_fit(fit$x, fit$request$arguments, core$limits)
    })
    list(
      "Whole call" = tools$duration(whole$seconds),
      "Share in R" = sprintf("%.0f%%", 100 * (1 - inner$seconds / whole$seconds))
    )
  })
}
