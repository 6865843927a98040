#' Choose an ARIMA model automatically
#'
#' `auto_arima()` returns the single best model. `average_arima()` combines all the plausible ones, which forecasts
#' better and gives intervals that allow for the choice of model. Neither depends on the units of `x`.
#'
#' 1. A whole period of up to 60, seen for two cycles (three if over 24), gets seasonal lags. Another, seen for one
#'    and a half, gets Fourier terms, which forecasts continue by themselves.
#' 2. D is 1 if the STL seasonal strength exceeds 0.64. Then d is 1 if the KPSS test rejects at 5%, and 2 if it
#'    rejects again at 1% and D is 0. With regressors, both look at the regression's residuals.
#' 3. Every candidate is fitted by exact maximum likelihood, from the best model nested in it. A model with no
#'    differences has a mean, and one with one difference is tried with and without drift.
#' 4. A candidate with a non-seasonal root on the unit circle is set aside, since it stands for other differences.
#'
#' Likelihoods cannot compare differences, and the tests are often wrong. So `average_arima()` gives equal shares to
#' the tested d, to d = 1 and, after a seasonal difference, to d = 0. Within each share, weights fall with a quarter
#' of the criterion: Akaike's halves would suit one true model among independent ones. The combined distribution has
#' the mean and variance of the mixture.
#'
#' @inheritParams fit_arima
#' @param ... For `auto_arima()`, must be empty. For `average_arima()`, the arguments of `auto_arima()`.
#' @param period Number of observations in a seasonal cycle, which need not be whole. `NULL` takes it from `x`, and 1
#'   means none.
#' @param d,D Whole numbers of differences, or `NULL` to choose them.
#' @param lambda Number, the Box-Cox parameter; or `"auto"` to choose it from 0 to 1, as [box_cox()] does.
#' @param ic String, the criterion: `"AICc"`, `"AIC"` or `"BIC"`.
#' @param constant Flag: must the model have a mean or drift? `NULL` chooses.
#' @param max_order Whole number, the largest p + q.
#' @param max_seasonal Whole number, the largest P and the largest Q.
#' @return `auto_arima()` returns a fit, as [fit_arima()] does, with the further field `candidates`: a data frame of
#'   every model tried, with its orders, `constant`, `loglik`, `AIC`, `AICc`, `BIC` and `problem` (`NA`, or why it has
#'   no criteria).
#'
#'   `average_arima()` returns a list of class `bj_average`, whose `candidates` also have a `weight`. It has
#'   the [methods of every model][boxjenkins-models].
#' @examples
#' fit <- auto_arima(USAccDeaths)
#' fit
#' head(fit$candidates[order(fit$candidates$AICc), ])
#'
#' average <- average_arima(USAccDeaths)
#' average
#' plot(forecast(average, 24))
#' @export
auto_arima <- function(x, ..., period = NULL, d = NULL, D = NULL, # nolint: object_name_linter.
                       xreg = NULL, lambda = NULL, ic = "AICc", constant = NULL, max_order = 3, max_seasonal = 1,
                       effects = NULL) {
  check_dots_empty(...)
  arguments <- list(
    period = period, d = d, D = D, lambda = lambda, ic = ic, constant = constant, max_order = max_order,
    max_seasonal = max_seasonal, effects = effects
  )
  answer(new_request("auto_arima", arguments), model_data(x, substitute(x), xreg, substitute(xreg)), match.call())
}

answer_auto <- function(data, arguments, origin) {
  plan <- plan_search(data, arguments)
  origin$request$arguments["effects"] <- list(plan$effects)
  choose_model(plan, origin)
}

# Everything that is settled before the orders.
plan_search <- function(data, arguments) {
  plan <- list(
    d = if (!is.null(arguments[["d"]])) check_count(arguments[["d"]], "d", limit = limits$differences),
    D = if (!is.null(arguments$D)) check_count(arguments$D, "D", limit = limits$differences),
    d_given = !is.null(arguments[["d"]]), ic = check_choice(arguments$ic, c("AICc", "AIC", "BIC"), "ic"),
    constant = if (!is.null(arguments$constant)) check_flag(arguments$constant, "constant"),
    effects = if (!is.null(arguments$effects)) place_effects(arguments$effects, data$series)
  )
  season <- plan_season(data$series, arguments$period, isTRUE(plan$D > 0L))
  periods <- season$period[season$period > 1L]
  orders <- orders_up_to(
    check_count(arguments$max_order, "max_order", limit = 12L),
    check_count(arguments$max_seasonal, "max_seasonal", limit = 3L),
    periods
  )
  if (!is.null(plan$effects)) data <- with_effects(data, plan$effects)
  if (anyNA(data$xreg)) data <- without_empty_regressors(data, NULL)
  lambda <- if (!is.null(arguments$lambda)) check_lambda(arguments$lambda)
  # Outside 0 to 1 forecasts can explode.
  if (is.character(lambda)) lambda <- pilot_lambda(data, c(0, 1), season$period)
  if (season$fourier_period > 1) data <- add_fourier_terms(data, season$fourier_period, lambda)
  plan <- c(plan, list(data = data, lambda = lambda, periods = periods, orders = orders))
  plan <- plan_differences(plan_design(plan, TRUE))
  if (isFALSE(plan$constant) && plan$d + sum(plan$D) == 0L) plan_design(plan, FALSE) else plan
}

# Adds the `scale`, and the `design` on which candidates compete. There each response is its tangent at a pilot fit,
# whose denominators are the `deltas`.
plan_design <- function(plan, level_free) {
  member <- list(scale = new_scale(plan$data$series$values, plan$lambda, level_free))
  if (has_responses(plan$data$effects)) {
    orders <- if (length(plan$periods) > 0L) airline_orders(plan$periods) else new_orders(1L, 1L, 1L, 1L)
    pilot <- suppressWarnings(estimate(plan$data, orders, fit_settings(lambda = plan$lambda)))
    member[c("coef", "transients")] <- pilot[c("coef", "transients")]
    plan$deltas <- unname(pilot$coef[all_denominator_terms(plan$data$effects)])
  }
  replace(plan, c("scale", "design"), list(member$scale, design_of(plan$data, member)))
}

plan_differences <- function(plan) {
  noise <- least_squares_residuals(plan$design$values, plan$design$xreg)
  most <- if (isTRUE(plan$constant)) 1L else 2L
  seasonal <- if (most == 1L && isTRUE(plan[["d"]] >= 1L)) plan$D %||% 0L else plan$D
  plan$D <- vapply(plan$periods, function(period) seasonal %||% choose_seasonal_differences(noise, period), 0L)
  if (sum(plan$D) > 0L) noise <- diff(noise, plan$periods, plan$D)
  plan$d <- plan[["d"]] %||% choose_differences(noise, most - sum(plan$D))
  plan
}

choose_model <- function(plan, origin) {
  contest <- run_contest(plan, plan$d, -1)
  best <- which.min(contest$score)
  fit <- if (length(best) == 0L) last_resort(plan, origin) else refit_candidate(plan, contest, best, origin)
  figures <- c(loglik = "loglik", AIC = "aic", AICc = "aicc", BIC = "bic")
  for (name in names(figures)) contest[[name]][best] <- .subset2(fit, figures[[name]])
  fit$candidates <- candidate_table(list(contest))
  fit
}

# A single observation forecasts itself. Anything else that no candidate fits gets the smallest one's error.
last_resort <- function(plan, origin) {
  seen <- stats::na.omit(as.double(plan$design$values))
  single <- length(seen) == 1L && is.null(plan$design$xreg) && plan$d + sum(plan$D) == 0L
  settings <- fit_settings(if (!single) plan$constant, plan$lambda, if (single) c(mean = seen))
  estimate(plan$data, candidate_orders(candidate_grid(plan, plan$d), 1L), settings, origin)
}
