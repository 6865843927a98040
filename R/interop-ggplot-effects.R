# The plots of plot-effects.R in ggplot2.

response_ggplot <- function(fit) {
  data <- response_data(fit)
  long <- data$panel %in% names(which(table(data$panel) > most_bars))
  limits <- aes_of(ymin = "lower", ymax = "upper")
  ggplot2::ggplot(data[!long, ], aes_of(x = "lag", y = "value")) +
    ggplot2::geom_linerange(limits, colour = band_fills(1L), linewidth = 3, na.rm = TRUE) +
    ggplot2::geom_ribbon(limits, data[long, ], fill = band_fills(1L), na.rm = TRUE) +
    ggplot2::geom_hline(yintercept = 0, colour = ink$frame) +
    bar_layer(data[!long, ]) +
    ggplot2::geom_point(colour = ink$data) +
    ggplot2::geom_line(data = data[long, ], colour = ink$data) +
    ggplot2::geom_text(aes_of(y = "upper", label = "label"), vjust = -0.4, hjust = "inward", size = 3, na.rm = TRUE) +
    ggplot2::scale_y_continuous(expand = ggplot2::expansion(c(0.05, 0.12))) +
    ggplot2::facet_wrap("panel", ncol = 2L, scales = "free") +
    ggplot2::labs(title = response_title(fit), x = "Lag", y = NULL)
}

#' @rdname autoplot.bj_arima
#' @exportS3Method ggplot2::autoplot
autoplot.bj_counterfactual <- function(object, include = NULL, ...) { # nolint: object_name_linter.
  warn_dots_unused(...)
  data <- counterfactual_data(object, include)
  zero <- data.frame(at = 0, panel = unique(data$panel)[-1L])
  ggplot2::ggplot(data, aes_of(x = "time")) +
    ggplot2::geom_ribbon(aes_of(ymin = "lower", ymax = "upper"), fill = band_fills(1L), na.rm = TRUE) +
    ggplot2::geom_hline(aes_of(yintercept = "at"), zero, colour = ink$frame, linetype = 2) +
    ggplot2::geom_vline(xintercept = object$time[1L], colour = ink$frame, linetype = 2) +
    ggplot2::geom_line(aes_of(y = "value"), colour = ink$accent, linewidth = 0.8, na.rm = TRUE) +
    ggplot2::geom_line(aes_of(y = "observed"), colour = ink$data, na.rm = TRUE) +
    ggplot2::facet_wrap("panel", ncol = 1L, scales = "free_y") +
    ggplot2::labs(title = counterfactual_title(object), x = NULL, y = NULL)
}
