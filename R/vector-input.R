# Several series on one grid, as `data`:
#   values         A matrix with a named column for each series.
#   series         The first of them, which has the times of all.
#   roles, span    How a table was read, as in batch-input.R.
#   xreg, effects  As for one series.

read_several <- function(x) {
  if (missing(x)) abort_missing("x")
  if (is.numeric(x) && is.null(dim(x))) abort_one_series()
  if (!is.data.frame(x) && !(is.numeric(x) && is.matrix(x))) {
    abort_argument("x", "a matrix, a multivariate ts, or a table with a column for each series", x)
  }
  if (!is.data.frame(x) && is.null(colnames(x))) colnames(x) <- paste0("y", seq_len(ncol(x)))
  collection <- as_collection(x, if (is.data.frame(x)) list(key = character()) else list(), NULL)
  names <- collection$keys$series
  if (length(names) < 2L) abort_one_series(long = NCOL(x) > 2L)
  check_limit(length(names), limits$vector_series, "The number of series", "Use fewer.")
  each <- for_each_series(names, inputs_of(collection$take(seq_along(names))), function(input) read_input(input)$series)
  c(on_one_grid(each), collection[c("roles", "span")])
}

abort_one_series <- function(long = FALSE) {
  if (long) {
    abort(
      "data", "`x` has one series, or several in one column. Give each series a column of its own, as ",
      "tidyr::pivot_wider() or reshape() does."
    )
  }
  abort(
    "data", "`x` has one series. Give a matrix or a table of two or more, or use a function for one. cross_validate() ",
    "and fit_many() pass one at a time, so test a model of several with accuracy(forecast(fit, h), later_rows)."
  )
}

# work(item) for each series. An error names the series, and what they all have to say is said once.
for_each_series <- function(names, items, work) {
  said <- character()
  once <- function(condition) {
    if (conditionMessage(condition) %in% said) invokeRestart("muffleMessage")
    said <<- c(said, conditionMessage(condition))
  }
  Map(function(name, item) {
    withCallingHandlers(work(item), boxjenkins_message = once, boxjenkins_error = function(error) {
      error$message <- paste0("For the series `", name, "`: ", conditionMessage(error))
      stop(error)
    })
  }, names, items)
}

# The `values` and the `series` of a named list of series, from the earliest start to the latest end.
on_one_grid <- function(each) {
  starts <- vapply(each, function(series) periods_between(grid_of(each[[1L]]), grid_of(series)), 0)
  if (anyNA(starts)) {
    abort("time", backticked(names(each)[is.na(starts)]), " has other times than the first series. Give all the same.")
  }
  starts <- starts - min(starts)
  values <- matrix(NA_real_, max(starts + lengths(lapply(each, .subset2, "values"))), length(each))
  for (j in seq_along(each)) values[starts[j] + seq_along(each[[j]]$values), j] <- each[[j]]$values
  series <- each[[which.min(starts)]]
  series$values <- like_series(values[, 1L], series)
  list(values = `colnames<-`(values, names(each)), series = series)
}

# The series at position `j`.
one_of_several <- function(data, j) {
  replace(data$series, c("values", "name"), list(like_series(data$values[, j], data$series), colnames(data$values)[j]))
}

with_vector_terms <- function(data, xreg, label, effects) {
  series <- data$series
  series$values[] <- rowMeans(data$values, na.rm = TRUE) # so that a time counts if any series has it
  data["xreg"] <- list(as_regressors(xreg, series, label))
  effects <- place_effects(effects, series)
  if (has_responses(effects)) {
    abort("effect", "A model of several series takes no effect with a decay or an input. Give lags in `xreg`.")
  }
  check_whole_regressors(with_effects(data, effects))
}

check_whole_regressors <- function(data) {
  if (anyNA(data$xreg)) {
    abort(
      "regressor", "A model of several series needs its regressors at every time, and some are missing at ",
      enumerate_times(data$series, which(is.na(rowSums(data$xreg)))), ". Fill them in, or make them series."
    )
  }
  data
}

# NULL or a transformation for each series.
transforms_for <- function(lambda, count) {
  if (!is.null(lambda) && !((is.numeric(lambda) || all(is.na(lambda))) && length(lambda) %in% c(1L, count))) {
    abort_argument("lambda", paste("one number, or one for each of", count, "series with NA for none"), lambda)
  }
  lapply(rep_len(lambda %||% NA, count), function(one) if (!is.na(one)) list(lambda = check_lambda(one), origin = 1))
}

# Applies `transformed()` or `untransformed()` to each column.
by_transform <- function(values, transforms, change) {
  if (any(lengths(transforms) > 0L)) {
    values[] <- unlist(for_each_series(colnames(values), seq_along(transforms), function(j) {
      change(as.double(values[, j]), transforms[[j]])
    }))
  }
  values
}

# The `values` and the `terms` that the core takes, with the regressors of any `h` periods `ahead`. `constants` names
# the terms that come before the regressors.
core_vectors <- function(data, spec, h = 0L, ahead = NULL) {
  at <- as.double(seq_len(nrow(data$values) + h))
  powers <- c(trend = 1, drift = 1, mean = 0, constant = 0)[spec$constants]
  list(
    values = by_transform(data$values, spec$transforms, transformed),
    terms = cbind(outer(at, powers, `^`), rbind(data$xreg, ahead))
  )
}

check_scales <- function(values) {
  sizes <- apply(abs(values), 2L, max, na.rm = TRUE)
  extreme <- sizes > 1e60 | (sizes > 0 & sizes < 1e-60)
  if (any(extreme)) {
    abort("data", backticked(colnames(values)[extreme]), " lies outside 1e-60 to 1e60 in size. Change its units.")
  }
}
