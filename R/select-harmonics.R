# Which harmonics of a cycle the data support.

# The significance that a cycle needs as a whole unless it is declared, and that a harmonic needs to stand alone after
# others that do not pay. Each time it is shared among all the tests that are made.
harmonic_alpha <- 0.01

# The most harmonics to try: enough for a peak of a fortnight in a year, or of four hours in a week whose days have a
# seasonal factor already.
most_harmonics <- c(usual = 26, beside_factor = 42)

# Each harmonic needs this many values, two for each coefficient, after those that a pilot model uses up.
values_for <- c(harmonic = 4L, pilot = 6L)

# A harmonic that does not show in this many of the last values or cycles is too weak to be worth a longer test.
longest_harmonic_test <- c(values = 10000, cycles = 3)

# The `harmonics` to use, and the `gain` in AIC that they bring to a pilot model of the noise.
#
# Whether there is a cycle is tested with the noise of a pilot that has none. A pilot from which every harmonic had been
# removed would have too little power at just those frequencies, and would find cycles in noise. The harmonics are then
# chosen with the noise of a pilot that has the likely ones, since a pilot without them takes the cycle for noise.
choose_harmonics <- function(selection, period, declared) {
  candidates <- untaken_harmonics(selection, period)
  selection <- recent_part(selection, period)
  without <- if (length(candidates) > 0L) harmonic_pilot(selection, period, integer())
  tests <- harmonic_statistics(selection, period, candidates, without)
  slowest <- if (!is.null(tests)) harmonic_pilot(selection, period, candidates[1L])
  if (is.null(slowest) || !(declared || cycle_p_value(tests, slowest, without) < harmonic_alpha)) {
    return(list(harmonics = integer()))
  }
  harmonics <- candidates[paying_harmonics(tests)]
  if (isTRUE(aic_gain(slowest, without) > 0)) harmonics <- union(candidates[1L], harmonics)
  pilot_with <- function(harmonics) {
    if (identical(harmonics, candidates[1L])) slowest else harmonic_pilot(selection, period, harmonics)
  }
  refined_harmonics(selection, period, candidates, harmonics, without, pilot_with)
}

# The harmonics that pay under a pilot that has the likely `harmonics`, and their gain over the pilot `without` any.
refined_harmonics <- function(selection, period, candidates, harmonics, without, pilot_with) {
  pilot <- pilot_with(harmonics)
  tests <- if (length(harmonics) > 0L) harmonic_statistics(selection, period, candidates, pilot)
  if (!is.null(tests) && !identical(again <- candidates[paying_harmonics(tests)], harmonics)) {
    harmonics <- again
    pilot <- pilot_with(harmonics)
  }
  gain <- aic_gain(pilot, without)
  list(harmonics = if (!isTRUE(gain <= 0)) harmonics, gain = gain)
}

aic_gain <- function(pilot, without) {
  c(2 * (pilot$loglik - without$loglik) - 2 * (pilot$harmonic_count - without$harmonic_count), NA)[1L]
}

# The first k harmonics are kept as far as they pay for their coefficients, and any later one that stands out.
paying_harmonics <- function(tests) {
  first <- which.max(c(0, cumsum(tests$statistic - 2 * tests$df))) - 1L
  alone <- f_test(tests$statistic, tests$df, tests$residual_df) < harmonic_alpha / length(tests$df)
  seq_along(tests$df) <= first | alone
}

# A cycle may lie in the first 1, 2, 4, ... harmonics, or in any single one. Or the pilot `without` it may have taken a
# slow wave for a wandering level, which only the likelihood ratio to the pilot with the `slowest` harmonic shows. Each
# of these three kinds of test gets a third of the level, which Bonferroni's bound shares within it.
cycle_p_value <- function(tests, slowest, without) {
  ratio <- f_test(2 * (slowest$loglik - without$loglik), tests$df[1L], without$df)
  count <- length(tests$df)
  first <- unique(c(2^(0:log2(count)), count))
  joint <- f_test(cumsum(tests$statistic)[first], cumsum(tests$df)[first], tests$residual_df)
  3 * min(joint * length(first), f_test(tests$statistic, tests$df, tests$residual_df) * count, ratio, na.rm = TRUE)
}

f_test <- function(statistic, df, residual_df) stats::pf(statistic / df, df, residual_df, lower.tail = FALSE)

harmonic_regressors <- function(selection, period, harmonics) {
  at <- seq_along(selection$data$series$values)
  terms <- if (length(harmonics) > 0L) fourier_at(at, period, length(harmonics), harmonics)
  cbind(linear_regressors(selection$data, selection$data$xreg), terms)
}

# A pilot model beside these harmonics, with the `harmonic_count` of its regressors; NULL if it fails.
harmonic_pilot <- function(selection, period, harmonics) {
  xreg <- harmonic_regressors(selection, period, harmonics)
  pilot <- noise_pilot(selection, xreg)
  if (!inherits(pilot, "error")) c(unclass(pilot), list(harmonic_count = length(colnames(xreg))))
}

recent_part <- function(selection, period) {
  seen <- which(!is.na(selection$data$series$values))
  first <- length(seen) - max(ceiling(longest_harmonic_test * c(1, period))) + 1
  if (first > 1) selection$data <- data_from(selection$data, seen[first])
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
  shorter <- modelled_cycles(selection)
  Filter(function(j) !any(is_multiple(shorter * j, period)), harmonics)
}

is_multiple <- function(values, of) abs(values / of - round(values / of)) < 1e-6

# Each harmonic's Wald `statistic` and `df` at the ARMA coefficients of a pilot, and the `residual_df`; or NULL.
harmonic_statistics <- function(selection, period, harmonics, pilot) {
  if (is.null(pilot)) {
    return(NULL)
  }
  values <- pilot_values(selection)
  xreg <- harmonic_regressors(selection, period, harmonics)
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
  list(statistic = tests[1L, ], df = tests[2L, ], residual_df = max(1, fit$df - length(arma)))
}

# For a series without noise, large if a coefficient is more than rounding.
wald_statistic <- function(fit, names) {
  coef <- fit$coef[names]
  if (length(coef) == 0L || fit$sigma2 == 0) {
    return(1e6 * any(abs(coef) > 1e-9 * max(abs(fit$x), na.rm = TRUE)))
  }
  covariance <- fit$var.coef[names, names, drop = FALSE]
  z <- coef / sqrt(diag(covariance))
  correlation <- if (length(z) > 1L) covariance[2L] / prod(sqrt(diag(covariance))) else 0
  statistic <- (sum(z^2) - 2 * correlation * prod(z)) / (1 - correlation^2)
  if (is.finite(statistic)) statistic else 0
}
