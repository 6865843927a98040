#' Engle's test of a changing variance
#'
#' An ARIMA model takes the variance of its innovations to be constant. If large residuals come in clusters, its
#' forecast intervals are too narrow in rough times and too wide in calm ones. That is called ARCH, for autoregressive
#' conditional heteroscedasticity.
#'
#' The test regresses each squared deviation from the mean on the `lag` before it. If the variance is constant, the
#' number of rows times \eqn{R^2} is about chi-squared with `lag` degrees of freedom. A small p-value says that the
#' variance changes. A row that would need a missing value is left out.
#'
#' Test a series itself only if it has no autocorrelation, as with returns on shares. Otherwise test a model of it.
#' A variance that grows with the level calls for a transformation, such as `lambda = 0` in [fit_arima()]. One
#' that comes in spells calls for [GARCH errors][boxjenkins-variance].
#'
#' @inheritParams sample_acf
#' @param lag Whole number of earlier squares. The default is 12, or a fifth of the values if that is less.
#' @return An `htest`, with the further field `lag`.
#' @references Engle, R. F. (1982). Autoregressive conditional heteroscedasticity with estimates of the variance of
#'   United Kingdom inflation. *Econometrica* 50, 987-1007.
#' @examples
#' # Daily returns of the DAX index have calm and rough spells.
#' arch_test(diff(log(EuStockMarkets[, "DAX"])))
#' arch_test(fit_arima(LakeHuron, c(2, 0, 0)))
#' @export
arch_test <- function(x, lag = 12) {
  sample <- series_or_residuals(x, substitute(x))
  values <- as.double(sample$values)
  n <- sum(!is.na(values))
  lag <- if (missing(lag)) max(1L, min(12L, n %/% 5L)) else check_count(lag, "lag", 1L, limits$regressors)
  result <- if (lag < n) cpp_arch_statistic(values, lag) else list(rows = 0L)
  needed <- 2L * (lag + 1L) # two rows for each coefficient
  if (result$rows < needed) {
    abort(
      "data", "`x` has too few values for ", counted(lag, "lag"), ": the test needs ", needed, " that are observed ",
      "with all their lags, and there are ", result$rows, ". Give a smaller `lag`, or more data",
      if (anyNA(values)) " with fewer gaps", "."
    )
  }
  if (is.na(result$statistic)) {
    abort("data", "`x` is constant, or its squares repeat exactly, so there is no variance to test. Check the data.")
  }
  chi_squared_test(c(LM = result$statistic), lag, lag, "Engle's ARCH test", sample$name)
}
