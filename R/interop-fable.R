#' A model definition for fable
#'
#' Use it inside `fabletools::model()` where you would use `fable::ARIMA()`. Orders that the formula leaves open are
#' chosen as by [auto_arima()].
#'
#' | Term | Meaning |
#' |---|---|
#' | `pdq(p, d, q, fixed)` | Orders, or vectors of them to choose from. `fixed` is a named list of coefficients |
#' | `PDQ(P, D, Q, period, fixed)` | The same for the season. `period` is a number, or text such as `"1 year"` |
#' | `1`, `0` | With, or without, a mean or drift |
#' | `trend()`, `season()`, `fourier()`, columns | Regressors |
#'
#' The models have methods for `forecast()`, `fitted()`, `residuals()`, `report()`, `tidy()`, `glance()`, `generate()`,
#' `refit()` and `interpolate()`. Forecasts are Student t distributions that allow for the error of the estimates.
#' `forecast(intervals = "plugin")` gives normal ones, as reconciliation needs. `refit()` keeps the coefficients unless
#' `reestimate = TRUE`.
#'
#' @param formula A model formula, or a response alone.
#' @param ic String, the criterion: `"aicc"`, `"aic"` or `"bic"`.
#' @param ... Must be empty.
#' @return A model definition.
#' @examplesIf requireNamespace("fabletools", quietly = TRUE)
#' deaths <- tsibble::as_tsibble(USAccDeaths)
#' models <- fabletools::model(deaths, airline = fable_arima(value ~ pdq(0, 1, 1) + PDQ(0, 1, 1)))
#' forecast(models, h = 3)
#' @export
fable_arima <- function(formula, ic = c("aicc", "aic", "bic"), ...) {
  check_dots_empty(...)
  need_package("fabletools", "for fable models")
  class <- fabletools::new_model_class(
    "boxjenkins", train_fable, fable_specials(), check = check_fable_data, origin = NULL
  )
  ic <- check_choice(ic, c("aicc", "aic", "bic"), "ic")
  # Called from the user's frame, so that the formula is captured there.
  eval(
    as.call(list(fabletools::new_model_definition, class, substitute(formula), ic = ic, .env = parent.frame())),
    parent.frame()
  )
}

check_fable_data <- function(.data) {
  if (!tsibble::is_regular(.data) || any(tsibble::has_gaps(.data)$.gaps) || !tsibble::is_ordered(.data)) {
    abort("time", "The series must be regular and in order, with a row for each time. Use tsibble::fill_gaps().")
  }
}

# fabletools runs these functions with `self`, the model definition, in scope.
utils::globalVariables("self")

fable_specials <- function() {
  fabletools::new_specials(
    pdq = function(p = NULL, d = NULL, q = NULL, fixed = list()) list(p = p, d = d, q = q, fixed = unlist(fixed)),
    PDQ = function(P = NULL, D = NULL, Q = NULL, period = NULL, fixed = list()) { # nolint: object_name_linter.
      period <- fabletools::get_frequencies(period, self$data, .auto = "smallest")
      list(P = P, D = D, Q = Q, period = unname(period), fixed = unlist(fixed))
    },
    trend = function(...) common_term("trend", self, ...),
    season = function(...) common_term("season", self, ...),
    fourier = function(...) common_term("fourier", self, ...),
    xreg = fabletools::special_xreg(default_intercept = FALSE),
    .required_specials = c("pdq", "PDQ"), .xreg_specials = c("trend", "season", "fourier")
  )
}

# One of fabletools' own terms, run where it finds both its helpers and the model definition.
common_term <- function(name, self, ...) {
  term <- fabletools::common_xregs[[name]]
  # Its season() calls a helper that fabletools leaves to each model package.
  environment(term) <- list2env(list(self = self, as_model_matrix = as.data.frame), parent = asNamespace("fabletools"))
  term(...)
}

# The regressors among the evaluated terms of a formula, without its intercept.
fable_regressors <- function(specials) {
  xreg <- specials$xreg[[1L]]
  kept <- colnames(xreg) != "(Intercept)"
  if (any(kept)) matrix(xreg[, kept], nrow(xreg), dimnames = list(NULL, colnames(xreg)[kept]))
}

# TRUE for a formula with the term 1, FALSE for one with 0 or -1, else NULL.
fable_constant <- function(code) {
  if (is.numeric(code) || identical(code, quote(-1))) {
    return(identical(code, 1))
  }
  if (is.call(code) && identical(code[[1L]], quote(`+`))) unlist(lapply(code[-1L], fable_constant))[1L]
}

train_fable <- function(.data, specials, ic, ...) {
  terms <- c(specials$pdq[[1L]], specials$PDQ[[1L]])
  fixed <- c(specials$pdq[[1L]]$fixed, specials$PDQ[[1L]]$fixed)
  data <- fable_data(.data, specials, terms$period)
  constant <- if (length(self$formula) == 3L) fable_constant(self$formula[[3L]])
  if (terms$period < 2) terms[c("P", "D", "Q")] <- lapply(terms[c("P", "D", "Q")], `%||%`, 0)
  orders <- terms[c("p", "d", "q", "P", "D", "Q")]
  fit <- if (all(lengths(orders) == 1L)) {
    fit_given_orders(data, unlist(orders), constant, fixed, ic)
  } else {
    fit_open_orders(data, orders, constant, fixed, ic)
  }
  new_fable_model(fit, .data)
}

fable_data <- function(.data, specials, period) {
  name <- tsibble::measured_vars(.data)
  if (length(name) != 1L) abort("data", "The model takes one response, not ", length(name), ". Give a single column.")
  model_data(new_ts(as.double(.data[[name]]), 1, max(period, 1)), as.name(name), fable_regressors(specials))
}

# With one difference and no word on the constant, the criterion decides on a drift.
fit_given_orders <- function(data, orders, constant, fixed, ic) {
  arguments <- default_arguments("fit_arima")
  arguments[c("order", "seasonal", "fixed")] <- list(orders[c("p", "d", "q")], orders[c("P", "D", "Q")], fixed)
  options <- if (is.null(constant) && orders[["d"]] + orders[["D"]] == 1) list(FALSE, TRUE) else list(constant)
  fits <- lapply(options, function(option) {
    answer(new_request("fit_arima", replace(arguments, "constant", list(option))), data)
  })
  fits[[which.min(vapply(fits, `[[`, 0, ic))]]
}

fit_open_orders <- function(data, orders, constant, fixed, ic) {
  only <- function(values) if (length(values) == 1L) values
  seasonal <- orders[c("P", "D", "Q")]
  request <- new_request("auto_arima", default_arguments("auto_arima"))
  request$arguments[c("d", "D", "constant", "ic", "period")] <- list(
    only(orders[["d"]]), only(orders$D), constant, ic, if (all(lengths(seasonal) == 1L) && all(unlist(seasonal) == 0)) 1
  )
  plan <- choose_cycles(new_plan(data, request$arguments, FALSE))
  if (length(plan$periods) == 0L && any(unlist(seasonal[c("P", "Q")]) > 0)) plan$periods <- resolve_period(data$series)
  plan$periods <- utils::head(plan$periods, 1L)
  plan <- choose_differences(with_design(plan))
  nearest <- function(values, allowed) {
    if (is.null(allowed)) values else as.integer(allowed[which.min(abs(allowed - values))])
  }
  if (length(plan$periods) > 0L) plan$D <- nearest(plan$D, orders$D)
  plan$d <- nearest(plan$d, orders[["d"]])
  rivals <- intersect(vapply(plan$rivals, `[`, 0L, 1L), orders[["d"]] %||% 0:1)
  plan$rivals <- lapply(setdiff(rivals, plan$d), c, plan$D)
  if (!is.null(unlist(orders[c("p", "q", "P", "Q")]))) plan$orders <- allowed_orders(orders, length(plan$periods) > 0L)
  fit <- best_model(plan, choose_orders(plan), list(request = request))
  fit$request <- plain_request(fit) # fable's refits keep the orders
  if (is.null(fixed)) fit else update(fit, fixed = fixed)
}

# As `orders_up_to()`, within the ranges of a formula.
allowed_orders <- function(orders, seasonal) {
  grid <- order_grid(list(
    p = orders$p %||% 0:3, q = orders$q %||% 0:3, P = if (seasonal) orders$P %||% 0:1 else 0L,
    Q = if (seasonal) orders$Q %||% 0:1 else 0L
  ))
  grid <- grid[(is.null(orders$p) * grid$p + is.null(orders$q) * grid$q) <= 3L, ]
  list(p = rbind(grid$p, if (seasonal) grid$P), q = rbind(grid$q, if (seasonal) grid$Q))
}

new_fable_model <- function(fit, .data) {
  structure(list(fit = fit, end = max(.data[[tsibble::index_var(.data)]])), class = "bj_fable")
}
