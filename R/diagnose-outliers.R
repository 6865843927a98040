#' Find outliers and level shifts
#'
#' @description
#' Looks for times at which something happened that the model cannot explain, of the types that Chen and Liu (1993)
#' define. For an event of size \eqn{\omega}, the effect on the series j periods later is:
#'
#' | Type | Name | Effect |
#' |---|---|---|
#' | `"AO"` | Additive outlier | \eqn{\omega} at that time alone, as from a recording error |
#' | `"LS"` | Level shift | \eqn{\omega} from then on |
#' | `"TC"` | Temporary change | \eqn{\omega \delta^j}, where \eqn{\delta} is `decay` |
#' | `"IO"` | Innovational outlier | \eqn{\omega \psi_j}: a shock that spreads as any other does, by [psi_weights()] |
#'
#' An outlier is named by its type and its position in the series, so `AO29` is an additive outlier at the 29th value.
#'
#' @section The search:
#' A running median and a scan of the residuals propose candidates, singly and in runs, so that outliers do not hide
#' each other. The set with the best likelihood, less a penalty for each member, is chosen. The model is then estimated
#' again, and the two steps alternate until nothing gains. An outlier stays only if a refit without it is significantly
#' worse. In a series whose values are mostly equal, such as one of mostly zeros, it must also be large beside the other
#' departures from that value.
#'
#' Some types can coincide: in a random walk an IO is a level shift. The simpler type is then reported. The psi weights
#' of an IO are estimated together with its size. The refitted model keeps them as a fixed shape, so its standard errors
#' take that shape as known.
#'
#' @param fit A fit from [fit_arima()], or an [average][average_arima]. For an average, its heaviest ARIMA model is
#'   fitted again without the outliers that it had set apart, and zeros of closed times count as missing.
#' @param ... Must be empty.
#' @param types Character vector, some of `"AO"`, `"LS"`, `"TC"` and `"IO"`.
#' @param alpha Number between 0 and 1: at most about this share of clean Gaussian series is flagged. It sets the
#'   critical value, which allows for trying every time and type.
#' @param decay Number between 0 and 1, the share of a temporary change that is left after each period.
#' @param max_outliers Whole number, the most to report. If there are more, the strongest are kept, with a warning.
#' @param object The result of `find_outliers()`.
#' @param h Whole number of periods after the series.
#' @return A list of class `bj_outliers`.
#'
#' | Field | Content |
#' |---|---|
#' | `outliers` | A data frame of `type`, position `index`, `time`, size `effect` and `statistic` |
#' | `xreg` | A matrix with a column for each outlier, for a refit; `NULL` if there is none |
#' | `fit` | The model refitted with the outliers as [effects][effect_cycle], which need no columns to forecast |
#' | `critical` | The critical value, which each `statistic` must exceed in size |
#' | `truncated` | Whether significant outliers were left out because of `max_outliers` |
#'
#' The `statistic` is the likelihood-ratio test of that outlier, put on the scale of a standard normal value.
#' `predict()` gives the columns of `xreg` for the `h` periods after the series, for a model that has them as
#' ordinary regressors.
#' @references Chen, C. and Liu, L.-M. (1993). Joint estimation of model parameters and outlier effects in time series.
#'   *Journal of the American Statistical Association* 88, 284-297.
#' @examples
#' found <- find_outliers(fit_arima(Nile, c(0, 1, 1)))
#' found
#' forecast(found$fit, 3)
#' @export
find_outliers <- function(fit, ..., types = c("AO", "LS", "TC"), alpha = 0.05, decay = 0.7, max_outliers = 20) {
  check_dots_empty(...)
  fit <- if (!missing(fit) && inherits(fit, "bj_average")) heaviest_fit(as_model(fit)) else as_fit(fit)
  refuse_process(fit, "find_outliers()")
  decays <- c(AO = 0, LS = 1, TC = check_probability(decay, "decay"), IO = NA)
  if (!is.character(types) || length(types) == 0L || !all(types %in% names(decays))) {
    abort_argument("types", "some of \"AO\", \"LS\", \"TC\" and \"IO\"", types)
  }
  decays <- decays[unique(types)]
  critical <- cpp_outlier_threshold(check_probability(alpha, "alpha"), fit$nobs, length(decays))
  found <- search_outliers(as_ensemble(fit), decays, critical, check_count(max_outliers, "max_outliers", 1L, 500L))
  if (found$truncated) warn("estimate", truncation_note)
  refit <- refit_with_outliers(fit, found)
  found$index <- user_positions(data_of(fit), found$index)
  xreg <- outlier_columns(found, seq_along(fit$x))
  effect <- unname(refit$coef[colnames(xreg)])
  table <- new_frame(list(
    type = found$type, index = found$index, time = series_times(series_of(fit), found$index), effect = effect,
    statistic = sign(effect) * found$statistic
  ))
  structure(
    list(
      outliers = table, xreg = xreg, fit = refit, critical = critical, decays = found$decay,
      truncated = found$truncated, dynamics = found$dynamics
    ),
    class = "bj_outliers"
  )
}

# The heaviest model of an average as a fit, without the outliers that the average found by itself.
heaviest_fit <- function(average) {
  ensemble <- as_ensemble(average)
  member <- heaviest_member(ensemble)
  data <- user_data(average)
  shut <- is_structural_zero(ensemble$zeros, seq_along(ensemble$series$values))
  data$series$values[which(on_user_times(shut + 0, ensemble, TRUE) == 1)] <- NA
  found <- effects_with(unasked_effects(average), "found")
  data["xreg"] <- list(omit_regressors(data$xreg, effect_column_names(found)))
  data["effects"] <- list(Filter(function(effect) !effect$name %in% joined_field(found, "name"), data$effects))
  if (!is.null(ensemble$user)) data <- on_local_clock(data)
  settings <- fit_settings(member$constant != "none", member$scale$lambda)
  fit <- suppressWarnings(estimate(data, member$orders, settings, list(call = average$call)))
  fit$request <- request_for_result(fit)
  fit
}

# The fields of `cpp_find_outliers()` for an ensemble of one member, with each outlier's `type` and `decay`. An
# innovational outlier has a decay of NA, and follows the `dynamics`: the orders and the invertible ARMA coefficients.
search_outliers <- function(ensemble, decays, critical, most) {
  member <- ensemble$members[[1L]]
  design <- design_of(ensemble, member)
  fixed <- replace(member$coef, member$mask | !is.finite(member$df), NA)
  found <- cpp_find_outliers(
    design$values, design$xreg, member$constant, member$orders, member$coef, fixed, decays, critical, most
  )
  found[c("type", "decay")] <- list(names(decays)[found$kind], unname(decays)[found$kind])
  if (anyNA(found$decay)) {
    found$dynamics <- list(orders = member$orders, coef = cpp_make_invertible(member$orders, found$arma)$coef)
  }
  found
}

# Outliers as placed effects. They are marked as `found`, since callers may still pass their columns.
outlier_effects <- function(found, data) {
  series <- data$series
  names <- paste0(found$type, user_positions(data, found$index))
  effects <- lapply(seq_along(found$index), function(i) {
    time <- series_times(series, found$index[i])
    effect <- switch(found$type[i],
      LS = new_intervention("step", time, 0),
      IO = new_shock(time, found$dynamics),
      new_intervention("pulse", time, found$decay[i])
    )
    effect[c("name", "position", "found")] <- list(names[i], found$index[i], TRUE)
    anchored(effect, series)
  })
  place_effects(effects, series)
}

truncation_note <- paste(
  "There are more outliers than `max_outliers`, and only the strongest are kept.",
  "Raise it, or check the data and the model."
)

outlier_columns <- function(found, at) {
  if (length(found$index) > 0L) {
    since <- outer(at, found$index, "-")
    columns <- ifelse(since < 0L, 0, rep(found$decay, each = length(at))^since)
    for (j in which(found$type == "IO")) columns[, j] <- shock_response(found$dynamics, since[, j])
    `colnames<-`(columns, paste0(found$type, found$index))
  }
}

# `found`: list of `type`, `index`, `decay` and `arma`, the ARMA coefficients to start from.
refit_with_outliers <- function(fit, found) {
  data <- data_of(fit)
  effects <- outlier_effects(found, data)
  request <- plain_request(fit)
  request$arguments[c("effects", "method")] <- list(c(as_effects(request$arguments$effects), effects), "ml")
  settings <- fit_settings(fit$constant != "none", fit$lambda, request_for_result(fit)$arguments$fixed)
  provenance <- list(call = fit$call, request = request)
  suppressWarnings(estimate(with_effects(data, effects), fit$orders, settings, provenance, list(found$arma)))
}

#' @rdname find_outliers
#' @export
predict.bj_outliers <- function(object, h, ...) {
  check_dots_empty(...)
  at <- length(object$fit$x) + seq_len(check_count(h, "h", 1L, limits$horizon))
  outlier_columns(c(object$outliers, list(decay = object$decays, dynamics = object$dynamics)), at)
}

#' @export
as.data.frame.bj_outliers <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  x$outliers
}

#' @export
print.bj_outliers <- function(x, digits = 4, ...) {
  warn_dots_unused(..., idle = printing_arguments)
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
