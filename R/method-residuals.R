#' Residuals, fitted values and other parts of a model
#'
#' `fitted()` gives predictions on the data's scale, each from the observations at least `h` periods before it and the
#' coefficients of the whole fit. They are `NA` for the d + sD start-up values, where a regressor is missing, and for
#' `h = 1` where the series is. Those of an average combine its models' predictions as its forecasts do.
#'
#' `nobs()` counts the one-step predictions. For a fit, `coef()`, `vcov()`, `logLik()`, `AIC()` and `BIC()` work as for
#' [stats::arima()], and the degrees of freedom of `logLik()` count the variance.
#'
#' @param object A fit, an average or a trend model.
#' @param type String, the kind of residual. The default is `"scaled"`, and for an average `"response"`.
#'
#' | `type` | Value | At start-up |
#' |---|---|---|
#' | `"scaled"` | The innovation, scaled to have variance `sigma2`, as in [stats::arima()] | 0 |
#' | `"innovation"` | The observation less its prediction, after any Box-Cox transformation | `NA` |
#' | `"standardized"` | The innovation over its standard deviation | `NA` |
#' | `"response"` | The observation less `fitted()` | `NA` |
#' | `"regression"` | The series less its constant, regressors, effects and trend | Defined |
#' @param h Whole number, the lead of the predictions.
#' @param ... Gives a warning if it is not empty.
#' @return `fitted()` and `residuals()` return a `ts` as long as the series.
#' @examples
#' fit <- fit_arima(LakeHuron, c(1, 1, 1))
#' coef(fit)
#' head(cbind(LakeHuron, fitted(fit), residuals(fit, "standardized")))
#' sd(residuals(fit, "response", h = 3), na.rm = TRUE)
#' AIC(fit, fit_arima(LakeHuron, c(0, 1, 1)))
#' @export
residuals.bj_arima <- function(object, type = c("scaled", "innovation", "standardized", "response", "regression"),
                               ..., h = 1) {
  warn_dots_unused(...)
  if (missing(type) && inherits(object, "bj_average")) type <- "response"
  type <- check_choice(type, c("scaled", "innovation", "standardized", "response", "regression"), "type")
  h <- check_count(h, "h", 1L, limits$horizon)
  if (type == "scaled" && h == 1L && inherits(object, "bj_arima")) {
    return(.subset2(as_fit(object), "residuals"))
  }
  if (type == "regression" && h > 1L) abort("argument", "Regression residuals have no lead. Leave out `h`.")
  mix <- as_mix(object)
  on_own_times(switch(type,
    response = as.double(mix$series$values) - untransformed(pooled(mix, cpp_steps, h)$mean, scale_of(mix)),
    regression = regression_residuals(mix),
    prediction_errors(mix, h)[[type]]
  ), mix)
}

#' @rdname residuals.bj_arima
#' @export
fitted.bj_arima <- function(object, h = 1, ...) {
  warn_dots_unused(...)
  h <- check_count(h, "h", 1L, limits$horizon)
  if (h == 1L && inherits(object, "bj_arima")) {
    return(.subset2(as_fit(object), "fitted"))
  }
  mix <- as_mix(object)
  on_own_times(untransformed(pooled(mix, cpp_steps, h)$mean, scale_of(mix)), mix)
}

# The errors at lead `h` on the model's scale: `innovation`, `standardized` and `scaled`.
prediction_errors <- function(mix, h = 1L) {
  steps <- pooled(mix, cpp_steps, h)
  errors <- as.double(transformed(mix$series$values, scale_of(mix))) - steps$mean
  standardized <- errors / ifelse(steps$variance > 0, sqrt(steps$variance), Inf)
  start_up <- which(is.na(errors) & observed_rows(mix))
  member <- mix$members[[1L]]
  # The zero start takes the innovations of its first p values as 0.
  conditioned <- if (h == 1L && member$start == "zero") {
    utils::tail(start_up, sum(member$orders$period * member$orders$p))
  }
  list(
    innovation = replace(errors, conditioned, 0), standardized = standardized,
    scaled = replace(standardized * sqrt(innovation_variance(mix)), start_up, 0)
  )
}

# Whether each time has its value and all its regressors.
observed_rows <- function(mix) {
  design <- design_of(mix, mix$members[[1L]])
  !is.na(as.double(design$values) + if (is.null(design$xreg)) 0 else rowSums(design$xreg))
}

regression_residuals <- function(mix) {
  mix <- mixes_by_scale(mix)[[1L]]
  parts <- lapply(seq_along(mix$members), function(i) {
    member <- mix$members[[i]]
    level <- if (member$constant == "mean") 0 else scale_shift(member$scale)
    mix$weights[i] * (noise_of(mix, member) + level)
  })
  Reduce(`+`, parts)
}

# What a member's ARIMA part describes.
noise_of <- function(data, member) {
  design <- design_of(data, member)
  as.double(design$values) - regression_part(member, seq_along(design$values), design$xreg)
}

#' @export
nobs.bj_arima <- function(object, ...) {
  warn_dots_unused(..., idle = "use.fallback")
  .subset2(object, "nobs") %||% sum(!is.na(fitted(object)))
}
