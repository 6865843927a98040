# What an average settles before its views: the zeros of its series, which model-zeros.R describes, and which values it
# can have. src/core/average/find_zeros.h and support.h have the rules.

choose_zeros <- function(data, options, periods) {
  values <- as.double(data$series$values)
  seeks <- list(
    zeros = is.null(options$lambda), exit = is.null(c(options$d, options$D, options$constant)),
    absent = !anyNA(data$xreg)
  )
  columns <- if (seeks$zeros && 0 %in% values) columns_beside_zeros(data, options)
  found <- cpp_find_zeros(values, periods, columns$marks, columns$drivers, seeks, tuning_values)
  zeros <- found[c("launch", "exit", "closed")]
  if (length(found$open) > 0L) {
    open <- stats::setNames(found$open, colnames(columns$drivers)[found$columns])
    zeros$shut <- shut_over(list(open = open, period = found$period), values, columns$drivers)
  }
  if (any(lengths(zeros) > 0L)) zeros
}

# All the regressors and effects, which may be `marks` of the zeros, and the `drivers` that could shut the series.
columns_beside_zeros <- function(data, options) {
  if (is.null(c(data$xreg, options$effects))) {
    return(NULL)
  }
  at <- seq_along(data$series$values)
  effects <- attempt(effect_columns(place_effects(options$effects, data$series), data$series, at))
  holidays <- suppressWarnings(effect_columns(placed_holidays(options, data$series), data$series, at))
  list(
    marks = cbind(data$xreg, if (is.matrix(effects)) effects),
    drivers = cbind(omit_regressors(data$xreg, input_names(as_effects(options$effects))), holidays)
  )
}

# "counts", "amounts" that are often 0, or any "reals". `counts` is the user's argument.
choose_support <- function(counts, data, zeros, options) {
  if (!is.null(counts)) check_counts(counts, data, options)
  values <- as.double(data$series$values)
  if (isTRUE(counts)) {
    "counts"
  } else if (is.null(options$lambda)) {
    cpp_choose_support(values, core_zeros(zeros, values), is.null(counts), tuning_values)
  } else {
    "reals"
  }
}

check_counts <- function(counts, data, options) {
  if (check_flag(counts, "counts") && !are_counts(observed_values(data))) {
    abort("data", "`counts = TRUE` needs whole numbers of at least 0. Round `x`, or leave `counts` out.")
  }
  if (counts && !is.null(options$lambda)) {
    abort("argument", "Counts are not transformed. Leave out `counts` or `lambda`.")
  }
}
