#' Models as tidy tables
#'
#' Methods for the generics of the broom family.
#'
#' @param x A fit, an average or a trend model. `tidy()` also takes a forecast.
#' @param conf.int Flag: add Wald confidence limits?
#' @param conf.level Number between 0 and 1.
#' @param ... Gives a warning if it is not empty.
#' @return A tibble. An average has no single likelihood, and a trend's coefficients are not counted, so their criteria
#'   are `NA`.
#'
#' | Method | A row for | Columns |
#' |---|---|---|
#' | `tidy()` | Each coefficient | `term`, `estimate`, `std.error`, `statistic`, `p.value` |
#' | `tidy()` of a forecast | Each lead | Those of `as.data.frame()` |
#' | `tidy()` of an average | Each model and simple rule | `model`, `weight`, `view` |
#' | `glance()` | The model | `sigma`, `sigma2`, `logLik`, `AIC`, `AICc`, `BIC`, `df.residual`, `nobs` |
#' | `augment()` | Each time | `time`, `value`, the regressors, `.fitted`, `.resid`, `.innov`, `.std.resid` |
#' @examples
#' fit <- fit_arima(LakeHuron, c(2, 0, 0))
#' tidy(fit, conf.int = TRUE)
#' glance(fit)
#' head(augment(fit))
#' @export
tidy.bj_arima <- function(x, conf.int = FALSE, conf.level = 0.95, ...) { # nolint: object_name_linter.
  warn_dots_unused(...)
  fit <- sole_fit(as_model(x))
  if (is.null(fit)) {
    if (check_flag(conf.int, "conf.int")) {
      warn("argument", "`conf.int` has no effect: the rows of an average are models.")
    }
    return(new_tibble(member_table(x)))
  }
  table <- as.data.frame(coefficient_table(fit))
  columns <- list(
    term = as.character(names(fit$coef)), estimate = table$Estimate, std.error = table$SE, statistic = table$t.value,
    p.value = table$p.value
  )
  if (check_flag(conf.int, "conf.int")) {
    bounds <- confint(fit, level = conf.level)
    rows <- match(columns$term, rownames(bounds))
    columns[c("conf.low", "conf.high")] <- list(unname(bounds[rows, 1L]), unname(bounds[rows, 2L]))
  }
  new_tibble(columns)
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
    list(.fitted = fitted, .resid = value - fitted, .innov = errors$innovation, .std.resid = errors$standardized)
  )
  new_tibble(stats::setNames(columns, make.unique(names(columns))))
}

#' @export
tidy.bj_forecast <- function(x, ...) {
  warn_dots_unused(...)
  new_tibble(as.data.frame(x))
}
