# The plots of several series and of their models, as ggplots.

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

#' @exportS3Method ggplot2::autoplot
autoplot.bj_acf_matrices <- function(object, ...) {
  warn_dots_unused(...)
  table <- as.data.frame(object)
  table[c("series", "lagged")] <- lapply(table[c("series", "lagged")], factor, rownames(object))
  levels(table$lagged) <- paste("with earlier", levels(table$lagged))
  type <- attr(object, "type")
  ggplot2::ggplot(table, aes_of(x = "lag", y = "value")) +
    ggplot2::geom_hline(yintercept = 0, colour = ink$frame) +
    (if (type != "covariance") {
      ggplot2::geom_hline(yintercept = white_noise_bounds(attr(object, "n")), colour = ink$accent, linetype = 2)
    }) +
    ggplot2::geom_col(fill = ink$data, width = 0.25, na.rm = TRUE) +
    ggplot2::facet_grid(series ~ lagged) +
    ggplot2::labs(title = paste(acf_label(type), "of", attr(object, "name")), x = "Lag", y = NULL)
}

#' @exportS3Method ggplot2::autoplot
autoplot.bj_varma <- function(object, ...) {
  warn_dots_unused(...)
  table <- as.data.frame(augment(object))
  table$series <- factor(table$series, series_names(object))
  ggplot2::ggplot(table, aes_of(x = "time", y = ".std.resid")) +
    ggplot2::geom_hline(yintercept = 0, colour = ink$frame) +
    ggplot2::geom_line(colour = ink$data, na.rm = TRUE) +
    ggplot2::facet_wrap("series", ncol = ceiling(ncol(object$x) / 4)) +
    ggplot2::labs(title = paste("Standardised residuals of the", as.character(object)), x = NULL, y = NULL)
}
# nolint end
