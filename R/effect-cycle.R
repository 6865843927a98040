#' @rdname effect_cycle
#' @export
effect_cycle <- function(period, k) {
  period <- check_numbers(period, "period")
  if (length(period) == 0L || any(period < 2)) abort_argument("period", "at least 2", period)
  if (!length(check_numbers(k, "k")) %in% c(1L, length(period))) abort_argument("k", "one number for each period", k)
  k <- rep_len(vapply(k, check_count, 0L, "k", 1L, limits$regressors), length(period))
  if (any(k > period / 2)) abort_argument("k", paste("at most half the period,", toString(floor(period / 2))), k)
  new_effect("cycle", list(period = period, k = k))
}

cycle_kind <- list(
  part = function(effect) as.character(as.double(sub(".*_", "", effect$columns))),
  describe = function(effect) {
    enumerate(paste(vapply(effect$k, counted, "", "harmonic"), "of", signif(effect$period, 6L)))
  },
  course = function(effect, series) seq_len(min(ceiling(max(effect$period)), length(series$values))),
  columns = function(effect, series, at) fourier_at(at + effect$shift, effect$period, effect$k, effect$harmonics)
)

# A cycle with only some of its harmonics.
partial_cycle <- function(period, harmonics) {
  new_effect("cycle", list(period = period, k = length(harmonics), harmonics = harmonics))
}

#' Sines and cosines for a seasonal pattern
#'
#' A smooth seasonal pattern is a sum of a few waves, called harmonics. The first harmonic repeats once in a cycle, the
#' second twice, and so on, and each needs a sine and a cosine as regressors. This suits a cycle that is long, or is not
#' a whole number of observations, such as a year of 52.18 weeks. [effect_cycle()] gives a model the same terms, and
#' spares you their future values.
#'
#' @param x A series (see [boxjenkins-input]). Only its length and frequency are used.
#' @param period Numeric vector, the length of each cycle in observations. `NULL` takes the frequency of `x`.
#' @param k Whole numbers, how many harmonics each cycle gets: at most half its length.
#' @param h Whole number. If given, the terms are for the `h` times after `x`.
#' @return A matrix with the columns `sin1_12`, `cos1_12` and so on: here for harmonic 1 of a cycle of 12. A term that
#'   is always zero, or repeats another, is left out.
#' @examples
#' fit <- fit_arima(USAccDeaths, c(0, 1, 1), xreg = fourier_terms(USAccDeaths, 12, 3))
#' forecast(fit, xreg = fourier_terms(USAccDeaths, 12, 3, h = 6))
#' @export
fourier_terms <- function(x, period, k, h = NULL) {
  values <- as_series(x)$values
  if (missing(period) || is.null(period)) period <- stats::frequency(values)
  cycle <- effect_cycle(period, k)
  at <- if (is.null(h)) seq_along(values) else length(values) + seq_len(check_count(h, "h", 1L, limits$horizon))
  check_limit(2 * sum(cycle$k) * length(at), limits$cells, "The number of values", "Use fewer harmonics.")
  fourier_at(at, cycle$period, cycle$k)
}

fourier_at <- function(at, period, k, harmonics = NULL) {
  harmonic <- harmonics %||% sequence(k)
  cycle <- rep(period, k)
  fresh <- !duplicated(signif(harmonic / cycle, 12L))
  angle <- 2 * outer(at, harmonic[fresh]) / rep(cycle[fresh], each = length(at))
  terms <- cbind(sinpi(angle), cospi(angle))
  colnames(terms) <- paste0(rep(c("sin", "cos"), each = sum(fresh)), harmonic[fresh], "_", signif(cycle[fresh], 6L))
  wanted <- c(2 * harmonic[fresh] != cycle[fresh], rep(TRUE, sum(fresh)))
  pairs <- order(rep(seq_len(sum(fresh)), 2L))
  terms[, pairs[wanted[pairs]], drop = FALSE]
}
