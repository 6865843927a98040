#' A model definition for fable
#'
#' Use it inside `fabletools::model()` where you would use `fable::ARIMA()`. Whatever the formula leaves open is chosen
#' as by [auto_arima()], which takes the seasonal cycles from the dates. A cycle too long for seasonal orders, such as a
#' year of days, is then modelled by sines and cosines.
#'
#' | Term | Meaning |
#' |---|---|
#' | `pdq(p, d, q)` | The AR order, the number of differences and the MA order, or vectors of them to choose from |
#' | `PDQ(P, D, Q, period)` | The same for the season. `period` is a number, or text such as `"1 year"` |
#' | `PDQ(0, 0, 0)` | No seasonal cycle of any kind |
#' | `1` | With a constant: a mean, or after one difference a drift |
#' | `0` or `- 1` | Without a constant |
#' | A column, `lag(column, n)` | A regressor. `xreg(...)` may hold several |
#' | `trend(knots, origin)` | A straight line in time, whose slope may change at the times in `knots` |
#' | `season(period)` | An indicator for each season but the first |
#' | `fourier(period, K)` | `K` pairs of sines and cosines |
#'
#' `pdq()`, `PDQ()` and `xreg()` also take `fixed`, a named list of coefficients that are not to be estimated.
#'
#' The models have methods for `forecast()`, `fitted()`, `residuals()`, `report()`, `tidy()`, `glance()`, `generate()`,
#' `refit()`, `stream()`, `interpolate()`, `components()` and `IRF()`. `refit()` keeps the coefficients unless
#' `reestimate = TRUE`. `IRF()` gives the response to one innovation of size 1, before any transformation is undone.
#'
#' Forecasts allow for the error of the estimates, which gives them a Student t distribution. fabletools can combine and
#' reconcile only normal distributions, so by default you get the normal one with the same 95% limits.
#' `forecast(intervals = "full")` gives the t distribution itself, and `"plugin"` takes the estimates as known, as fable
#' does. See [forecast.bj_arima()].
#'
#' @param formula A model formula, or a response alone.
#' @param ic String, the criterion: `"aicc"`, `"aic"` or `"bic"`.
#' @param ... Must be empty.
#' @param order_constraint A condition on `p`, `d`, `q`, `P`, `D`, `Q` and `constant` that the model must meet, such as
#'   `p + q <= 4`. Open orders then range as in fable: `p` and `q` up to 5, and `P` and `Q` up to 2.
#' @param stepwise,greedy,approximation Flags or `NULL`. In fable these shorten the search, and `p_init` and the like in
#'   the formula say where it starts. They are accepted so that such code runs, but every candidate is fitted exactly.
#' @param trace Flag: print the candidates?
#' @param average Flag: use [average_arima()], the recommended model? The formula may then give `d`, `D`, a period, the
#'   constant and regressors, which are its drivers. The forecast is the normal distribution with the average's mean and
#'   the width of its 95% interval, so `fabletools::reconcile()` can make a hierarchy of them add up.
#' @param effects A list of [effects][effect_cycle], such as `effect_holidays("US")`.
#' @return A model definition.
#' @examplesIf requireNamespace("fabletools", quietly = TRUE)
#' deaths <- tsibble::as_tsibble(USAccDeaths)
#' models <- fabletools::model(deaths, airline = fable_arima(value ~ pdq(0, 1, 1) + PDQ(0, 1, 1)))
#' forecast(models, h = 3)
#' @export
fable_arima <- function(formula, ic = c("aicc", "aic", "bic"), ..., order_constraint = NULL, stepwise = NULL,
                        greedy = NULL, approximation = NULL, trace = FALSE, average = FALSE, effects = NULL) {
  check_dots_empty(...)
  need_package("fabletools", "for fable models")
  shortcuts <- Filter(Negate(is.null), list(stepwise = stepwise, greedy = greedy, approximation = approximation))
  Map(check_flag, shortcuts, names(shortcuts))
  class <- fabletools::new_model_class(
    "boxjenkins", train_fable, fable_specials(), check = check_fable_data, origin = NULL
  )
  constraint <- substitute(order_constraint)
  scope <- parent.frame()
  options <- list(
    ic = check_choice(ic, c("aicc", "aic", "bic"), "ic"), trace = check_flag(trace, "trace"),
    average = check_flag(average, "average"), effects = if (!is.null(effects)) as_effects(effects),
    admits = if (!is.null(constraint)) function(grid) eval(constraint, grid, scope)
  )
  code <- if (!missing(formula)) list(with_zero_for_minus_one(substitute(formula)))
  # Called from the user's frame, so that the formula is captured there.
  eval(as.call(c(list(fabletools::new_model_definition, class), code, options, .env = scope)), scope)
}

train_fable <- function(.data, specials, ic, trace = FALSE, admits = NULL, average = FALSE, effects = NULL, ...) {
  given <- c(specials$pdq[[1L]], specials$PDQ[[1L]])
  orders <- given[c("p", "d", "q", "P", "D", "Q")]
  terms <- fable_terms(c(specials, list(response = all.vars(as.list(self$formula)[2L][[1L]]))))
  terms$effects <- effects
  regressors <- if (!is.null(terms$design)) fable_regressors(terms$design, terms$design$past)
  has_season <- isTRUE(given$named_period) || any(unlist(orders[seasonal_orders]) > 0)
  series <- fable_series(.data, given$period, has_season)
  data <- list(series = series, xreg = if (!is.null(regressors)) as_regressors(regressors$xreg, series, "xreg"))
  if (length(implied_cycles(series, NULL)) == 0L) orders[seasonal_orders] <- lapply(orders[seasonal_orders], `%||%`, 0)
  fit <- if (average) {
    fit_average(data, given, terms, ic, admits)
  } else if (all(lengths(orders) == 1L) && is.null(admits)) {
    fit_given_orders(data, unlist(orders), terms, ic)
  } else {
    fit_open_orders(data, orders, terms, ic, admits)
  }
  if (trace) print(fit$candidates %||% as.character(fit))
  new_fable_model(fit, .data, regressors$design)
}

seasonal_orders <- c("P", "D", "Q")

# With one difference and no word on the constant, the criterion decides on a drift. A drift that would push out a
# regressor, such as trend(), is not taken. Only the fit that is kept gives its warnings.
fit_given_orders <- function(data, orders, terms, ic) {
  constant <- terms$constant
  arguments <- default_arguments("fit_arima")
  arguments[c("order", "seasonal", "fixed", "effects")] <- list(
    orders[c("p", "d", "q")], orders[seasonal_orders], terms$fixed, terms$effects
  )
  fit_with <- function(constant) {
    fit_request(new_request("fit_arima", replace(arguments, "constant", list(constant))), data)
  }
  if (is.null(constant) && orders[["d"]] + orders[["D"]] == 1) {
    drifting <- attempt(fit_with(TRUE))
    plain <- attempt(fit_with(FALSE))
    constant <- is_model(drifting) && (
      !is_model(plain) || (all(drifting$dropped %in% plain$dropped) && isTRUE(drifting[[ic]] < plain[[ic]]))
    )
  }
  fit_with(constant)
}

fit_average <- function(data, given, terms, ic, admits) {
  if (!is.null(unlist(given[c("p", "q", "P", "Q")])) || !is.null(c(terms$fixed, admits))) {
    abort("argument", "An average chooses its orders and coefficients. Give only `d` and `D`, or drop `average`.")
  }
  arguments <- default_arguments("average_arima")
  arguments[c("d", "D", "constant", "ic", "effects")] <- list(
    given[["d"]], given[["D"]], terms$constant, ic, terms$effects
  )
  fit_request(new_request("average_arima", arguments), data)
}

fit_open_orders <- function(data, orders, terms, ic, admits) {
  models <- allowed_models(orders, terms$constant, admits)
  only <- function(values) if (length(unique(values)) == 1L) values[1L]
  request <- new_request("auto_arima", default_arguments("auto_arima"))
  no_season <- all(models[seasonal_orders] == 0L)
  request$arguments[c("d", "D", "constant", "ic", "effects", "period")] <- list(
    only(models$d), only(models$D), only(models$constant), ic, terms$effects, if (no_season) 1
  )
  # A period of 1 says all that zero seasonal orders do, and leaves the search free to try longer models.
  ranges <- orders[c("p", "q", if (!no_season) c("P", "Q"))]
  allowed <- list(
    models = models, restricted = !is.null(unlist(ranges)) || !is.null(admits),
    period = if (any(unlist(orders[c("P", "Q")]) > 0)) resolve_period(data$series) else 1L
  )
  options <- automatic_options(request$arguments, allowed = allowed)
  fit <- start_plan(plan_single_model(data, options, list(request = request)))()
  fit$request <- plain_request(fit) # fable's refits keep the orders
  if (is.null(terms$fixed)) fit else update(fit, fixed = terms$fixed)
}

# A data frame of every model within the ranges of a formula and the constraint that `admits` them.
allowed_models <- function(orders, constant, admits) {
  most <- if (is.null(admits)) c(3L, 1L) else c(5L, 2L)
  open <- list(p = 0:most[1L], d = 0:2, q = 0:most[1L], P = 0:most[2L], D = 0:1, Q = 0:most[2L])
  ranges <- Map(function(given, all, name) {
    vapply(given %||% all, check_count, 0L, name, limit = limits$order)
  }, orders, open, names(open))
  grid <- expand.grid(c(ranges, list(constant = constant %||% c(FALSE, TRUE))), KEEP.OUT.ATTRS = FALSE)
  size <- is.null(orders$p) * grid$p + is.null(orders$q) * grid$q
  kept <- if (is.null(admits)) size <= 3L else rep_len(admits(grid), nrow(grid))
  if (!is.logical(kept) || !any(kept, na.rm = TRUE)) {
    abort("argument", "No model within the formula's orders meets `order_constraint`. Loosen one of them.")
  }
  grid[which(kept), ]
}
