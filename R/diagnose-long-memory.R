#' Test for long memory
#'
#' A series has *long memory* if its autocorrelations fade like a power of the lag, far more slowly than those of any
#' ARMA model. Its spectrum then rises like \eqn{f^{-2d}} towards frequency 0. This estimates \eqn{d} from the lowest
#' frequencies alone, by Robinson's (1995) local Whittle method, and tests whether it is 0.
#'
#' | `d` | The series | A model |
#' |---|---|---|
#' | Below 0 | May have been differenced too often | One difference fewer, with `fractional = TRUE` |
#' | 0 | Has short memory | ARMA |
#' | From 0 to 0.5 | Has long memory, and is stationary | `fit_arima(x, fractional = TRUE)` |
#' | From 0.5 | Is not stationary | A whole difference. Test the differences again |
#'
#' A trend, a shift in the level or an AR root near 1 looks like long memory too, so plot the series first.
#'
#' @param x A [series][boxjenkins-input] without gaps, or a model to test its residuals.
#' @param bandwidth Whole number of Fourier frequencies to use. More give a smaller standard error, and more bias from
#'   short memory. `NULL` takes from \eqn{n^{0.4}} to \eqn{n^{0.65}}: as many as keep the bias that the first
#'   autocorrelation would cause under a third of the standard error.
#' @return An `htest`. Its `estimate` is `d`, from -1 to 2, with a 95% `conf.int` and the standard error `stderr`. The
#'   `statistic` is the signed root of the likelihood ratio, and the `p.value` is two-sided. The interval has the
#'   values of `d` that the same test would accept.
#' @seealso [fit_arima()], [unit_root_test()]
#' @examples
#' long_memory_test(treering)
#' long_memory_test(lh)
#' @export
long_memory_test <- function(x, bandwidth = NULL) {
  sample <- series_or_residuals(x, substitute(x))
  values <- unbroken_values(sample, "The test of long memory")
  n <- length(values)
  if (n < fewest_for_memory) {
    abort("data", "`x` has ", counted(n, "value"), ", and the test of long memory needs ", fewest_for_memory, ".")
  }
  bandwidth <- if (is.null(bandwidth)) 0L else check_count(bandwidth, "bandwidth", 2L, (n - 1L) %/% 2L)
  found <- cpp_local_whittle(values, bandwidth)
  if (is.na(found$d)) abort("data", "`x` is constant or repeats exactly, so it has no memory to test. Check the data.")
  structure(list(
    statistic = c(z = found$statistic), parameter = c(bandwidth = found$bandwidth),
    p.value = 2 * stats::pnorm(-abs(found$statistic)),
    conf.int = structure(found$limits, conf.level = 0.95),
    estimate = c(d = found$d), null.value = c(d = 0), stderr = found$se, alternative = "two.sided",
    method = "Local Whittle test of long memory", data.name = sample$name
  ), class = c("bj_memory_test", "htest"))
}

# With fewer values, even five frequencies are not low ones.
fewest_for_memory <- 30L

#' @export
print.bj_memory_test <- function(x, ...) {
  NextMethod()
  writeLines(strwrap(memory_conclusion(x), line_width()))
  invisible(x)
}

memory_conclusion <- function(test) {
  if (test$p.value >= 0.05) {
    "At the 5% level there is no sign of long memory."
  } else if (test$estimate < 0) {
    "The series has less power at low frequencies than short memory gives. It may have been differenced too often."
  } else if (test$conf.int[1L] >= 0.5) {
    "d is above 0.5, so the series is not stationary. Test its differences."
  } else if (test$conf.int[2L] >= 0.5) {
    "The series has long memory, and may not be stationary. Try `fractional = TRUE`, with and without a difference."
  } else {
    "The series has long memory, unless a trend or a shift in its level imitates that. Try `fractional = TRUE`."
  }
}

#' @export
tidy.bj_memory_test <- function(x, ...) tidy.bj_unit_root(x, ...)
