# How time and memory are measured and shown.

installed <- function(package) suppressMessages(requireNamespace(package, quietly = TRUE))

# Seconds a call, from the fastest of up to three batches of at `least` so long, and the call's value.
timed <- function(call, clock = "elapsed", least = 0.2) {
  batch <- function(calls) system.time(for (i in seq_len(calls)) value <<- suppressWarnings(call()))[[clock]]
  value <- NULL
  calls <- 1
  while ((seconds <- batch(calls)) < least) calls <- calls * 4
  if (seconds < 2) seconds <- min(seconds, batch(calls), batch(calls))
  list(seconds = seconds / calls, value = value)
}

# Elapsed seconds of work(input), and the megabytes by which it raises the peak of a fresh R process. Linux only.
in_fresh_process <- function(work, input) {
  environment(work) <- globalenv()
  callr::r(function(work, input) {
    library(boxjenkins)
    options(boxjenkins.threads = 1)
    kilobytes <- function(field) as.numeric(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE)))
    gc()
    writeLines("5", "/proc/self/clear_refs") # resets the peak
    before <- kilobytes("VmRSS")
    seconds <- system.time(value <- work(input))[["elapsed"]]
    c(seconds = seconds, megabytes = (kilobytes("VmHWM") - before) / 1024, result = utils::object.size(value) / 2^20)
  }, list(work, input))
}

figure <- function(value, digits = 2) vapply(signif(value, digits), format, "", big.mark = ",", scientific = FALSE)

duration <- function(seconds) ifelse(seconds < 1, paste(figure(1000 * seconds), "ms"), paste(figure(seconds), "s"))

# One row for each element of a named list, from a function that returns a named list of cells.
tabulate_rows <- function(items, heading, cells) {
  rows <- lapply(names(items), function(name) data.frame(name, cells(items[[name]]), check.names = FALSE))
  table <- do.call(rbind, rows)
  names(table)[1] <- heading
  table
}

# Every tool's coefficients are scored by one exact likelihood, which the tests check against dense algebra.
exact_loglik <- function(job, coefs) {
  fit <- function() fit_arima(job$x, job$order, job$seasonal, xreg = job$xreg, fixed = unname(coefs))
  tryCatch(suppressWarnings(fit())$loglik, boxjenkins_error = function(error) NA_real_)
}

percent_range <- function(shares) sprintf("%.1f%% to %.1f%%", min(shares), max(shares))

# A peer's time, as a multiple of `ours` too, and by how much refit(its coefficients) falls short of our likelihood.
peer_cell <- function(seconds, ours, refit, coefs) {
  loglik <- tryCatch(suppressWarnings(refit(unname(coefs)))$loglik, boxjenkins_error = function(error) NA_real_)
  sprintf("%s, %sx (%.3f)", duration(seconds), figure(seconds / ours$seconds), ours$value$loglik - loglik)
}

# MASE, sMAPE, the coverage of 95% intervals and MSIS on a competition's series.
score_forecast <- function(series, model) {
  result <- suppressWarnings(forecast(model(series$x), h = series$h, level = 95))
  y <- c(series$xx)
  error <- abs(y - c(result$mean))
  outside <- pmax(c(result$lower) - y, y - c(result$upper), 0)
  scale <- mean(abs(diff(series$x, frequency(series$x))))
  c(
    mean(error) / scale, mean(200 * error / (abs(y) + abs(c(result$mean)))), mean(outside == 0),
    mean(c(result$upper) - c(result$lower) + 40 * outside) / scale
  )
}

score_cells <- function(scores) {
  means <- sprintf(c("%.3f", "%.2f", "%.3f", "%.2f"), rowMeans(scores))
  as.list(setNames(means, c("MASE", "sMAPE", "Coverage", "MSIS")))
}
