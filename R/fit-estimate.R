# From data, orders and checked settings to a fit.

# `provenance` has the call and the request to record, and `given` further ARMA starting values.
estimate <- function(data, orders, settings, provenance = NULL, given = list()) {
  constant <- constant_for(settings$constant, orders)
  terms <- c(
    if (constant != "none") constant, if (is.null(data$effects)) dimnames(data$xreg)[[2L]] else term_names(data)
  )
  own <- settings$process$terms
  if (!is.null(own)) check_process_settings(settings, data, terms)
  presets <- if (!is.null(c(settings$fixed, settings$init))) preset_coefficients(settings, orders, c(terms, own))
  if (anyNA(data$xreg)) data <- without_empty_regressors(data, presets$fixed)
  transform <- if (!is.null(settings$lambda)) transform_for(data, orders, constant, settings, presets)
  member <- list(orders = orders, constant = constant, scale = transform)
  member$process <- settings$process
  raw <- fitting_function(data, member)(data, member, settings, presets, given)
  fields <- c(member, estimated_coefficients(raw, c(raw$names, terms, own), presets$fixed), raw$fields, list(
    df = raw$fields$nobs - raw$free, transients = raw$transients, code = raw$code, optima = raw$optima,
    estimator = settings$method, rerun = FALSE
  ))
  if (length(raw$df) > 0L) fields$coef_df <- raw$df
  if (any(raw$status > 1L)) {
    gone <- terms[raw$status > 1L]
    warn_left_out(gone, raw$status[raw$status > 1L])
    fields <- without_terms(fields, gone)
    data <- without_regressors(data, gone)
  }
  if (is_restricted(fields)) fields <- with_restricted_likelihood(fields)
  if (!is.null(presets)) provenance$request <- request_with_presets(provenance$request, presets)
  warn_about_estimate(new_fit(fields, data, provenance))
}

fitting_function <- function(data, member) {
  if (!is.null(member[["process"]])) {
    return(process_function(member, "fit"))
  }
  if (is.null(data$effects) || !has_responses(data$effects)) fit_regression else fit_responses
}

check_process_settings <- function(settings, data, terms) {
  if (settings$method != "ml") refuse_process(settings, paste0("`method = \"", settings$method, "\"`"), "Leave it out.")
  if (is.character(settings$lambda)) refuse_process(settings, "`lambda = \"auto\"`", "Give a number, such as 0.")
  if (has_responses(data$effects)) {
    refuse_process(settings, "Inputs, past() and estimated decays", "Give lags in `xreg`, and decays as numbers.")
  }
  taken <- intersect(terms, settings$process$terms)
  if (length(taken) > 0L) {
    abort("regressor", "The model has a coefficient ", backticked(taken), " of its own. Rename that regressor.")
  }
}

# A request with `fixed` and `init` by name, as a refit with other orders needs them.
request_with_presets <- function(request, presets) {
  if (identical(request$fitter, "fit_arima")) request$arguments[names(presets)] <- lapply(presets, inheritable)
  request
}

transform_for <- function(data, orders, constant, settings, presets) {
  lambda <- settings$lambda
  if (is.character(lambda)) lambda <- likeliest_lambda(data, orders, constant, settings$method, presets)
  new_transform(data$series$values, lambda, absorbs_level(orders, constant, presets$fixed))
}

fit_regression <- function(data, member, settings, presets, given) {
  cpp_fit(
    transformed(data$series$values, member$scale), data$xreg, member$constant, member$orders, settings$method,
    presets$fixed, arma_starts(member, presets, given), if (is.null(settings$starts)) 0L else settings$starts
  )
}

arma_starts <- function(member, presets, given) {
  if (is.null(presets$init)) given else c(list(presets$init[seq_len(count_arma(member$orders))]), given)
}

# `fields` are those of a member, what the filter gives, and these:
#   code, optima  How the search ended.
#   estimator     The method that gave the coefficients, or NULL if they were known.
#   rerun         Whether they were estimated on other data than these.
new_fit <- function(fields, data, provenance) {
  transform <- fields$scale
  if (!is.null(transform) && transform$origin != 1 && fields$constant == "mean") fields <- with_plain_mean(fields)
  if (!is.null(data$user)) {
    fields[c("residuals", "one_step")] <- lapply(fields[c("residuals", "one_step")], on_user_times, data)
  }
  fitted <- if (is.null(transform)) fields$one_step else untransformed(fields$one_step, transform)
  period <- provenance$request$arguments$period
  arma <- as_stats_arma(fields$orders, if (is.numeric(period)) period else attr(data$series$values, "tsp")[3L])
  new_model("bj_arima", c(fields, list(fitted = fitted, arma = arma, lambda = transform$lambda)), data, provenance)
}

# A constant that a refit inherited lapses if the differences change.
constant_for <- function(constant, orders) {
  differences <- count_differences(orders)
  inherited <- attr(constant, "differences")
  resolve_constant(if (is.null(inherited) || inherited == differences) constant, differences)
}

# `fixed` and `init` with a value or NA for every coefficient, for those of them that are given.
preset_coefficients <- function(settings, orders, terms) {
  given <- Filter(Negate(is.null), settings[c("fixed", "init")])
  Map(match_coefficients, given, list(c(cpp_arma_names(orders), terms)), names(given))
}

estimated_coefficients <- function(raw, names, fixed) {
  coef <- raw$coef
  names(coef) <- names
  mask <- if (is.null(fixed)) rep(TRUE, length(coef)) else as.vector(is.na(fixed))
  of_free <- function(covariance) {
    `dimnames<-`(if (is.null(fixed)) covariance else covariance[mask, mask, drop = FALSE], rep(list(names[mask]), 2L))
  }
  fields <- list(coef = coef, var.coef = of_free(raw$covariance), mask = mask)
  if (is.null(raw[["robust"]])) fields else c(fields, list(robust_covariance = of_free(raw$robust)))
}

# Why the core could not estimate a term, by its `TermStatus`.
term_problem <- function(status) {
  c(
    "is all zero or missing", "is removed by differencing", "never changes, or is a combination of the terms before it"
  )[status - 1L]
}

warn_left_out <- function(names, status) {
  warn(
    "regressor", "Left out of the model: ", paste0("`", names, "` ", term_problem(status), collapse = "; "),
    ". Remove ", if (length(names) > 1L) "them" else "it", " to silence this warning."
  )
}

without_terms <- function(member, names) {
  kept <- !names(member$coef) %in% names
  free <- kept[member$mask]
  if (member$constant %in% names) member$constant <- "none"
  member[c("coef", "mask", "var.coef")] <- list(
    member$coef[kept], member$mask[kept], member$var.coef[free, free, drop = FALSE]
  )
  member$coef_df <- member$coef_df[kept]
  member$robust_covariance <- member$robust_covariance[free, free, drop = FALSE]
  member
}

# Warns of what makes a fit unsafe to use unread. `fit_notes()` has the milder points.
warn_about_estimate <- function(fit) {
  fields <- unclass(fit) # spares the search for methods
  if (fields$sigma2 == 0) {
    warn("data", exact_fit_note(fit))
    return(fit)
  }
  if (fields$code != 0L) warn("estimate", convergence_note)
  if (fields$start == "zero" && !cpp_is_stationary(fields$orders, fields$coef)) {
    warn(
      "estimate", "The estimated AR part is not stationary, so its forecasts do not settle. Difference the series, ",
      "or use method = \"ml\" or \"yule-walker\"."
    )
  } else if (anyNA(fields$var.coef)) {
    for (note in missing_error_note(fit)) warn("estimate", note)
  }
  orders <- unclass(fields$orders)
  short <- any(fields$nobs < (orders$p + orders$q + 1L) * orders$period)
  if (short && any(fields$mask)) warn_few_cycles(orders, fields$nobs)
  fit
}

warn_few_cycles <- function(orders, nobs) {
  seasons <- pmax.int(orders$p, orders$q)
  short <- orders$period > 1L & seasons > 0L & nobs < (seasons + 1L) * orders$period
  if (any(short)) {
    warn(
      "estimate", "The seasonal coefficients (", enumerate(cpp_arma_names(orders)[rep(short, orders$p + orders$q)]),
      ") rest on very little data: ", nobs, " observations for a lag of ", max((seasons * orders$period)[short]),
      ". Use more cycles or fewer seasonal terms."
    )
  }
}
