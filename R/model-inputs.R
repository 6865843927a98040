#' A transfer function from an input
#'
#' An [effect][effect_cycle] for a regressor, the input \eqn{z_t}, whose influence is delayed or spread over time. It
#' adds
#' \deqn{\frac{(\omega_0 + \omega_1 B + \dots) B^{delay}}{1 - \delta_1 B - \dots} z_t}{
#' (omega_0 + omega_1 B + ...) B^delay / (1 - delta_1 B - ...) z_t}
#' to the model, where \eqn{B} steps back one period. Each \eqn{\omega} of the numerator is the weight of one past value
#' of the input. A denominator of degree 1 makes the influence go on after that, fading by the factor \eqn{\delta_1}
#' each period. The coefficients are estimated together with the ARIMA part, and only responses that fade are allowed.
#'
#' [cross_correlation()] suggests the orders, `plot(fit, "response")` draws the result, and
#' `ljung_box(fit, input = name)` checks it. `vignette("regression")` has an example.
#'
#' The input before the sample is unknown. So the first `delay + numerator` observations, which depend on it directly,
#' are left out, and the response's starting values, one for each denominator term, are estimated. They count in the
#' criteria, but are not among the coefficients. Adding a constant to the input changes only the model's mean.
#'
#' Future values that `xreg` does not give are forecast by `model`, and their error enters the intervals. Inputs count
#' as independent of each other and of the noise. A gap inside the input is filled in by `model`, and the observations
#' that depend on it directly are left out.
#'
#' @param name String, a numeric column of `xreg`. It names the coefficients, unless the effect has a name in its list.
#' @param delay Whole number of periods before the input has any effect.
#' @param numerator,denominator Whole numbers, the degrees of the two polynomials.
#' @param model A fit or an average for the input, without regressors; or `NULL` to use [auto_arima()] when it is
#'   needed.
#' @return An object of class `bj_effect`.
#' @examples
#' lead <- effect_input("lead", delay = 3, denominator = 1)
#' inputs <- cbind(lead = c(BJsales.lead))
#' fit <- fit_arima(BJsales, c(0, 1, 1), constant = TRUE, xreg = inputs, effects = list(lead))
#' fit
#' forecast(fit, 6)
#' plot(fit, "response")
#' @export
effect_input <- function(name, delay = 0, numerator = 0, denominator = 0, model = NULL) {
  if (missing(name)) abort_missing("name")
  if (!is.character(name) || length(name) != 1L || is.na(name)) {
    abort_argument("name", "one column name of `xreg`", name)
  }
  if (is_model(model)) refuse_process(model, "The `model` of an input")
  if (!is.null(model) && !is.null(given_regressors(data_of(model <- as_model(model, "model"))))) {
    abort("argument", "`model` has regressors, so it cannot forecast the input by itself. Fit it without `xreg`.")
  }
  new_effect("input", list(
    input = name, delay = check_count(delay, "delay", limit = limits$delay),
    numerator = check_count(numerator, "numerator", limit = limits$response_order),
    denominator = check_count(denominator, "denominator", limit = limits$response_order), model = model
  ))
}

# An effect of `data`, checked against its regressors. An input with gaps gets the model that fills them.
with_input_model <- function(effect, data) {
  if (effect$kind != "input") {
    return(effect)
  }
  coding <- coding_of(given_regressors(data))
  numeric <- coding$variables[lengths(coding$levels) == 0L & coding$variables %in% coding$columns]
  if (!is.null(coding$formula)) numeric <- coding$columns
  if (!effect$input %in% numeric) {
    abort(
      "regressor", "The input `", effect$input, "` must be a numeric column of `xreg`, ",
      if (length(numeric) == 0L) "which has none" else paste("which has", backticked(numeric)),
      ". Give it as in `xreg = cbind(", effect$input, " = ...)`."
    )
  }
  elapsed <- in_elapsed_time(data)
  gaps <- inner_gaps(elapsed$xreg[, effect$input])
  if (length(gaps) > 0L && effect$denominator > 0L) {
    inform(
      "regressor", "The input `", effect$input, "` is filled in by its model at ",
      enumerate_times(elapsed$series, gaps), "."
    )
  }
  if (length(gaps) > 0L) effect$model <- input_model(effect, data)
  effect
}

# The input's `values` as a series on the user's times.
input_series <- function(effect, data, values = in_elapsed_time(data)$xreg[, effect$input]) {
  series <- in_elapsed_time(data)$series
  replace(series, c("values", "name"), list(like_series(as.double(values), series), effect$input))
}

input_model <- function(effect, data) {
  effect[["model"]] %||% suppressWarnings(fit_request(
    new_request("auto_arima", default_arguments("auto_arima")), list(series = input_series(effect, data))
  ))
}

# The input's model, run over `values`.
input_ensemble <- function(effect, data, values) {
  model <- input_model(effect, data)
  ensemble_over(as_ensemble(model), data_over(data_of(model), input_series(effect, data, values), NULL))
}

filled_input <- function(effect, data, values) {
  gaps <- inner_gaps(values)
  if (length(gaps) > 0L) {
    ensemble <- input_ensemble(effect, data, values)
    smoothed <- on_user_times(pooled(ensemble, member_smooth)$mean, ensemble, repeated = TRUE)
    values[gaps] <- untransformed(smoothed[gaps], shared_transform(ensemble))
  }
  values
}

# The observations that depend directly on a missing value of an input.
rows_without_input <- function(data) {
  elapsed <- if (!is.null(data$xreg)) in_elapsed_time(data)
  if (!anyNA(elapsed$xreg)) {
    return(integer())
  }
  rows <- unlist(lapply(input_effects(data$effects), function(effect) {
    outer(which(is.na(elapsed$xreg[, effect$input])), effect$delay + 0:effect$numerator, `+`)
  }))
  which((elapsed$rows %||% seq_along(data$series$values)) %in% rows)
}

# A series on a model's scale, less an offset, without those observations.
usable_values <- function(data, values, offset = 0) {
  plain <- unclass(values) - offset
  plain[rows_without_input(data)] <- NA
  oldClass(plain) <- oldClass(values)
  plain
}
