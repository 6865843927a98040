#' Print or summarise a model
#'
#' `print()` shows the model as an equation, in the notation of [fit_arima()]. Each coefficient has its standard error,
#' the ratio of the two (the t value) and the p-value for the hypothesis that it is 0. Below come the innovation
#' variance `sigma^2`, the log-likelihood, the number `n` of observations left after differencing, and the
#' [criteria][information_criteria]. Notes say when a standard error cannot be trusted and why, and when the likelihood
#' has another maximum close to the best. `summary()` adds the [Ljung-Box test][ljung_box] of the residuals, that of
#' each input, and the [errors][accuracy.bj_arima] of the one-step forecasts within the series.
#' It says so if [arch_test()] finds, at the 5% level, that the variance changes.
#'
#' @param x A fit.
#' @param object A fit, an average or a trend model.
#' @param digits Whole number of significant digits.
#' @param ... Gives a warning if it is not empty.
#' @return `print()` returns `x` invisibly. `summary()` returns a list of `fit`, `coefficients` (of an average,
#'   its regressors and effects or `NULL`), `ljung_box` and `arch` (`NULL` for too short a series), `accuracy`,
#'   `notes` and `inputs` (a test for each).
#' @examples
#' summary(fit_arima(LakeHuron, c(1, 1, 1)))
#' @export
print.bj_arima <- function(x, digits = 4, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  fit <- as_fit(x)
  digits <- check_count(digits, "digits", 1L, 22L)
  cat(fit_title(fit), "\n\n", paste0("  ", model_equation(fit, digits), "\n"), "\n", sep = "")
  print_coefficients(fit, digits)
  effects <- c(intercept_line(fit), effect_lines(fit, digits))
  if (length(effects) > 0L) writeLines(c(strwrap(effects, line_width(), exdent = 2L), ""))
  cat(paste0(fit_figures(fit, digits), "\n"), sep = "")
  print_decisions(fit)
  print_notes(fit_notes(fit))
  invisible(x)
}

fit_title <- function(fit) {
  how <- if (fit$rerun) {
    paste0("with given coefficients and the ", fit$start, " start")
  } else {
    paste("by", if (has_garch(fit)) "maximum likelihood" else estimators[[fit$estimator]])
  }
  paste0(as.character(fit), " for ", fit$series, ", ", how)
}

intercept_line <- function(fit) {
  if (fit$constant == "mean" && !is.null(given_regressors(user_data(fit)))) "mean: the intercept of the regression."
}

# What each named effect is, and the gain of each response.
effect_lines <- function(fit, digits) {
  named <- Filter(function(effect) effect$name %in% effect$columns || !is.null(effect[["terms"]]), fit$effects)
  if (!is.null(fit$decisions)) {
    named <- Filter(function(effect) !isTRUE(effect$found), named) # listed with their evidence
  }
  vapply(named, function(effect) {
    line <- paste0(effect$name, ": ", describe_effect(effect), ".")
    if (is.null(effect[["terms"]])) {
      return(line)
    }
    gain <- trimws(formatC(response_gain(effect, fit), digits, format = "g"))
    paste0(
      line, if (identical(effect[["shape"]], "pulse")) " Total effect " else " Gain ", gain[1L], " (s.e. ", gain[2L],
      ")."
    )
  }, "")
}

fit_figures <- function(fit, digits) {
  figures <- sprintf("%.2f", c(fit$loglik, fit$aic, fit$aicc, fit$bic))
  c(
    paste0(
      "sigma^2 = ", format(fit$sigma2, digits = digits),
      if (is_restricted(fit)) ", restricted" else ",", " log-likelihood = ", figures[1L], ", n = ", fit$nobs
    ),
    paste0("AIC = ", figures[2L], ", AICc = ", figures[3L], ", BIC = ", figures[4L])
  )
}

print_coefficients <- function(fit, digits) {
  if (length(fit$coef) > 0L) {
    print(format_coefficients(fit, digits), quote = FALSE, right = TRUE)
    cat("\n")
  }
}

# The coefficient table as a character matrix.
format_coefficients <- function(fit, digits) {
  text <- format_t_table(coefficient_table(fit), digits, fit[["coef_df"]])
  text[!fit$mask, -1L] <- ""
  text[!fit$mask, 2L] <- "fixed"
  text
}

fit_notes <- function(fit) {
  if (fit$sigma2 == 0) {
    return(exact_fit_note(fit))
  }
  doubts <- fit_doubts(fit)
  c(
    if (fit$code != 0L) convergence_note, residual_note(fit), joined_field(doubts, "note"), rival_note(fit),
    if (is_inconsistent(fit)) inconsistency_note,
    if (anyNA(fit$var.coef)) missing_error_note(fit) else distrust_note(fit, doubts), short_series_note(fit),
    if (!is.null(fit[["process"]])) process_function(fit, "notes")(fit)
  )
}
