# Which harmonics of a cycle the data support.

# The `harmonics`, and the `gain` in the criterion that they bring. All are tested at once under a pilot model of the
# noise, since a cycle may lie in a high harmonic alone. The first k are kept as far as they pay for their coefficients,
# and any later one that stands out among so many. A cycle that is not `declared` must be significant as a whole.
choose_harmonics <- function(selection, period, declared) {
  candidates <- untaken_harmonics(selection, period)
  tests <- if (length(candidates) > 0L) harmonic_statistics(recent_part(selection, period), period, candidates)
  if (is.null(tests)) {
    return(list(harmonics = integer()))
  }
  gains <- cumsum(tests$statistic - 2 * tests$df)
  kept <- seq_along(candidates) <= which.max(c(0, gains)) - 1L |
    stats::pchisq(tests$statistic, tests$df, lower.tail = FALSE) < 0.01 / length(candidates)
  total <- colSums(tests[kept, , drop = FALSE])
  supported <- declared || stats::pchisq(total[["statistic"]], total[["df"]], lower.tail = FALSE) < 0.002
  list(harmonics = if (supported) candidates[kept], gain = total[["statistic"]] - 2 * total[["df"]])
}

# A harmonic that does not show in the last 10,000 values, or three cycles, is too weak to be worth a longer test.
recent_part <- function(selection, period) {
  seen <- which(!is.na(selection$data$series$values))
  first <- length(seen) - max(10000, ceiling(3 * period)) + 1
  if (first > 1) {
    n <- length(selection$data$series$values)
    selection$data$series <- series_slice(selection$data$series, seen[first], n)
    selection$data["xreg"] <- list(regressor_rows(selection$data$xreg, seen[first]:n))
  }
  selection
}

# The harmonics that no seasonal factor or regressor has already, as far as the data can afford them.
untaken_harmonics <- function(selection, period) {
  within_day <- any(is_multiple(period, selection$periods))
  room <- (selection$count - 6L - sum(selection$periods) - length(colnames(selection$data$xreg))) / 4
  harmonics <- seq_len(max(0, min(period / 2, if (within_day) 42 else 26, room)))
  columns <- colnames(selection$data$xreg)
  if (any(endsWith(as.character(columns), paste0("_", signif(period, 6L))))) {
    return(integer()) # the user has supplied them
  }
  shorter <- c(selection$periods, unlist(lapply(selection$data$effects, .subset2, "period")))
  Filter(function(j) !any(is_multiple(shorter * j, period)), harmonics)
}

is_multiple <- function(values, of) abs(values / of - round(values / of)) < 1e-6

# A data frame of each harmonic's Wald `statistic` and `df`, or NULL if the pilot fails.
harmonic_statistics <- function(selection, period, harmonics) {
  values <- transformed(selection$data$series$values, selection$scale)
  terms <- fourier_at(seq_along(values), period, length(harmonics), harmonics)
  xreg <- cbind(linear_regressors(selection$data, selection$data$xreg), terms)
  pilot <- noise_pilot(selection, xreg)
  if (inherits(pilot, "error")) {
    return(NULL)
  }
  if (count_differences(pilot$orders) == 0L) xreg <- cbind(xreg, " trend" = seq_along(values))
  arma <- pilot$coef[seq_len(count_arma(pilot$orders))]
  data <- list(series = replace(selection$data$series, "values", list(values)), xreg = xreg)
  fit <- attempt(estimate(data, pilot$orders, fit_settings(count_differences(pilot$orders) < 2L, fixed = arma)))
  if (inherits(fit, "error")) {
    return(NULL)
  }
  tests <- vapply(harmonics, function(j) {
    own <- intersect(paste0(c("sin", "cos"), j, "_", signif(period, 6L)), names(fit$coef))
    c(wald_statistic(fit, own) * fit$df / fit$nobs, max(1, length(own)))
  }, numeric(2L))
  data.frame(statistic = tests[1L, ], df = tests[2L, ])
}

# For a series without noise, large if a coefficient is more than rounding.
wald_statistic <- function(fit, names) {
  coef <- fit$coef[names]
  if (length(coef) == 0L || fit$sigma2 == 0) {
    return(1e6 * any(abs(coef) > 1e-9 * max(abs(fit$x), na.rm = TRUE)))
  }
  se <- sqrt(diag(fit$var.coef)[names])
  statistic <- tryCatch(
    sum(coef / se * solve(stats::cov2cor(fit$var.coef[names, names, drop = FALSE]), coef / se)),
    error = function(error) 0
  )
  if (is.finite(statistic)) statistic else 0
}
