#' Plot the sample ACF and PACF in the style of astsa
#'
#' The sample autocorrelation function (ACF) is the correlation of a series with itself at each lag. The partial one
#' (PACF) is what is left of that once the shorter lags are allowed for. `acf1()` draws one of them and `acf2()` both,
#' from lag 1. For \eqn{n} values of white noise, about 95% of the bars stay within the bounds, which are at
#' \eqn{-1/n \pm 2/\sqrt{n}}.
#'
#' @param series A series of more than two observations. See [boxjenkins-input].
#' @param max.lag Whole number, the last lag. The default is the larger of \eqn{10 + \sqrt{n}} and four seasonal
#'   cycles, and less for a series of under 60 values.
#' @param plot Flag: draw them?
#' @param main,ylab,xlab Strings or `NULL`, the title and the axis labels.
#' @param ylim Two numbers or `NULL`, the limits of the vertical axis.
#' @param pacf Flag: give partial autocorrelations?
#' @param na.action Function applied to the series first.
#' @inheritParams sarima
#' @return `acf1()` returns a vector. `acf2()` returns a matrix with the rows `ACF` and `PACF`, or with those columns if
#'   `plot = FALSE`. With a plot the values are rounded to two decimals.
#' @examples
#' acf1(lh)
#' acf2(recruitment, 24)
#' @export
# nolint start: object_name_linter. The names are astsa's.
acf1 <- function(series, max.lag = NULL, plot = TRUE, main = NULL, ylim = NULL, pacf = FALSE, ylab = NULL, xlab = NULL,
                 na.action = na.pass, ...) {
  # nolint end
  style <- astsa_style(...)
  both <- astsa_correlations(series, substitute(series), max.lag, na.action)
  kind <- if (check_flag(pacf, "pacf")) "PACF" else "ACF"
  if (!check_flag(plot, "plot")) {
    return(unname(both$values[, kind]))
  }
  draw_correlations(both, kind, c(list(main = main %||% both$name, ylab = ylab %||% kind), xlab = xlab), ylim, style)
  round(unname(both$values[, kind]), 2L)
}

#' @rdname acf1
#' @export
# nolint start: object_name_linter. The names are astsa's.
acf2 <- function(series, max.lag = NULL, plot = TRUE, main = NULL, ylim = NULL, na.action = na.pass, ...) {
  # nolint end
  style <- astsa_style(...)
  both <- astsa_correlations(series, substitute(series), max.lag, na.action)
  if (!check_flag(plot, "plot")) {
    return(both$values)
  }
  ylim <- ylim %||% range(both$values, both$bounds, na.rm = TRUE)
  with_panels(c(2L, 1L), NULL, {
    draw_correlations(both, "ACF", list(main = main %||% both$name, ylab = "ACF"), ylim, style)
    draw_correlations(both, "PACF", list(ylab = "PACF"), ylim, style)
  })
  round(t(both$values), 2L)
}

# list(values, bounds, name), where `values` has the columns ACF and PACF.
astsa_correlations <- function(series, code, lag, prepare) {
  indexed <- !missing(series) && inherits(series, "zoo")
  series <- astsa_data(series, code, arg = "series")$series
  cycle <- if (indexed && !identical(series$calendar$unit, "month")) 1 else stats::frequency(series$values)
  values <- prepare(series$values)
  n <- length(values)
  if (n < 3L) abort("data", "`series` has ", counted(n, "observation"), ". Give at least three.")
  usual <- if (n < 60L) floor(6 * log10(n)) else 10 + sqrt(n)
  lag <- if (is.null(lag)) {
    max(ceiling(usual), 4 * cycle * (n >= 60L))
  } else {
    check_count(lag, "max.lag", 1L)
  }
  acf <- checked_acf(as.double(values), as.integer(if (lag < n) lag else usual))
  list(
    values = cbind(ACF = acf$correlations[-1L], PACF = cpp_partials(acf$correlations)),
    bounds = -1 / acf$n + c(-2, 2) / sqrt(acf$n), name = series$name
  )
}

draw_correlations <- function(both, kind, labels, ylim, style) {
  table <- new_frame(list(lag = seq_len(nrow(both$values)), value = both$values[, kind]))
  do.call(draw_bars, c(list(table, both$bounds, labels), style, if (!is.null(ylim)) list(ylim = ylim)))
}
