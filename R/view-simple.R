# What the views without an ARIMA model share. They look at the series less the regressors that every view must obey,
# at the coefficients of the heaviest model.

# They have differences of their own, no constant and no response to an input.
allows_simple_views <- function(context) {
  leaves_form_open(context$options) && !has_responses(context$ensemble$effects) && !context$exact
}

leaves_form_open <- function(options) is.null(c(options$d, options$D, options$constant))

shared_coefficients <- function(context) {
  ensemble <- context$ensemble
  shared <- if (!has_responses(ensemble$effects)) context$shared
  stats::setNames(term_coefficients(heaviest_member(on_own_scale(ensemble)), ensemble, shared), shared)
}

regression_of <- function(coef, xreg) if (length(coef) == 0L) 0 else drop(xreg[, names(coef), drop = FALSE] %*% coef)

regressors_of_cases <- function(ensemble, cases) {
  future <- cases$future
  if (is.null(future)) regressor_rows(ensemble$xreg, cases$origins + cases$leads) else regressors_at_leads(future)
}
