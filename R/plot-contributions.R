# The plot of the parts of a forecast.

#' @rdname contributions
#' @export
plot.bj_contributions <- function(x, ..., main = contributions_title(x)) {
  panels <- contribution_panels(x)
  with_panels(c(length(panels$parts) + 1L, 1L), main, {
    graphics::layout(matrix(0:length(panels$parts) + 1L), heights = c(2, rep(1, length(panels$parts))))
    graphics::par(mar = c(1.7, 3.8, 1.4, 1), cex = if (length(panels$parts) > 3L) 0.62 else 0.75)
    draw_overview(panels$lines, x$time, contribution_colours(panels), ...)
    for (title in names(panels$parts)) {
      open_panel(x$time, c(0, unlist(panels$parts)), list(main = title, xlab = "", ylab = ""), ...)
      draw_band(x$time, 0 * panels$parts[[title]], panels$parts[[title]], band_fills(1L))
      draw_series(x$time, panels$parts[[title]], ...)
    }
  })
  invisible(x)
}

# So many panels fit on a page.
most_contribution_panels <- 5L

# The `lines` of the whole and of its trend, and the other `parts` that are not 0. The smallest share a panel if there
# are many. They are drawn to one scale, so that their sizes can be compared.
contribution_panels <- function(parts) {
  if (!all(c("time", "trend", "season") %in% names(parts)) || nrow(parts) == 0L) {
    abort("argument", "The plot needs all the columns of contributions(), and a row. Select rows only.")
  }
  columns <- unclass(parts)[setdiff(names(parts), "time")]
  shown <- columns[present_parts(parts, setdiff(names(columns), "trend"))]
  if (length(shown) > most_contribution_panels) {
    sizes <- vapply(shown, function(part) mean(abs(part), na.rm = TRUE), 0)
    large <- rank(-sizes, ties.method = "first") < most_contribution_panels
    shown <- c(shown[large], list("the others" = Reduce(`+`, shown[!large])))
  }
  whole <- if (isTRUE(attr(parts, "about")$ahead)) "Forecast" else "Fitted"
  list(
    lines = stats::setNames(list(Reduce(`+`, columns), parts$trend), c(whole, "Trend")),
    parts = stats::setNames(shown, sprintf("Added by %s", sub("^season$", "the season", names(shown))))
  )
}

contribution_colours <- function(panels) stats::setNames(c(ink$data, ink$contrast), names(panels$lines))
