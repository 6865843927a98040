#' Residuals, fitted values and other parts of a model
#'
#' `fitted()` predicts each value from the observations at least `h` periods before it, with the coefficients of the
#' whole fit, in the units of the data. A residual is what such a prediction misses by. On the model's scale and for
#' `h = 1` that is called the innovation.
#'
#' Differencing uses up the first d + sD values, where s is the period. These start-up values have no prediction, so
#' `fitted()` is `NA` there. It is also `NA` where a regressor is missing, and for `h = 1` where the series is. The
#' predictions of an average combine those of its views as its forecasts with `intervals = "plugin"` do. For counts and
#' amounts that are often 0 they are means, and otherwise medians.
#'
#' `nobs()` counts the one-step predictions. For a fit, `coef()`, `vcov()`, `logLik()`, `AIC()` and `BIC()` work as for
#' [stats::arima()], and the degrees of freedom of `logLik()` count the variance. With
#' [GARCH errors][boxjenkins-variance], `vcov(fit, robust = TRUE)` gives the sandwich estimate, and the scaled residuals
#' keep their changing variance.
#'
#' @param object A fit, an average or a trend model.
#' @param type String, the kind of residual. The default is `"scaled"`, as in [stats::arima()], and for an average
#'   `"response"`.
#'
#' | `type` | Value | At start-up |
#' |---|---|---|
#' | `"scaled"` | The innovation, rescaled where it is less sure so that all have variance `sigma2` | 0 |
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
  ensemble <- as_ensemble(object)
  on_user_times(switch(type,
    response = as.double(observed_values(ensemble)) - untransformed(
      predictions_of(ensemble, h, FALSE)$mean, shared_transform(ensemble)
    ),
    regression = regression_residuals(ensemble),
    errors_of(ensemble, h)[[type]]
  ), ensemble)
}

#' @rdname residuals.bj_arima
#' @export
fitted.bj_arima <- function(object, h = 1, ...) {
  warn_dots_unused(...)
  h <- check_count(h, "h", 1L, limits$horizon)
  if (h == 1L && inherits(object, "bj_arima")) {
    return(.subset2(as_fit(object), "fitted"))
  }
  ensemble <- as_ensemble(object)
  on_user_times(untransformed(predictions_of(ensemble, h, FALSE)$mean, shared_transform(ensemble)), ensemble)
}

#' @export
nobs.bj_arima <- function(object, ...) {
  warn_dots_unused(..., idle = "use.fallback")
  .subset2(object, "nobs") %||% sum(!is.na(fitted(object)))
}
