# The regression on which candidate models are compared. A selection's `design` has:
#   values, xreg, transform  As `design_of()` gives them, under that transformation.
#   deltas                   The denominators of a pilot model, at which each response is replaced by its tangent.
#   fixed_patterns           The names of harmonics and dates that are taken out of `values` at a pilot's estimates.

# Each further regressor slows every candidate. Beyond this many columns the patterns are estimated once.
most_pattern_columns <- 6L

with_design <- function(selection) {
  options <- selection$options
  data <- selection$data
  level_free <- !isFALSE(options$constant) || sum(options$d, options$D) > 0L
  member <- list(scale = new_transform(data$series$values, selection$decisions$lambda, level_free))
  deltas <- NULL
  if (has_responses(data$effects)) {
    orders <- if (length(selection$decisions$periods) > 0L) pilot_orders(selection) else new_orders(1L, 1L, 1L, 1L)
    pilot <- suppressWarnings(estimate(data, orders, fit_settings(lambda = selection$decisions$lambda)))
    member[c("coef", "transients")] <- pilot[c("coef", "transients")]
    deltas <- unname(pilot$coef[all_denominator_terms(data$effects)])
  }
  selection$design <- c(design_of(data, member), list(transform = member$scale, deltas = deltas))
  if (length(pattern_columns(selection)) > most_pattern_columns) with_patterns_fixed(selection) else selection
}

# The regressors of the harmonics and the special dates.
pattern_columns <- function(selection) c(selection$decisions$date_columns, selection$decisions$harmonic_columns)

with_patterns_fixed <- function(selection) {
  design <- selection$design
  pilot <- noise_pilot(selection, design$xreg)
  data <- list(series = replace(selection$data$series, "values", list(design$values)), xreg = design$xreg)
  fit <- attempt(estimate(data, pilot$orders, fit_settings(fixed = pilot$coef[seq_len(count_arma(pilot$orders))])))
  fixed <- if (!inherits(fit, "error")) intersect(pattern_columns(selection), names(fit$coef))
  if (length(fixed) > 0L) {
    values <- design$values - drop(design$xreg[, fixed, drop = FALSE] %*% fit$coef[fixed])
    selection$design[c("values", "xreg", "fixed_patterns")] <- list(values, omit_regressors(design$xreg, fixed), fixed)
  }
  selection
}

# The series less its least-squares regression, in units of its largest value.
least_squares_residuals <- function(values, xreg) {
  values <- as.double(values) / max(abs(values), .Machine$double.xmin, na.rm = TRUE)
  if (is.null(xreg)) {
    return(values)
  }
  used <- !is.na(values + rowSums(xreg))
  if (!any(used)) abort("data", "No time has both a value of `x` and all its regressors. Check their missing values.")
  centred <- scale(xreg[used, , drop = FALSE], scale = FALSE)
  replace(rep(NA_real_, length(values)), used, stats::.lm.fit(cbind(1, centred), values[used])$residuals)
}

# The members of an average share their regressors. So one that no model at the tested differences could estimate is
# left out, with a warning, and the candidates are compared again. A single fit leaves it out by itself.
without_redundant_regressors <- function(selection) {
  if (!selection$options$averaging || is.null(selection$data$xreg)) {
    return(selection)
  }
  decisions <- selection$decisions
  orders <- new_orders(c(1L, decisions$periods), d = decisions$differences[[1L]])
  muffle <- function(condition) invokeRestart("muffleWarning")
  selection$data <- withCallingHandlers(
    data_of(estimate(selection$data, orders, fit_settings(selection$options$constant, decisions$lambda))),
    boxjenkins_data_warning = muffle, boxjenkins_estimate_warning = muffle
  )
  kept <- keep_regressors(selection$design$xreg, term_names(selection$data))
  if (identical(ncol(kept), ncol(selection$design$xreg))) {
    return(selection)
  }
  selection$design["xreg"] <- list(kept)
  compare_again(selection, decisions$differences)
}
