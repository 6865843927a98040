# A fit's spectrum over the periodogram of its data.

# Data frames `periodogram` and `model`, of `frequency` and `density`, and the `labels`.
spectrum_data <- function(fit) {
  ensemble <- as_ensemble(fit)
  noise <- stationary_noise(ensemble)
  points <- periodogram(noise)
  if (fit$sigma2 == 0 || sum(points$density > 0, na.rm = TRUE) < 2L) {
    abort("data", "The fit is exact or has too few values, so there is no spectrum to draw.")
  }
  model <- model_spectrum(fit, differenced = TRUE)
  if (fraction_of(fit) != 0) model <- model_spectrum(fit, seq(points$frequency[1L], 0.5, 0.0005), differenced = TRUE)
  # A logarithmic axis cannot reach the zeros that a root on the unit circle gives.
  lowest <- stats::quantile(points$density[points$density > 0], 0.1, names = FALSE) / spectrum_depth
  points$density <- pmax(points$density, lowest)
  model$density <- pmax(model$density, lowest)
  steps <- c(
    if (!is.null(fit$lambda)) "transformed", if (has_regression_terms(fit)) "less the regression",
    if (attr(noise, "filled")) "with the gaps filled in", if (count_differences(fit$orders) > 0L) "differenced"
  )
  list(periodogram = points, model = model, labels = list(
    main = paste("Spectrum of", as.character(fit)), xlab = "Cycles per observation", ylab = "Density"
  ), legend = c(toString(c(paste("Periodogram of", fit$series), steps)), "Model"))
}

# The plot reaches down to the periodogram's lowest decile over this, which chance alone very seldom passes.
spectrum_depth <- 1e4

# What the ARMA part of a single model describes: the series less its regression, differenced. The smoother fills the
# gaps, since zeros there would spread the power of a peak over all frequencies.
stationary_noise <- function(ensemble) {
  member <- ensemble$members[[1L]]
  noise <- noise_of(ensemble, member)
  span <- observed_span(noise)
  gaps <- span[is.na(noise[span])]
  if (length(gaps) > 0L) {
    design <- design_of(ensemble, member)
    smooth <- member_smooth(design$values, design$xreg, ensemble$members, 1)$mean
    noise[gaps] <- (smooth - regression_part(member, seq_along(noise), design$xreg))[gaps]
  }
  noise <- noise[span]
  for (period in rep(member$orders$period, member$orders$d)) noise <- diff(noise, period)
  structure(noise, filled = length(gaps) > 0L)
}

# On the scale of `model_spectrum()`. Zeros pad the series to a length that the transform takes quickly.
periodogram <- function(values) {
  size <- stats::nextn(length(values))
  centred <- c(values - mean(values, na.rm = TRUE), double(size - length(values)))
  waves <- seq_len(size %/% 2L)
  power <- Mod(stats::fft(replace(centred, is.na(centred), 0))[waves + 1L])^2
  new_frame(list(frequency = waves / size, density = power / sum(!is.na(values))))
}

draw_spectrum <- function(fit, ...) {
  data <- spectrum_data(fit)
  span <- range(data$periodogram$density, data$model$density)
  open_panel(c(0, 0.5), span * c(1, (span[2L] / span[1L])^0.1), c(data$labels, log = "y"), ...)
  draw_series(data$periodogram$frequency, data$periodogram$density, col = ink$frame)
  style <- mark_style(list(col = ink$accent, lwd = 2, lty = 1), ...)
  do.call(graphics::lines, c(list(data$model$frequency, data$model$density), style))
  graphics::legend(
    "topright", data$legend, col = c(ink$frame, style$col[1L]), lwd = c(1, style$lwd[1L]), bty = "n", cex = 0.85
  )
}
