#' Test whether some series help to forecast others
#'
#' A series *Granger-causes* another if its past helps to forecast that one, beside the past of all the rest. This is
#' Wald's test that the coefficients of the `cause` are 0 in the equations of the `effect`, as an F statistic. It shows
#' which series moves first, and does not show that one makes the other move.
#'
#' With an MA part, those coefficients are tested too. For series that wander, the p-value holds only after differences,
#' or roughly in a model with the right `rank`.
#'
#' @param fit A model from [fit_varma()].
#' @param cause,effect Strings, the names of series. If one is `NULL`, it stands for all the others. If both are, every
#'   pair is tested.
#' @return An object of class `htest`. For every pair, a data frame of class `bj_granger` with the columns `cause`,
#'   `effect`, `statistic`, `df1`, `df2` and `p.value`, which has a `plot()` method. `tidy()` takes both.
#' @references Granger (1969), *Econometrica* 37, 424-438.
#' @examples
#' fit <- fit_varma(cbind(lead = BJsales.lead, sales = BJsales), c(4, 1, 0))
#' granger_test(fit)
#' granger_test(fit, "lead", "sales")
#' @export
granger_test <- function(fit, cause = NULL, effect = NULL) {
  names <- series_names(as_varma(fit))
  if (is_unidentified(fit)) {
    abort("model", "The model is not identified, so its coefficients cannot be tested. Use a VAR.")
  }
  if (is.null(cause) && is.null(effect)) {
    return(granger_table(fit, names))
  }
  check_series_names(cause, "cause", names)
  check_series_names(effect, "effect", names)
  cause <- unique(cause %||% setdiff(names, effect))
  effect <- unique(effect %||% setdiff(names, cause))
  if (length(cause) == 0L || length(effect) == 0L || any(cause %in% effect)) {
    abort("argument", "`cause` and `effect` must be different series, with at least one in each.")
  }
  test <- granger_wald(fit, match(cause, names), match(effect, names))
  if (is.na(test$statistic)) {
    abort("model", "The model has no free coefficient of ", backticked(cause), " to test there.")
  }
  structure(list(
    statistic = c(F = test$statistic), parameter = unlist(test[c("df1", "df2")]), p.value = test$p.value,
    method = "Granger test", data.name = as.character(fit),
    alternative = paste("the past of", enumerate(cause), "helps to forecast", enumerate(effect))
  ), class = c("bj_granger_test", "htest"))
}

check_series_names <- function(given, arg, names) {
  if (!is.null(given) && !(is.character(given) && all(given %in% names))) {
    abort_argument(arg, paste("some of", backticked(names)), given)
  }
}

granger_wald <- function(fit, causes, effects) {
  k <- ncol(fit$x)
  at <- expand.grid(equation = effects, column = c(outer(causes, k * (seq_len(fit$spec$p + fit$spec$q) - 1L), `+`)))
  test <- cpp_wald(fit$coefs[as.matrix(at)], covariance_at(fit$errors, at$equation, at$column, ncol(fit$coefs)))
  statistic <- if (test[2L] > 0) test[1L] / test[2L] else NA_real_
  df <- fit$df * if (length(effects) > 1L) k else 1L
  list(
    statistic = statistic, df1 = test[2L], df2 = df, p.value = stats::pf(statistic, test[2L], df, lower.tail = FALSE)
  )
}

granger_table <- function(fit, names) {
  pairs <- expand.grid(effect = seq_along(names), cause = seq_along(names))
  pairs <- pairs[pairs$cause != pairs$effect, ]
  tests <- Map(granger_wald, list(fit), pairs$cause, pairs$effect)
  figures <- lapply(stats::setNames(nm = names(tests[[1L]])), joined_field, lists = tests)
  new_frame(c(list(cause = names[pairs$cause], effect = names[pairs$effect]), figures), "bj_granger")
}

#' @export
print.bj_granger <- function(x, digits = 3, ...) {
  table <- as.data.frame(x)
  if (is.numeric(table[["p.value"]])) table$p.value <- format_p(table$p.value)
  print(table, digits = digits, ..., row.names = FALSE)
  print_notes("A small p-value says that the past of the cause helps to forecast the effect.")
  invisible(x)
}

#' @export
tidy.bj_granger <- function(x, ...) {
  warn_dots_unused(...)
  new_tibble(x)
}

#' @export
tidy.bj_granger_test <- function(x, ...) {
  warn_dots_unused(...)
  new_tibble(c(statistic = unname(x$statistic), x$parameter, unclass(x)[c("p.value", "method", "alternative")]))
}
