# What a reader of a fit should know, in plain words. Each note is a string, or NULL if it does not apply.

exact_fit_note <- function(fit) {
  constant <- diff(range(fit$x, na.rm = TRUE)) == 0
  paste0(
    if (constant) "The series is constant, so the fit is exact" else "The fit is exact",
    ": the variance is zero, and forecast intervals have no width.",
    if (anyNA(fit$var.coef)) " The AR and MA coefficients cannot be estimated and have no standard errors."
  )
}

convergence_note <- "The optimiser did not converge, so the estimates may not be a maximum. Try a smaller model."

inconsistency_note <- paste(
  "The inverse function cuts off an endless autoregression, so its AR and MA estimates stay biased however long the",
  "series is, and have no standard errors or intervals. Use it for starting values, and method = \"ml\" for inference."
)

without_errors <- function(fit) rownames(fit$var.coef)[is.na(diag(fit$var.coef))]

# A variance often has a coefficient on its bound, and a note of its own for that.
missing_error_note <- function(fit) {
  names <- setdiff(without_errors(fit), if (has_garch(fit)) fit$process$terms)
  if (length(names) == 0L) {
    return(NULL)
  }
  paste0(
    "There is no standard error for ", enumerate(names), ", because the likelihood is flat there or is highest at ",
    "the edge of the stationary region. Try a smaller model or another difference."
  )
}

# With fewer observations than this, 95% intervals for effects by maximum likelihood often cover under 90%.
fewest_for_effects <- 100L

short_series_note <- function(fit) {
  terms <- setdiff(colnames(fit$xreg), effect_column_names(effects_with(fit$effects, "found")))
  short <- all(fit$nobs < fewest_for_effects, identical(fit$estimator, "ml"), !fit$rerun, is.null(fit[["process"]]))
  if (short && any(fit$mask[names(fit$coef) %in% terms]) && count_free_arma(fit) > 0L && !has_responses(fit$effects)) {
    paste0(
      "With only ", fit$nobs, " observations, maximum likelihood makes the standard errors of regressors and effects ",
      "too small. For tests and intervals of those, use update(fit, method = \"reml\")."
    )
  }
}

rival_note <- function(fit) {
  gap <- fit$optima$loglik[1L] - fit$optima$loglik[2L]
  if (isTRUE(gap < 2)) {
    paste0(
      "Another maximum is close, only ", format(round(gap, 2L)), " lower in log-likelihood, with other coefficients. ",
      "See fit$optima."
    )
  }
}
