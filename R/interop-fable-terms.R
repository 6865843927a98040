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
      period <- fabletools::get_frequencies(period, self$data, .auto = "smallest")
      list(P = P, D = D, Q = Q, period = unname(period), fixed = unlist(fixed))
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

# `lag()`, and fabletools' own terms where they find their helpers and these rows.
term_functions <- function(design, rows, scope) {
  index <- as.name(names(rows)[1L])
  state <- new.env()
  state$origin <- design$origin
  delayedAssign("data", eval(bquote(
    tsibble::build_tsibble(rows[1L], index = .(index), interval = design$interval, ordered = TRUE, validate = FALSE)
  )), assign.env = state)
  # Its season() calls a helper that fabletools leaves to each model package.
  helpers <- list2env(list(self = state, as_model_matrix = as.data.frame), parent = asNamespace("fabletools"))
  common <- lapply(fabletools::common_xregs[c("trend", "season", "fourier")], `environment<-`, helpers)
  list2env(c(common, list(lag = lagged)), parent = scope)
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

# How many periods after a model's data each row of `new_data` lies.
fable_leads <- function(model, new_data) {
  times <- new_data[[tsibble::index_var(new_data)]]
  if (is.null(model$step)) { # as saved in format 1
    return(match(times, sort(unique(times))))
  }
  leads <- whole_or_na((as.double(times) - as.double(model$end)) / model$step, 0.05)
  if (!isTRUE(all(leads >= 1))) {
    abort(
      "time", "The times of `new_data` must follow the model's data, which end at ", format(model$end),
      ", in the same steps. Use refit() for other data."
    )
  }
  check_limit(max(leads), limits$horizon, "The number of periods ahead in `new_data`", "Check its last time.")
  leads
}

# The regressors up to the last of the `leads`. Where no forecast is wanted, any value will do.
fable_future <- function(model, new_data, leads, specials, observed = FALSE) {
  if (is.null(model$design)) {
    return(saved_regressors(specials))
  }
  rows <- fable_future_rows(model, new_data, leads)
  xreg <- utils::tail(fable_regressors(model$design, rows)$xreg, max(leads), keepnums = FALSE)
  if (!observed) xreg[-leads, ] <- 0
  xreg
}

# A definition saved in format 1 computes its own regressors.
saved_regressors <- function(specials) {
  xreg <- specials$xreg[[1L]]
  if (is.matrix(xreg) && any(colnames(xreg) != "(Intercept)")) xreg[, colnames(xreg) != "(Intercept)", drop = FALSE]
}
