#' Add observations to a model
#'
#' Adds new values to the end of a model's series, so that forecasts start after them. Nothing is estimated again: the
#' coefficients, their standard errors and the variance stay as they were, as with [filter_arima()]. To estimate them on
#' the longer series, give `refit`, or call [update()][update.bj_arima] on the result.
#'
#' The new data are [read as the earlier data were][boxjenkins-input]. A message points out the first value that looks
#' like a mistake of typing or of units: one that the model misses by more than ten standard errors and by twice as many
#' as ever before, or one of quite another size than the rest.
#'
#' @param fit A model from [fit_arima()], [auto_arima()], [average_arima()] or [fit_trend_arma()]. The models of many
#'   series have [a method of their own][append_data.bj_models], as has [one of several series][forecast.bj_varma].
#' @param x The new observations. A plain vector follows the series directly. Data with times go to those times. They
#'   replace any values that the series has there, with a message, and a time that is passed over counts as missing. For
#'   the model of a formula, new rows of its data, drivers included.
#' @param xreg The values of the regressors at the new times, if the model has any. [Effects][effect_cycle] make their
#'   own.
#' @param refit String: estimate the model again? `"none"` never does, `"all"` always does, and `"stale"` does if the
#'   model is [stale][append_data.bj_models].
#' @return A model of the same kind as `fit`.
#' @examples
#' fit <- fit_arima(window(Nile, end = 1960), c(0, 1, 1))
#' forecast(append_data(fit, window(Nile, 1961)), 3)
#' @export
append_data <- function(fit, x, xreg = NULL, refit = c("none", "stale", "all")) UseMethod("append_data")

#' @export
append_data.default <- function(fit, x, xreg = NULL, refit = c("none", "stale", "all")) {
  fit <- as_model(fit, "fit")
  refit <- check_choice(refit, refit_choices, "refit")
  if (missing(x)) abort_missing("x")
  placed <- with_observations(series_of(fit), read_later(x, series_of(fit)), "x")
  if (is.null(xreg) && is.data.frame(x) && !is.null(attr(fit$xreg, "coding")$formula)) xreg <- x
  longer <- model_with(fit, placed, xreg)
  if (refit == "all" || (refit == "stale" && !is.null(stale_note(longer)))) update(longer) else longer
}

refit_choices <- c("none", "stale", "all")

# The model on the series that `with_observations()` has `placed`. `xreg` has the regressors of each time from the first
# of those observations on, or from the end of the model's series if that is earlier.
model_with <- function(fit, placed, xreg) {
  fitted <- fit[["as_fitted"]] %||% list(
    size = length(fit$x), count = sum(!is.na(fit$x)), note = fit[["decisions"]]$note
  )
  if (!is.null(fitted$undone)) fit[names(fitted$undone)] <- fitted$undone
  n <- length(fit$x)
  first <- min(placed$at, n + 1L)
  data <- user_data(fit)
  if (first <= n) data$series <- series_before(data$series, first)
  given <- given_ahead(data, xreg, length(placed$series$values) - first + 1L, observed = TRUE)$xreg
  restated <- placed$at[placed$at <= n]
  if (!is.null(given) && first <= n) {
    fit <- with_regressors_at(fit, restated, given[restated - first + 1L, , drop = FALSE])
  }
  longer <- model_on_longer_series(fit, placed$series, given[first + seq_len(NROW(given)) > n + 1L, , drop = FALSE])
  fitted$undone <- if (!identical(parts_of(longer), parts_of(fit))) .subset(fit, intersect(undone_fields, names(fit)))
  longer$as_fitted <- fitted
  inform_wild_values(longer, placed$fresh)
  longer
}

with_regressors_at <- function(fit, at, rows) {
  if (!identical(c(is.na(rows)), c(is.na(fit$xreg[at, colnames(rows)])))) fit$drivers$fills <- NULL
  fit$xreg[at, colnames(rows)] <- rows
  fit
}

# `new` has the given regressors of the times that `series` has after the model's.
model_on_longer_series <- function(fit, series, new) {
  data <- data_of(fit)
  if (!is.null(data$user)) {
    whole <- if (!is.null(new)) rbind(fit$xreg[, colnames(new), drop = FALSE], new)
    return(rerun(fit, data_over(data, series, whole), NULL, fit$call))
  }
  added <- seq_along(series$values)[-seq_along(fit$x)]
  if (!is.null(data$xreg) && length(added) > 0L) {
    data$xreg <- structure(rbind(data$xreg, complete_regressors(data, new, added)), coding = attr(data$xreg, "coding"))
  }
  data$series <- series
  rerun(fit, data, NULL, fit$call)
}

# New values can rule out an average's logs, its counts, its closed times and its exit. These fields hold them.
undone_fields <- c("members", "weights", "views", "families", "zeros", "support", "counts")

# The views of format 3 follow the series as it grows, and cannot be put back.
parts_of <- function(model) {
  if (inherits(model, "bj_average") && !identical(model[["views"]][[1L]]$kind, "format_3")) {
    zeros <- model[["zeros"]]
    list(length(model$members), length(model$views), model$support, length(zeros$closed$phases), is.null(zeros$exit))
  }
}

# A new value is wild if the model misses it by more than so many standard `errors`, and by more than so many times
# its `worst` miss so far, which may have been a holiday. A model of very few values knows its errors
# poorly, so the miss must also have less than this `chance` under its t distribution.
wild_miss <- c(errors = 10, worst = 2, chance = 1e-4)

# Says if a value of the model's series at the positions `new` is far from what the others lead one to expect.
inform_wild_values <- function(model, new) {
  values <- as.double(model$x)
  if (all(is.na(values[new])) || all(is.na(values[-new]))) {
    return(invisible())
  }
  ensemble <- as_ensemble(model)
  out_of_scale <- is_out_of_scale(values[new], values[-new])
  # One member is quick to ask, and mostly clears all the values.
  single <- replace(only_heaviest(ensemble), c("views", "actual"), list(NULL))
  if (!any(out_of_scale | is_wild_miss(single, predictions_of(single), new))) {
    return(invisible())
  }
  steps <- predictions_of(ensemble)
  first <- new[match(TRUE, out_of_scale | is_wild_miss(ensemble, steps, new))]
  if (!is.na(first)) {
    expected <- untransformed(on_user_times(steps$mean, ensemble, TRUE)[first], shared_transform(ensemble))
    inform_wild(
      "The new value at ", position_text(series_of(model), first), " is ", value_text(values[first]),
      if (is.finite(expected)) paste0(", where the model expected about ", value_text(signif(expected, 3L))),
      ". It is used as it is, so check its digits and its units."
    )
  }
}

# `steps` are the one-step predictions.
is_wild_miss <- function(ensemble, steps, new) {
  errors <- prediction_errors(ensemble, 1L, steps, observed_values(ensemble))$standardized
  misses <- abs(as.double(on_user_times(errors, ensemble)))
  misses[is.na(misses)] <- 0
  worst <- cummax(c(max(misses[-new]), misses[new]))[seq_along(new)]
  by_chance <- -stats::qt(wild_miss[["chance"]] / 2, max(ensemble$members[[1L]]$df, 1))
  misses[new] > pmax.int(wild_miss[["errors"]], wild_miss[["worst"]] * worst, by_chance)
}
