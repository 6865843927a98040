#' Choose an ARIMA model automatically
#'
#' `auto_arima()` returns the single best model, whose coefficients can be read. [average_arima()] forecasts better and
#' more safely. Both take these steps, which do not depend on the units of `x`. Printing says what was decided at each,
#' and on what evidence.
#'
#' 1. **Find the seasons.** The dates, or the frequency of a `ts`, suggest cycles such as the week and the year. In
#'    daily data, a date that stands out each time gets a regressor.
#' 2. **Allow for the calendar and for outliers,** if `calendar` or `outliers` asks for that. An outlier among the last
#'    three values may be a pulse or the start of a step, and the forecast allows for both.
#' 3. **Choose the differences,** by the strength of the season and by the [KPSS test][unit_root_test].
#' 4. **Fit the candidate orders,** each by exact maximum likelihood.
#' 5. **Keep the best,** by its [criterion][information_criteria].
#'
#' `auto_arima()` transforms the series only if `lambda` is given. `vignette("numerical-methods")` has the rules of each
#' step.
#'
#' @inheritParams fit_arima
#' @param ... The arguments of `auto.arima()` that mean the same here, such as `seasonal = FALSE`.
#' @param period Numeric vector, the observations in each cycle to try, which need not be whole; 1 for none. No other
#'   cycle or date is then sought. `NULL` takes them from `x`. `"auto"` also looks for cycles in a series that declares
#'   none.
#' @param d,D Whole numbers of differences, or `NULL` to choose them. `D` is for the first period, or has one for each.
#' @param lambda Number, the Box-Cox parameter; or `"auto"` to choose it from 0 to 1, as [box_cox()] does.
#' @param ic String, the criterion: `"AICc"`, `"AIC"` or `"BIC"`.
#' @param constant Flag: must the model have a mean or drift? `NULL` chooses.
#' @param max_order Whole number, the largest p + q. `NULL` starts from 3, or one for every ten values, and widens
#'   the search where that is needed.
#' @param max_seasonal Whole number, the largest P and the largest Q.
#' @param calendar Flag: test for trading days, leap years and Easter? It needs dates.
#' @param outliers Flag: look for additive outliers, temporary changes and level shifts? `NULL` does so where a seasonal
#'   model would otherwise repeat an outlier in its forecasts: in a series of up to 1,000 values that has three cycles
#'   or more, each of up to 53 values.
#' @return A fit, as [fit_arima()] returns, with the further field `candidates`: a data frame of every model tried at
#'   the chosen differences, with its orders, `constant`, `loglik`, `AIC`, `AICc`, `BIC` and `problem` (`NA`, or why it
#'   has no criteria). To save time, two kinds of estimate are rough for all but the best model. Where there are many
#'   harmonics or dates, their coefficients are held at a first estimate. In a long series with gaps, the ARMA
#'   coefficients are estimated with the gaps filled in.
#' @examples
#' fit <- auto_arima(AirPassengers, lambda = 0, calendar = TRUE, outliers = TRUE)
#' fit
#' head(fit$candidates[order(fit$candidates$AICc), ])
#' @export
auto_arima <- function(x, ..., period = NULL, d = NULL, D = NULL, # nolint: object_name_linter.
                       xreg = NULL, lambda = NULL, ic = "AICc", constant = NULL, max_order = NULL, max_seasonal = 1,
                       effects = NULL, calendar = FALSE, outliers = FALSE, data = NULL) {
  if (...length() > 0L) adopt_peer_arguments(automatic_translations, ...)
  arguments <- list(
    period = period, d = d, D = D, lambda = lambda, ic = ic, constant = constant, max_order = max_order,
    max_seasonal = max_seasonal, effects = effects, calendar = calendar, outliers = outliers
  )
  given <- model_data(x, substitute(x), xreg, substitute(xreg), data)
  fit_call("auto_arima", arguments, x, given, match.call())
}

run_auto_arima <- function(data, arguments, provenance) {
  options <- automatic_options(arguments)
  if (!is.null(data$xreg)) {
    cycles <- implied_cycles(data$series, options$period)
    options["effects"] <- list(with_past_inputs(options$effects, data, cycles, options$lambda))
  }
  plan_single_model(data, options, provenance)
}

plan_single_model <- function(data, options, provenance) {
  given <- with_given_effects(on_local_clock(data), options$effects)
  provenance$request$arguments["effects"] <- list(given$effects)
  problem <- automatic_problem(given$data, options, implied_cycles(given$data$series, options$period))
  new_plan(problem, function(result) {
    check_selection(result, given$data, options)
    data <- with_findings(given$data, result$found[[1L]], problem$calendar$effects)
    fit <- chosen_fit(result$model, data, result$evidence$scale$lambda, provenance)
    figures <- c(loglik = "loglik", AIC = "aic", AICc = "aicc", BIC = "bic")
    candidates <- unclass(candidate_table(result))
    for (name in names(figures)) candidates[[name]][result$model$best] <- .subset2(fit, figures[[name]])
    fit$candidates <- new_frame(candidates)
    fit$decisions <- decisions_of(result, data, options, problem$calendar$effects)
    fit
  })
}

# The best candidate starts from where the comparison left it. Without one, the `model` is the core's last resort.
chosen_fit <- function(model, data, lambda, provenance) {
  if (!is.null(model$best)) {
    settings <- fit_settings(model$constant, lambda, starts = 1L)
    return(estimate(data, model$orders, settings, provenance, list(model$start)))
  }
  fixed <- if (length(model$mean) > 0L) c(mean = model$mean)
  estimate(data, model$orders, fit_settings(model$constant, lambda, fixed), provenance)
}
