#' Print or summarise a fit
#'
#' `print()` shows the model as an equation, the coefficients with t tests, the variance and the criteria. It says
#' when a root lies on the unit circle, when AR and MA factors nearly cancel, when another maximum is close and when
#' a standard error cannot be trusted. `summary()` adds the Ljung-Box test and the in-sample errors.
#'
#' @param x,object A fit from [fit_arima()].
#' @param digits Whole number of significant digits.
#' @param ... Ignored.
#' @return `print()` returns `x` invisibly. `summary()` returns a list of `fit`, `coefficients`, `ljung_box` (`NULL`
#'   for too short a series), `accuracy` and `notes`.
#' @examples
#' summary(fit_arima(LakeHuron, c(1, 1, 1)))
#' @export
print.bj_arima <- function(x, digits = 4, ...) {
  check_format(x)
  cat(fit_title(x), "\n\n", paste0("  ", model_equation(x, digits), "\n"), "\n", sep = "")
  print_coefficients(x, digits)
  cat(paste0(fit_figures(x, digits), "\n"), sep = "")
  print_notes(fit_notes(x))
  invisible(x)
}

fit_title <- function(fit) {
  how <- if (is.null(fit$settings)) {
    paste0("with given coefficients and the ", fit$start, " start")
  } else {
    paste("by", estimators[[fit$settings$method]])
  }
  paste0(as.character(fit), " for ", fit$series, ", ", how)
}

fit_figures <- function(fit, digits) {
  figures <- sprintf("%.2f", c(fit$loglik, fit$aic, fit$aicc, fit$bic))
  c(
    paste0("sigma^2 = ", format(fit$sigma2, digits = digits), ", log-likelihood = ", figures[1L], ", n = ", fit$nobs),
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
  table <- coefficient_table(fit)
  text <- cbind(
    "Estimate" = format_figures(table[, 1L], digits), "Std. Error" = format_figures(table[, 2L], digits),
    "t value" = sprintf("%.2f", table[, 3L]), "p-value" = format_p(table[, 4L])
  )
  text[!fit$mask, -1L] <- rep(c("fixed", "", ""), each = sum(!fit$mask))
  rownames(text) <- rownames(table)
  text
}

# With `digits` decimals where that shows a number fairly, and in significant digits elsewhere.
format_figures <- function(values, digits) {
  ordinary <- is.na(values) | values == 0 | (abs(values) >= 10^(1 - digits) & abs(values) < 1e5)
  ifelse(ordinary, sprintf("%.*f", digits, values), sprintf("%.*e", digits - 1L, values))
}

format_p <- function(values) ifelse(!is.na(values) & values < 1e-4, "<0.0001", sprintf("%.4f", values))

print_notes <- function(notes) {
  if (length(notes) > 0L) cat("\n")
  for (note in notes) writeLines(strwrap(note, initial = "* ", prefix = "  ", width = max(60, getOption("width") - 2)))
}

#' @rdname print.bj_arima
#' @export
summary.bj_arima <- function(object, ...) {
  structure(list(
    fit = object, coefficients = coefficient_table(object), ljung_box = routine_ljung_box(object),
    accuracy = accuracy(object), notes = fit_notes(object)
  ), class = "summary.bj_arima")
}

#' @export
print.summary.bj_arima <- function(x, digits = 4, ...) {
  print(x$fit, digits = digits)
  test <- x$ljung_box
  if (!is.null(test)) {
    cat(sprintf(
      "\nLjung-Box to lag %d: Q = %.2f on %d df, p-value %s\n", test$lag, test$statistic, test$parameter,
      format_p(test$p.value)
    ))
  }
  cat("\nOne-step errors:\n")
  print(x$accuracy, digits = digits)
  invisible(x)
}
