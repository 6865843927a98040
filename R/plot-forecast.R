#' Plot a forecast
#'
#' Draws the series, the point forecasts and a band for each prediction interval, the narrowest the darkest. Lines and
#' points can be added afterwards.
#'
#' @param x The result of [forecast()][forecast.bj_arima].
#' @param include Whole number of past observations to show. `NULL` shows all.
#' @param ... Graphical arguments such as `main`, `ylab`, `ylim`, and `col` for the series.
#' @param PI Flag: draw the intervals?
#' @param fcol,flty,flwd The colour, line type and width of the forecasts. `NULL` keeps the usual ones.
#' @return `x`, invisibly.
#' @examples
#' plot(forecast(fit_arima(temperature_north, c(1, 1, 1), constant = TRUE), 20), include = 80)
#' @export
plot.bj_forecast <- function(x, include = NULL, ..., PI = TRUE, # nolint: object_name_linter.
                             fcol = NULL, flty = NULL, flwd = NULL) {
  data <- forecast_data(x, include)
  if (!check_flag(PI, "PI")) data$bands <- droplevels(data$bands[0L, ])
  line_style <- Filter(Negate(is.null), list(col = fcol, lty = flty, lwd = flwd))
  main <- forecast_heading(x)
  too_wide <- graphics::strwidth(main, "inches", cex = 1.05) > 0.85 * graphics::par("fin")[1L]
  if (too_wide) main <- sub(" from ", "\nfrom ", main, fixed = TRUE)
  draw_forecast(data, list(main = main, xlab = "Time", ylab = x$series), line_style, ...)
  levels <- levels(data$bands$level)
  if (PI) {
    graphics::legend(
      emptier_corner(data), levels,
      fill = band_fills(length(levels)), border = NA, bty = "n", horiz = TRUE, cex = 0.85
    )
  }
  invisible(x)
}

emptier_corner <- function(data) {
  early <- utils::head(data$past$value, ceiling(nrow(data$past) / 3))
  if (isTRUE(mean(early, na.rm = TRUE) > mean(graphics::par("usr")[3:4]))) "bottomleft" else "topleft"
}

# `ahead` holds graphical arguments for the point forecasts, and the `band` colour.
draw_forecast <- function(data, labels, line_style, ...) {
  bands <- data$bands
  open_panel(
    c(data$past$time, data$future$time), c(data$past$value, data$future$value, bands$lower, bands$upper), labels, ...
  )
  fills <- if (nrow(bands) > 0L) band_fills(nlevels(bands$level), line_style$band %||% ink$band)
  edge <- graphics::par("usr")
  for (i in rev(seq_along(fills))) {
    band <- bands[as.integer(bands$level) == i & !is.na(bands$lower), ]
    time <- as.double(band$time)
    # A single lead gets a narrow box, and an infinite limit runs to the frame.
    if (length(time) == 1L) {
      band <- band[c(1L, 1L), ]
      time <- time + c(-1, 1) * diff(edge[1:2]) / 200
    }
    graphics::polygon(
      c(time, rev(time)), pmin(pmax(c(band$lower, rev(band$upper)), edge[3L]), edge[4L]), col = fills[i], border = NA
    )
  }
  draw_series(data$past$time, data$past$value, ...)
  line_style$band <- NULL
  style <- list(col = ink$forecast, lwd = 2, pch = 20, type = if (nrow(data$future) <= 6L) "o" else "l")
  do.call(graphics::lines, c(list(data$future$time, data$future$value), utils::modifyList(style, line_style)))
}
