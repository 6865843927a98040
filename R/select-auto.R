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
#'   `print()`, `plot()`, `forecast()`, `predict()`, `simulate()`, `fitted()` and `residuals()` methods.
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
                       xreg = NULL, lambda = NULL, ic = "AICc", constant = NULL, max_order = 3, max_seasonal = 1) {
  check_dots_empty(...)
  plan <- plan_search(
    model_data(x, substitute(x), xreg, substitute(xreg)),
    period = period, d = d, D = D, lambda = lambda, ic = ic, constant = constant, max_order = max_order,
    max_seasonal = max_seasonal
  )
  choose_model(plan, match.call())
}

# Everything that is settled before the orders.
plan_search <- function(data, ..., period = NULL, d = NULL, D = NULL, lambda = NULL, # nolint: object_name_linter.
                        ic = "AICc", constant = NULL, max_order = 3, max_seasonal = 1) {
  check_dots_empty(...)
  plan <- list(
    d = if (!is.null(d)) check_count(d, "d", limit = limits$differences), d_given = !is.null(d),
    D = if (!is.null(D)) check_count(D, "D", limit = limits$differences),
    ic = check_choice(ic, c("AICc", "AIC", "BIC"), "ic"),
    constant = if (!is.null(constant)) check_flag(constant, "constant")
  )
  season <- plan_season(data$series, period, isTRUE(plan$D > 0L))
  max_seasonal <- check_count(max_seasonal, "max_seasonal", limit = 3L) * (season$period > 1L)
  plan$orders <- orders_up_to(check_count(max_order, "max_order", limit = 12L), max_seasonal)
  data["xreg"] <- list(zero_if_never_given(data$xreg))
  if (!is.null(lambda)) lambda <- check_lambda(lambda)
  if (is.character(lambda)) lambda <- automatic_lambda(data, season$period)
  if (season$fourier_period > 1) data <- add_fourier_terms(data, season$fourier_period, lambda)
  values <- transformed(data$series$values, lambda)
  plan_differences(c(plan, list(data = data, lambda = lambda, period = season$period, values = values)))
}

# Outside 0 to 1 forecasts can explode, and data that are not positive are left alone.
automatic_lambda <- function(data, period) {
  if (all(data$series$values > 0, na.rm = TRUE)) {
    return(pilot_lambda(data, c(0, 1), period))
  }
  inform("data", "`x` is not all positive, so `lambda = \"auto\"` leaves it untransformed.")
  NULL
}

plan_differences <- function(plan) {
  noise <- regression_residuals(plan$values, plan$data$xreg)
  most <- if (isTRUE(plan$constant)) 1L else 2L
  if (is.null(plan$D) && most == 1L && isTRUE(plan$d >= 1L)) plan$D <- 0L
  plan$D <- plan$D %||% choose_seasonal_differences(noise, plan$period)
  if (plan$D > 0L) noise <- diff(noise, plan$period, plan$D)
  plan$d <- plan$d %||% choose_differences(noise, most - plan$D)
  plan
}

choose_model <- function(plan, call) {
  contest <- run_contest(plan, plan$d, -1)
  best <- which.min(contest$score)
  fit <- if (length(best) == 0L) {
    last_resort(plan, call)
  } else {
    arma <- contest$orders[, best]
    settings <- fit_settings(contest$constant[best] != "none", plan$lambda, starts = 1L)
    estimate(plan$data, arma, settings, call, list(contest$coef[[best]][seq_len(count_arma(arma))]))
  }
  contest$figures[best, 1:4] <- rep(c(fit$loglik, fit$aic, fit$aicc, fit$bic), length(best))
  fit$settings["starts"] <- list(NULL)
  fit$candidates <- candidate_table(list(contest))
  fit
}

# A single observation forecasts itself. Anything else that no candidate fits gets the smallest one's error.
last_resort <- function(plan, call) {
  seen <- plan$values[!is.na(plan$values)]
  single <- length(seen) == 1L && is.null(plan$data$xreg) && plan$d + plan$D == 0L
  arma <- candidate_grid(plan, plan$d)$orders[, 1L]
  estimate(plan$data, arma, fit_settings(if (!single) plan$constant, plan$lambda, if (single) c(mean = seen)), call)
}
