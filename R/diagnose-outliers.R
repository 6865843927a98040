#' Find outliers and level shifts
#'
#' Looks for additive outliers (`"AO"`), level shifts (`"LS"`) and temporary changes (`"TC"`) by the iterative method
#' of Chen and Liu (1993). A scan of the residuals proposes the likeliest effects. Each is tested by refitting the
#' whole model with it, since the ARMA part often absorbs an effect that is left out. The best is added while it is
#' significant, and any that later ones make needless is removed.
#'
#' @param fit A fit from [fit_arima()].
#' @param ... Must be empty.
#' @param types Character vector, some of `"AO"`, `"LS"` and `"TC"`.
#' @param alpha Number between 0 and 1: at most about this share of clean Gaussian series is flagged. It sets the
#'   critical value, by Bonferroni's bound over all times and types.
#' @param decay Number between 0 and 1, the share of a temporary change that is left after each period.
#' @param max_outliers Whole number, the most to find.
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
  found <- search_outliers(fit, decays, critical, check_count(max_outliers, "max_outliers", 1L, 500L))
  found <- found[order(found$index), , drop = FALSE]
  refit <- refit_with_outliers(fit, found, starts = NULL)
  xreg <- outlier_columns(found, seq_along(fit$x))
  effect <- unname(refit$coef[colnames(xreg)])
  table <- new_frame(list(
    type = found$type, index = found$index, time = series_times(series_of(fit), found$index), effect = effect,
    statistic = sign(effect) * found$statistic
  ))
  structure(
    list(outliers = table, xreg = xreg, fit = refit, critical = critical, decays = found$decay), class = "bj_outliers"
  )
}

#' @param found Data frame of `type`, `index` and `decay`.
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
#' @param starts Integer or `NULL`.
#' @param found Data frame of `type`, `index` and `decay`.
#' @noRd
refit_with_outliers <- function(fit, found, starts = 2L) {
  data <- data_of(fit)
  columns <- outlier_columns(found, seq_along(fit$x))
  coding <- if (!is.null(given_regressors(fit))) add_numeric_coding(coding_of(given_regressors(fit)), colnames(columns))
  data["xreg"] <- list(if (!is.null(fit$xreg %||% columns)) structure(cbind(fit$xreg, columns), coding = coding))
  settings <- fit_settings(fit$constant != "none", fit$lambda, fixed_values(fit), starts = starts)
  given <- list(unname(fit$coef[seq_len(count_arma(fit$arma))]))
  suppressWarnings(estimate(data, fit$arma, settings, fit$call, given))
}

#' The root of the likelihood ratio, on the normal scale that a t statistic of that size would have
#' @param larger,smaller Fits that differ by one regressor.
#' @noRd
outlier_statistic <- function(larger, smaller) {
  gain <- larger$loglik - smaller$loglik
  if (is.na(gain) || gain <= 0) {
    return(0)
  }
  -stats::qnorm(stats::pt(-sqrt(larger$df * expm1(2 * gain / larger$nobs)), larger$df, log.p = TRUE), log.p = TRUE)
}

#' @param decays Named numeric vector.
#' @param critical Number.
#' @param most Integer.
#' @param fit A fit.
#' @noRd
search_outliers <- function(fit, decays, critical, most) {
  found <- data.frame(type = character(), index = integer(), decay = double(), statistic = double())
  current <- refit_with_outliers(fit, found)
  while (nrow(found) < most && current$sigma2 > 0 && current$df > 3L) {
    proposed <- propose_outliers(current, decays)
    trials <- lapply(seq_len(nrow(proposed)), function(i) refit_with_outliers(fit, rbind(found, proposed[i, ])))
    statistics <- vapply(trials, outlier_statistic, 0, current)
    if (max(0, statistics) <= critical) break
    found <- rbind(found, proposed[which.max(statistics), ])
    current <- trials[[which.max(statistics)]]
  }
  prune_outliers(fit, found, critical)
}

#' The three likeliest times for each type
#' @param fit A fit.
#' @param decays Named numeric vector.
#' @noRd
propose_outliers <- function(fit, decays) {
  scores <- abs(cpp_outlier_scores(transformed(fit$x, fit$lambda), fit$xreg, fit$constant, fit$arma, fit$coef, decays))
  # At the last observation the types cannot be told apart, and the mildest is taken.
  if ("AO" %in% names(decays)) scores[max(which(!is.na(fit$residuals))), names(decays) != "AO"] <- 0
  proposed <- do.call(rbind, lapply(seq_along(decays), function(j) {
    index <- utils::head(order(-scores[, j]), 3L)
    data.frame(type = names(decays)[j], index = index, decay = decays[[j]], statistic = scores[index, j])
  }))
  proposed[proposed$statistic > 0 & !paste0(proposed$type, proposed$index) %in% names(fit$coef), ]
}

#' Removes the weakest outlier while it is not significant beside the others
#' @param fit A fit.
#' @param found Data frame of `type`, `index` and `decay`.
#' @param critical Number.
#' @noRd
prune_outliers <- function(fit, found, critical) {
  while (nrow(found) > 0L) {
    whole <- refit_with_outliers(fit, found)
    found$statistic <- vapply(seq_len(nrow(found)), function(i) {
      outlier_statistic(whole, refit_with_outliers(fit, found[-i, ]))
    }, 0)
    if (min(found$statistic) > critical) break
    found <- found[-which.min(found$statistic), ]
  }
  found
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
  invisible(x)
}
