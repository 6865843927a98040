# Plots of what a model's effects do: their responses, and the series without them.

drawable_effects <- function(effects) {
  Filter(function(effect) length(c(effect$columns, effect[["terms"]])) > 0L, effects)
}

# A long data frame of `lag`, `value`, its 95% limits `lower` and `upper`, `panel`, and a `label` for each value that
# is a coefficient of its own.
response_data <- function(fit) {
  table <- do.call(rbind, lapply(drawable_effects(fit$effects), function(effect) {
    if (is.null(effect[["terms"]])) linear_response(effect, fit) else dynamic_responses(effect, fit)
  }))
  table$panel <- factor(table$panel, unique(table$panel))
  table
}

# An effect that has a place in time is followed from there. One that follows the calendar shows its coefficients.
linear_response <- function(effect, fit) {
  kind <- kind_of(effect)
  series <- data_of(fit)$series
  terms <- intersect(effect$columns, names(fit$coef))
  if (is.null(kind$course)) {
    slopes <- diag(length(terms))
  } else {
    slopes <- kind$columns(unclass(effect), series, kind$course(effect, series))[, terms, drop = FALSE]
  }
  table <- response_table(fit, terms, slopes, drop(slopes %*% fit$coef[terms]), paste("Effect of", effect$name))
  if (is.null(kind$course)) table$label <- sub(paste0(effect$name, "_"), "", terms, fixed = TRUE)
  table
}

# The response to a pulse and to a step in the effect's input.
dynamic_responses <- function(effect, fit) {
  parts <- response_parts(effect, fit)
  lags <- 0:fading_lag(Mod(cpp_inverse_roots(c(1, -parts$delta))), parts$delay + length(parts$omega))
  inputs <- list("Impulse response of" = as.double(lags == 0L), "Step response of" = rep(1, length(lags)))
  do.call(rbind, lapply(names(inputs), function(title) {
    response <- list(
      input = inputs[[title]], delay = parts$delay, numerator = length(parts$omega) - 1L,
      denominator = length(parts$delta), at_rest = TRUE
    )
    slopes <- cpp_response_terms(response, fit$coef[effect$terms], double())$columns
    value <- respond(effect, fit, matrix(response$input))[, 1L]
    response_table(fit, effect$terms, slopes, value, paste(title, effect$name))
  }))
}

# `slopes` has the derivatives of each value by the `terms`.
response_table <- function(fit, terms, slopes, value, panel) {
  se <- sqrt(rowSums((slopes %*% full_covariance(fit)[terms, terms]) * slopes))
  limits <- wald_limits(value, se, min(coefficient_df(fit)[terms]), 0.95)
  data.frame(
    lag = seq_along(value) - 1L, value = value, lower = limits[, 1L], upper = limits[, 2L], panel = panel, label = ""
  )
}

response_title <- function(fit) {
  if (!is.null(fit$scale)) paste0("On the model's scale (", scale_label(fit$scale), ")")
}

draw_responses <- function(fit, ..., main = response_title(fit)) {
  data <- response_data(fit)
  count <- nlevels(data$panel)
  with_panels(c(min(ceiling(count / 2), 3L), min(count, 2L)), main, for (panel in split(data, data$panel)) {
    draw_response(panel, ...)
  })
}

draw_response <- function(panel, ...) {
  named <- nzchar(panel$label[1L])
  labels <- list(main = as.character(panel$panel[1L]), xlab = if (named) "" else "Lag", ylab = "")
  frame <- utils::modifyList(list(...), if (named) list(xaxt = "n") else list())
  values <- c(0, panel$value, panel$lower, panel$upper)
  margin <- max(0.6, 3 - nrow(panel) / 2) # so that a lone bar does not fill the panel
  do.call(open_panel, c(list(range(panel$lag) + c(-margin, margin), values, labels), frame))
  if (named) graphics::axis(1L, panel$lag, panel$label, col = NA, col.ticks = ink$frame, gap.axis = 0.2)
  if (nrow(panel) > most_bars) {
    draw_band(panel$lag, panel$lower, panel$upper, band_fills(1L))
    graphics::abline(h = 0, col = ink$frame)
    return(draw_series(panel$lag, panel$value, ...))
  }
  graphics::rect(panel$lag - 0.4, panel$lower, panel$lag + 0.4, panel$upper, col = band_fills(1L), border = NA)
  graphics::abline(h = 0, col = ink$frame)
  do.call(graphics::lines, c(list(panel$lag, panel$value, type = "h"), mark_style(list(col = ink$data), ...)))
  do.call(graphics::points, c(list(panel$lag, panel$value), mark_style(list(col = ink$data, pch = 20), ...)))
}

# More bars than this run together in a panel, so a line replaces them.
most_bars <- 60L

# A long data frame of `time`, the estimate `value`, its limits `lower` and `upper`, `observed` and `panel`.
counterfactual_data <- function(x, include) {
  series <- attr(x, "about")$series
  before <- length(series$values) - nrow(x)
  earlier <- utils::tail(seq_len(before), if (is.null(include)) 3L * nrow(x) else check_count(include, "include"))
  shown <- c(earlier, before + seq_len(nrow(x)))
  titles <- c(
    counterfactual = "Observed (dark) and counterfactual", effect = "Effect", cumulative = "Cumulative effect"
  )
  do.call(rbind, lapply(names(titles), function(name) {
    padded <- function(end) c(rep(NA_real_, length(earlier)), x[[paste0(name, end)]])
    new_frame(list(
      time = series_times(series, shown), value = padded(""), lower = padded("_lower"), upper = padded("_upper"),
      observed = as.double(series$values)[shown] * if (name == "counterfactual") 1 else NA,
      panel = factor(rep(titles[[name]], length(shown)), titles)
    ))
  }))
}

#' @rdname counterfactual
#' @export
plot.bj_counterfactual <- function(x, include = NULL, ...) {
  draw_counterfactual(counterfactual_data(x, include), x$time[1L], counterfactual_title(x), ...)
  invisible(x)
}

draw_counterfactual <- function(data, start, title, ..., main = title) {
  with_panels(c(3L, 1L), main, for (panel in split(data, data$panel)) {
    graphics::par(mar = c(1.8, 3.8, 1.8, 1))
    difference <- all(is.na(panel$observed))
    labels <- list(main = as.character(panel$panel[1L]), xlab = "", ylab = "")
    open_panel(panel$time, c(panel$observed, panel$lower, panel$upper, if (difference) 0), labels, ...)
    present <- !is.na(panel$value)
    for (run in split(panel[present, ], cumsum(!present)[present])) {
      draw_band(run$time, run$lower, run$upper, band_fills(1L))
    }
    graphics::abline(v = start, h = if (difference) 0, lty = 2, col = ink$frame)
    draw_series(panel$time, panel$value, col = ink$accent, lwd = 2)
    draw_series(panel$time, panel$observed, ...)
  })
}
