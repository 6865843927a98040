# What a model may have beyond its ARIMA part: GARCH errors or a fractional difference.
#
# Such a fit has a `process`, with its `kind` and the names of its own coefficients, the `terms`. Those come last in the
# fit's `coef`, `mask` and `var.coef`. A member has only the others there. Its process has its own in `coef`, and the
# fit's three fields as the `whole`.
#
# The file of each kind defines `<kind>_process`, a list of the functions in which it differs from `arima_process`, and:
#   fit(data, member, settings, presets, given)   As `fit_regression()`.
#   notes(fit)                                    What a reader of the fit should know.

arima_process <- list(
  # What the filter gives. `free` counts the estimates.
  filter = function(design, member, sigma2, held, free) {
    cpp_filter(
      design$values, design$xreg, member$constant, member$orders, member$coef, member$start, sigma2, held, free
    )
  },
  # These three take the members that share a design, as their bindings do.
  steps = function(...) cpp_steps(...),
  smooth = function(...) cpp_smooth(...),
  forecast = function(...) cpp_forecast(...),
  # What each independent error of the estimates does to the forecasts, and what each that gaps leave does.
  loadings = function(...) cpp_forecast_loadings(...),
  gap_loadings = function(...) NULL,
  # The errors that shocks give the forecasts of a series with this `pattern` of gaps.
  errors = function(pattern, member, shocks) {
    cpp_simulate_errors(pattern, member$orders, member$coef, member$start, shocks)
  },
  # Shocks from `standardised` ones, for the future if it is `continued` and otherwise for a new series.
  shocks = function(single, standardised, continued) sqrt(single$members[[1L]]$sigma2) * standardised,
  # Terms 0 to `last` of the autocovariances, the psi or the inverse weights, or the forecast MSE.
  sequence = function(member, what, last) cpp_model_sequence(member$orders, member$coef, what, last)
)

process_function <- function(member, name) {
  kind <- member[["process"]]$kind
  (if (!is.null(kind)) topenv()[[paste0(kind, "_process")]][[name]]) %||% arima_process[[name]]
}

member_steps <- function(y, xreg, members, ...) process_function(members[[1L]], "steps")(y, xreg, members, ...)

member_smooth <- function(y, xreg, members, ...) process_function(members[[1L]], "smooth")(y, xreg, members, ...)

# A member from one that has the `process` and all the coefficients of a fit.
split_process <- function(member) {
  whole <- member[c("coef", "mask", "var.coef")]
  own <- names(whole$coef) %in% member$process$terms
  free <- !own[whole$mask]
  member$process[c("coef", "whole")] <- list(whole$coef[own], whole)
  replace(member, names(whole), list(whole$coef[!own], whole$mask[!own], whole$var.coef[free, free, drop = FALSE]))
}

# The reverse.
join_process <- function(member) {
  whole <- member$process$whole
  member$process[c("coef", "whole")] <- NULL
  replace(member, names(whole), whole)
}

has_garch <- function(model) identical(model[["process"]]$kind, "garch")

# The fractional d of a fit or a member; 0 if it has none.
fraction_of <- function(model) {
  process <- model[["process"]]
  if (identical(process$kind, "fractional")) (process[["coef"]] %||% model$coef)[["d"]] else 0
}

# The degrees of freedom of a member's errors, which are infinite for normal ones.
error_df <- function(member) if (isTRUE(member[["process"]]$student)) member$process$coef[["df"]] else Inf

# The quantiles of errors with variance 1 at normal scores, and the reverse.
errors_at_scores <- function(scores, df) {
  if (df == Inf) scores else -sign(scores) * stats::qt(stats::pnorm(-abs(scores)), df) * sqrt(1 - 2 / df)
}

scores_of_errors <- function(errors, df) {
  if (df == Inf) {
    return(errors)
  }
  -sign(errors) * stats::qnorm(stats::pt(-abs(errors) / sqrt(1 - 2 / df), df, log.p = TRUE), log.p = TRUE)
}

# The process that the arguments of `fit_arima()` ask for, or NULL. Requests that were saved earlier lack them.
requested_process <- function(arguments) {
  student <- check_choice(arguments[["errors"]] %||% "normal", c("normal", "t"), "errors") == "t"
  asymmetric <- check_flag(arguments[["asymmetric"]] %||% FALSE, "asymmetric")
  lags <- check_garch_orders(arguments[["garch"]] %||% c(0L, 0L))
  if (asymmetric && lags[1L] == 0L) abort("argument", "`asymmetric` needs GARCH errors. Add `garch = c(1, 1)`.")
  garch <- student || lags[1L] > 0L
  if (!check_flag(arguments[["fractional"]] %||% FALSE, "fractional")) {
    return(if (garch) new_garch_process(lags, asymmetric, student))
  }
  if (garch) {
    abort("argument", "`fractional` cannot be combined with `garch` or with `errors = \"t\"`. Leave one of them out.")
  }
  fractional_terms
}

fractional_terms <- list(kind = "fractional", terms = "d", called = "a fractional difference")

check_garch_orders <- function(garch) {
  if (!is.numeric(garch) || length(garch) != 2L) abort_argument("garch", "two whole numbers, as in c(1, 1)", garch)
  lags <- vapply(garch, check_count, 0L, "garch", 0L, limits$garch_order, USE.NAMES = FALSE)
  if (lags[1L] == 0L && lags[2L] > 0L) {
    abort("argument", "`garch` needs a lag of the squared errors, or the variance never moves. That count comes first.")
  }
  lags
}

new_garch_process <- function(lags, asymmetric, student) {
  numbered <- function(name, count) sprintf("%s%d", name, seq_len(count))
  list(
    kind = "garch", squares = lags[1L], variances = lags[2L], asymmetric = asymmetric, student = student,
    terms = c(
      "omega", numbered("alpha", lags[1L]), numbered("gamma", lags[1L] * asymmetric), numbered("beta", lags[2L]),
      if (student) "df"
    ),
    called = if (lags[1L] > 0L) "GARCH errors" else "Student's errors"
  )
}

# For what only a plain ARIMA model can do.
refuse_process <- function(model, what, remedy = "Use a model without.") {
  process <- model[["process"]]
  if (!is.null(process)) abort("argument", what, " cannot be used with ", process$called, ". ", remedy)
}
