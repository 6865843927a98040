#' Confidence intervals for the coefficients
#'
#' A Wald interval is the estimate plus and minus a multiple of its standard error. The multiple comes from the same t
#' distribution as the printed p-value, and a message says where it cannot be trusted. A profile interval holds the
#' values that a likelihood-ratio test does not reject, with the other coefficients estimated again at each. Prefer
#' it where a root is near the unit circle (see [check_model()]) and where AR and MA factors nearly cancel. It follows
#' the likelihood outwards from the estimate and from each other maximum that is not rejected, over stationary and
#' invertible models, and ends at the edge of that region if it reaches that first.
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
  object <- as_fit(object, "object")
  method <- check_choice(method, c("wald", "profile"), "method")
  level <- check_probability(level, "level")
  names <- as.character(names(object$coef))
  chosen <- if (missing(parm)) names[object$mask] else if (is.numeric(parm)) names[parm] else parm
  if (!is.character(chosen) || !all(chosen %in% names[object$mask])) {
    abort_argument("parm", paste("among the estimated coefficients,", toString(names[object$mask])), parm)
  }
  tails <- c(1 - level, 1 + level) / 2
  at <- match(chosen, names)
  bounds <- wald_limits(object$coef[at], standard_errors(object)[at], coefficient_df(object)[at], level)
  if (method == "wald" && is_inconsistent(object)) warn("estimate", inconsistency_note)
  if (method == "wald") inform_of_doubts(object, chosen)
  if (method == "profile" && object$sigma2 > 0) {
    bounds[] <- profile_limits(object, at, stats::qchisq(level, 1) / 2)
  }
  dimnames(bounds) <- list(chosen, paste(format(100 * tails, trim = TRUE, digits = 3L), "%"))
  bounds
}
