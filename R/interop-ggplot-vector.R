# The responses and the variance shares of several series, as ggplots.

# nolint start: object_name_linter. These are methods of a generic that is not imported.

#' @exportS3Method ggplot2::autoplot
autoplot.bj_responses <- function(object, ...) {
  warn_dots_unused(...)
  table <- as.data.frame(object)
  table$response <- factor(table$response, unique(table$response))
  table$impulse <- factor(table$impulse, unique(table$impulse), paste("Shock to", unique(table$impulse)))
  band <- ggplot2::geom_ribbon(aes_of(ymin = "lower", ymax = "upper"), fill = band_fills(2L)[2L])
  ggplot2::ggplot(table, aes_of(x = "lead")) +
    list(if (!is.null(object$level)) band) +
    ggplot2::geom_hline(yintercept = 0, colour = ink$frame) +
    ggplot2::geom_line(aes_of(y = "estimate"), colour = ink$forecast) +
    ggplot2::facet_grid(response ~ impulse, scales = "free_y") +
    ggplot2::labs(title = responses_title(object), x = "Lead", y = NULL)
}

#' @exportS3Method ggplot2::autoplot
autoplot.bj_variance_shares <- function(object, ...) {
  warn_dots_unused(...)
  table <- as.data.frame(object)
  table[c("series", "shock")] <- lapply(table[c("series", "shock")], factor, unique(table$series))
  ggplot2::ggplot(table, aes_of(x = "lead", y = "share", fill = "shock")) +
    ggplot2::geom_col() +
    ggplot2::scale_fill_viridis_d(begin = 0.2) +
    ggplot2::facet_wrap("series") +
    ggplot2::labs(title = paste("Forecast errors of the", object$model), x = "Lead", y = "Share", fill = "Shock to")
}
# nolint end
