# ggplot2's pictures of many series.

#' @rdname plot.bj_forecast_table
#' @exportS3Method ggplot2::autoplot
autoplot.bj_forecast_table <- function(object, ..., n = 12, main = NULL) { # nolint: object_name_linter.
  warn_dots_unused(...)
  data <- table_plot_data(object, n)
  labels <- make.unique(cut_in_middle(names(data$panels), 30L))
  stacked <- function(tables) {
    do.call(rbind, unname(Map(function(table, label) {
      cbind(table, panel = factor(rep(label, nrow(table)), labels))
    }, tables, labels)))
  }
  future <- stacked(lapply(data$panels, .subset2, "future"))
  bands <- stacked(lapply(data$panels, band_table))
  draw_future <- if (anyDuplicated(future$panel) > 0L) ggplot2::geom_line else ggplot2::geom_point
  ggplot2::ggplot(mapping = aes_of(x = "time", y = "value")) +
    ribbons(bands, aes_of(fill = "level")) +
    ggplot2::scale_fill_manual("Level", values = band_fills(nlevels(bands$level))) +
    ggplot2::geom_line(data = stacked(lapply(data$panels, .subset2, "past")), colour = ink$data, na.rm = TRUE) +
    draw_future(data = future, colour = ink$forecast, na.rm = TRUE) +
    ggplot2::facet_wrap("panel", ncol = grDevices::n2mfrow(length(labels))[2L], scales = "free") +
    large_number_axis(c(future$value, bands$lower, bands$upper)) +
    ggplot2::labs(title = main %||% data$title, x = NULL, y = NULL)
}

worst_series_ggplot <- function(scores) {
  data <- naive_data(scores)
  worst <- data$worst
  worst$series <- factor(worst$series, rev(worst$series))
  ggplot2::ggplot(worst, aes_of(x = "value", y = "series")) +
    ggplot2::geom_col(fill = ifelse(worst$value > 1, ink$contrast, ink$band)) +
    ggplot2::geom_vline(xintercept = 1, linetype = 3) +
    ggplot2::labs(title = data$title, x = "MAE relative to naive", y = NULL)
}
