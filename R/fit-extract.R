# The methods of stats that need a single likelihood.

#' @export
coef.bj_arima <- function(object, ...) {
  warn_dots_unused(..., idle = "complete")
  object$coef
}

#' @export
coef.bj_average <- function(object, ...) {
  warn_dots_unused(..., idle = "complete")
  table <- pooled_table(pooled_terms(as_model(object)))
  stats::setNames(table[, "Estimate"], rownames(table))
}

#' @export
vcov.bj_arima <- function(object, ..., robust = FALSE) {
  warn_dots_unused(..., idle = "complete")
  if (is_inconsistent(as_fit(object))) warn("estimate", inconsistency_note)
  if (!check_flag(robust, "robust")) {
    return(object$var.coef)
  }
  if (!has_garch(object)) {
    abort("argument", "`robust` needs a fit with `garch` or `errors = \"t\"`. Add one of those, or leave it out.")
  }
  object$robust_covariance
}

#' @export
logLik.bj_arima <- function(object, ...) {
  warn_dots_unused(...)
  size <- likelihood_size(object)
  structure(object$loglik, df = size$estimates + 1L, nobs = size$nobs, class = "logLik")
}

#' @export
as.character.bj_arima <- function(x, ...) {
  fit <- unclass(as_fit(x))
  model_label(fit$orders, fit$constant, has_regression_terms(fit), fit$process)
}

# Averages and trend models inherit from `Arima`, whose methods would answer these wrongly.
abort_no_likelihood <- function(object, ...) {
  abort(
    "argument", "An average or a trend model has no single likelihood or covariance matrix. Use summary() or ",
    "glance(), the `candidates` of an average, or the `arma` of a trend model."
  )
}

#' @export
logLik.bj_average <- abort_no_likelihood

#' @export
logLik.bj_trend_arma <- abort_no_likelihood

#' @export
vcov.bj_average <- abort_no_likelihood

#' @export
vcov.bj_trend_arma <- abort_no_likelihood
