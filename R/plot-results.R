# Plots of correlations, cross-validation, trends and weights.

#' @rdname sample_acf
#' @export
plot.bj_acf <- function(x, ..., bands = c("white", "bartlett")) {
  data <- acf_data(x, bands)
  band <- data[["band"]]
  labels <- c(data$labels, if (!is.null(band)) {
    list(ylim = range(0, data$table$value, band$limit, -band$limit, na.rm = TRUE))
  })
  draw_bars(data$table, data$bounds, labels, ...)
  for (side in if (!is.null(band)) c(-1, 1)) graphics::lines(band$lag, side * band$limit, lty = 2, col = ink$accent)
  invisible(x)
}

#' @export
plot.bj_eacf <- function(x, ...) {
  table <- as.data.frame(x)
  downwards <- list(ylim = c(nrow(x) - 0.5, -0.5), yaxp = c(0, max(1L, nrow(x) - 1L), max(1L, nrow(x) - 1L)))
  do.call(open_panel, c(list(table$q, table$p, extended_labels(x)), utils::modifyList(downwards, list(...))))
  kind <- 1L + table$significant
  style <- mark_style(list(pch = c(1, 4)[kind], col = c(ink$accent, ink$contrast)[kind], lwd = 2, cex = 1.4), ...)
  do.call(graphics::points, c(list(table$q, table$p), style))
  invisible(x)
}

#' @export
plot.bj_ccf <- function(x, ...) {
  data <- ccf_data(x)
  draw_bars(data$table, data$bounds, data$labels, ...)
  invisible(x)
}

#' @export
plot.bj_cv <- function(x, ...) {
  data <- validation_data(x)
  coverage <- function() {
    span <- c(1, min(data$coverage$value, data$nominal, na.rm = TRUE) - 0.15)
    draw_by_lead(data$coverage, span, list(main = "Coverage of the intervals", ylab = ""), ...)
    graphics::abline(h = data$nominal, lty = 3, col = ink$frame)
  }
  if (length(validation_keys(x)) > 0L) {
    draw_backtest_of_many(x, coverage, ...)
  } else {
    with_panels(c(1L, 2L), NULL, {
      draw_by_lead(data$errors, c(0, 1.15 * data$errors$value), list(main = "Error", ylab = ""), ...)
      coverage()
    })
  }
  invisible(x)
}

draw_by_lead <- function(table, span, labels, ...) {
  open_panel(table$lead, span, c(labels, xlab = "Lead"), ...)
  kinds <- seq_len(nlevels(table$measure))
  colours <- rep_len(c(ink$accent, ink$contrast, ink$data), length(kinds))
  for (i in kinds) {
    rows <- table[as.integer(table$measure) == i, ]
    graphics::lines(rows$lead, rows$value, type = "o", col = colours[i], lty = i, pch = 15L + i, lwd = 1.5)
  }
  graphics::legend(
    "bottom", levels(table$measure), col = colours, lty = kinds, pch = 15L + kinds, horiz = TRUE, bty = "n",
    text.width = graphics::strwidth(paste0(levels(table$measure), " ")), cex = 0.9
  )
}

draw_trend <- function(model, ..., main = diagnostic_title(model)) {
  data <- trend_data(model)
  with_panels(c(nlevels(data$panel), 1L), main, for (panel in split(data, data$panel)) {
    open_panel(panel$time, panel$value, list(main = as.character(panel$panel[1L]), xlab = "", ylab = ""), ...)
    draw_series(panel$time, panel$value, ...)
    graphics::lines(panel$time, panel$trend, col = ink$contrast, lwd = 2.5)
  })
}

draw_weights <- function(x, ..., main = average_title(x)) {
  table <- weights_to_plot(x)
  rows <- rev(seq_len(nrow(table)))
  with_panels(c(1L, 1L), NULL, {
    graphics::par(mai = graphics::par("mai") + c(0, max(graphics::strwidth(table$model, "inches")) - 0.3, 0, 0))
    graphics::barplot(
      100 * table$weight[rows],
      names.arg = table$model[rows], horiz = TRUE, las = 1, col = ink$band, border = NA, xlab = "Weight, %", ...
    )
    graphics::title(main, font.main = 1)
  })
}
