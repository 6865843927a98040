#' Plot what a model implies
#'
#' @description
#' Draws the theoretical properties of a model with known coefficients.
#'
#' | `which` | Plot |
#' |---|---|
#' | `"acf"`, `"pacf"` | The [autocorrelations and partial autocorrelations][model_acf], after any differences |
#' | `"roots"` | The reciprocals of the [roots][check_model]. A stationary, invertible model has all inside the circle |
#' | `"mse"` | The mean squared error of a forecast at each lead, against the variance of a stationary process |
#'
#' A model whose AR part is not stationary has only the last two plots.
#'
#' @param x An [arima_model()].
#' @param which Character vector, some of `"acf"`, `"pacf"`, `"roots"` and `"mse"`. `NULL` draws all that exist.
#' @param lag_max Whole number, the last lag and lead. The default is 20, or three seasonal cycles, or two of the
#'   longest of several.
#' @param ... Graphical arguments.
#' @return `x`, invisibly.
#' @examples
#' plot(arima_model(ar = c(1.4, -0.7), ma = 0.4))
#' plot(arima_model(ar = 0.8), "mse", lag_max = 10)
#' @export
plot.bj_model <- function(x, which = NULL, lag_max = NULL, ...) {
  checked <- check_roots(x)
  lags <- seq_len(
    check_count(lag_max %||% max(20L, if (length(x$period) > 1L) 2L * x$period else 3L * x$period), "lag_max", 1L)
  )
  bars <- function(type, ...) {
    values <- utils::tail(model_acf(x, length(lags), type, differenced = TRUE), length(lags))
    main <- paste0(acf_label(type), if (!checked$stationary) " after differencing")
    draw_bars(new_frame(list(lag = lags, value = values)), NULL, list(main = main, ylab = ""), ...)
  }
  panels <- list(
    acf = function(...) bars("correlation", ...), pacf = function(...) bars("partial", ...),
    roots = function(...) plot(checked, ...), mse = function(...) draw_mse(x, lags, checked$stationary, ...)
  )
  which <- vapply(which %||% names(panels)[if (checked$causal) 1:4 else 3:4], check_choice, "", names(panels), "which")
  if (length(which) == 1L) {
    panels[[which]](...)
  } else {
    with_panels(c(ceiling(length(which) / 2), 2L), as.character(x), for (name in which) panels[[name]](...))
  }
  invisible(x)
}

draw_mse <- function(model, leads, stationary, ...) {
  mse <- forecast_mse(model, length(leads))
  variance <- if (stationary) model_acf(model, 0L, "covariance")
  open_panel(leads, c(0, mse, variance), list(main = "Forecast MSE", xlab = "Lead", ylab = ""), ...)
  if (stationary) {
    graphics::abline(h = variance, lty = 2, col = ink$accent)
    graphics::legend("bottomright", "Variance of the process", lty = 2, col = ink$accent, bty = "n")
  }
  do.call(graphics::lines, c(list(leads, mse, type = "o"), mark_style(list(col = ink$data, pch = 20), ...)))
}

#' @export
plot.bj_check <- function(x, ...) {
  roots <- roots_data(x)
  reach <- c(-1, 1) * max(1.05, abs(roots$real), abs(roots$imaginary))
  open_panel(reach, reach, list(main = "Inverse roots", xlab = "Real", ylab = "Imaginary", asp = 1), ...)
  graphics::lines(unit_circle(), col = ink$frame)
  colours <- c(ink$accent, ink$contrast)
  graphics::points(
    roots$real, roots$imaginary, pch = c(4, 1)[roots$part], col = colours[roots$part], lwd = 2, cex = 1.2
  )
  graphics::legend("topright", levels(roots$part), pch = c(4, 1), col = colours, pt.lwd = 2, bty = "n")
  invisible(x)
}
