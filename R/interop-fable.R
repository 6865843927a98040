#' A model definition for fable
#'
#' Use it inside `fabletools::model()` where you would use `fable::ARIMA()`. Orders that the formula leaves open are
#' chosen as by [auto_arima()].
#'
#' | Term | Meaning |
#' |---|---|
#' | `pdq(p, d, q, fixed)` | Orders, or vectors of them to choose from. `fixed` is a named list of coefficients |
#' | `PDQ(P, D, Q, period, fixed)` | The same for the season. `period` is a number, or text such as `"1 year"` |
#' | `1`; `0` or `- 1` | With, or without, a mean or drift |
#' | `trend()`, `season()`, `fourier()`, `lag()`, columns | Regressors. `xreg(..., fixed)` holds their coefficients |
#'
#' The models have methods for `forecast()`, `fitted()`, `residuals()`, `report()`, `tidy()`, `glance()`, `generate()`,
#' `refit()`, `stream()`, `interpolate()` and `components()`. `refit()` keeps the coefficients unless
#' `reestimate = TRUE`.
#'
#' Forecasts allow for the error of the estimates. They are normal, as combinations and reconciliation need, with the
#' 95% limits of the [full intervals][forecast.bj_arima]. `forecast(intervals = "full")` gives their Student t
#' distribution, and `"plugin"` takes the estimates as known.
#'
#' @param formula A model formula, or a response alone.
#' @param ic String, the criterion: `"aicc"`, `"aic"` or `"bic"`.
#' @param ... Must be empty.
#' @param order_constraint A condition on `p`, `d`, `q`, `P`, `D`, `Q` and `constant` that the model must meet. With
#'   one, open orders range as in fable: to 5, and to 2 for the season.
#' @param stepwise,greedy,approximation Flags or `NULL`. They allow fable's search shortcuts, as `p_init` and the like
#'   in the formula start them. Here every candidate is fitted exactly, whatever they say.
#' @param trace Flag: print the candidates?
#' @param average Flag: use [average_arima()], the recommended model? The formula may then give `d`, `D`, a period, the
#'   constant and regressors. The forecast is the normal distribution with the average's mean and the width of its 95%
#'   interval, so `fabletools::reconcile()` can make a hierarchy of them add up.
#' @return A model definition.
#' @examplesIf requireNamespace("fabletools", quietly = TRUE)
#' deaths <- tsibble::as_tsibble(USAccDeaths)
#' models <- fabletools::model(deaths, airline = fable_arima(value ~ pdq(0, 1, 1) + PDQ(0, 1, 1)))
#' forecast(models, h = 3)
#' @export
fable_arima <- function(formula, ic = c("aicc", "aic", "bic"), ..., order_constraint = NULL, stepwise = NULL,
                        greedy = NULL, approximation = NULL, trace = FALSE, average = FALSE) {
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
    average = check_flag(average, "average"),
    admits = if (!is.null(constraint)) function(grid) eval(constraint, grid, scope)
  )
  code <- if (!missing(formula)) list(with_zero_for_minus_one(substitute(formula)))
  # Called from the user's frame, so that the formula is captured there.
  eval(as.call(c(list(fabletools::new_model_definition, class), code, options, .env = scope)), scope)
}

check_fable_data <- function(.data) {
  if (!tsibble::is_regular(.data) || any(tsibble::has_gaps(.data)$.gaps) || !tsibble::is_ordered(.data)) {
    abort("time", "The series must be regular and in order, with a row for each time. Use tsibble::fill_gaps().")
  }
}

train_fable <- function(.data, specials, ic, trace = FALSE, admits = NULL, average = FALSE, ...) {
  given <- c(specials$pdq[[1L]], specials$PDQ[[1L]])
  terms <- fable_terms(c(specials, list(response = all.vars(as.list(self$formula)[2L][[1L]]))))
  result <- if (!is.null(terms$design)) fable_regressors(terms$design, terms$design$past)
  data <- fable_data(.data, result$xreg, given$period)
  if (given$period < 2) given[c("P", "D", "Q")] <- lapply(given[c("P", "D", "Q")], `%||%`, 0)
  orders <- given[c("p", "d", "q", "P", "D", "Q")]
  fit <- if (average) {
    fit_average(data, c(specials$pdq[[1L]], specials$PDQ[[1L]]), terms, ic, admits)
  } else if (all(lengths(orders) == 1L) && is.null(admits)) {
    fit_given_orders(data, unlist(orders), terms$constant, terms$fixed, ic)
  } else {
    fit_open_orders(data, orders, terms, ic, admits)
  }
  if (trace) print(fit$candidates %||% as.character(fit))
  new_fable_model(fit, .data, result$design)
}

fable_data <- function(.data, xreg, period) {
  name <- tsibble::measured_vars(.data)
  if (length(name) != 1L) abort("data", "The model takes one response, not ", length(name), ". Give a single column.")
  model_data(new_ts(as.double(.data[[name]]), 1, max(period, 1)), as.name(name), xreg)
}

# With one difference and no word on the constant, the criterion decides on a drift.
fit_given_orders <- function(data, orders, constant, fixed, ic) {
  arguments <- default_arguments("fit_arima")
  arguments[c("order", "seasonal", "fixed")] <- list(orders[c("p", "d", "q")], orders[c("P", "D", "Q")], fixed)
  options <- if (is.null(constant) && orders[["d"]] + orders[["D"]] == 1) list(FALSE, TRUE) else list(constant)
  fits <- lapply(options, function(option) {
    fit_request(new_request("fit_arima", replace(arguments, "constant", list(option))), data)
  })
  fits[[which.min(vapply(fits, `[[`, 0, ic))]]
}

fit_average <- function(data, given, terms, ic, admits) {
  if (!is.null(unlist(given[c("p", "q", "P", "Q")])) || !is.null(c(terms$fixed, admits))) {
    abort("argument", "An average chooses its orders and coefficients. Give only `d` and `D`, or drop `average`.")
  }
  arguments <- default_arguments("average_arima")
  arguments[c("d", "D", "constant", "ic")] <- list(given[["d"]], given[["D"]], terms$constant, ic)
  fit_request(new_request("average_arima", arguments), data)
}

fit_open_orders <- function(data, orders, terms, ic, admits) {
  models <- allowed_models(orders, terms$constant, admits)
  only <- function(values) if (length(unique(values)) == 1L) values[1L]
  request <- new_request("auto_arima", default_arguments("auto_arima"))
  request$arguments[c("d", "D", "constant", "ic", "period")] <- list(
    only(models$d), only(models$D), only(models$constant), ic, if (all(models[c("P", "D", "Q")] == 0L)) 1
  )
  allowed <- list(
    models = models, restricted = !is.null(unlist(orders[c("p", "q", "P", "Q")])) || !is.null(admits),
    seasonal = any(unlist(orders[c("P", "Q")]) > 0)
  )
  selection <- select_models(data, automatic_options(request$arguments, allowed = allowed))
  fit <- best_model(selection, list(request = request))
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
  allowed_rows(grid, if (is.null(admits)) size <= 3L else rep_len(admits(grid), nrow(grid)))
}

# `step` is the distance between times, as numbers, and `data` is the tsibble of the response.
new_fable_model <- function(fit, .data, design) {
  times <- .data[[tsibble::index_var(.data)]]
  step <- stats::median(diff(as.double(times)))
  if (is.na(step)) step <- max(1, tsibble::default_time_units(tsibble::interval(.data)))
  structure(list(fit = fit, end = max(times), step = step, design = design, data = .data), class = "bj_fable")
}
