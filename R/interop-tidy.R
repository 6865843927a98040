#' Fits as tidy tables
#'
#' Methods for the generics of the broom family.
#'
#' @param x A fit from [fit_arima()]. `tidy()` also takes a forecast, and the result of [average_arima()].
#' @param conf.int Flag: add Wald confidence limits?
#' @param conf.level Number between 0 and 1.
#' @param ... Ignored.
#' @return A tibble.
#'
#' | Method | A row for | Columns |
#' |---|---|---|
#' | `tidy()` | Each coefficient | `term`, `estimate`, `std.error`, `statistic`, `p.value` |
#' | `tidy()` of a forecast | Each lead | Those of `as.data.frame()` |
#' | `tidy()` of an average | Each model | `model`, `weight` |
#' | `glance()` | The fit | `sigma`, `sigma2`, `logLik`, `AIC`, `AICc`, `BIC`, `df.residual`, `nobs` |
#' | `augment()` | Each time | `time`, `value`, the regressors, `.fitted`, `.resid`, `.innov`, `.std.resid` |
#' @examples
#' fit <- fit_arima(LakeHuron, c(2, 0, 0))
#' tidy(fit, conf.int = TRUE)
#' glance(fit)
#' head(augment(fit))
#' @export
tidy.bj_arima <- function(x, conf.int = FALSE, conf.level = 0.95, ...) { # nolint: object_name_linter.
  table <- unname(coefficient_table(x))
  columns <- list(
    term = as.character(names(x$coef)), estimate = table[, 1L], std.error = table[, 2L], statistic = table[, 3L],
    p.value = table[, 4L]
  )
  if (check_flag(conf.int, "conf.int")) {
    bounds <- confint(x, level = conf.level)
    rows <- match(columns$term, rownames(bounds))
    columns[c("conf.low", "conf.high")] <- list(unname(bounds[rows, 1L]), unname(bounds[rows, 2L]))
  }
  new_tibble(columns)
}

#' @rdname tidy.bj_arima
#' @export
glance.bj_arima <- function(x, ...) {
  new_tibble(list(
    sigma = sqrt(x$sigma2), sigma2 = x$sigma2, logLik = x$loglik, AIC = x$aic, AICc = x$aicc, BIC = x$bic,
    df.residual = x$df, nobs = x$nobs
  ))
}

#' @rdname tidy.bj_arima
#' @export
augment.bj_arima <- function(x, ...) {
  kinds <- c(.resid = "response", .innov = "innovation", .std.resid = "standardized")
  columns <- c(
    list(time = series_times(series_of(x)), value = as.double(x$x)), as.data.frame(unclass(x$xreg)),
    list(.fitted = as.double(fitted(x))), lapply(kinds, function(type) as.double(residuals(x, type)))
  )
  new_tibble(stats::setNames(columns, make.unique(names(columns))))
}

#' @export
tidy.bj_forecast <- function(x, ...) new_tibble(as.data.frame(x))

#' @export
tidy.bj_average <- function(x, ...) new_tibble(member_table(x))

# It is an ordinary data frame where the tibble package is absent.
new_tibble <- function(columns) new_frame(as.list(columns), c("tbl_df", "tbl"))
