# A model's regressors at other times than its own: the user gives their own columns, and the effects make the rest.

given_regressors <- function(data) omit_regressors(data$xreg, effect_column_names(data$effects))

keep_regressors <- function(xreg, names) regressors_where(xreg, dimnames(xreg)[[2L]] %in% names)

omit_regressors <- function(xreg, names) regressors_where(xreg, !dimnames(xreg)[[2L]] %in% names)

regressors_where <- function(xreg, kept) {
  if (all(kept)) xreg else if (any(kept)) `attr<-`(xreg[, kept, drop = FALSE], "coding", attr(xreg, "coding"))
}

# The given regressors at the times of another series.
given_regressors_over <- function(data, series) {
  given <- given_regressors(data)
  if (is.null(given)) {
    return(NULL)
  }
  positions <- seq_along(series$values)
  rows <- positions + periods_between(grid_of(data$series), grid_of(series))
  if (!all(rows %in% seq_len(nrow(given)))) {
    if (length(positions) != nrow(given)) {
      abort(
        "regressor", "The model's regressors (", describe_span(data$series), ") do not cover the series (",
        describe_span(series), "). Give `xreg` for it."
      )
    }
    if (!anyNA(rows)) inform("regressor", "The series has other times, so the regressors are matched row by row.")
    rows <- positions
  }
  regressor_rows(given, rows)
}

# The columns that `new` gives for the `h` periods after the series, as list(h, xreg). With no `h`, for as many as it
# gives. Beside new observations any value may be missing. In a forecast only an input may, or may be left out.
given_ahead <- function(data, new, h, arg = "xreg", observed = FALSE) {
  if (is.null(data$xreg) && is.null(new)) {
    return(list(h = h, xreg = NULL))
  }
  optional <- if (!observed) input_names(data$effects)
  never_given <- if (!observed) past_columns(data$xreg)
  expected <- omit_regressors(expected_regressors(data, new, optional), never_given)
  series <- user_series(data)
  if (is.null(expected) && !is.null(new) && length(c(data$dropped, never_given, series$reading$recipe)) > 0L) {
    return(list(h = if (observed) h else horizon_of_rows(new, series, h, arg), xreg = NULL))
  }
  given <- future_regressors(new, expected, series, h, arg, observed, optional, data$drivers$columns)
  list(h = h %||% nrow(given), xreg = given)
}

# The future of the regressors as a `value`, from whichever of two arguments gives it, and the name of that as `arg`.
future_argument <- function(xreg, new_data, arg, object) {
  if (!is.null(xreg) && !is.null(new_data)) abort("argument", "Give `new_data` or `", arg, "`, not both.")
  by_formula <- is.null(xreg) && !is.null(attr(.subset2(object, "xreg"), "coding")$formula)
  list(value = new_data %||% xreg, arg = if (by_formula || !is.null(new_data)) "new_data" else arg)
}

# `data` with its series and regressors from position `first` on. Its effects stay where they were placed.
data_from <- function(data, first) {
  last <- length(data$series$values)
  data[c("series", "xreg")] <- list(series_slice(data$series, first, last), regressor_rows(data$xreg, first:last))
  data
}

# A model's data with another series and its regressors.
data_over <- function(data, series, xreg) {
  expected <- expected_regressors(data, xreg)
  given <- if (is.null(expected) && length(data$dropped) > 0L) {
    NULL
  } else if (is.null(xreg) || is.null(expected)) {
    future_regressors(xreg, expected, series) # NULL, or the error for the one without the other
  } else {
    input <- read_regressors(xreg, "xreg", series_times(series), series, coding_of(expected))
    code_like(input, past_rows(input, series), expected, "xreg")
  }
  placed <- list(series = series, xreg = given)
  if (!is.null(data$user)) placed <- on_local_clock(placed)
  data[c("series", "user", "effects")] <- list(
    placed$series, placed$user, lapply(data$effects, move_effect, placed$series)
  )
  data["xreg"] <- list(complete_regressors(data, placed$xreg, seq_along(placed$series$values)))
  data
}

# The model's columns that `new` should hold, with their coding: the given ones, less any `optional` ones that it
# lacks, and those of the effects that it supplies.
expected_regressors <- function(data, new, optional = NULL) {
  given <- given_regressors(data)
  if (length(data$effects) == 0L) {
    return(given)
  }
  names <- if (is.null(dim(new))) names(new) else colnames(new)
  if (follows_formula(given, data$series)) {
    return(omit_regressors(given, setdiff(optional, names)))
  }
  unnamed <- !is.null(new) && !any(names %in% colnames(data$xreg))
  coding <- coding_of(given)
  absent <- if (!unnamed || NCOL(new) < length(coding$variables)) setdiff(optional, names)
  found <- effect_column_names(Filter(function(effect) isTRUE(effect$found), data$effects))
  supplied <- if (unnamed && NCOL(new) == length(c(coding$variables, found))) found else names
  supplied <- intersect(intersect(colnames(data$xreg), effect_column_names(data$effects)), supplied)
  expected <- keep_regressors(data$xreg, c(setdiff(colnames(given), absent), supplied))
  if (!is.null(expected)) {
    structure(expected, coding = add_numeric_coding(drop_numeric_coding(coding, absent), supplied))
  }
}

follows_formula <- function(given, series) {
  !is.null(if (is.null(given)) series$reading$recipe else coding_of(given)$formula)
}

# All the model's columns at positions `at`. Those in `given` take precedence, and an input that is not there is NA.
complete_regressors <- function(data, given, at) {
  if (is.null(data$xreg)) {
    return(NULL)
  }
  inputs <- c(input_names(data$effects), past_columns(data$xreg))
  if (length(c(data$effects, inputs)) > 0L) {
    unknown <- matrix(NA_real_, length(at), length(inputs), dimnames = list(NULL, inputs))
    given <- cbind(given, effect_columns(data$effects, data$series, at), unknown)[, colnames(data$xreg), drop = FALSE]
  }
  structure(given, coding = attr(data$xreg, "coding"))
}

# `data` less, with a warning, the given columns that have no value, which would make every row missing.
without_empty_regressors <- function(data, fixed) {
  empty <- colnames(data$xreg)[colSums(!is.na(data$xreg)) == 0L]
  if (length(empty) == 0L) {
    return(data)
  }
  needed <- intersect(empty, c(names(fixed)[!is.na(fixed)], input_names(data$effects)))
  if (length(needed) > 0L) {
    abort("regressor", backticked(needed), " in `xreg` has no values at all. Check how it was read, or leave it out.")
  }
  data$xreg[, empty] <- 0 # which the core reports as empty
  data
}

# `data` without some of its columns.
without_regressors <- function(data, names) {
  data$dropped <- union(data$dropped, intersect(colnames(given_regressors(data)), names))
  data["xreg"] <- list(omit_regressors(data$xreg, names))
  data$effects <- Filter(function(effect) length(effect$columns) == 0L || !all(effect$columns %in% names), data$effects)
  data
}

# `data` with further placed effects and their columns.
with_effects <- function(data, effects, columns = effect_columns(effects, data$series, at)) {
  effects <- effects[!vapply(effects, .subset2, NA, "absent")]
  check_effect_names(data, effects)
  at <- seq_along(data$series$values)
  count <- length(c(colnames(data$xreg), effect_column_names(effects), response_terms(effects)))
  check_limit(count, limits$regressors, "The number of regressors", "Use fewer, or smaller effects.")
  check_limit(count * as.double(length(at)), limits$cells, "The number of values in the regressors", "Use fewer.")
  if (!is.null(columns)) data$xreg <- structure(cbind(data$xreg, columns), coding = attr(data$xreg, "coding"))
  data$effects <- c(data$effects, lapply(effects, with_input_model, data))
  data
}

check_effect_names <- function(data, effects) {
  added <- c(effect_column_names(effects), response_terms(effects))
  taken <- c(colnames(data$xreg), response_terms(data$effects), "mean", "drift")
  clash <- duplicated(added) | added %in% taken | is_arma_name(added)
  if (any(clash)) {
    abort(
      "effect", "Two coefficients would be named ", backticked(unique(added[clash])),
      ". Give each effect once, under a name of its own, as in `effects = list(strike = effect_pulse(...))`."
    )
  }
}
