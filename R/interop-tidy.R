#' Models as tidy tables
#'
#' `tidy()` gives a model's coefficients as a table, `glance()` its overall figures in one row, and `augment()` the data
#' beside the fitted values and residuals. They are the generics of the broom package.
#'
#' @param x A fit, an average or a trend model. `tidy()` also takes a forecast.
#' @param conf.int Flag: add Wald confidence limits?
#' @param conf.level Number between 0 and 1.
#' @param ... Gives a warning if it is not empty.
#' @param rows String. For an average, `"terms"` or `"models"` gives only those rows.
#' @return A tibble. An average has no single likelihood, and a trend's coefficients are not counted, so their criteria
#'   are `NA`.
#'
#' | Method | A row for | Columns |
#' |---|---|---|
#' | `tidy()` | Each coefficient | `term`, `estimate`, `std.error`, `statistic`, `p.value`, and after REML `df` |
#' | `tidy()` of a forecast | Each lead | Those of `as.data.frame()` |
#' | `tidy()` of an average | Each model and simple rule | `model`, `weight`, `view` |
#' | | Then each regressor and effect on each scale | `term`, `scale`, `estimate` and so on, with a `weight` of 0 |
#' | `glance()` | The model | `sigma`, `sigma2`, `logLik`, `AIC`, `AICc`, `BIC`, `df.residual`, `nobs` |
#' | `augment()` | Each time | `time`, `value`, the regressors, `.fitted`, `.resid`, `.innov`, `.std.resid` |
#'
#' The last three are the [residuals][residuals.bj_arima] of type `"response"`, `"innovation"` and `"standardized"`.
#' A [GARCH model][boxjenkins-variance] adds its volatility, `.sigma`.
#' @examples
#' fit <- fit_arima(LakeHuron, c(2, 0, 0))
#' tidy(fit, conf.int = TRUE)
#' glance(fit)
#' head(augment(fit))
#' @export
tidy.bj_arima <- function(x, conf.int = FALSE, conf.level = 0.95, ..., # nolint: object_name_linter.
                          rows = "all") {
  warn_dots_unused(...)
  x <- as_model(x)
  level <- if (check_flag(conf.int, "conf.int")) check_probability(conf.level, "conf.level")
  rows <- check_choice(rows, c("all", "terms", if (inherits(x, "bj_average")) "models"), "rows")
  new_tibble(if (is.null(sole_fit(x))) tidy_average(x, level, rows) else tidy_fit(sole_fit(x), level))
}

tidy_fit <- function(fit, level) {
  inform_of_doubts(fit)
  if (!is.null(level) && is_inconsistent(fit)) warn("estimate", inconsistency_note)
  columns <- tidy_columns(coefficient_table(fit), unname(coefficient_df(fit)), level)
  c(list(term = as.character(names(fit$coef))), columns, if (!is.null(fit[["coef_df"]])) list(df = fit$coef_df))
}

# The terms come after the models and have no weight, so that the table of models keeps its first row and its sum.
tidy_average <- function(average, level, rows) {
  pooled <- pooled_terms(average)
  terms <- c(pooled[c("term", "scale")], tidy_columns(pooled_table(pooled), pooled$df, level))
  if (rows == "terms") {
    return(terms)
  }
  models <- member_table(average)
  if (rows == "models" || nrow(pooled) == 0L) {
    if (!is.null(level)) warn("argument", "`conf.int` has no effect: these rows of an average are models.")
    return(models)
  }
  figures <- list(model = "Pooled", weight = 0, view = models[["view"]][NA_integer_])
  c(
    Map(function(column, figure) c(column, rep(figure, nrow(pooled))), models, figures[names(models)]),
    lapply(terms, function(column) c(rep(NA, nrow(models)), column))
  )
}

#' @rdname tidy.bj_arima
#' @export
glance.bj_arima <- function(x, ...) {
  warn_dots_unused(...)
  ensemble <- as_ensemble(x)
  sigma2 <- innovation_variance(ensemble)
  figure <- function(name, model = x) model[[name]] %||% NA_real_
  new_tibble(list(
    sigma = sqrt(sigma2), sigma2 = sigma2, logLik = figure("loglik", sole_fit(x)), AIC = figure("aic"),
    AICc = figure("aicc"), BIC = figure("bic"),
    df.residual = sole_fit(x)$df %||% weighted_figure(ensemble, function(member) member$df),
    nobs = nobs(x)
  ))
}

#' @rdname tidy.bj_arima
#' @export
augment.bj_arima <- function(x, ...) {
  warn_dots_unused(...)
  ensemble <- as_ensemble(x)
  value <- as.double(x$x)
  fitted <- as.double(fitted(x))
  errors <- lapply(errors_of(ensemble), function(one) as.double(on_user_times(one, ensemble)))
  columns <- c(
    list(time = series_times(user_series(ensemble)), value = value), as.data.frame(unclass(x$xreg)),
    list(.fitted = fitted, .resid = value - fitted, .innov = errors$innovation, .std.resid = errors$standardized),
    if (has_garch(x)) list(.sigma = as.double(x$volatility))
  )
  new_tibble(stats::setNames(columns, make.unique(names(columns))))
}

#' @export
tidy.bj_forecast <- function(x, ...) {
  warn_dots_unused(...)
  new_tibble(as.data.frame(x))
}
