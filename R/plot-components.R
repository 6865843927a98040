# The plot of a decomposition.

#' @rdname components.bj_arima
#' @export
plot.bj_components <- function(x, ..., main = components_title(x)) {
  panels <- component_panels(x)
  with_panels(c(length(panels) + 1L, 1L), main, {
    graphics::layout(matrix(0:length(panels) + 1L), heights = c(2, rep(1, length(panels))))
    graphics::par(mar = c(1.7, 3.8, 1.4, 1), cex = if (length(panels) > 4L) 0.62 else 0.75)
    draw_overview(overview_lines(x), x$time, overview_colours(), ...)
    for (title in names(panels)) draw_part(panels[[title]], title, ...)
  })
  invisible(x)
}

overview_colours <- function() c(Observed = "grey70", Adjusted = ink$data, Trend = ink$contrast)

# On the data's scale. With nothing to adjust, the series stands for itself.
overview_lines <- function(parts) {
  transform <- attr(parts, "about")$scale
  adjusts <- length(present_parts(parts, c("seasonal", "calendar"))) > 0L
  c(
    list(Observed = parts$observed), if (adjusts) list(Adjusted = parts$adjusted),
    list(Trend = untransformed(parts$trend - transform_shift(transform), transform))
  )
}

# By title, a data frame of `time`, `value` and its 95% limits `lower` and `upper` for each part that is there.
component_panels <- function(parts) {
  if (!all(c("time", "observed", "trend", "seasonal", "adjusted") %in% names(parts)) || nrow(parts) == 0L) {
    abort("argument", "The plot needs all the columns of components(), and a row. Select rows only.")
  }
  by_period <- grep("^seasonal_[0-9]", names(parts), value = TRUE)
  names <- union("trend", present_parts(parts, c("seasonal", by_period, "calendar", "regression", "irregular")))
  panels <- lapply(names, function(name) {
    half <- stats::qnorm(0.975) * (parts[[paste0(name, "_se")]] %||% NA_real_)
    half[is.infinite(half)] <- NA
    value <- parts[[name]]
    new_frame(list(time = parts$time, value = value, lower = value - half, upper = value + half))
  })
  titles <- sub("^(.)", "\\U\\1", sub("_", ", period ", names), perl = TRUE)
  stats::setNames(panels, paste0(titles, parts_scale_label(parts)))
}

draw_overview <- function(lines, time, colours, ...) {
  open_panel(time, unlist(lines), list(xlab = "", ylab = ""), ...)
  colours <- colours[names(lines)]
  widths <- ifelse(names(lines) == "Trend", 2, 1)
  for (i in seq_along(lines)) draw_series(time, lines[[i]], col = colours[[i]], lwd = widths[i])
  edge <- graphics::par("usr")
  graphics::legend(
    mean(edge[1:2]), edge[4L], names(lines),
    col = colours, lwd = widths + 0.5, horiz = TRUE, bty = "n", xjust = 0.5, yjust = 0.15, xpd = NA
  )
}

draw_part <- function(panel, title, ...) {
  open_panel(panel$time, unlist(panel[-1L]), list(main = title, xlab = "", ylab = ""), ...)
  if (!anyNA(panel$lower)) draw_band(panel$time, panel$lower, panel$upper, band_fills(1L))
  draw_series(panel$time, panel$value, ...)
}
