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

#' @rdname autoplot.bj_arima
#' @exportS3Method ggplot2::autoplot
autoplot.bj_contributions <- function(object, ...) { # nolint: object_name_linter.
  warn_dots_unused(...)
  panels <- contribution_panels(object)
  titles <- c(attr(object, "about")$series, names(panels$parts))
  stacked <- function(columns, panel) {
    new_frame(list(
      time = rep(object$time, length(columns)), value = as.double(unlist(columns)),
      line = rep(as.character(names(columns)), each = nrow(object)),
      panel = factor(rep(panel, each = nrow(object)), titles)
    ))
  }
  parts <- stacked(panels$parts, titles[-1L])
  reach <- range(0, parts$value, na.rm = TRUE)
  ggplot2::ggplot(parts, aes_of(x = "time", y = "value")) +
    ggplot2::geom_ribbon(aes_of(ymax = "value"), ymin = 0, fill = band_fills(1L), na.rm = TRUE) +
    ggplot2::geom_line(colour = ink$data, na.rm = TRUE) +
    ggplot2::geom_blank(data = replace(parts, "value", list(rep_len(reach, nrow(parts))))) +
    ggplot2::geom_line(aes_of(colour = "line"), stacked(panels$lines, titles[c(1L, 1L)]), na.rm = TRUE) +
    ggplot2::scale_colour_manual(NULL, values = contribution_colours(panels)) +
    ggplot2::facet_wrap("panel", ncol = 1L, scales = "free_y") +
    ggplot2::labs(title = contributions_title(object), x = NULL, y = NULL) +
    ggplot2::theme(legend.position = "top")
}
