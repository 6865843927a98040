#' Choose an ARIMA model automatically
#'
#' `auto_arima()` returns the single best model, whose coefficients can be read. [average_arima()] forecasts better and
#' more safely. Both take these steps, which do not depend on the units of `x`. Printing says what was decided at each,
#' and on what evidence.
#'
#' 1. **Dates.** In daily data, a day of the month or a date of the year that stands out each time gets a regressor.
#'    That includes dates such as the fourth Thursday of November, and those that move with Easter. A holiday, whether
#'    found or given, counts for less on a day of the week that is quiet anyway.
#' 2. **Cycles.** Those of the dates are tried: day, week and year. For a `ts` they are its frequency and those that go
#'    with it, such as 168 with 24. A whole period seen three times gets a seasonal factor: the series' own is left to
#'    step 6, and a further one needs a residual correlation at its lag. The year in weekly or daily data, and any other
#'    cycle seen one and a half times, gets the harmonics that pay for their coefficients, or a seasonal difference
#'    if it is too sharp for them. The year, and any cycle that is not declared, must first pass a test at 1%. In data
#'    dated by the week or finer, a search then looks for a further cycle. In a zone with summer time, cycles follow the
#'    local clock.
#' 3. **Scale.** `auto_arima()` transforms only if `lambda` is given.
#' 4. **Calendar and outliers** are sought under the airline model, and again under the model that results. Trading
#'    days need a p-value of 1%, Easter 5%, and outliers are those of [find_outliers()]. An outlier stays in the series
#'    if it recurs with the cycle, if its time of the cycle is seen only once, or if no variance would be left. One
#'    among the last three values may be a pulse or a step, and full intervals allow for both.
#' 5. **Differences.** D is 1 if the STL seasonal strength exceeds 0.64. Then d is 1 if the KPSS test rejects at 5%,
#'    and 2 if it rejects again at 1%. That test misses short trends and rejects long stationary series, so under 150
#'    values d = 1 is tried as well, and from there on, or after a seasonal difference, d = 0. The criterion compares
#'    them over the observations that all predict, and overrules the test if it is clear. With a day and a week, a
#'    difference over the week is tried beside that over the day.
#' 6. **Orders.** Every candidate is fitted by exact maximum likelihood, with and without drift where it could have one.
#'    If the best leaves correlation in its residuals, longer models join in, with a handicap of 4, and `auto_arima()`
#'    searches for higher maxima if much is left. A candidate with a non-seasonal root on the unit circle is set aside,
#'    since it stands for other differences. With several periods or one over 60, only a few orders are tried, with no
#'    drift and an AR and an MA term for each period.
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
#' @param outliers Flag: look for pulses, fading pulses and steps? `NULL` does so where a shock would otherwise come
#'   back: in a series of up to 1,000 values that has three cycles or more, each of up to 53 values.
#' @return A fit, as [fit_arima()] returns, with the further field `candidates`: a data frame of every model tried at
#'   the chosen differences, with its orders, `constant`, `loglik`, `AIC`, `AICc`, `BIC` and `problem` (`NA`, or why it
#'   has no criteria). Many harmonics or dates are held at a first estimate for all but the best. In a long series
#'   with gaps, the others have the exact likelihood at estimates made with the gaps filled in.
#' @examples
#' fit <- auto_arima(AirPassengers, lambda = 0, calendar = TRUE, outliers = TRUE)
#' fit
#' head(fit$candidates[order(fit$candidates$AICc), ])
#' @export
auto_arima <- function(x, ..., period = NULL, d = NULL, D = NULL, # nolint: object_name_linter.
                       xreg = NULL, lambda = NULL, ic = "AICc", constant = NULL, max_order = NULL, max_seasonal = 1,
                       effects = NULL, calendar = FALSE, outliers = FALSE) {
  if (...length() > 0L) adopt_peer_arguments(automatic_translations, ...)
  arguments <- list(
    period = period, d = d, D = D, lambda = lambda, ic = ic, constant = constant, max_order = max_order,
    max_seasonal = max_seasonal, effects = effects, calendar = calendar, outliers = outliers
  )
  fit_request(new_request("auto_arima", arguments), model_data(x, substitute(x), xreg, substitute(xreg)), match.call())
}

run_auto_arima <- function(data, arguments, provenance) {
  best_model(select_models(data, automatic_options(arguments)), provenance)
}

best_model <- function(selection, provenance) {
  provenance$request$arguments["effects"] <- list(selection$input$effects)
  decisions <- selection$decisions
  comparison <- decisions$comparisons[[decisions$preferred]]
  best <- which.min(comparison$score)
  fit <- if (length(best) == 0L) {
    last_resort(selection, provenance)
  } else {
    refit_candidate(selection, comparison, best, provenance)
  }
  figures <- c(loglik = "loglik", AIC = "aic", AICc = "aicc", BIC = "bic")
  for (name in names(figures)) comparison[[name]][best] <- .subset2(fit, figures[[name]])
  fit$candidates <- candidate_table(list(comparison))
  shares <- as.double(seq_along(decisions$comparisons) == decisions$preferred)
  fit$decisions <- final_evidence(selection, decisions$comparisons, shares)
  fit
}

# A single observation forecasts itself. Anything else that no candidate fits gets the error of the smallest model.
last_resort <- function(selection, provenance) {
  seen <- stats::na.omit(as.double(selection$design$values))
  differences <- selection$decisions$differences[[1L]]
  single <- length(seen) == 1L && is.null(selection$design$xreg) && sum(differences) == 0L
  settings <- fit_settings(
    if (!single) selection$options$constant, selection$decisions$lambda, if (single) c(mean = seen)
  )
  orders <- cpp_shown_orders(new_orders(c(1L, selection$decisions$periods), d = differences))
  estimate(final_data(selection), orders, settings, provenance)
}
