#' What would have happened without an effect
#'
#' Takes fitted effects out of the observed series, and gives the difference in the units of the data: at each time,
#' and summed from the first time that the effects touch. That turns a coefficient on the log scale into, say, a number
#' of casualties avoided.
#'
#' The counterfactual keeps everything else that happened, the noise included. So its limits show only the error of the
#' effects' coefficients, and hold only if the model has the right shape for the effect and nothing else changed at the
#' same time. In a short series, fit with `method = "reml"`, or the limits are too narrow.
#'
#' The limits come from the t distribution of the coefficients. With an estimated decay, and for a sum under a
#' transformation, they come from a fixed set of draws, so they repeat. Only decays that fade are drawn. A time with a
#' missing value is left out of the sum.
#'
#' @param fit A fit from [fit_arima()] or [auto_arima()].
#' @param effects Character vector, the names of [effects][effect_cycle] or of columns of `xreg`. A column is set to 0.
#'   `NULL` takes all the pulses, steps and ramps that you gave.
#' @param ... For `plot()`, graphical arguments. Otherwise it must be empty.
#' @param level Number, the coverage of the limits in percent.
#' @param x The result of `counterfactual()`.
#' @param include Whole number of earlier observations to show. `NULL` shows three times as many as there are later
#'   ones.
#' @return A data frame of class `bj_counterfactual`, which prints its totals. `as.data.frame()` shows its rows.
#'
#' | Column | Content |
#' |---|---|
#' | `time`, `observed` | The series, from the first time that the effects touch |
#' | `counterfactual` | The series without the effects |
#' | `effect` | `observed` less `counterfactual` |
#' | `cumulative` | The sum of `effect` so far |
#' | `counterfactual_lower`, `counterfactual_upper` and so on | The limits of the last three |
#' @seealso `vignette("regression")`
#' @examples
#' law <- list(law = effect_step("1983-02"))
#' fit <- fit_arima(UKDriverDeaths, c(0, 1, 1), c(0, 1, 1), lambda = 0, effects = law)
#' without_law <- counterfactual(fit, "law")
#' without_law
#' plot(without_law)
#' @export
counterfactual <- function(fit, effects = NULL, ..., level = 95) {
  check_dots_empty(...)
  if (!missing(fit) && inherits(fit, "bj_average")) {
    abort("argument", "A counterfactual needs one model, and an average has many. Use auto_arima() or fit_arima().")
  }
  fit <- as_fit(fit)
  refuse_process(fit, "counterfactual()")
  level <- check_level(check_number(level, "level"))
  ensemble <- as_ensemble(fit)
  effects <- effects %||% intervention_names(ensemble$effects)
  terms <- terms_of_effects(effects, ensemble)
  path <- effect_path(ensemble, terms)
  inform_of_doubts(fit, terms)
  rows <- seq.int(path$first, length(fit$x))
  observed <- replace(as.double(fit$x)[rows], is.na(path$value), NA)
  columns <- counterfactual_columns(observed, path, fit$scale, level / 100)
  structure(
    new_frame(c(list(time = series_times(series_of(fit), rows), observed = observed), columns), "bj_counterfactual"),
    about = list(series = series_of(fit), effects = effects, level = level, notes = short_series_note(fit))
  )
}

intervention_names <- function(effects) {
  given <- Filter(function(effect) effect$kind %in% c("intervention", "ramp") && !isTRUE(effect$found), effects)
  if (length(given) == 0L) {
    abort("argument", "The fit has no pulse, step or ramp. Name an effect or a column of `xreg` in `effects`.")
  }
  joined_field(given, "name")
}

# The coefficients of the effects and given columns with these names.
terms_of_effects <- function(names, data) {
  columns <- setdiff(colnames(given_regressors(data)), input_names(data$effects))
  terms <- c(lapply(data$effects, function(effect) c(effect$columns, effect[["terms"]])), as.list(columns))
  names(terms) <- c(joined_field(data$effects, "name"), columns)
  if (!is.character(names) || length(names) == 0L || !all(names %in% names(terms))) {
    known <- if (length(terms) > 0L) backticked(names(terms)) else "it has none"
    abort_argument("effects", paste0("names of the fit's effects or regressors (", known, ")"), names)
  }
  intersect(unlist(terms[names]), term_names(data))
}

# Some rows or columns no longer have the totals, so they are a plain data frame.
#' @export
`[.bj_counterfactual` <- function(x, ...) as.data.frame(x)[...]

#' @export
as.data.frame.bj_counterfactual <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  new_frame(unclass(x)[names(x)])
}

counterfactual_title <- function(x) {
  about <- attr(x, "about")
  ends <- time_labels(x$time[c(1L, nrow(x))], stats::frequency(about$series$values))
  paste0("Effect of ", enumerate(about$effects), " on ", about$series$name, ", ", ends[1L], " to ", ends[2L])
}

# The totals as text, with a row for each. A percentage needs a counterfactual total that is surely positive.
counterfactual_table <- function(x, digits) {
  count <- sum(!is.na(x$observed))
  observed <- sum(x$observed, na.rm = TRUE)
  effect <- unlist(unclass(x[nrow(x), ])[c("cumulative", "cumulative_lower", "cumulative_upper")])
  without <- observed - effect[c(1L, 3L, 2L)]
  figures <- function(values) vapply(values, format, "", digits = digits, big.mark = ",", scientific = 8L)
  table <- rbind(
    "Observed total" = c(figures(observed), "", ""), "Counterfactual total" = figures(without),
    "Total effect" = figures(effect), "Effect per observation" = figures(effect / count),
    "Relative effect" = if (all(without > 0, observed > 0)) sprintf("%+.1f%%", 100 * effect / (observed - effect))
  )
  `colnames<-`(table, c("Estimate", paste0(c("Lower ", "Upper "), attr(x, "about")$level, "%")))
}

counterfactual_notes <- function(x) {
  missing <- sum(is.na(x$observed))
  c(if (missing > 0L) paste0("The totals leave out ", counted(missing, "missing value"), "."), attr(x, "about")$notes)
}

#' @export
print.bj_counterfactual <- function(x, digits = 4, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  cat(counterfactual_title(x), "\n\n", sep = "")
  print(counterfactual_table(x, check_count(digits, "digits", 1L, 22L)), quote = FALSE, right = TRUE)
  print_notes(counterfactual_notes(x))
  invisible(x)
}
