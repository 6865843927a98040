function(tools) {
  m3 <- tools$load_m3()
  if (is.null(m3)) {
    return(message("Skipped: install Mcomp, or set M3_FILE to its M3.rda."))
  }
  score <- function(series, model) {
    made <- suppressWarnings(forecast(model(series$x), h = series$h, level = 95))
    y <- c(series$xx)
    error <- abs(y - c(made$mean))
    outside <- pmax(c(made$lower) - y, y - c(made$upper), 0)
    scale <- mean(abs(diff(series$x, frequency(series$x))))
    c(
      mean(error) / scale, mean(200 * error / (abs(y) + abs(c(made$mean)))), mean(outside == 0),
      mean(c(made$upper) - c(made$lower) + 40 * outside) / scale
    )
  }
  some <- m3[seq(1, length(m3), by = 100)]
  seconds <- function(model) tools$timed(function() lapply(some, score, model))$seconds
  peer <- if (tools$installed("forecast")) seconds(forecast::auto.arima) else NA
  parts <- list("all" = TRUE, "odd series" = c(TRUE, FALSE), "even series" = c(FALSE, TRUE))
  do.call(rbind, lapply(c("auto_arima", "average_arima"), function(name) {
    scores <- vapply(m3, score, numeric(4), match.fun(name))
    table <- tools$tabulate_rows(setNames(parts, sprintf("`%s()`, %s", name, names(parts))), "Method", function(part) {
      as.list(
        setNames(
          sprintf(c("%.3f", "%.2f", "%.3f", "%.2f"), rowMeans(scores[, part])), c("MASE", "sMAPE", "Coverage", "MSIS")
        )
      )
    })
    cbind(table, Speed = c(paste0(tools$figure(peer / seconds(match.fun(name))), "x"), "", ""))
  }))
}
