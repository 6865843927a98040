# Which of the outliers that a search found can be set apart without harm to the forecasts.

# `found` is from `search_outliers()` under `fit`. The result also has the count of those left out as `harmful`.
harmless_outliers <- function(found, fit, selection) {
  values <- selection$data$series$values
  recurring <- unique_to_cycle <- logical(length(found$index))
  if (length(found$index) == 0L) {
    return(found)
  }
  for (period in modelled_cycles(selection)) {
    seen <- times_seen(found$index, values, period)
    unique_to_cycle <- unique_to_cycle | seen < 2L
    recurring <- recurring | recurs(found, values, period, seen)
  }
  kept <- !recurring & !unique_to_cycle
  if (any(kept) && leaves_no_variance(some_outliers(found, kept), fit, selection)) kept[] <- FALSE
  c(some_outliers(found, kept), list(harmful = sum(!kept)))
}

some_outliers <- function(found, kept) {
  fields <- c("index", "kind", "type", "decay", "statistic")
  replace(found, fields, lapply(found[fields], `[`, kept))
}

# How often the point of the cycle at each of these positions is observed. An outlier at a point that is seen once
# would leave nothing to say what the cycle does there, and harmonics would then swing freely.
times_seen <- function(positions, values, period) {
  turns <- ceiling(length(values) / period)
  vapply(positions, function(at) {
    others <- round(at + period * (-turns:turns))
    sum(!is.na(values[others[others >= 1]]))
  }, 0L)
}

# Pulses in the same direction at the same point of the cycle are a pattern, if they come at least twice and on at
# least half of the times that the point is `seen`.
recurs <- function(found, values, period, seen) {
  neighbours <- rowMeans(cbind(c(NA, values)[found$index], values[found$index + 1L]), na.rm = TRUE)
  direction <- sign(values[found$index] - neighbours) * (found$type != "LS")
  apart <- outer(found$index, found$index, `-`) / period
  alike <- abs(apart - round(apart)) * period < 1 - 1e-6 & outer(direction, direction) > 0
  rowSums(alike, na.rm = TRUE) >= pmax(2, seen / 2)
}

# In a series that is constant but for its outliers, they are all the evidence there is of its variance.
leaves_no_variance <- function(found, fit, selection) {
  data <- with_effects(selection$data, outlier_effects(found, selection$data))
  settings <- fit_settings(fit$constant != "none", selection$decisions$lambda, starts = 1L)
  refit <- attempt(estimate(data, without_arma(fit$orders), settings))
  inherits(refit, "error") || refit$sigma2 == 0
}
