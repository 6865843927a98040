# Which harmonics of a cycle the data support.

# The significance that a harmonic needs to stand `alone` after others that do not pay, shared among all those tried,
# and that a cycle needs as a `whole` if nothing declares it. Many series are asked, and a false cycle costs much.
harmonic_alphas <- c(alone = 0.01, whole = 0.002)

# The most harmonics to try: enough for a peak of a fortnight in a year, or of four hours in a week whose days have a
# seasonal factor already.
most_harmonics <- c(usual = 26, beside_factor = 42)

# Each harmonic needs this many values, two for each coefficient, after those that a pilot model uses up.
values_for <- c(harmonic = 4L, pilot = 6L)

# A harmonic that does not show in this many of the last values or cycles is too weak to be worth a longer test.
longest_harmonic_test <- c(values = 10000, cycles = 3)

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
    stats::pchisq(tests$statistic, tests$df, lower.tail = FALSE) < harmonic_alphas[["alone"]] / length(candidates)
  total <- colSums(tests[kept, , drop = FALSE])
  p <- stats::pchisq(total[["statistic"]], total[["df"]], lower.tail = FALSE)
  supported <- declared || p < harmonic_alphas[["whole"]]
  list(harmonics = if (supported) candidates[kept], gain = total[["statistic"]] - 2 * total[["df"]])
}

recent_part <- function(selection, period) {
  seen <- which(!is.na(selection$data$series$values))
  first <- length(seen) - max(ceiling(longest_harmonic_test * c(1, period))) + 1
  if (first > 1) {
    n <- length(selection$data$series$values)
    selection$data$series <- series_slice(selection$data$series, seen[first], n)
    selection$data["xreg"] <- list(regressor_rows(selection$data$xreg, seen[first]:n))
  }
  selection
}

# The harmonics that no seasonal factor or regressor has already, as far as the data can afford them.
untaken_harmonics <- function(selection, period) {
  within_day <- any(is_multiple(period, selection$decisions$periods))
  columns <- colnames(selection$data$xreg)
  spare <- selection$input$count - values_for[["pilot"]] - sum(selection$decisions$periods) - length(columns)
  most <- most_harmonics[[if (within_day) "beside_factor" else "usual"]]
  harmonics <- seq_len(max(0, min(period / 2, most, spare / values_for[["harmonic"]])))
  if (any(endsWith(as.character(columns), paste0("_", signif(period, 6L))))) {
    return(integer()) # the user has supplied them
  }
  shorter <- c(selection$decisions$periods, unlist(lapply(selection$data$effects, .subset2, "period")))
  Filter(function(j) !any(is_multiple(shorter * j, period)), harmonics)
}

is_multiple <- function(values, of) abs(values / of - round(values / of)) < 1e-6

# A data frame of each harmonic's Wald `statistic` and `df`, or NULL if the pilot fails.
harmonic_statistics <- function(selection, period, harmonics) {
  values <- pilot_values(selection)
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
    pair <- intersect(paste0(c("sin", "cos"), j, "_", signif(period, 6L)), names(fit$coef))
    c(wald_statistic(fit, pair) * fit$df / fit$nobs, max(1, length(pair)))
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
