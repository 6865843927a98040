# What each plot shows, as plain data, for base graphics and ggplot2 alike.

# The last lag of the residual ACF and the Ljung-Box tests.
diagnostic_lags <- function(model, fitdf, n) {
  periods <- seasonal_periods(heaviest_member(as_ensemble(model))$orders)
  period <- max(1L, periods)
  max(min(if (period >= 7L) 3L * period else 20L, 52L), fitdf + 8L, lags_for_periods(periods, n))
}

# Data frames `residuals`, `acf`, `qq` and `ljung_box`, and the ACF's `bounds`.
diagnostic_data <- function(fit, fitdf = fitted_arma_count(fit), lag = NULL) {
  values <- as.double(residuals(fit, "standardized"))
  # Student's errors are drawn as the normal ones that have the same probabilities.
  sorted <- scores_of_errors(sort(values), error_df(heaviest_member(as_ensemble(fit))))
  n <- length(sorted)
  acf <- if (n > 1L) cpp_sample_acf(values, min(lag %||% diagnostic_lags(fit, fitdf, n), n - 1L), TRUE)
  if (!isTRUE(acf$variance > 0)) {
    abort("data", "The fit is exact or has under two residuals, so there is nothing to diagnose.")
  }
  lags <- seq_along(acf$ljung_box)
  tested <- lags[lags > fitdf]
  # Every extreme point is kept. The middle of a long series is a solid line anyway.
  ranks <- if (n <= 2000L) seq_len(n) else unique(c(1:500, round(seq(501, n - 500, length.out = 1000L)), n - 499:0))
  band <- function(tail) stats::qnorm(stats::qbeta(tail, ranks, n + 1 - ranks))
  list(
    residuals = new_frame(list(time = series_times(series_of(fit)), value = values)),
    acf = new_frame(list(lag = lags, value = acf$correlations[-1L])), bounds = white_noise_bounds(n),
    qq = new_frame(list(
      normal = stats::qnorm(stats::ppoints(n)[ranks]), value = sorted[ranks], lower = band(0.005), upper = band(0.995)
    )),
    ljung_box = new_frame(list(
      lag = tested, value = stats::pchisq(acf$ljung_box[tested], tested - fitdf, lower.tail = FALSE)
    ))
  )
}

# The `table` to draw, without the lag 0 of correlations, and its `labels`. White noise has the same `bounds` at every
# lag, and Bartlett's are a `band`: a data frame of `lag` and `limit`.
acf_data <- function(acf, bands = "white") {
  table <- as.data.frame(acf)
  covariance <- attr(acf, "type") == "covariance"
  table <- table[covariance | table$lag > 0L, ]
  data <- list(table = table, labels = list(main = attr(acf, "series"), ylab = acf_label(attr(acf, "type"))))
  if (check_choice(bands, c("white", "bartlett"), "bands") == "white") {
    return(c(data, list(bounds = if (!covariance) white_noise_bounds(attr(acf, "n")))))
  }
  if (is.null(table$se)) abort("argument", "Bartlett's bands are for type = \"correlation\". Leave out `bands`.")
  band <- list(lag = rep(table$lag, each = 2L) + c(-0.5, 0.5), limit = rep(stats::qnorm(0.975) * table$se, each = 2L))
  c(data, list(band = new_frame(band)))
}

extended_labels <- function(table) list(main = extended_title(table), xlab = "MA order", ylab = "AR order")

# Data frames `past` and `future`, and `bands` with a block of rows for each level, widest first.
forecast_data <- function(forecast, include = NULL) {
  shown <- utils::tail(seq_along(forecast$x), if (is.null(include)) Inf else check_count(include, "include"))
  time <- forecast_times(forecast)
  widest <- rev(seq_along(forecast$level))
  list(
    past = new_frame(list(time = series_times(series_of(forecast), shown), value = as.double(forecast$x)[shown])),
    future = new_frame(list(time = time, value = as.double(forecast$mean))),
    bands = new_frame(list(
      time = rep(time, length(widest)),
      level = rep(factor(colnames(forecast$lower), colnames(forecast$lower))[widest], each = length(time)),
      lower = as.double(forecast$lower[, widest]), upper = as.double(forecast$upper[, widest])
    ))
  )
}

# The inverse roots, which lie inside the circle when the roots lie outside.
roots_data <- function(checked) {
  inverse <- 1 / c(checked$roots$ar, checked$roots$ma)
  part <- factor(rep(c("AR", "MA"), lengths(checked$roots[c("ar", "ma")])), c("AR", "MA"))
  new_frame(list(real = Re(inverse), imaginary = Im(inverse), part = part))
}

unit_circle <- function() new_frame(list(real = cospi(0:200 / 100), imaginary = sinpi(0:200 / 100)))

# Long data frames `errors` and `coverage`, of `lead`, `measure` and `value`; and the `nominal` coverages.
validation_data <- function(scores) {
  table <- summary(scores)
  long <- function(names, labels) {
    new_frame(list(
      lead = rep(table$lead, length(names)), measure = factor(rep(labels, each = nrow(table)), labels),
      value = unlist(table[names], use.names = FALSE)
    ))
  }
  covered <- grep("^coverage_", names(table), value = TRUE)
  level <- sub("^coverage_", "", covered)
  if (!is.null(scores[["naive"]])) {
    table$naive <- as.vector(tapply(abs(scores$actual - scores$naive), scores$lead, mean, na.rm = TRUE))
  }
  errors <- c(RMSE = "RMSE", MAE = "MAE", naive = "Naive MAE")
  errors <- errors[names(errors) %in% names(table)]
  list(
    errors = long(names(errors), unname(errors)), coverage = long(covered, paste0(level, "%")),
    nominal = as.double(level) / 100
  )
}

# The plots that a model has, its default first.
plot_kinds <- function(model) {
  c(
    if (inherits(model, "bj_average")) "weights", if (inherits(model, "bj_trend_arma")) "trend", "diagnostics", "roots",
    "spectrum", if (has_garch(model)) "volatility", if (length(drawable_effects(model$effects)) > 0L) "response"
  )
}

# The fit whose roots, spectrum and responses stand for a model: for an average, its heaviest member.
leading_fit <- function(model) {
  ensemble <- as_ensemble(model)
  sole_fit(model) %||% run_member(heaviest_member(ensemble), ensemble, NULL, "ml")
}

# A long data frame of `time`, `value`, `trend` and `panel`, on the model's scale.
trend_data <- function(model) {
  series <- as.double(transformed(model$x, model$scale)) + transform_shift(model$scale)
  panels <- list("Series and trend" = series, "Seasonal means" = model$seasonal, "Remainder" = model$arma$x)
  if (trend_shape_of(model)$period == 1L) panels[["Seasonal means"]] <- NULL
  new_frame(list(
    time = rep(series_times(series_of(model)), length(panels)), value = as.double(unlist(panels)),
    trend = c(model$trend, rep(NA_real_, length(series) * (length(panels) - 1L))),
    panel = factor(rep(names(panels), each = length(series)), names(panels))
  ))
}

ccf_data <- function(cross) {
  list(
    table = new_frame(list(lag = cross$table$lag, value = cross$table$correlation)),
    bounds = white_noise_bounds(cross$n),
    labels = list(
      main = ccf_title(cross), xlab = paste("Lag, by which", cross$x, "leads"), ylab = "Correlation after prewhitening"
    )
  )
}
