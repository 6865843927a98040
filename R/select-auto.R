#' Choose an ARIMA model automatically
#'
#' `auto_arima()` returns the single best model, whose coefficients can be read. [average_arima()] forecasts better and
#' more safely. Both take these steps, which do not depend on the units of `x`. Printing says what was decided at each,
#' and on what evidence.
#'
#' 1. **Dates.** In daily data, a day of the month or a date of the year that stands out each time gets a regressor.
#'    That includes dates such as the fourth Thursday of November, and those that move with Easter. A holiday, whether
#'    found or given, counts for less on a day of the week that is quiet anyway.
#' 2. **Cycles.** Dates suggest the day, the week and the year. A `ts` suggests its frequency and those that go with it,
#'    such as 168 hours with 24. In data dated by the week or finer, a search looks for one more cycle.
#'    * A period that is a whole number and is seen three times can have seasonal ARIMA terms. Any but the series' own
#'      needs a correlation of the residuals at its lag.
#'    * The year in weekly or daily data, and any other cycle seen one and a half times, gets *harmonics*: pairs of a
#'      sine and a cosine, as many as improve the criterion. A pattern too sharp for them gets a seasonal difference.
#'    * The year, and any cycle that is not declared, must first pass a test at 1%.
#'    * In a zone with summer time, cycles follow the local clock.
#' 3. **Scale.** `auto_arima()` transforms the series only if `lambda` is given.
#' 4. **Calendar and outliers** are sought first under the airline model, ARIMA(0,1,1)(0,1,1), and again under the model
#'    that results. [Trading days][effect_trading_days] need a p-value below 1%, and Easter below 5%. Outliers are those
#'    of [find_outliers()]. One is not set apart if it recurs with the cycle, if its time of the cycle is seen only
#'    once, or if the rest of the series would be constant. One among the last three values may pass or may last, and
#'    full intervals allow for both.
#' 5. **Differences.** The *seasonal strength* is the share of the variance about the trend that the seasonal pattern of
#'    [stats::stl()] explains. If it exceeds 0.64, D is 1. Then d is 1 if the [KPSS test][unit_root_test] rejects at 5%,
#'    and 2 if it rejects again at 1%.
#'    * That test misses a trend in a short series, so under 150 values d = 1 is tried as well.
#'    * It rejects too often in a long one, so from 150 values, or after a seasonal difference, d = 0 is tried as well.
#'    * With a day and a week, a difference over the week is tried beside that over the day.
#'    * The criterion compares these rivals on the observations that all of them predict, and overrules the test if its
#'      verdict is clear.
#' 6. **Orders.** Every candidate is fitted by exact maximum likelihood, with and without a drift where it could have
#'    one, and the lowest [criterion][information_criteria] wins.
#'    * If the best leaves correlation in its residuals, longer models are tried, with 4 added to their criterion. If
#'      much is left, `auto_arima()` also searches for higher maxima of the likelihood.
#'    * A candidate with a non-seasonal [root][check_model] on the unit circle is set aside, since it amounts to a model
#'      with other differences. An average may keep one that stands for a fixed line or a steady wave.
#'    * With several periods, or one over 60, only a few orders are tried. They have no drift, and an AR and an MA term
#'      for each period.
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
