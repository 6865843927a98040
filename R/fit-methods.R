#' Extract the parts of a fit
#'
#' `coef()`, `vcov()`, `logLik()`, `nobs()`, `AIC()` and `BIC()` work as for [stats::arima()]. The degrees of freedom
#' of `logLik()` count the variance.
#'
#' `fitted()` gives the one-step predictions on the data's scale: each uses only the observations before it. They
#' are `NA` for the d + sD start-up values and where the series is missing.
#'
#' @param object A fit from [fit_arima()].
#' @param type String, the kind of residual.
#'
#' | `type` | Value | At start-up |
#' |---|---|---|
#' | `"scaled"` | The innovation, scaled to have variance `sigma2`, as in [stats::arima()] | 0 |
#' | `"innovation"` | The observation less its prediction, after any Box-Cox transformation | `NA` |
#' | `"standardized"` | The innovation over its standard deviation | `NA` |
#' | `"response"` | The observation less `fitted()` | `NA` |
#' | `"regression"` | The series less its constant and regressors | Defined |
#' @param h Whole number, the lead of the predictions.
#' @param ... Ignored.
#' @return `fitted()` and `residuals()` return a `ts` as long as the series.
#' @examples
#' fit <- fit_arima(LakeHuron, c(1, 1, 1))
#' coef(fit)
#' head(cbind(LakeHuron, fitted(fit), residuals(fit, "standardized")))
#' AIC(fit, fit_arima(LakeHuron, c(0, 1, 1)))
#' @export
residuals.bj_arima <- function(object, type = c("scaled", "innovation", "standardized", "response", "regression"),
                               ...) {
  type <- check_choice(type, c("scaled", "innovation", "standardized", "response", "regression"), "type")
  if (type == "scaled") {
    return(object$residuals)
  }
  values <- as.double(transformed(object$x, object$lambda))
  like_series(switch(type,
    innovation = replace(values - as.double(object$one_step), conditioned_times(object), 0),
    standardized = counted_residuals(object) / if (object$sigma2 > 0) sqrt(object$sigma2) else Inf,
    response = response_residuals(object, fitted(object)),
    regression = values - regression_part(object, seq_along(values), object$xreg)
  ), series_of(object))
}

response_residuals <- function(object, fitted) like_series(as.double(object$x) - as.double(fitted), series_of(object))

# The scaled residuals, with NA for the start-up values that no test or plot should count.
counted_residuals <- function(fit) replace(as.double(fit$residuals), is.na(fit$one_step), NA)

# The times whose innovations the zero start sets to 0.
conditioned_times <- function(fit) {
  if (fit$start == "zero") utils::tail(which(is.na(fit$one_step) & !is.na(fit$residuals)), length(fit$model$phi))
}

# The constant and regressors times their coefficients.
regression_part <- function(model, at, xreg) {
  terms <- cbind(switch(model$constant, mean = rep(1, length(at)), drift = at), xreg)
  if (is.null(terms)) numeric(length(at)) else drop(terms %*% utils::tail(model$coef, ncol(terms)))
}

#' @rdname residuals.bj_arima
#' @export
fitted.bj_arima <- function(object, h = 1, ...) {
  h <- check_count(h, "h", 1L, limits$horizon)
  if (h == 1L) {
    return(untransformed(object$one_step, object$lambda))
  }
  values <- as.double(transformed(object$x, object$lambda))
  first <- which(!is.na(object$one_step))[1L]
  predictions <- lapply_with_progress(seq_along(values), function(t) {
    if (!isTRUE(t - h >= max(1L, first - 1L)) || all(is.na(values[seq_len(t - h)]))) {
      return(NA_real_)
    }
    cpp_forecast(values[seq_len(t - h)], object$xreg, list(object), FALSE, h)$mean[h]
  }, "predictions")
  like_series(untransformed(unlist(predictions), object$lambda), series_of(object))
}

#' @export
coef.bj_arima <- function(object, ...) object$coef

#' @export
vcov.bj_arima <- function(object, ...) object$var.coef

#' @export
nobs.bj_arima <- function(object, ...) object$nobs

#' @export
logLik.bj_arima <- function(object, ...) {
  structure(object$loglik, df = sum(object$mask) + 1L, nobs = object$nobs, class = "logLik")
}

#' @export
as.character.bj_arima <- function(x, ...) model_label(x$arma, x$constant, !is.null(x$xreg))

# The covariance of all coefficients, with zeros for those that were not estimated.
full_covariance <- function(fit) {
  if (all(fit$mask)) {
    return(fit$var.coef)
  }
  covariance <- matrix(0, length(fit$mask), length(fit$mask))
  covariance[fit$mask, fit$mask] <- fit$var.coef
  covariance
}

# Estimate, standard error, t statistic and p-value of every coefficient; NA for the last three if it is fixed.
coefficient_table <- function(fit) {
  se <- replace(rep(NA_real_, length(fit$coef)), fit$mask, sqrt(diag(fit$var.coef)))
  statistic <- ifelse(se > 0, fit$coef / se, NA_real_)
  table <- cbind(fit$coef, se, statistic, 2 * stats::pt(-abs(statistic), fit$df))
  dimnames(table) <- list(names(fit$coef), c("Estimate", "SE", "t.value", "p.value"))
  table
}
