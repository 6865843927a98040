# What a fit's log-likelihood is the likelihood of.

# Whether it is the restricted one. A fit that is run over other data reports the ordinary likelihood of those.
is_restricted <- function(fit) !is.null(fit[["coef_df"]]) && !isTRUE(fit[["rerun"]])

# The estimates apart from the variance, for which a GARCH model has omega.
count_parameters <- function(fit) cpp_count_estimates(fit) - has_garch(fit)

# How many observations the likelihood has, and how many `estimates` apart from the variance. The restricted likelihood
# gives up an observation for each regression coefficient, and no longer depends on it.
likelihood_size <- function(fit) {
  estimates <- count_parameters(fit)
  integrated <- if (is_restricted(fit)) estimates - count_free_arma(fit) else 0L
  list(estimates = estimates - integrated, nobs = fit$nobs - integrated)
}

criteria_of <- function(fit, convention, series_length = fit$nobs) {
  size <- likelihood_size(fit)
  unlist(cpp_criteria(fit$loglik, fit$sigma2, size$estimates, size$nobs, series_length, convention))
}

# The fields of a fit by REML, with its own likelihood and criteria in place of the filter's.
with_restricted_likelihood <- function(fields) {
  fields$loglik <- fields$optima$loglik[1L]
  replace(fields, c("aic", "aicc", "bic"), as.list(criteria_of(fields, "standard")))
}
