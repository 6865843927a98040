#' Compare fits by their likelihoods
#'
#' `anova()` tests each fit against the next smaller one, which must be a special case of it. Twice the gain in
#' log-likelihood is compared with a chi-squared distribution, with a degree of freedom for each added coefficient. A
#' small p-value says that the added coefficients are needed. `AIC()` and `BIC()` also compare fits that are not
#' nested. The lowest value is the best.
#'
#' Likelihoods can be compared only if they are of the same values. So the fits need the same series, `lambda` and
#' differences. Otherwise `anova()` refuses, and `AIC()` and `BIC()` give a warning. To choose among transformations use
#' `lambda = "auto"`, and among differences [unit_root_test()] or [cross_validate()]. A restricted likelihood
#' (`method = "reml"`) is of what the regression leaves, so all three refuse such fits unless the regressors are the
#' same.
#'
#' @param object,... Fits from [fit_arima()]. `anova()` needs at least two, by `method = "ml"` or all by `"reml"`.
#' @param k Number, the penalty for each coefficient.
#' @return `anova()` returns a data frame of class `anova`, smallest model first. It has the number of parameters
#'   `npar` (the variance included), `logLik` and `AIC`, and the test's `Chisq`, `Df` and `Pr(>Chisq)`. `AIC()` and
#'   `BIC()` return a number for one fit, and a data frame for several.
#' @seealso [information_criteria()], [compare_orders()]
#' @examples
#' first <- fit_arima(LakeHuron, c(1, 0, 0))
#' second <- fit_arima(LakeHuron, c(2, 0, 0))
#' anova(first, second)
#' AIC(first, second, fit_arima(LakeHuron, c(1, 0, 1)))
#' @export
anova.bj_arima <- function(object, ...) {
  fits <- list(object, ...)
  if (length(fits) < 2L || !all(vapply(fits, inherits, NA, "bj_arima"))) {
    abort("argument", "anova() takes two or more fits and nothing else, as in anova(smaller, larger).")
  }
  fits <- stats::setNames(lapply(fits, as_fit), argument_labels(substitute(list(object, ...))))
  check_maximised(fits)
  obstacle <- comparison_obstacle(fits)
  if (!is.null(obstacle)) abort("argument", obstacle)
  fits <- fits[order(vapply(fits, count_parameters, 0))]
  notes <- unlist(lapply(seq_along(fits)[-1L], function(i) check_nested(fits[c(i - 1L, i)])))
  heading <- c(
    "Likelihood-ratio tests\n", paste0(names(fits), ": ", vapply(fits, as.character, "")), strwrap(unique(notes)), ""
  )
  structure(likelihood_ratios(fits), heading = heading, class = c("anova", "data.frame"))
}

#' @export
anova.bj_average <- function(object, ...) abort_no_likelihood()

#' @export
anova.bj_trend_arma <- anova.bj_average

#' @rdname anova.bj_arima
#' @export
AIC.bj_arima <- function(object, ..., k = 2) {
  check_criteria_comparable(list(object, ...))
  NextMethod()
}

#' @rdname anova.bj_arima
#' @export
BIC.bj_arima <- function(object, ...) {
  check_criteria_comparable(list(object, ...))
  NextMethod()
}

# A name for each argument of a call: its code where that is short, and otherwise its number.
argument_labels <- function(call) {
  labels <- vapply(as.list(call)[-1L], function(code) if (is.language(code)) deparse(code, nlines = 1L) else "", "")
  make.unique(ifelse(nchar(labels) %in% 1:20, labels, paste("Model", seq_along(labels))))
}

check_criteria_comparable <- function(models) {
  fits <- lapply(Filter(function(model) inherits(model, "bj_arima"), models), as_fit)
  obstacle <- comparison_obstacle(fits)
  if (!is.null(obstacle)) (if (any(vapply(fits, is_restricted, NA))) abort else warn)("argument", obstacle)
}

# Why the likelihoods of these fits are not of the same values; NULL if they are.
comparison_obstacle <- function(fits) {
  differ <- function(part) !all(vapply(fits[-1L], function(fit) isTRUE(all.equal(part(fit), part(fits[[1L]]))), NA))
  cause <- if (differ(function(fit) as.double(fit$x))) {
    "they are of different series. To compare a series with its logs, use lambda = \"auto\" or cross_validate()"
  } else if (differ(function(fit) fit$lambda %||% 1)) {
    "they are on different scales (`lambda`). Choose the scale by lambda = \"auto\" or cross_validate()"
  } else if (differ(function(fit) rep(fit$orders$period, fit$orders$d))) {
    "they have different differences. Choose those by unit_root_test() or cross_validate()"
  } else if (differ(function(fit) fit$nobs)) {
    "missing regressors or delays leave them different observations. Set the same values to NA in each"
  } else if (differ(is_restricted)) {
    "only some are by REML. Refit them all with method = \"ml\""
  } else if (is_restricted(fits[[1L]]) && differ(regression_signature)) {
    "they are by REML, with different regressors. Refit them with method = \"ml\""
  }
  if (!is.null(cause)) paste0("The likelihoods of these fits cannot be compared, because ", cause, ".")
}

# Equal for fits with the same regression, in whatever order and under whatever names.
regression_signature <- function(fit) {
  parts <- regression_space(fit)
  columns <- unname(parts$free)
  list(columns[, order(colSums(columns * sin(seq_len(nrow(columns))), na.rm = TRUE))], parts$fixed)
}

check_maximised <- function(fits) {
  maximised <- vapply(fits, function(fit) !fit$rerun && fit$estimator %in% c("ml", "reml"), NA)
  if (!all(maximised)) {
    abort(
      "argument", "The test needs the highest likelihood of each model on these data, and ",
      backticked(names(fits)[!maximised]), " may not have it. Refit with update(fit, method = \"ml\")."
    )
  }
}

likelihood_ratios <- function(fits) {
  logliks <- lapply(fits, stats::logLik)
  npar <- vapply(logliks, attr, 0, "df")
  gains <- c(NA, 2 * diff(unlist(logliks, use.names = FALSE)))
  if (any(gains < -0.01, na.rm = TRUE)) {
    warn("estimate", "A larger model has the lower likelihood, so it missed its maximum. Refit it with `starts = 50`.")
  }
  df <- c(NA, diff(npar))
  data.frame(
    npar = npar, logLik = unlist(logliks), AIC = joined_field(fits, "aic"), Chisq = pmax(gains, 0), Df = df,
    "Pr(>Chisq)" = stats::pchisq(gains, df, lower.tail = FALSE), row.names = names(fits), check.names = FALSE
  )
}
