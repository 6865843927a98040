#' Tests for a unit root
#'
#' @description A series has a *unit root* if its shocks never fade, as in a random walk, so that it needs a difference.
#' It is *stationary* if it keeps returning to a level or to a straight line. These tests help to tell which, and their
#' null hypotheses are opposite.
#'
#' | `test` | Name | Null hypothesis | A small p-value says |
#' |---|---|---|---|
#' | `"adf"` | Augmented Dickey-Fuller | A unit root | Do not difference |
#' | `"pp"` | Phillips-Perron | A unit root | Do not difference |
#' | `"kpss"` | Kwiatkowski, Phillips, Schmidt and Shin | Stationarity | Difference |
#'
#' A large p-value proves nothing: in a short series, a slow return to the level looks much like a unit root. So does a
#' single shift of the level. None of the tests looks for a seasonal unit root.
#'
#' Do not test the residuals of a regression of one wandering series on another. The regression has made them look as
#' stationary as it could, so these p-values are far too small. Use [cointegration_test()].
#'
#' @section The statistics:
#' Dickey-Fuller's `tau` is the t ratio of \eqn{\gamma} in the least-squares regression
#' \deqn{\nabla x_t = \alpha + \beta t + \gamma x_{t-1} + \delta_1 \nabla x_{t-1} + \dots + \delta_k \nabla x_{t-k} +
#' w_t,}{dx[t] = alpha + beta t + gamma x[t-1] + delta_1 dx[t-1] + ... + delta_k dx[t-k] + w[t],}
#' where \eqn{\nabla x_t = x_t - x_{t-1}}{dx[t] = x[t] - x[t-1]} and k is `lags`. Only `type = "trend"` has
#' \eqn{\beta}, and `"none"` has no \eqn{\alpha} either. By default AICc chooses k, up to
#' \eqn{12 (n/100)^{1/4}}, with every k tried on the same rows. Phillips-Perron's `Z_tau` takes k = 0, and corrects the
#' ratio for the autocorrelation of the errors.
#'
#' KPSS's `eta` is \eqn{\sum S_t^2 / (n^2 s^2)}, where \eqn{S_t} is the running sum of the deviations from the mean or
#' the line. Their *long-run variance* \eqn{s^2} is a weighted sum of autocovariances up to lag `lags`, which for
#' KPSS and Phillips-Perron is \eqn{4 (n/100)^{1/4}} by default, rounded down.
#'
#' @section The p-values:
#' They come from simulations with independent normal errors, and allow for the length of the series. Those of KPSS
#' allow for `lags` too, so its critical values differ a little from the printed tables for long series, which
#' [auto_arima()] uses. A p-value within 0.0002 of 0 or 1 is extrapolated, so its digits are rough.
#'
#' Strong autocorrelation can make a test reject a true null too often. KPSS does so for a stationary series that
#' returns slowly to its level, and the other two where the changes have an MA coefficient near -1. More `lags` help.
#' Choosing Dickey-Fuller's lags from 100 values or fewer raises its 5% level to between 6% and 8%.
#'
#' @param x A series (see [boxjenkins-input]) of about a dozen values or more, with no gaps between its first and its
#'   last.
#' @param test String: `"adf"`, `"kpss"` or `"pp"`.
#' @param type String, what a stationary series would vary about: `"drift"` for a level, `"trend"` for a straight line,
#'   or `"none"` for zero, which KPSS does not take. Use `"trend"` for a series that rises or falls throughout.
#' @param lags Whole number, or `NULL` for the defaults below.
#' @return An `htest` of class `bj_unit_root`, which prints its conclusion in words. Besides `statistic`, `parameter`
#'   (the lags) and `p.value`, it has the `critical` values at 1%, 5% and 10%, `n` (the rows of the test's regression),
#'   the series' `period`, `test` and `type`. For a series that rises or falls, `trend` is the p-value under
#'   `type = "trend"`. `tidy()` gives the result as a row of a table.
#' @references Dickey, D. A. and Fuller, W. A. (1979). Distribution of the estimators for autoregressive time series
#'   with a unit root. *Journal of the American Statistical Association* 74, 427-431.
#'
#'   Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null hypothesis of stationarity
#'   against the alternative of a unit root. *Journal of Econometrics* 54, 159-178.
#'
#'   Phillips, P. C. B. and Perron, P. (1988). Testing for a unit root in time series regression. *Biometrika* 75,
#'   335-346.
#' @examples
#' # Both tests point to a difference, and after it Dickey-Fuller finds no second unit root.
#' unit_root_test(BJsales)
#' unit_root_test(BJsales, "kpss")
#' unit_root_test(diff(BJsales))
#' @export
unit_root_test <- function(x, test = c("adf", "kpss", "pp"), type = c("drift", "trend", "none"), lags = NULL) {
  if (missing(x)) abort_missing("x")
  if (is_model(x)) abort("argument", "`x` is a model, and the test is of a series. Give the series itself.")
  series <- named_series(x, substitute(x))
  test <- check_choice(test, names(unit_root_tests), "test")
  type <- check_choice(type, names(stationary_about), "type")
  if (!is.null(lags)) lags <- check_count(lags, "lags", limit = limits$regressors)
  values <- unbroken_values(series, "A unit-root test")
  check_unit_root_lags(lags, test, type, length(values))
  result <- cpp_unit_root_test(values, test, type, lags %||% -1L, stats::qnorm(unit_root_levels))
  if (is.na(result$statistic)) {
    abort("data", "`x` has no noise to test: it is constant, a straight line or an exact recursion. Check the data.")
  }
  structure(list(
    statistic = stats::setNames(result$statistic, unit_root_tests[[test]][["statistic"]]),
    parameter = c(lags = result$lags), p.value = result$p_value, method = unit_root_tests[[test]][["method"]],
    alternative = unit_root_hypotheses(test, type)[["alternative"]], data.name = series$name,
    critical = stats::setNames(result$critical, percent(unit_root_levels)), n = result$rows, test = test, type = type,
    period = stats::frequency(series$values), centred = abs(mean(values)) < 1e-10 * max(abs(values)),
    trend = if (type != "trend") trend_evidence(values, test, lags)
  ), class = c("bj_unit_root", "htest"))
}

# NULL unless a straight line explains at least this share of the variance. Then the p-value of the test about that
# line.
trending_share <- 0.25

trend_evidence <- function(values, test, lags) {
  scaled <- values / max(abs(values))
  possible <- cpp_most_unit_root_lags(test, "trend", length(values)) >= max(lags, 0L)
  if (possible && stats::cor(scaled, seq_along(values))^2 >= trending_share) {
    cpp_unit_root_test(values, test, "trend", lags %||% -1L, 0)$p_value
  }
}

# Least squares makes its residuals look as stationary as it can, and they give themselves away by their mean.
cointegration_advice <- function(x) {
  if (isTRUE(x[["centred"]]) && (x$p.value < 0.05) != (x$test == "kpss")) {
    paste(
      " The mean is exactly 0, as that of residuals is. If they come from a regression on other series that wander,",
      "this test finds them stationary far too often. Use cointegration_test() for that."
    )
  }
}

trend_advice <- function(x) {
  kpss <- x$test == "kpss"
  if (!isTRUE(x[["trend"]] >= 0) || (x$p.value < 0.05) != kpss) {
    return(NULL)
  }
  paste0(
    " The series rises or falls, which this test does not allow for. With `type = \"trend\"` the p-value is ",
    format_p(x$trend), ", so ", if ((x$trend < 0.05) != kpss) {
      "it appears stationary about a straight line. A trend as a regressor may then suit better than a difference."
    } else {
      "a straight line does not change the conclusion."
    }
  )
}

#' @export
tidy.bj_unit_root <- function(x, ...) {
  warn_dots_unused(...)
  fields <- c("estimate", "statistic", "p.value", "parameter", "method", "alternative")
  new_tibble(lapply(unclass(x)[intersect(fields, names(x))], unname))
}

unit_root_tests <- list(
  adf = c(method = "Augmented Dickey-Fuller test", statistic = "tau"),
  kpss = c(method = "KPSS test", statistic = "eta"),
  pp = c(method = "Phillips-Perron test", statistic = "Z_tau")
)

stationary_about <- c(drift = "a level", trend = "a straight line", none = "zero")

# The levels of the printed tables.
unit_root_levels <- c(0.01, 0.05, 0.1)

unit_root_hypotheses <- function(test, type) {
  claims <- c("has a unit root", paste("is stationary about", stationary_about[[type]]))
  stats::setNames(paste("the series", if (test == "kpss") rev(claims) else claims), c("null", "alternative"))
}

check_unit_root_lags <- function(lags, test, type, n) {
  most <- cpp_most_unit_root_lags(test, type, n)
  if (most < 0L) abort("data", "`x` has ", counted(n, "value"), ", too few for a unit-root test. Give more data.")
  if (isTRUE(lags > most)) {
    abort(
      "data", "`x` has ", counted(n, "value"), ", too few for ", counted(lags, "lag"), ". Give `lags` of at most ",
      most, ", or more data."
    )
  }
}

unit_root_conclusion <- function(x) {
  rejected <- x$p.value < 0.05
  meaning <- if (x$test == "kpss") {
    if (rejected) "the series needs a difference" else "the test finds no need for a difference"
  } else if (rejected) {
    paste("the series appears stationary about", stationary_about[[x$type]], "as it is, without a difference")
  } else {
    "the series may need a difference"
  }
  paste0(
    "At the 5% level ", if (x$test == "kpss") "stationarity" else "a unit root", " is ", if (!rejected) "not ",
    "rejected: ", meaning, if (x$test == "kpss" && rejected && x$type == "drift") ", or has a trend", ".",
    trend_advice(x), cointegration_advice(x),
    if (x$period > 1) " The test does not allow for seasons. If the series has a seasonal pattern, remove that first."
  )
}

#' @export
print.bj_unit_root <- function(x, digits = 4, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  digits <- check_count(digits, "digits", 1L, 22L)
  p_value <- if (x$p.value > 0.9999) ">0.9999" else format_p(x$p.value)
  critical <- paste(format(x$critical, digits = 3L, trim = TRUE), "at", names(x$critical))
  writeLines(c(
    paste(x$method, "of", x$data.name), "",
    paste0("Null hypothesis: ", unit_root_hypotheses(x$test, x$type)[["null"]], "."),
    paste0("Alternative: ", x$alternative, "."),
    paste0(
      names(x$statistic), " = ", format(unname(x$statistic), digits = digits), " with ", counted(x$parameter, "lag"),
      ", p-value ", p_value
    ),
    paste0("The test rejects ", if (x$test == "kpss") "above " else "below ", enumerate(critical), "."), "",
    strwrap(unit_root_conclusion(x), line_width())
  ))
  invisible(x)
}
