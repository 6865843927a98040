#' Plot a model
#'
#' @description
#' The diagnostics check the *residuals*, the errors of the model's one-step predictions, in four panels.
#'
#' | Panel | What a good model shows |
#' |---|---|
#' | The residuals over their standard deviation | No pattern, an even spread, and few values beyond 2 or -2 |
#' | Their autocorrelations | About 19 bars in 20 inside the dashed lines |
#' | A Q-Q plot: the sorted residuals against those of a normal sample | Points along the line, in its 99% band |
#' | The p-values of [ljung_box()] up to each lag | Points above the dashed line at 0.05 |
#'
#' A model with differences has no residuals for its first d + sD values.
#'
#' The spectrum is drawn over the periodogram of what the ARMA part describes: the series after its transformation,
#' regression and differences, with any gaps [filled in][interpolate.bj_arima]. The periodogram is very rough. Under a
#' good model it scatters about the curve at all frequencies, further below than above on the logarithmic axis.
#'
#' @param x,object A fit, an average or a trend model.
#' @param which String, or `NULL` for the first of these that the model has.
#'
#' | `which` | Plot |
#' |---|---|
#' | `"weights"` | The weights of an average's views |
#' | `"trend"` | The parts of a trend model |
#' | `"diagnostics"` | All four panels. `"residuals"`, `"acf"`, `"qq"` and `"ljung_box"` draw one |
#' | `"roots"` | The reciprocals of the [roots][check_model]; for an average, of the model with the most weight |
#' | `"spectrum"` | That of [model_spectrum()] over the periodogram; likewise |
#' | `"volatility"` | The errors of a [GARCH model][boxjenkins-variance] within their changing 95% limits |
#' | `"response"` | What each [effect][effect_cycle] adds from its start, with 95% limits; likewise |
#' | | A calendar effect shows its coefficients, and an input its response to a pulse and to a step |
#' @param gof.lag Whole number, the last lag. The default is 20, or three cycles up to 52 if the period is at least 7,
#'   and at least 8 past the ARMA coefficients. With several periods it is that of [ljung_box()].
#' @param ... Graphical arguments such as `main`, `col`, `lwd` and `pch`.
#' @return The model, invisibly.
#' @examples
#' fit <- fit_arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1))
#' plot(fit)
#' plot(fit, "qq")
#' @export
plot.bj_arima <- function(x, which = NULL, ...) {
  model <- as_model(x)
  which <- check_choice(which %||% plot_kinds(model)[1L], c(plot_kinds(model), names(diagnostic_panels)), "which")
  switch(which,
    weights = draw_weights(model, ...),
    trend = draw_trend(model, ...),
    diagnostics = draw_diagnostics(diagnostic_data(model), diagnostic_title(model), ...),
    roots = plot(check_roots(leading_fit(model)), ...),
    spectrum = draw_spectrum(leading_fit(model), ...),
    volatility = draw_volatility(model, ...),
    response = draw_responses(leading_fit(model), ...),
    diagnostic_panels[[which]](diagnostic_data(model), ...)
  )
  invisible(x)
}

#' @rdname plot.bj_arima
#' @export
tsdiag.bj_arima <- function(object, gof.lag = NULL, ...) { # nolint: object_name_linter.
  lag <- if (!is.null(gof.lag)) check_count(gof.lag, "gof.lag", 1L)
  draw_diagnostics(diagnostic_data(object, lag = lag), diagnostic_title(object), ...)
  invisible(object)
}

diagnostic_title <- function(fit) paste(as.character(fit), "for", fit$series)

draw_diagnostics <- function(data, title, ..., main = title) {
  with_panels(c(2L, 2L), main, for (panel in diagnostic_panels) panel(data, ...))
}

diagnostic_labels <- list(
  residuals = list(main = "Standardized residuals", xlab = "Time", ylab = "Residual"),
  acf = list(main = "ACF of residuals", xlab = "Lag", ylab = "ACF"),
  qq = list(main = "Normal Q-Q plot", xlab = "Normal quantile", ylab = "Residual"),
  ljung_box = list(main = "Ljung-Box test", xlab = "Lag", ylab = "p-value")
)

# Each takes the list from diagnostic_data() and graphical arguments.
diagnostic_panels <- list(
  residuals = function(data, ...) {
    open_panel(data$residuals$time, data$residuals$value, diagnostic_labels$residuals, ...)
    graphics::abline(h = 0, col = ink$frame)
    draw_series(data$residuals$time, data$residuals$value, ...)
  },
  acf = function(data, ...) draw_bars(data$acf, data$bounds, diagnostic_labels$acf, ...),
  qq = function(data, ...) {
    qq <- data$qq
    open_panel(qq$normal, c(qq$value, qq$normal), diagnostic_labels$qq, ...)
    graphics::polygon(c(qq$normal, rev(qq$normal)), c(qq$lower, rev(qq$upper)), col = band_fills(2L)[2L], border = NA)
    graphics::abline(0, 1, col = ink$accent)
    do.call(graphics::points, c(list(qq$normal, qq$value), mark_style(list(col = ink$data, cex = 0.7), ...)))
  },
  ljung_box = function(data, ...) {
    tests <- data$ljung_box
    open_panel(c(0, data$acf$lag), 0:1, diagnostic_labels$ljung_box, ...)
    graphics::abline(h = 0.05, lty = 2, col = ink$accent)
    do.call(
      graphics::points, c(list(tests$lag, tests$value), mark_style(list(col = ink$data, pch = 19, cex = 0.8), ...))
    )
  }
)
