#' @rdname print.bj_arima
#' @export
summary.bj_arima <- function(object, ...) {
  warn_dots_unused(...)
  object <- as_model(object)
  fit <- sole_fit(object)
  structure(list(
    fit = object, coefficients = summary_coefficients(object), ljung_box = routine_ljung_box(object),
    accuracy = accuracy(object), notes = if (!is.null(fit)) fit_notes(fit), inputs = routine_input_tests(object),
    arch = routine_test(arch_test, object)
  ), class = "summary.bj_arima")
}

#' @export
print.summary.bj_arima <- function(x, digits = 4, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  print(x$fit, digits = digits)
  tests <- Filter(Negate(is.null), c(list("Ljung-Box" = x$ljung_box), x$inputs))
  labels <- ifelse(seq_along(tests) > !is.null(x$ljung_box), paste("Residuals against", names(tests)), names(tests))
  if (length(tests) > 0L) cat("\n")
  for (i in seq_along(tests)) {
    cat(sprintf(
      "%s to lag %d: Q = %.2f on %d df, p-value %s\n", labels[i], tests[[i]]$lag, tests[[i]]$statistic,
      tests[[i]]$parameter, format_p(tests[[i]]$p.value)
    ))
  }
  print_notes(changing_variance_note(x[["arch"]], x$fit))
  cat("\nOne-step errors:\n")
  print(x$accuracy, digits = digits)
  invisible(x)
}

# At the level at which the other checks of a model are read.
changing_variance_note <- function(test, model) {
  if (isTRUE(test$p.value < 0.05)) {
    paste0(
      "The variance of the residuals changes over time: Engle's ARCH test to lag ", test$lag, " has p-value ",
      format_p(test$p.value), ". Forecast intervals will be too narrow in rough spells and too wide in calm ones. ",
      variance_remedy(model), " See arch_test()."
    )
  }
}

variance_remedy <- function(model) {
  if (isTRUE(model[["process"]]$squares > 0L)) {
    return("Try more lags in `garch`.")
  }
  paste0(
    "If the variance grows with the level, try a transformation with `lambda`.",
    if (inherits(model, "bj_arima") && fraction_of(model) == 0) " If it comes in spells, try `garch = c(1, 1)`."
  )
}

# NULL for an average without regressors or effects.
summary_coefficients <- function(model) {
  if (!is.null(sole_fit(model))) {
    return(coefficient_table(sole_fit(model)))
  }
  terms <- pooled_terms(model)
  if (nrow(terms) > 0L) pooled_table(terms)
}
