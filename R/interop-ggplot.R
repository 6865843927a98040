#' Plots with ggplot2
#'
#' The same data as the base plots, as ggplot objects, with real dates on the axis where the series has them.
#'
#' @param object A fit, an average, a trend model, a forecast, an [arima_model()], or the result of [check_model()],
#'   [sample_acf()], [cross_correlation()], [counterfactual()], [cross_validate()], [impulse_response()] or
#'   [variance_decomposition()].
#' @param type String or `NULL`, as `which` of [plot.bj_arima()], but not a single panel.
#' @param bands String: `"white"` or `"bartlett"`, as in [sample_acf()].
#' @param include Whole number of past observations to show. `NULL` shows all.
#' @param PI Flag: draw the intervals?
#' @param series String or `NULL`. If given, the layer's colour is mapped to it, for a legend.
#' @param main,xlab,ylab Strings or `NULL`, the title and axis labels.
#' @param ... Gives a warning if it is not empty.
#' @return A ggplot. `autolayer()` returns layers to add to one.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- fit_arima(USAccDeaths, c(0, 1, 1), c(0, 1, 1))
#' ggplot2::autoplot(fit)
#' ggplot2::autoplot(forecast(fit, 24))
#' @exportS3Method ggplot2::autoplot
autoplot.bj_arima <- function(object, type = NULL, ...) { # nolint: object_name_linter.
  warn_dots_unused(...)
  model <- as_model(object)
  if (isTRUE(type %in% c("ar", "ma", "both"))) type <- "roots" # as the forecast package calls them
  switch(check_choice(type %||% plot_kinds(model)[1L], plot_kinds(model), "type"),
    weights = weights_ggplot(model),
    trend = trend_ggplot(model),
    diagnostics = diagnostics_ggplot(model),
    roots = ggplot2::autoplot(check_roots(leading_fit(model))),
    spectrum = spectrum_ggplot(leading_fit(model)),
    volatility = volatility_ggplot(model),
    response = response_ggplot(leading_fit(model))
  )
}

weights_ggplot <- function(average) {
  table <- weights_to_plot(average)
  table$model <- factor(table$model, rev(unique(table$model)))
  table$weight <- 100 * table$weight
  ggplot2::ggplot(table, aes_of(x = "weight", y = "model")) +
    ggplot2::geom_col(fill = ink$band) +
    ggplot2::labs(title = average_title(average), x = "Weight, %", y = NULL)
}

spectrum_ggplot <- function(fit) {
  data <- spectrum_data(fit)
  curve <- function(table, i) cbind(table, curve = factor(data$legend[i], data$legend))
  ggplot2::ggplot(mapping = aes_of(x = "frequency", y = "density", colour = "curve")) +
    ggplot2::geom_line(aes_of(group = "piece"), curve(in_pieces(data$periodogram), 1L)) +
    ggplot2::geom_line(data = curve(data$model, 2L), linewidth = 0.9) +
    ggplot2::scale_colour_manual(values = c(ink$frame, ink$accent), limits = data$legend) +
    ggplot2::scale_y_log10(labels = log_axis_labels) +
    ggplot2::labs(title = data$labels$main, x = data$labels$xlab, y = data$labels$ylab, colour = NULL) +
    ggplot2::theme(legend.position = "bottom")
}

volatility_ggplot <- function(fit) {
  data <- volatility_data(fit)
  ggplot2::ggplot(data$table, aes_of(x = "time")) +
    Map(
      function(y, colour) ggplot2::geom_line(aes_of(y = y), colour = colour, na.rm = TRUE),
      c("value", "lower", "upper"), c(ink$frame, ink$accent, ink$accent)
    ) +
    ggplot2::labs(title = data$labels$main, x = NULL, y = data$labels$ylab)
}

trend_ggplot <- function(model) {
  data <- trend_data(model)
  ggplot2::ggplot(data, aes_of(x = "time", y = "value")) +
    series_layer(do.call(rbind, lapply(split(data, data$panel), in_pieces))) +
    ggplot2::geom_line(aes_of(y = "trend"), data[!is.na(data$trend), ], colour = ink$contrast, linewidth = 1) +
    ggplot2::facet_wrap("panel", ncol = 1L, scales = "free_y") +
    ggplot2::labs(title = diagnostic_title(model), x = NULL, y = NULL)
}

diagnostics_ggplot <- function(object) {
  data <- diagnostic_data(object)
  titles <- vapply(diagnostic_labels, `[[`, "", "main")
  within <- function(name, table) cbind(table, panel = factor(rep(titles[[name]], nrow(table)), titles))
  rules <- rbind(within("acf", data.frame(at = data$bounds)), within("ljung_box", data.frame(at = 0.05)))
  times <- data$residuals$time
  data$residuals$time <- as.double(times)
  qq <- within("qq", data$qq)
  ggplot2::ggplot() +
    series_layer(in_pieces(within("residuals", data$residuals))) +
    bar_layer(within("acf", data$acf)) +
    ggplot2::geom_ribbon(aes_of(x = "normal", ymin = "lower", ymax = "upper"), qq, fill = band_fills(2L)[2L]) +
    ggplot2::geom_line(aes_of(x = "normal", y = "normal"), qq, colour = ink$accent) +
    ggplot2::geom_point(aes_of(x = "normal", y = "value"), qq, colour = ink$data, shape = 1) +
    ggplot2::geom_point(aes_of(x = "lag", y = "value"), within("ljung_box", data$ljung_box), colour = ink$data) +
    ggplot2::geom_blank(aes_of(x = "lag", y = "value"), within("ljung_box", data.frame(lag = 0, value = 0:1))) +
    ggplot2::geom_hline(aes_of(yintercept = "at"), rules, linetype = 2, colour = ink$accent) +
    ggplot2::facet_wrap("panel", scales = "free") +
    time_axis_among_others(times) +
    ggplot2::labs(title = diagnostic_title(object), x = NULL, y = NULL)
}

# `data` are from `acf_data()` or `ccf_data()`.
correlations_ggplot <- function(data) {
  band <- data[["band"]]
  edges <- lapply(if (!is.null(band)) c(-1, 1), function(side) {
    edge <- replace(band, "limit", list(side * band$limit))
    ggplot2::geom_path(aes_of(x = "lag", y = "limit"), edge, linetype = 2, colour = ink$accent, na.rm = TRUE)
  })
  ggplot2::ggplot() +
    bar_layer(data$table) +
    ggplot2::geom_hline(yintercept = 0, colour = ink$frame) +
    ggplot2::geom_hline(yintercept = as.double(data$bounds), linetype = 2, colour = ink$accent) +
    edges +
    ggplot2::labs(title = data$labels$main, x = data$labels$xlab %||% "Lag", y = data$labels$ylab)
}

# Only where it is needed, since ggplot2 complains when a user's own scale replaces one.
large_number_axis <- function(values) {
  if (any(abs(values) >= large_numbers[[1L]] / 2, na.rm = TRUE)) ggplot2::scale_y_continuous(labels = axis_labels)
}

# Aesthetics from the names of columns.
aes_of <- function(...) do.call(ggplot2::aes, lapply(list(...), as.name))

# A ggplot may be zoomed or saved at any size, so it keeps every point. A long line is drawn by `piece`.
in_pieces <- function(table) {
  pieces <- pieces_of(nrow(table))
  new_frame(c(lapply(table, `[`, unlist(pieces)), list(piece = rep(seq_along(pieces), lengths(pieces)))))
}

series_layer <- function(table) {
  ggplot2::geom_line(aes_of(x = "time", y = "value", group = "piece"), table, colour = ink$data, na.rm = TRUE)
}

bar_layer <- function(table) {
  mapping <- aes_of(x = "lag", xend = "lag", y = "zero", yend = "value")
  ggplot2::geom_segment(mapping, cbind(table, zero = 0), colour = ink$data, linewidth = 0.7, na.rm = TRUE)
}

# Facets share one kind of scale, so the one that spans the series' dates is told from the others by its limits.
time_axis_among_others <- function(times) {
  if (!is.object(times)) {
    return(NULL)
  }
  ticks <- pretty(times)
  span <- as.double(range(times))
  is_time <- function(limits) max(abs(limits - span)) < 0.2 * diff(span)
  ggplot2::scale_x_continuous(
    breaks = function(limits) if (is_time(limits)) as.double(ticks) else pretty(limits),
    labels = function(at) {
      if (length(at) == length(ticks) && all(at == ticks, na.rm = TRUE)) attr(ticks, "labels") else at
    }
  )
}

# nolint start: object_name_linter. These are methods of generics that are not imported.

#' @rdname autoplot.bj_arima
#' @exportS3Method ggplot2::autoplot
autoplot.bj_forecast <- function(object, include = NULL, PI = TRUE, main = NULL, xlab = NULL, ylab = NULL, ...) {
  warn_dots_unused(...)
  data <- forecast_data(object, include)
  bands <- if (check_flag(PI, "PI")) {
    list(
      band_layer(data, aes_of(fill = "level")),
      ggplot2::scale_fill_manual("Level", values = band_fills(length(object$level)))
    )
  }
  ggplot2::ggplot() +
    bands +
    series_layer(in_pieces(data$past)) +
    ggplot2::autolayer(object, PI = FALSE) +
    large_number_axis(c(data$past$value, data$bands$lower, data$bands$upper)) +
    ggplot2::labs(title = main %||% forecast_heading(object), x = xlab %||% "Time", y = ylab %||% object$series)
}

#' @rdname autoplot.bj_arima
#' @exportS3Method ggplot2::autolayer
autolayer.bj_forecast <- function(object, series = NULL, PI = TRUE, ...) {
  warn_dots_unused(...)
  data <- forecast_data(object)
  mapping <- aes_of(x = "time", y = "value")
  style <- list(linewidth = 0.8, colour = ink$forecast)
  if (!is.null(series)) {
    data$future$series <- series
    mapping[["colour"]] <- aes_of(colour = "series")[["colour"]]
    style$colour <- NULL
  }
  single <- nrow(data$future) == 1L
  if (single) style$linewidth <- NULL
  list(
    if (check_flag(PI, "PI")) band_layer(data, NULL, fill = ink$band, alpha = 0.3),
    do.call(
      if (single) ggplot2::geom_point else ggplot2::geom_line, c(list(mapping, data$future, inherit.aes = FALSE), style)
    )
  )
}

#' @rdname autoplot.bj_arima
#' @exportS3Method ggplot2::autoplot
autoplot.bj_check <- function(object, ...) {
  warn_dots_unused(...)
  ggplot2::ggplot(roots_data(object), aes_of(x = "real", y = "imaginary")) +
    ggplot2::geom_path(data = unit_circle(), colour = ink$frame) +
    ggplot2::geom_point(aes_of(shape = "part", colour = "part"), size = 2.5, stroke = 1.1, show.legend = TRUE) +
    ggplot2::scale_shape_manual(values = c(4, 1), limits = c("AR", "MA")) +
    ggplot2::scale_colour_manual(values = c(ink$accent, ink$contrast), limits = c("AR", "MA")) +
    ggplot2::coord_fixed() +
    ggplot2::labs(
      title = paste("Inverse roots of", object$model), x = "Real", y = "Imaginary", shape = NULL, colour = NULL
    )
}

#' @exportS3Method ggplot2::autoplot
autoplot.bj_model <- function(object, ...) ggplot2::autoplot(check_roots(object), ...)

#' @rdname autoplot.bj_arima
#' @exportS3Method ggplot2::autoplot
autoplot.bj_acf <- function(object, ..., bands = c("white", "bartlett")) {
  warn_dots_unused(...)
  correlations_ggplot(acf_data(object, bands))
}

#' @exportS3Method ggplot2::autoplot
autoplot.bj_ccf <- function(object, ...) {
  warn_dots_unused(...)
  correlations_ggplot(ccf_data(object))
}

#' @exportS3Method ggplot2::autoplot
autoplot.bj_eacf <- function(object, ...) {
  warn_dots_unused(...)
  table <- as.data.frame(object)
  labels <- extended_labels(object)
  ggplot2::ggplot(table, aes_of(x = "q", y = "p", shape = "significant", colour = "significant")) +
    ggplot2::geom_point(size = 3, stroke = 1.1, show.legend = FALSE, na.rm = TRUE) +
    ggplot2::scale_shape_manual(values = c("FALSE" = 1, "TRUE" = 4)) +
    ggplot2::scale_colour_manual(values = c("FALSE" = ink$accent, "TRUE" = ink$contrast)) +
    ggplot2::scale_x_continuous(breaks = unique(table$q), minor_breaks = NULL) +
    ggplot2::scale_y_reverse(breaks = unique(table$p), minor_breaks = NULL) +
    ggplot2::labs(title = labels$main, x = labels$xlab, y = labels$ylab)
}

#' @rdname autoplot.bj_arima
#' @exportS3Method ggplot2::autoplot
autoplot.bj_cv <- function(object, ...) {
  warn_dots_unused(...)
  if (length(validation_keys(object)) > 0L) {
    return(worst_series_ggplot(object))
  }
  data <- validation_data(object)
  panels <- factor(c("Error", "Coverage of the intervals"), c("Error", "Coverage of the intervals"))
  table <- rbind(cbind(data$errors, panel = panels[1L]), cbind(data$coverage, panel = panels[2L]))
  colours <- rep_len(c(ink$accent, ink$contrast, ink$frame, ink$data, ink$band), nlevels(table$measure))
  ggplot2::ggplot(table, aes_of(x = "lead", y = "value", colour = "measure", shape = "measure")) +
    ggplot2::geom_hline(aes_of(yintercept = "at"), data.frame(at = data$nominal, panel = panels[2L]), linetype = 3) +
    ggplot2::geom_line() +
    ggplot2::geom_point(size = 2) +
    ggplot2::scale_colour_manual(values = colours) +
    ggplot2::facet_wrap("panel", scales = "free_y") +
    ggplot2::labs(x = "Lead", y = NULL, colour = NULL, shape = NULL)
}

# nolint end

# Ribbons, or bars for a single lead, with the widest behind.
band_layer <- function(data, extra, ...) ribbons(band_table(data), extra, ...)

band_table <- function(data) {
  bands <- data$bands
  bands$depth <- factor(-as.integer(bands$level))
  if (nrow(data$future) != 1L) {
    return(bands)
  }
  half <- sum(diff(as.double(c(utils::tail(data$past$time, 1L), data$future$time)))) / 2
  rbind(replace(bands, "time", list(bands$time - half)), replace(bands, "time", list(bands$time + half)))
}

ribbons <- function(bands, extra, ...) {
  mapping <- aes_of(x = "time", ymin = "lower", ymax = "upper", group = "depth")
  for (name in names(extra)) mapping[[name]] <- extra[[name]]
  ggplot2::geom_ribbon(mapping, bands, inherit.aes = FALSE, na.rm = TRUE, ...)
}
