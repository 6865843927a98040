# The lmtest package reads a model through coef(), vcov() and logLik(). Those alone would mislead it about REML.

# nolint start: object_name_linter. These are methods of generics that are not imported.

#' @exportS3Method lmtest::lrtest
lrtest.bj_arima <- function(object, ...) {
  if (...length() == 0L) abort("argument", "lrtest() compares fits. Give a second one, with more terms or fewer.")
  check_criteria_comparable(list(object, ...))
  lmtest::lrtest.default(object, ...)
}

#' @exportS3Method lmtest::coeftest
coeftest.bj_arima <- function(x, vcov. = NULL, df = NULL, ...) {
  table <- lmtest::coeftest.default(x, vcov., df %||% if (is_restricted(x)) x$df, ...)
  if (is.null(df) && is_restricted(x)) {
    table[, 4L] <- 2 * stats::pt(-abs(table[, 3L]), coefficient_df(x)[rownames(table)])
  }
  table
}

#' @exportS3Method lmtest::coefci
coefci.bj_arima <- function(x, parm = NULL, level = 0.95, vcov. = NULL, df = NULL, ...) {
  if (is.null(c(vcov., df)) && is_restricted(x)) {
    return(confint(x, parm %||% rownames(x$var.coef), level))
  }
  lmtest::coefci.default(x, parm, level, vcov., df, ...)
}
# nolint end
