#' Find outliers and level shifts
#'
#' Looks for additive outliers (`"AO"`), level shifts (`"LS"`) and temporary changes (`"TC"`), as defined by Chen and
#' Liu (1993). A running median and a scan of the residuals on a robust scale propose single values and whole patches,
#' so that outliers do not hide each other. The set with the best penalised likelihood is chosen, the model is
#' estimated again, and the two steps alternate until nothing gains. An outlier stays only if it is significant beside
#' the others, by a refit without it. In a series whose values are mostly equal, such as one of mostly zeros, an outlier
#' must be large beside the other departures from that value.
#'
#' @param fit A fit from [fit_arima()].
#' @param ... Must be empty.
#' @param types Character vector, some of `"AO"`, `"LS"` and `"TC"`.
#' @param alpha Number between 0 and 1: at most about this share of clean Gaussian series is flagged. It sets the
#'   critical value, by Bonferroni's bound over all times and types.
#' @param decay Number between 0 and 1, the share of a temporary change that is left after each period.
#' @param max_outliers Whole number, the most to report. If there are more, the strongest are kept, with a warning.
#' @param object The result of `find_outliers()`.
#' @param h Whole number of periods after the series.
#' @return A list of class `bj_outliers`.
#'
#' | Field | Content |
#' |---|---|
#' | `outliers` | A data frame of `type`, `index`, `time`, `effect` and the likelihood ratio as a normal `statistic` |
#' | `xreg` | A matrix with a column for each outlier, for a refit; `NULL` if there is none |
#' | `fit` | The model refitted with those columns after its own |
#' | `critical` | The critical value |
#' | `truncated` | Whether significant outliers were left out because of `max_outliers` |
#'
#' `predict()` gives the columns of `xreg` for the `h` periods after the series, for forecasts from the refit.
#' @references Chen, C. and Liu, L.-M. (1993). Joint estimation of model parameters and outlier effects in time series.
#'   *Journal of the American Statistical Association* 88, 284-297.
#' @examples
#' found <- find_outliers(fit_arima(Nile, c(0, 1, 1)))
#' found
#' refit <- fit_arima(Nile, xreg = found$xreg)
#' forecast(refit, xreg = predict(found, 3))
#' @export
find_outliers <- function(fit, ..., types = c("AO", "LS", "TC"), alpha = 0.05, decay = 0.7, max_outliers = 20) {
  check_dots_empty(...)
  check_fit(fit)
  decays <- c(AO = 0, LS = 1, TC = check_probability(decay, "decay"))
  if (!is.character(types) || length(types) == 0L || !all(types %in% names(decays))) {
    abort_argument("types", "some of \"AO\", \"LS\" and \"TC\"", types)
  }
  decays <- decays[unique(types)]
  # Two-sided, at a quarter of alpha: in short series the ratio has a heavier tail than Student's.
  tail <- check_probability(alpha, "alpha") / (8 * fit$nobs * length(decays))
  critical <- -stats::qnorm(tail)
  found <- cpp_find_outliers(
    transformed(fit$x, fit$lambda), fit$xreg, fit$constant, fit$arma, fit$coef,
    replace(fit$coef, fit$mask | !is.finite(fit$df), NA), decays, critical,
    check_count(max_outliers, "max_outliers", 1L, 500L)
  )
  found$type <- names(decays)[found$kind]
  found$decay <- unname(decays)[found$kind]
  if (found$truncated) warn("estimate", truncation_note)
  refit <- refit_with_outliers(fit, found)
  xreg <- outlier_columns(found, seq_along(fit$x))
  effect <- unname(refit$coef[colnames(xreg)])
  table <- new_frame(list(
    type = found$type, index = found$index, time = series_times(series_of(fit), found$index), effect = effect,
    statistic = sign(effect) * found$statistic
  ))
  structure(
    list(
      outliers = table, xreg = xreg, fit = refit, critical = critical, decays = found$decay, truncated = found$truncated
    ),
    class = "bj_outliers"
  )
}

truncation_note <- paste(
  "There are more outliers than `max_outliers`, and only the strongest are kept.",
  "Raise it, or check the data and the model."
)

#' @param found List of `type`, `index` and `decay`.
#' @param at Integer vector of positions.
#' @noRd
outlier_columns <- function(found, at) {
  if (length(found$index) > 0L) {
    since <- outer(at, found$index, "-")
    columns <- ifelse(since < 0L, 0, rep(found$decay, each = length(at))^since)
    `colnames<-`(columns, paste0(found$type, found$index))
  }
}

#' @param fit A fit.
#' @param found List of `type`, `index`, `decay` and `arma`, the ARMA coefficients to start from.
#' @noRd
refit_with_outliers <- function(fit, found) {
  data <- data_of(fit)
  columns <- outlier_columns(found, seq_along(fit$x))
  coding <- if (!is.null(given_regressors(fit))) add_numeric_coding(coding_of(given_regressors(fit)), colnames(columns))
  data["xreg"] <- list(if (!is.null(fit$xreg %||% columns)) structure(cbind(fit$xreg, columns), coding = coding))
  settings <- fit_settings(fit$constant != "none", fit$lambda, fixed_values(fit))
  suppressWarnings(estimate(data, fit$arma, settings, fit$call, list(found$arma)))
}

#' @rdname find_outliers
#' @export
predict.bj_outliers <- function(object, h, ...) {
  check_dots_empty(...)
  at <- length(object$fit$x) + seq_len(check_count(h, "h", 1L, limits$horizon))
  outlier_columns(c(object$outliers, list(decay = object$decays)), at)
}

#' @param x A `bj_outliers` object.
#' @export
#' @noRd
as.data.frame.bj_outliers <- function(x, ...) x$outliers

#' @param x A `bj_outliers` object.
#' @param digits Integer.
#' @export
#' @noRd
print.bj_outliers <- function(x, digits = 4, ...) {
  count <- nrow(x$outliers)
  cat(
    if (count == 0L) "No outliers" else counted(count, "outlier"), " in ", x$fit$series, " at a critical value of ",
    sprintf("%.2f", x$critical), "\n",
    sep = ""
  )
  table <- x$outliers
  table$time <- time_labels(table$time, stats::frequency(x$fit$x))
  if (count > 0L) print(table, digits = digits, row.names = FALSE)
  if (isTRUE(x$truncated)) writeLines(strwrap(truncation_note))
  invisible(x)
}
