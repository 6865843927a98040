#' Confidence intervals for the coefficients
#'
#' A Wald interval is the estimate plus and minus a multiple of its standard error. A profile interval holds the
#' values that a likelihood-ratio test does not reject, with the other coefficients estimated again at each. Prefer
#' it near the unit circle and where AR and MA factors nearly cancel. It follows the likelihood outwards from the
#' estimate, and ends at the edge of the stationary and invertible region if it reaches that first.
#'
#' @param object A fit from [fit_arima()].
#' @param parm Character or integer vector, the coefficients. The default is all that were estimated.
#' @param level Number between 0 and 1.
#' @param ... Must be empty.
#' @param method String: `"wald"` or `"profile"`.
#' @return A matrix with a row for each coefficient, and its lower and upper limit.
#' @examples
#' fit <- fit_arima(LakeHuron, c(1, 1, 1))
#' confint(fit)
#' confint(fit, method = "profile")
#' @export
confint.bj_arima <- function(object, parm, level = 0.95, ..., method = c("wald", "profile")) {
  check_dots_empty(...)
  method <- check_choice(method, c("wald", "profile"), "method")
  level <- check_probability(level, "level")
  names <- as.character(names(object$coef))
  chosen <- if (missing(parm)) names[object$mask] else if (is.numeric(parm)) names[parm] else parm
  if (!is.character(chosen) || !all(chosen %in% names[object$mask])) {
    abort_argument("parm", paste("among the estimated coefficients,", toString(names[object$mask])), parm)
  }
  tails <- c(1 - level, 1 + level) / 2
  z <- stats::qnorm(tails[2L])
  se <- sqrt(diag(object$var.coef))[chosen]
  bounds <- object$coef[chosen] + outer(se, c(-z, z))
  if (method == "profile" && object$sigma2 > 0) {
    if (!identical(object$settings$method, "ml")) {
      abort("argument", "Profile intervals need a fit by exact maximum likelihood. Refit with method = \"ml\".")
    }
    bounds[] <- t(vapply(lapply_with_progress(match(chosen, names), function(j) {
      c(profile_limit(object, j, -1, z^2 / 2), profile_limit(object, j, 1, z^2 / 2))
    }, "coefficients"), identity, numeric(2L)))
  }
  dimnames(bounds) <- list(chosen, paste(format(100 * tails, trim = TRUE, digits = 3L), "%"))
  bounds
}

# The highest log-likelihood with coefficient `j` at `value`; `-Inf` outside the admissible region.
profile_point <- function(fit, j, value, from) {
  fixed <- replace(ifelse(fit$mask, NA_real_, fit$coef), j, value)
  values <- transformed(fit$x, fit$lambda)
  raw <- tryCatch(
    cpp_fit(values, fit$xreg, fit$constant, fit$arma, "ml", fixed, from, length(from) + 1L, "cheaper"),
    boxjenkins_model_error = function(error) NULL
  )
  part <- rep(c("ar", "ma", "sar", "sma"), fit$arma[1:4])[j]
  if (is.null(raw) || (part %in% c("ma", "sma") && any(Mod(factor_roots(raw$coef, fit$arma)[[part]]) > 1 + 1e-6))) {
    return(list(loglik = -Inf, arma = from[[1L]]))
  }
  list(loglik = raw$fields$loglik, arma = raw$coef[seq_len(count_arma(fit$arma))])
}

# One end of a profile interval.
profile_limit <- function(fit, j, side, drop) {
  best <- unname(fit$coef[seq_len(count_arma(fit$arma))])
  se <- sqrt(full_covariance(fit)[j, j])
  step <- side * if (j <= length(best)) min(se, 0.1, na.rm = TRUE) else se
  inside <- fit$coef[[j]]
  within <- drop
  nearest <- best
  excess <- function(value) {
    point <- profile_point(fit, j, value, list(nearest, best))
    if (point$loglik >= fit$loglik - drop) nearest <<- point$arma
    max(point$loglik - fit$loglik + drop, -1e3)
  }
  for (attempt in seq_len(60L)) {
    beyond <- excess(inside + step)
    if (beyond < 0) {
      along <- function(fraction) excess(inside + fraction * step)
      limit <- inside + step * stats::uniroot(along, 0:1, f.lower = within, f.upper = beyond, tol = 1e-5)$root
      # The search finds the edge of the region only to within its tolerance.
      return(if (j <= length(best) && abs(abs(limit) - 1) < 1e-5) sign(limit) else limit)
    }
    inside <- inside + step
    within <- beyond
    step <- 1.4 * step
  }
  side * Inf
}
