# Views by ARIMA models. Each has `members` on one scale, their `weights`, and the names of those `columns` of the
# average's regressors that they use.

# The prior weights of the models that the pipeline chose, and of those that follow last year week by week. The series
# and its logs divide each as `weigh_scales()` says.
arima_priors <- c(chosen = 1, year_before = 1, outliers_kept = 0.3)

arima_view <- list(
  propose = function(context) {
    views <- chosen_views_in(context)
    if (context$exact) views[1L] else c(views, year_before_views(context), outlier_keeping_views(context))
  },
  moments = function(view, ensemble, cases) {
    targets <- cases$origins + cases$leads
    part <- view_ensemble(view, ensemble, min(targets))
    skipped <- length(ensemble$series$values) - length(part$series$values)
    if (!is.null(cases$future)) {
      future <- replace(cases$future, "xreg", list(keep_regressors(cases$future$xreg, view$columns)))
      ahead <- t_of_members(part, future, cases$full)
      list(
        mean = ahead$location, variance = ahead$scale^2, df = ahead$df, dependence = ahead,
        unknown = unknown_variance(part, future)
      )
    } else if (isTRUE(cases$held_out)) {
      pooled(part, cpp_backtest, cases$origins - skipped, cases$leads, at = targets - skipped)
    } else {
      lapply(pooled(part, cpp_steps, cases$h), `[`, targets - skipped)
    }
  },
  move = function(view, ensemble, start) replace(view, "members", list(members_over(view$members, ensemble, start)))
)

chosen_views_in <- function(context) {
  ensemble <- context$ensemble
  views_by_scale(ensemble, "ARIMA models", arima_priors[["chosen"]], colnames(ensemble$xreg), context)
}

# What the drivers whose future is not known add to the variance of these members' forecasts.
unknown_variance <- function(ensemble, future) {
  columns <- intersect(colnames(future$deviations), colnames(ensemble$xreg))
  if (length(columns) > 0L) {
    drop(future$deviations[future$leads, columns, drop = FALSE]^2 %*% mean_coefficients(ensemble, columns)^2)
  }
}

mean_coefficients <- function(ensemble, columns) {
  coefs <- unlist(lapply(ensemble$members, term_coefficients, ensemble, columns))
  drop(matrix(coefs, length(columns)) %*% ensemble$weights)
}

# A view for each scale that the `members` of a fitted ensemble have.
views_by_scale <- function(fitted, label, prior, columns, context) {
  parts <- split_by_transform(fitted)
  shares <- if (length(parts) > 1L) transform_shares(fitted) else 1
  lapply(seq_along(parts), function(i) {
    part <- parts[[i]]
    new_view(
      "arima", paste0(label, if (i > 1L) ", of the logs"), prior * shares[i], context,
      members = part$members, weights = part$weights, columns = columns, scale = shared_transform(part),
      df = 1 / weighted_figure(part, function(member) 1 / member$df)
    )
  })
}

# The view's members on the data that they need for the values from the `earliest` on. The effects have done their work
# once they are columns, except for inputs and undecided outliers, which only the whole data have.
view_ensemble <- function(view, ensemble, earliest) {
  first <- first_remembered(view, ensemble)
  if (earliest < first) first <- 1L
  if (first > 1L || length(view$columns) < length(colnames(ensemble$xreg))) {
    ensemble <- data_from(list(series = ensemble$series, xreg = keep_regressors(ensemble$xreg, view$columns)), first)
  }
  replace(ensemble, c("members", "weights"), view[c("members", "weights")])
}

# A seasonal difference needs one cycle and this many further values.
values_beyond_cycle <- 8L

# Harmonics smooth the year of weekly data, and a short series may get none. These views keep last year's peaks.
year_before_views <- function(context) {
  period <- shortest_period(context$cycles)
  open <- is.null(context$options$D) && !period %in% context$selection$decisions$periods
  if (open && is_yearly(period) && period <= longest_short_period && context$count >= period + values_beyond_cycle) {
    refitted_views(
      "ARIMA models of the change from a year before", arima_priors[["year_before"]], context, context$shared,
      period = period, D = 1L, max_seasonal = 0L
    )
  }
}

# What the pipeline has set apart as outliers, unasked, may be the start of something that lasts. By Laplace's rule of
# succession, the odds of that grow with the run of outliers at the end of the series.
outlier_keeping_views <- function(context) {
  harmonics <- context$selection$decisions$harmonic_columns
  columns <- intersect(colnames(context$ensemble$xreg), c(context$shared, harmonics))
  if (length(columns) < length(colnames(context$ensemble$xreg))) {
    outliers <- joined_field(effects_with(context$ensemble$effects, "found"), "position")
    run <- sum(cumprod(rev(which(!is.na(context$ensemble$series$values))) %in% outliers))
    refitted_views(
      "ARIMA models that keep the outliers", arima_priors[["outliers_kept"]] * (1 + run), context, columns,
      period = c(context$selection$decisions$periods, 1)
    )
  }
}

# The views that the pipeline gives with only these `columns` and with changed options. There are none if that fails,
# changes the regressors or leaves no variance.
refitted_views <- function(label, prior, context, columns, ...) {
  selection <- context$selection
  if (prior == 0 || has_responses(selection$data$effects)) {
    return(NULL)
  }
  changed <- list(..., outliers = FALSE, calendar = FALSE, effects = NULL, lambda = selection$decisions$lambda)
  data <- list(series = selection$data$series, xreg = keep_regressors(selection$data$xreg, columns))
  fitted <- attempt(average_of(select_models(data, replace(context$options, names(changed), changed)), FALSE))
  usable <- !inherits(fitted, "error") && identical(colnames(fitted$data$xreg), colnames(data$xreg)) &&
    identical(shared_transform(fitted), shared_transform(context$ensemble)) && innovation_variance(fitted) > 0
  if (usable) views_by_scale(fitted, label, prior, columns, context)
}
