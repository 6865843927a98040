#' @rdname autoplot.bj_arima
#' @exportS3Method ggplot2::autoplot
autoplot.bj_components <- function(object, ...) { # nolint: object_name_linter.
  warn_dots_unused(...)
  panels <- component_panels(object)
  lines <- overview_lines(object)
  titles <- c(attr(object, "about")$series, names(panels))
  stacked <- function(tables, name, levels) {
    table <- do.call(rbind, lapply(unname(tables), in_pieces))
    table[[name]] <- factor(rep(names(tables), each = nrow(table) / length(tables)), levels)
    table
  }
  parts <- stacked(panels, "panel", titles)
  tables <- lapply(lines, function(value) new_frame(list(time = object$time, value = value)))
  overview <- cbind(stacked(tables, "line", names(lines)), panel = factor(titles[1L], titles))
  overview$piece <- interaction(overview$piece, overview$line)
  ggplot2::ggplot(parts, aes_of(x = "time", y = "value", group = "piece")) +
    ggplot2::geom_ribbon(aes_of(ymin = "lower", ymax = "upper"), parts[!is.na(parts$lower), ], fill = band_fills(1L)) +
    ggplot2::geom_line(colour = ink$data, na.rm = TRUE) +
    ggplot2::geom_line(aes_of(colour = "line"), overview, na.rm = TRUE) +
    ggplot2::scale_colour_manual(NULL, values = overview_colours()) +
    ggplot2::facet_wrap("panel", ncol = 1L, scales = "free_y") +
    ggplot2::labs(title = components_title(object), x = NULL, y = NULL) +
    ggplot2::theme(legend.position = "top")
}
