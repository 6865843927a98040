function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3)) {
    return(message("Skipped: install Mcomp, or set M3_FILE to its M3.rda."))
  }
  set.seed(1)
  jobs <- lapply(sample(Filter(function(series) frequency(series$x) > 1, m3), 500), function(series) {
    tools$job(series$x, c(sample(0:3, 1), sample(0:1, 1), sample(0:3, 1)), sample(0:1, 3, TRUE))
  })
  fitters <- list(
    "`stats::arima`" = tools$fit_stats, "`starts = 1`" = function(job) tools$fit_ours(job, 1),
    "Default search" = tools$fit_ours, "`starts = 200`" = function(job) tools$fit_ours(job, 200)
  )
  runs <- lapply(fitters, function(fit) {
    run <- tools$timed(function() lapply(jobs, function(job) tryCatch(coef(fit(job)), error = function(error) NULL)))
    score <- function(job, coefs) if (is.null(coefs)) NA_real_ else tools$exact_loglik(job, coefs)
    list(seconds = run$seconds, errors = mean(vapply(run$value, is.null, NA)), loglik = mapply(score, jobs, run$value))
  })
  best <- do.call(pmax, c(lapply(runs, `[[`, "loglik"), na.rm = TRUE))
  tools$tabulate_rows(runs, "Fit", function(run) {
    list(
      "Within 0.1 of the best" = sprintf("%.1f%%", 100 * sum(run$loglik > best - 0.1, na.rm = TRUE) / length(best)),
      "Errors" = sprintf("%.1f%%", 100 * run$errors),
      "Speed" = paste0(tools$figure(runs[[1]]$seconds / run$seconds), "x")
    )
  })
}
