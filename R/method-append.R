#' Add observations to a model
#'
#' Adds new values to the end of a model's series, so that forecasts start after them. Nothing is estimated again: the
#' coefficients, their standard errors and the variance stay as they were, as with [filter_arima()]. To estimate them on
#' the longer series, call [update()][update.bj_arima] on the result.
#'
#' The new data are [read as the earlier data were][boxjenkins-input]. A message points out the first value that looks
#' like a mistake of typing or of units: one that the model misses by more than ten standard errors and by twice as many
#' as ever before, or one of quite another size than the rest.
#'
#' @param fit A model from [fit_arima()], [auto_arima()], [average_arima()] or [fit_trend_arma()]. The models of many
#'   series have [a method of their own][append_data.bj_models].
#' @param x The new observations. A plain vector follows the series directly. Data with times must come after its end,
#'   and any times between count as missing. For the model of a formula, new rows of its data, drivers included.
#' @param xreg The values of the regressors at the new times, if the model has any. [Effects][effect_cycle] make their
#'   own.
#' @return A model of the same kind as `fit`.
#' @examples
#' fit <- fit_arima(window(Nile, end = 1960), c(0, 1, 1))
#' forecast(append_data(fit, window(Nile, 1961)), 3)
#' @export
append_data <- function(fit, x, xreg = NULL) UseMethod("append_data")

#' @export
append_data.default <- function(fit, x, xreg = NULL) {
  fit <- as_model(fit, "fit")
  series <- series_append(series_of(fit), x)
  if (is.null(xreg) && is.data.frame(x) && !is.null(attr(fit$xreg, "coding")$formula)) xreg <- x
  longer <- model_on_longer_series(fit, series, xreg)
  inform_wild_values(longer, seq_along(longer$x)[-seq_along(fit$x)])
  longer
}

# `xreg` has the regressors of the times that `series` has after the model's.
model_on_longer_series <- function(fit, series, xreg) {
  data <- data_of(fit)
  n <- length(fit$x)
  new <- given_ahead(data, xreg, length(series$values) - n, observed = TRUE)$xreg
  if (!is.null(data$user)) {
    whole <- if (!is.null(new)) rbind(fit$xreg[, colnames(new), drop = FALSE], new)
    return(rerun(fit, data_over(data, series, whole), NULL, fit$call))
  }
  new <- complete_regressors(data, new, seq_along(series$values)[-seq_len(n)])
  if (!is.null(new)) data$xreg <- structure(rbind(data$xreg, new), coding = attr(data$xreg, "coding"))
  data$series <- series
  rerun(fit, data, NULL, fit$call)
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
