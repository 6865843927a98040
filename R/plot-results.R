# Plots of sample autocorrelations, cross-validation, trend models and averages.

#' @export
plot.bj_acf <- function(x, ...) {
  data <- acf_data(x)
  draw_bars(data$table, data$bounds, data$labels, ...)
  invisible(x)
}

#' @export
plot.bj_cv <- function(x, ...) {
  data <- validation_data(x)
  with_panels(c(1L, 2L), NULL, {
    draw_by_lead(data$errors, c(0, 1.15 * data$errors$value), list(main = "Error", ylab = ""), ...)
    span <- c(1, min(data$coverage$value, data$nominal, na.rm = TRUE) - 0.15)
    draw_by_lead(data$coverage, span, list(main = "Coverage of the intervals", ylab = ""), ...)
    graphics::abline(h = data$nominal, lty = 3, col = ink$frame)
  })
  invisible(x)
}

draw_by_lead <- function(table, span, labels, ...) {
  open_panel(table$lead, span, c(labels, xlab = "Lead"), ...)
  kinds <- seq_len(nlevels(table$measure))
  colours <- rep_len(c(ink$accent, ink$contrast, ink$data), length(kinds))
  for (i in kinds) {
    own <- table[as.integer(table$measure) == i, ]
    graphics::lines(own$lead, own$value, type = "o", col = colours[i], lty = i, pch = 15L + i, lwd = 1.5)
  }
  graphics::legend(
    "bottom", levels(table$measure), col = colours, lty = kinds, pch = 15L + kinds, horiz = TRUE, bty = "n",
    text.width = graphics::strwidth("RMSE  ")
  )
}

#' @export
plot.bj_trend_arma <- function(x, ...) {
  time <- series_times(series_of(x))
  panel <- function(values, main) {
    open_panel(time, as.double(values), list(main = main, xlab = "", ylab = ""), ...)
    draw_series(time, as.double(values), ...)
  }
  seasonal <- x$shape$period > 1L
  with_panels(c(2L + seasonal, 1L), paste(as.character(x), "for", x$series), {
    panel(transformed(x$x, x$lambda), "Series and trend")
    graphics::lines(time, x$trend, col = ink$contrast, lwd = 2.5)
    if (seasonal) panel(x$seasonal, "Seasonal means")
    panel(x$arma$x, "Remainder")
  })
  invisible(x)
}

#' @export
plot.bj_average <- function(x, ...) {
  table <- utils::head(member_table(x), 12L)
  rows <- rev(seq_len(nrow(table)))
  with_panels(c(1L, 1L), NULL, {
    graphics::par(mai = graphics::par("mai") + c(0, max(graphics::strwidth(table$model, "inches")) - 0.3, 0, 0))
    graphics::barplot(
      100 * table$weight[rows],
      names.arg = table$model[rows], horiz = TRUE, las = 1, col = ink$band, border = NA, xlab = "Weight, %", ...
    )
    graphics::title(average_title(x), font.main = 1)
  })
  invisible(x)
}
