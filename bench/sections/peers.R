function(tools) {
  imports <- function(python) {
    nzchar(Sys.which(python)) && system2(python, c("-c", shQuote("import statsmodels")), stderr = FALSE) == 0
  }
  python <- Find(imports, c("python3", "/usr/bin/python3"))
  statsmodels <- function(job) {
    writeLines(format(job$x, digits = 17), path <- tempfile())
    arguments <- c("bench/statsmodels_fit.py", path, job$order, job$seasonal, frequency(job$x))
    printed <- scan(text = system2(python, arguments, TRUE, env = "OMP_NUM_THREADS=1"), quiet = TRUE)
    list(seconds = printed[1], value = list(coef = printed[-1]))
  }
  in_r <- function(fit) function(job) tools$timed(function() fit(job))
  comparisonants <- Filter(Negate(is.null), list(
    "boxjenkins" = in_r(tools$fit_ours), "`starts = 1`" = in_r(function(job) tools$fit_ours(job, 1)),
    "forecast" = if (tools$installed("forecast")) in_r(function(job) forecast::Arima(job$x, job$order, job$seasonal)),
    "arima2" = if (tools$installed("arima2")) in_r(function(job) arima2::arima(job$x, job$order, job$seasonal)),
    "statsmodels" = if (!is.null(python)) statsmodels
  ))
  tools$tabulate_rows(tools$jobs, "Model", function(job) {
    set.seed(1)
    runs <- lapply(c("stats::arima" = in_r(tools$fit_stats), comparisonants), function(run) run(job))
    seconds <- vapply(runs, `[[`, 0, "seconds")
    loglik <- vapply(runs, function(run) tools$exact_loglik(job, run$value$coef), 0)
    behind <- max(loglik, na.rm = TRUE) - loglik
    cells <- c(tools$duration(seconds[1]), paste0(tools$figure(seconds[1] / seconds[-1]), "x"))
    as.list(
      setNames(paste0(cells, ifelse(is.na(behind) | behind >= 0.01, sprintf(" (-%.2f)", behind), "")), names(runs))
    )
  })
}
