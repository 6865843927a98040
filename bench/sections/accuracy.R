function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3)) {
    return(message("Skipped: install Mcomp, or set M3_FILE to its M3.rda."))
  }
  score <- tools$score_forecast
  some <- m3[seq(1, length(m3), by = 100)]
  seconds <- function(model) tools$timed(function() lapply(some, score, model))$seconds
  names <- c("auto_arima", "average_arima")
  # The machine's speed drifts, so each round times ours straight after the peer.
  rounds <- replicate(3, {
    peer <- if (tools$installed("forecast")) seconds(forecast::auto.arima) else NA
    peer / vapply(names, function(name) seconds(match.fun(name)), 0)
  })
  print(round(rounds)) # the page gets their median
  parts <- list("all" = TRUE, "odd series" = c(TRUE, FALSE), "even series" = c(FALSE, TRUE))
  do.call(rbind, lapply(names, function(name) {
    scores <- vapply(m3, score, numeric(4), match.fun(name))
    table <- tools$tabulate_rows(setNames(parts, sprintf("`%s()`, %s", name, names(parts))), "Method", function(part) {
      tools$score_cells(scores[, part])
    })
    cbind(table, Speed = c(paste0(tools$figure(stats::median(rounds[name, ])), "x"), "", ""))
  }))
}
