# The terms of a fable formula. Regressors are computed from the past and the new rows together, so that lags reach back
# and factors keep their levels.

# fabletools runs these functions with `self`, the model definition, in scope.
utils::globalVariables("self")

# `p_init` and the like start fable's stepwise search. Here every order in the ranges is tried.
# nolint start: object_name_linter. The names are fable's.
fable_specials <- function() {
  fabletools::new_specials(
    pdq = function(p = NULL, d = NULL, q = NULL, p_init = NULL, q_init = NULL, fixed = list()) {
      list(p = p, d = d, q = q, fixed = unlist(fixed))
    },
    PDQ = function(P = NULL, D = NULL, Q = NULL, period = NULL, P_init = NULL, Q_init = NULL, fixed = list()) {
      list(
        P = P, D = D, Q = Q, period = unname(fable_periods(period, self$data)), named_period = !is.null(period),
        fixed = unlist(fixed)
      )
    },
    xreg = function(..., fixed = list()) {
      list(code = eval(substitute(alist(...))), fixed = unlist(fixed), data = self$data, scope = self$specials)
    },
    .required_specials = c("pdq", "PDQ")
  )
}
# nolint end

# The right side of a formula with each `- 1` as `+ 0`, since fabletools splits it only at plus signs.
with_zero_for_minus_one <- function(code) {
  operator <- if (is.call(code)) deparse(code[[1L]])[1L] else ""
  last <- length(code)
  if (operator == "-" && identical(code[[last]], 1)) {
    return(if (last == 2L) 0 else call("+", with_zero_for_minus_one(code[[2L]]), 0))
  }
  for (i in switch(operator, "~" = last, "+" = , "-" = 2:last)) code[[i]] <- with_zero_for_minus_one(code[[i]])
  code
}

# The `constant` that the terms ask for, or NULL; the coefficients to be `fixed`; and the `design` of any regressors,
# which is a list of their `terms`, the `levels` of factors, the `past` rows and the `origin` of trends.
fable_terms <- function(specials) {
  code <- do.call(c, lapply(specials$xreg, .subset2, "code"))
  fixed <- unlist(lapply(c(specials$pdq, specials$PDQ, specials$xreg), .subset2, "fixed"))
  if (length(code) == 0L) {
    return(list(fixed = fixed))
  }
  data <- specials$xreg[[1L]]$data
  formula <- eval(call("~", Reduce(function(a, b) call("+", a, b), code)), specials$xreg[[1L]]$scope)
  others <- setdiff(tsibble::measured_vars(data), specials$response)
  terms <- stats::terms(formula, data = as.data.frame(data)[others])
  constant <- if (attr(terms, "intercept") == 0L) FALSE else if (any(vapply(code, identical, NA, 1))) TRUE
  design <- if (length(attr(terms, "term.labels")) > 0L) {
    past <- as.data.frame(data)[union(tsibble::index_var(data), intersect(all.vars(terms), names(data)))]
    list(terms = terms, past = past, origin = past[[1L]][1L], interval = tsibble::interval(data))
  }
  list(constant = constant, fixed = fixed, design = design)
}

# The regressors over consecutive `rows`, and the `design` with what it has learnt from them.
fable_regressors <- function(design, rows) {
  terms <- design$terms
  scope <- environment(terms)
  environment(terms) <- term_functions(design, rows, scope)
  frame <- stats::model.frame(terms, rows, na.action = na.pass, xlev = design$levels)
  design$terms <- `environment<-`(attr(frame, "terms"), scope)
  design$levels <- design$levels %||% stats::.getXlevels(attr(frame, "terms"), frame)
  xreg <- stats::model.matrix(attr(frame, "terms"), frame)
  kept <- colnames(xreg) != "(Intercept)"
  list(xreg = matrix(xreg[, kept], nrow(xreg), dimnames = list(NULL, colnames(xreg)[kept])), design = design)
}

# An environment with the functions that a formula may call, for these `rows`. The columns of `trend()`, `season()` and
# `fourier()` have the names and values that fable's models give them.
term_functions <- function(design, rows, scope) {
  position <- function(times) as.double(times) / tsibble::default_time_units(design$interval)
  at <- position(rows[[1L]])
  periods <- function(period) {
    fable_periods(period, tsibble::build_tsibble(
      rows[1L], index = 1L, interval = design$interval, ordered = TRUE, validate = FALSE
    ))
  }
  list2env(parent = scope, list(
    trend = function(knots = NULL, origin = NULL) {
      before <- position(origin %||% design$origin) - 1
      trend_columns(at - before, position(knots) - before)
    },
    season = function(period = NULL) season_columns(at, periods(period)),
    # The phase is counted from the zero of the index. An origin would change the coefficients but not the forecasts.
    fourier = function(period = NULL, K, origin = NULL) { # nolint: object_name_linter.
      fourier_columns(at, periods(period), K)
    },
    lag = lagged
  ))
}

# A period as fable reads it: a number, text such as "1 year", or NULL for the shortest cycle of the data.
fable_periods <- function(period, data) fabletools::get_frequencies(period, data, .auto = "smallest")

trend_columns <- function(at, knots) {
  bends <- outer(at, knots, function(time, knot) pmax(time - knot, 0))
  `colnames<-`(cbind(at, bends), c("trend", sprintf("trend_%s", vapply(knots, format, ""))))
}

# The part of a cycle after its last whole season, as in a year of 52.18 weeks, belongs to that season.
season_columns <- function(at, periods) {
  if (any(periods < 2)) abort("period", "`season()` needs a period of at least 2. Give one, as in season(12).")
  do.call(cbind, unname(Map(function(period, name) {
    later <- seq(2, floor(period))
    `colnames<-`(outer(pmin(floor(at %% period) + 1, floor(period)), later, "==") + 0, paste0(name, later))
  }, periods, names(periods) %||% paste0("season_", periods))))
}

# The package's own sines and cosines, in fable's order and with its names: C1_12, S1_12, C2_12 and so on.
fourier_columns <- function(at, periods, harmonics) {
  cycle <- effect_cycle(unname(periods), harmonics)
  terms <- fourier_at(at, cycle$period, cycle$k)
  wave <- substring(colnames(terms), 4L)
  cosine <- startsWith(colnames(terms), "cos")
  colnames(terms) <- paste0(ifelse(cosine, "C", "S"), sub("_.*", "_", wave), round(as.double(sub(".*_", "", wave))))
  terms[, order(match(wave, wave), !cosine), drop = FALSE]
}

lagged <- function(x, n = 1L, default = NA) {
  early <- seq_along(x) <= check_count(n, "n")
  replace(x[replace(seq_along(x) - n, early, NA)], early, default)
}

# The rows of the design's columns at these `leads` after the past, and NA at any lead between.
fable_future_rows <- function(model, new_data, leads) {
  past <- model$design$past
  rows <- past[rep(NA_integer_, max(leads)), , drop = FALSE]
  rows[[1L]] <- model$end + model$step * seq_len(max(leads))
  for (name in intersect(names(past), names(new_data))) {
    if (is.factor(rows[[name]])) rows[[name]] <- as.character(rows[[name]])
    rows[[name]][leads] <- if (is.factor(new_data[[name]])) as.character(new_data[[name]]) else new_data[[name]]
  }
  rbind(past, rows)
}

# The regressors up to the last of the `leads`. Where no forecast is wanted, they take their usual values.
fable_future <- function(model, new_data, leads, specials, observed = FALSE) {
  if (is.null(model$design)) {
    return(saved_regressors(specials))
  }
  rows <- fable_future_rows(model, new_data, leads)
  all <- fable_regressors(model$design, rows)$xreg
  xreg <- utils::tail(all, max(leads), keepnums = FALSE)
  if (!observed && length(leads) < nrow(xreg)) {
    xreg[-leads, ] <- rep(usual_values(all), each = nrow(xreg) - length(leads))
  }
  xreg
}

# A definition saved in format 1 computes its own regressors.
saved_regressors <- function(specials) {
  xreg <- specials$xreg[[1L]]
  if (is.matrix(xreg) && any(colnames(xreg) != "(Intercept)")) xreg[, colnames(xreg) != "(Intercept)", drop = FALSE]
}
