# A model of several series. Beside the fields that its help page names, it has:
#   data    As vector-input.R describes them.
#   spec    Its checked request, from `varma_spec()`. `spec$coefs` has NA for each coefficient that was estimated.
#   coefs   A row for each equation and a named column for each term, as src/core/vector/varma.h has them.
#   errors  Their covariance, as in src/core/vector/regression.h.
#   df      The residual degrees of freedom of an equation.
#   as_fitted, request, call  As for one series.
# With a rank, `correction` has the `estimates` and the `errors` of the equations of the changes.

new_varma <- function(data, spec, made, provenance) {
  series <- colnames(data$values)
  k <- length(series)
  coefs <- `dimnames<-`(made$coefs, dimnames(spec$coefs))
  count <- if (is.null(spec$rank)) sum(is.na(spec$coefs)) else length(made$changes)
  fit <- list(
    order = c(p = spec$p, d = spec$d, q = spec$q), ar = lag_array(coefs, 0L, spec$p),
    ma = lag_array(coefs, k * spec$p, spec$q), sigma2 = `dimnames<-`(made$sigma, list(series, series)),
    loglik = made$loglik, nobs = made$rows, df = made$rows - count / k, converged = made$converged,
    maxima = made$maxima,
    count = count + (NROW(made$beta) - sum(spec$rank)) * sum(spec$rank), coefs = coefs, errors = made$errors,
    spec = spec
  )
  fit <- c(
    fit, if (is.null(spec$rank)) constant_fields(fit) else correction_fields(made, spec),
    varma_criteria(made$loglik, fit$count, k, made$rows), provenance, list(format_version = format_version)
  )
  structure(with_varma_data(fit, data), loader = package_loader, class = "bj_varma")
}

with_varma_data <- function(fit, data) replace(fit, c("data", "x"), list(data, like_series(data$values, data$series)))

# So many matrices from the columns after the `first`.
lag_array <- function(coefs, first, lags) {
  k <- nrow(coefs)
  array(coefs[, first + seq_len(k * lags)], c(k, k, lags), list(rownames(coefs), rownames(coefs), NULL))
}

constant_fields <- function(fit) {
  if (is.null(fit$spec$constants)) {
    return(NULL)
  }
  constant <- fit$coefs[, nrow(fit$coefs) * (fit$spec$p + fit$spec$q) + 1L]
  if (!fit$spec$conditional) {
    return(list(mean = constant))
  }
  units <- sqrt(diag(fit$sigma2))
  mean <- attempt(
    units * solve((diag(length(units)) - rowSums(fit$ar, dims = 2L)) * outer(1 / units, units), constant / units)
  )
  list(intercept = constant, mean = if (is.numeric(mean)) mean else constant * NA)
}

correction_fields <- function(made, spec) {
  series <- rownames(spec$coefs)
  terms <- colnames(spec$coefs)[-seq_len(length(series) * spec$p)]
  relations <- sprintf("relation%d", seq_len(spec$rank))
  changes <- sprintf("change%d.%s", rep(seq_len(spec$p - 1L), each = length(series)), series)
  estimates <- `dimnames<-`(made$changes, list(
    series, c(relations, changes, terms[seq_along(terms) > spec$restricted])
  ))
  beta <- lapply(made[c("beta", "beta_se")], `dimnames<-`, list(c(series, if (spec$restricted) terms[1L]), relations))
  errors <- list(sigma = made$sigma, precision = made$changes_precision, places = integer(), dense = matrix(0, 0L, 0L))
  c(beta, list(
    rank = spec$rank, alpha = estimates[, relations, drop = FALSE],
    gamma = lag_array(estimates, spec$rank, spec$p - 1L),
    eigenvalues = made$eigenvalues, correction = list(estimates = estimates, errors = errors)
  ))
}

as_varma <- function(object, arg = "fit") {
  if (missing(object)) abort_missing(arg)
  if (!inherits(object, "bj_varma")) abort_argument(arg, "a fit from fit_varma()", object)
  if (!isTRUE(object$format_version <= format_version)) {
    abort("model", "This model was saved by a newer version of boxjenkins, or is damaged. Update the package or refit.")
  }
  object
}

core_varma <- function(fit) c(fit$spec[c("p", "d", "q", "conditional")], list(coefs = fit$coefs, sigma = fit$sigma2))

series_names <- function(fit) colnames(fit$data$values)

# The covariance of the coefficients at these `equations` and `columns` of a matrix that is `width` wide. It is 0 for
# one that was held.
covariance_at <- function(errors, equations, columns, width) {
  covariance <- matrix(0, length(equations), length(equations))
  early <- columns <= nrow(errors$precision)
  covariance[early, early] <- errors$sigma[equations[early], equations[early]] *
    errors$precision[columns[early], columns[early]]
  at <- match((equations - 1L) * width + columns, errors$places)
  covariance[!is.na(at), !is.na(at)] <- errors$dense[at[!is.na(at)], at[!is.na(at)]]
  covariance
}

# The `estimates` that the user sees, a row for each equation, their `errors`, and which of them are `free`.
shown_coefficients <- function(fit) {
  shown <- fit$correction %||% list(estimates = fit$coefs, errors = fit$errors, free = is.na(fit$spec$coefs))
  replace(shown, "free", list(shown$free %||% !is.na(shown$estimates)))
}

# Their standard errors, with NA for those that were held.
varma_standard_errors <- function(shown) {
  errors <- shown$errors
  variances <- t(shown$estimates) * NA
  variances[seq_len(nrow(errors$precision)), ] <- outer(diag(errors$precision), diag(errors$sigma))
  t(sqrt(replace(variances, errors$places, diag(errors$dense))))
}

# A model is taken for redundant within so many standard errors of one that is, where an error is about 1 / sqrt(n).
redundancy_margin <- 2

is_unidentified <- function(fit) {
  holds <- !all(is.na(fit$spec$coefs[, seq_len(nrow(fit$coefs) * (fit$spec$p + fit$spec$q))]))
  distance <- cpp_varma_roots(core_varma(fit))$distance
  is.finite(distance) && (anyNA(fit$errors$dense) || (!holds && distance < redundancy_margin / sqrt(fit$nobs)))
}

# What to warn of when a model is fitted, and to print with it.
varma_doubts <- function(fit) {
  roots <- cpp_varma_roots(core_varma(fit))
  c(
    if (is_unidentified(fit)) {
      paste(
        "The model is not identified, or nearly not: other coefficients describe much the same process. Its forecasts",
        "are sound, but its coefficients mean little. Use lower orders, or hold some at 0 with `fixed`."
      )
    } else if (!fit$converged) {
      "The search for the maximum did not settle. Use lower orders, or a difference if the series wander."
    } else if (anyNA(fit$errors$dense)) {
      "Some standard errors cannot be computed, since a root lies on or near the unit circle. Check the differences."
    },
    if (any(Mod(roots$ma) > 1 + 1e-4)) "The MA part is not invertible with the coefficients that are held."
  )
}
