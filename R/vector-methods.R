# The generics that a model of several series answers about its fit.

#' @export
as.character.bj_varma <- function(x, ...) {
  spec <- x$spec
  if (!is.null(spec$rank)) {
    paste0("VECM(", spec$p, ") of rank ", spec$rank)
  } else if (spec$d > 0L) {
    sprintf("VARIMA(%d,%d,%d)", spec$p, spec$d, spec$q)
  } else if (spec$q > 0L) {
    sprintf("VARMA(%d,%d)", spec$p, spec$q)
  } else {
    sprintf("VAR(%d)", spec$p)
  }
}

varma_title <- function(fit) {
  method <- if (!is.null(fit$spec$rank)) "Johansen's method" else if (fit$spec$conditional) "least squares"
  lambda <- fit$request$lambda
  paste0(
    as.character(fit), " for ", enumerate(series_names(fit), 8L),
    if (!is.null(lambda)) paste(", with lambda =", toString(lambda)),
    ", by ", method %||% "exact maximum likelihood"
  )
}

# Estimates with their standard errors in brackets.
with_errors <- function(estimates, errors, digits) {
  if (length(estimates) > 0L) {
    text <- format_estimates(c(estimates) + 0, c(errors), digits) # adding 0 takes the sign off a zero
    replace(estimates, TRUE, paste0(text[, 1L], ifelse(is.na(errors) | errors == 0, "", paste0(" (", text[, 2L], ")"))))
  }
}

# The tables that show a model, named by their headings.
varma_tables <- function(fit, digits) {
  shown <- shown_coefficients(as_varma(fit))
  tables <- list(
    with_errors(fit[["beta"]], fit$beta_se, digits),
    with_errors(t(shown$estimates), t(varma_standard_errors(shown)), digits),
    with_errors(fit$sigma2, fit$sigma2 * NA, digits)
  )
  names(tables) <- c(
    "The relations, each of which stays near a fixed level:",
    paste0("A column for each equation", if (!is.null(fit$spec$rank)) " of the changes", ", with standard errors:"),
    "The covariance of the innovations:"
  )
  Filter(Negate(is.null), tables)
}

varma_figures <- function(fit) {
  c(
    paste0("log-likelihood = ", rounded(fit$loglik), ", n = ", fit$nobs),
    paste0("AIC = ", rounded(fit$aic), ", AICc = ", rounded(fit$aicc), ", BIC = ", rounded(fit$bic))
  )
}

#' @export
print.bj_varma <- function(x, digits = 3, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  tables <- varma_tables(x, check_count(digits, "digits", 1L, 15L))
  writeLines(strwrap(varma_title(x), line_width()))
  for (heading in names(tables)) {
    writeLines(c("", heading))
    print(tables[[heading]], quote = FALSE, right = TRUE)
  }
  writeLines(c("", varma_figures(x)))
  print_notes(varma_notes(x))
  invisible(x)
}

varma_notes <- function(fit) {
  left_out <- if (fit$spec$conditional) nrow(fit$x) - fit$spec$p - fit$spec$d - fit$nobs else 0
  c(
    if (is.null(fit$request$order)) "The number of lags was chosen by AICc.", varma_doubts(fit),
    if (left_out > 0L && is.null(fit$as_fitted)) paste0("Gaps cost the fit ", counted(left_out, "row"), "."),
    if (any(abs(fit$loglik - fit$maxima - 1.05) < 0.95)) "Another maximum is within 2 of this log-likelihood.",
    root_note(check_of_several(fit), fit$nobs)
  )
}

# Within 1 / n of the unit circle, n values cannot tell a root from one on it.
root_note <- function(check, n) {
  if (check$explosive) {
    "The model is explosive, so its forecasts grow without bound."
  } else if (any(Mod(check$roots$ar) < 1 + 1 / n)) {
    paste(
      "A root is nearly 1, so the series wander. Any mean and the p-values then say little. cointegration_test() helps",
      "to choose between a difference and a `rank`."
    )
  }
}

#' @export
summary.bj_varma <- function(object, ...) {
  warn_dots_unused(...)
  structure(list(model = as_varma(object), check = check_of_several(object)), class = "summary.bj_varma")
}

#' @export
print.summary.bj_varma <- function(x, ...) {
  print(x$model, ...)
  cat("\n")
  print(x$check)
  invisible(x)
}

by_equation <- function(table) {
  stats::setNames(c(t(table)), t(outer(rownames(table), colnames(table), paste, sep = ":")))
}

#' @export
coef.bj_varma <- function(object, ...) {
  warn_dots_unused(..., idle = "complete")
  by_equation(shown_coefficients(as_varma(object))$estimates)
}

#' @export
vcov.bj_varma <- function(object, ...) {
  warn_dots_unused(..., idle = "complete")
  shown <- shown_coefficients(as_varma(object))
  free <- by_equation(shown$free)
  covariance <- covariance_at(shown$errors, c(t(row(shown$free)))[free], c(t(col(shown$free)))[free], ncol(shown$free))
  `dimnames<-`(covariance, rep(list(names(free)[free]), 2L))
}

#' @export
confint.bj_varma <- function(object, parm, level = 0.95, ...) {
  check_dots_empty(...)
  table <- tidy(object, TRUE, level)
  limits <- cbind(table$conf.low, table$conf.high)
  dimnames(limits) <- list(sprintf("%s:%s", table$series, table$term), paste(100 * (1 + c(-level, level)) / 2, "%"))
  if (missing(parm)) limits else tryCatch(limits[parm, , drop = FALSE], error = function(error) {
    abort_argument("parm", "names or positions of coefficients", parm)
  })
}

#' @export
logLik.bj_varma <- function(object, ...) {
  warn_dots_unused(...)
  k <- ncol(as_varma(object)$x)
  structure(object$loglik, df = object$count + k * (k + 1) / 2, nobs = object$nobs, class = "logLik")
}

#' @export
nobs.bj_varma <- function(object, ...) {
  warn_dots_unused(..., idle = "use.fallback")
  object$nobs
}

# The one-step predictions on the model's scale: their `mean`, the `innovation` and that `standardized`.
varma_steps <- function(fit) {
  vectors <- core_vectors(fit$data, fit$spec)
  steps <- cpp_varma_steps(core_varma(fit), vectors)
  errors <- vectors$values - steps$mean
  list(
    mean = `dimnames<-`(steps$mean, dimnames(errors)), innovation = errors, standardized = errors / sqrt(steps$variance)
  )
}

#' @export
fitted.bj_varma <- function(object, ...) {
  warn_dots_unused(...)
  like_series(
    by_transform(varma_steps(as_varma(object))$mean, object$spec$transforms, untransformed), object$data$series
  )
}

#' @export
residuals.bj_varma <- function(object, type = c("innovation", "standardized", "response"), ...) {
  warn_dots_unused(...)
  type <- check_choice(type, c("innovation", "standardized", "response"), "type")
  errors <- if (type == "response") object$data$values - c(fitted(object)) else varma_steps(as_varma(object))[[type]]
  like_series(errors, object$data$series)
}

#' @export
tidy.bj_varma <- function(x, conf.int = FALSE, conf.level = 0.95, ...) { # nolint: object_name_linter.
  warn_dots_unused(...)
  level <- if (check_flag(conf.int, "conf.int")) check_probability(conf.level, "conf.level")
  shown <- shown_coefficients(as_varma(x))
  estimates <- t(shown$estimates)
  table <- t_table(by_equation(shown$estimates), c(t(varma_standard_errors(shown))), x$df)
  labels <- list(series = colnames(estimates)[col(estimates)], term = as.character(rownames(estimates))[row(estimates)])
  new_tibble(c(labels, tidy_columns(table, x$df, level)))
}

#' @export
glance.bj_varma <- function(x, ...) {
  warn_dots_unused(...)
  new_tibble(list(
    logLik = as_varma(x)$loglik, AIC = x$aic, AICc = x$aicc, BIC = x$bic, df.residual = x$df, nobs = x$nobs
  ))
}

# A table with a row for each series and time, from matrices with a column for each series.
long_table <- function(fit, tables) {
  labels <- list(
    series = rep(series_names(fit), each = nrow(fit$x)), time = rep(series_times(fit$data$series), ncol(fit$x))
  )
  new_frame(c(labels, lapply(tables, as.vector)))
}

#' @export
augment.bj_varma <- function(x, ...) {
  warn_dots_unused(...)
  steps <- varma_steps(as_varma(x))
  fitted <- by_transform(steps$mean, x$spec$transforms, untransformed)
  new_tibble(long_table(x, list(
    value = x$data$values, .fitted = fitted, .resid = x$data$values - fitted, .innov = steps$innovation,
    .std.resid = steps$standardized
  )))
}

#' @export
interpolate.bj_varma <- function(object, ...) {
  check_dots_empty(...)
  observed <- as_varma(object)$data$values
  check_limit(sum(is.na(observed)), limits$vector_gaps, "The number of missing values", "Use a part of the series.")
  made <- cpp_varma_interpolate(core_varma(object), core_vectors(object$data, object$spec))
  transforms <- object$spec$transforms
  values <- ifelse(
    is.na(observed), by_transform(`dimnames<-`(made$mean, dimnames(observed)), transforms, untransformed), observed
  )
  if (anyNA(values)) warn("data", "Least squares cannot fill in values before its first rows. Use `method = \"ml\"`.")
  slopes <- vapply(
    seq_along(transforms), function(j) transform_slope(values[, j], transforms[[j]]) + 0 * values[, j], values[, 1L]
  )
  long_table(object, list(value = values, se = sqrt(made$variance) * slopes, imputed = is.na(observed)))
}

#' @export
update.bj_varma <- function(object, ...) {
  changes <- named_changes(list(...), "fit_varma")
  accepted <- setdiff(names(formals(fit_varma)), "...")
  for (name in setdiff(names(changes), accepted)) abort_unknown_argument(name, accepted)
  data <- as_varma(object)$data
  if (any(c("x", "xreg", "effects") %in% names(changes))) {
    kept <- list(effects = data$effects)
    kept[names(changes)] <- changes
    fresh <- if ("x" %in% names(changes)) read_several(changes[["x"]]) else data[c("values", "series", "roles", "span")]
    xreg <- if ("xreg" %in% names(changes)) changes$xreg else given_regressors_over(data, fresh$series)
    data <- with_vector_terms(fresh, xreg, "xreg", kept$effects)
  }
  asked <- changes[names(changes) %in% names(object$request)]
  estimate_varma(data, replace(object$request, names(asked), asked))
}

#' @evalNamespace sprintf("S3method(%s,bj_varma,abort_several)", c("components", "tsdiag"))
abort_several <- function(...) {
  abort("argument", "This needs a model of one series. For several, use forecast(), augment() or plot().")
}
