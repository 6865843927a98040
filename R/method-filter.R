#' Run a model with known coefficients over data
#'
#' `filter_arima()` goes through a series and predicts each value from those before it, with the coefficients and the
#' variance of a model that you already have. It estimates nothing. The error of each prediction is called its
#' innovation. `filter_steps()` lists the predictions and the innovations, so that you can check them by hand.
#'
#' The first predictions depend on values from before the series, which are unknown. `start` says how to deal with that:
#'
#' * `"exact"` gives the best linear predictions from the observations so far. The autoregressive (AR) part of the model
#'   must be stationary.
#' * `"zero"` is the textbook's shortcut. For an AR part of order p, it sets the first p innovations and all earlier
#'   ones to 0. It takes any AR part. Its predictions approach the exact ones only if the moving-average (MA) part is
#'   invertible, which means that the influence of old innovations on them dies out.
#'
#' @param model An [arima_model()], or a model that was fitted to data. A fitted model keeps its transformation, its
#'   effects or trend, and the uncertainty of its estimates, and it reads `x` as it read its own data.
#' @param x A series: a numeric vector, `ts`, `zoo`, `xts`, `tsibble`, or a data frame of time and value. It may have
#'   missing values. See [boxjenkins-input].
#' @param ... Must be empty.
#' @param xreg The regressors at the times of `x`, for a model that has them. Columns are matched by name.
#' @param start String: `"exact"` or `"zero"`.
#' @param fit A model that was fitted to data, or the result of `filter_arima()`.
#' @return `filter_arima()` returns a model of `x` that can be forecast and plotted like any other. `filter_steps()`
#'   returns a data frame of `time`, `observation`, `prediction`, `innovation` and `mse`, the mean squared error of the
#'   prediction. If the model transforms the series, these are of the transformed values.
#' @examples
#' toy <- c(1.5, 2.1, -1.9, -2.2, 0.4)
#' run <- filter_arima(arima_model(ar = 0.8, ma = 0.5), toy, start = "zero")
#' filter_steps(run)
#' predict(run, 3)$pred
#' @export
filter_arima <- function(model, x, ..., xreg = NULL, start = c("exact", "zero")) {
  check_dots_empty(...)
  start <- check_choice(start, c("exact", "zero"), "start")
  series <- named_series(x, substitute(x), earlier = if (is_model(model)) conventions_of(series_of(model)))
  if (is_model(model)) {
    model <- as_model(model)
    if (start == "zero") refuse_process(model, "`start = \"zero\"`", "Leave it out.")
    members <- as_ensemble(model)$members
    result <- rerun(model, data_over(data_of(model), series, xreg), start, match.call())
    inform_wild_values(result, positions_after(series_of(model), series))
  } else {
    members <- list(model_core(model))
    result <- run_known_model(model, data_over(list(), series, xreg), start, match.call())
  }
  if (start == "zero") warn_about_zero_start(members)
  result
}

warn_about_zero_start <- function(members) {
  if (!all(vapply(members, is_invertible, NA))) {
    warn("model", "The model is not invertible, so the zero start's error never dies out. Use start = \"exact\".")
  }
  if (any(vapply(members, is_explosive, NA))) {
    warn("model", "The AR part is explosive, so the forecasts and their errors grow without bound.")
  }
}

run_known_model <- function(model, data, start, call) {
  core <- model_core(model)
  if (start == "zero") refuse_process(core, "`start = \"zero\"`", "Leave it out.")
  core$coef <- c(core$coef, core$process$coef)
  member <- c(core, list(mask = logical(length(core$coef)), var.coef = matrix(0, 0L, 0L), df = Inf, start = start))
  if (!is.null(member$process)) member <- split_process(member)
  fit <- run_member(member, data, list(call = call), NULL)
  fit$request <- request_for_result(fit)
  fit
}

# A model with its estimates kept, over other data. A `start` of NULL keeps each member's.
rerun <- function(object, data, start, call) {
  provenance <- list(call = call, request = object$request)
  ensemble <- ensemble_over(as_ensemble(object), data, start)
  members <- ensemble$members
  if (inherits(object, "bj_average")) {
    return(new_average(ensemble, with_latest_note(object, ensemble), provenance))
  }
  if (inherits(object, "bj_trend_arma")) {
    remainder <- remainder_data(data, object$scale)
    arma <- run_member(replace(members[[1L]], "scale", list(NULL)), remainder, object$arma, object$arma$estimator)
    return(new_trend_model(arma, object$scale, data, provenance))
  }
  fit <- run_member(members[[1L]], data, provenance, object$estimator)
  for (name in intersect(c("discount", "candidates", "decisions", "robust_covariance"), names(object))) {
    fit[[name]] <- object[[name]]
  }
  fit
}

# What an average records of how it was made. Its note on the latest values is written afresh, with a warning if it is
# new.
with_latest_note <- function(average, ensemble) {
  record <- average[intersect(c("candidates", "decisions", "backtest"), names(average))]
  if (!is.null(ensemble$views)) {
    note <- break_note(ensemble)
    if (!is.null(note) && !identical(note, record$decisions$note)) warn("data", note)
    record$decisions["note"] <- list(note)
  }
  record
}

# A member run over data, as a fit.
run_member <- function(member, data, provenance, estimator) {
  whole <- if (is.null(member[["process"]])) member else join_process(member)
  fields <- filter_fields(data, member, member$sigma2, TRUE, cpp_count_estimates(whole))
  history <- list(
    df = member$df, transients = member$transients, code = 0L, optima = new_frame(list(loglik = double())),
    estimator = estimator, rerun = TRUE
  )
  history$coef_df <- member[["coef_df"]]
  history$process <- whole[["process"]]
  whole["scale"] <- list(member$scale)
  new_fit(c(whole[c("orders", "constant", "scale", "coef", "var.coef", "mask")], fields, history), data, provenance)
}

#' @rdname filter_arima
#' @export
filter_steps <- function(fit) {
  ensemble <- as_ensemble(as_model(fit, "fit"))
  steps <- predictions_of(ensemble)
  transform <- shared_transform(ensemble)
  shift <- transform_shift(transform)
  columns <- list(
    observation = transformed(observed_values(ensemble), transform) + shift, prediction = steps$mean + shift,
    innovation = errors_of(ensemble)$innovation, mse = steps$variance
  )
  new_frame(
    c(list(time = series_times(user_series(ensemble))), lapply(
      columns, function(one) as.double(on_user_times(one, ensemble))
    ))
  )
}
