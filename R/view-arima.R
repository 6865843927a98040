# A view by ARIMA models. It has `members` and their `weights`; `effects` of its own, which are placed on its part of
# the series; and the names of its regressors, the `terms`, of which the `columns` are those of the average.

# The data of a view, before its own effects.
view_data <- function(view, ensemble) {
  data <- data_from(list(series = ensemble$series, xreg = keep_regressors(ensemble$xreg, view$columns)), view$from)
  if (length(view$ignored) > 0L) data$series$values[] <- view_values(view, ensemble)
  data
}

view_ensemble <- function(view, ensemble) {
  if (is.null(view$members)) {
    return(main_view_ensemble(view, ensemble))
  }
  data <- view_data(view, ensemble)
  data[c("xreg", "effects")] <- list(
    with_view_effects(view, data, data$xreg, seq_along(data$series$values)), view$effects
  )
  c(data, view[c("members", "weights")])
}

with_view_effects <- function(view, data, columns, at) {
  keep_regressors(cbind(columns, effect_columns(view$effects, data$series, at)), view$terms)
}

main_view_ensemble <- function(view, ensemble) {
  if (view$from > 1L) {
    ensemble <- data_from(ensemble, view$from)
    ensemble["effects"] <- list(effects_starting_later(ensemble$effects, ensemble$series, view$from - 1L))
  }
  ensemble
}

# Placed effects on a `series` that starts so many periods `later` than theirs.
effects_starting_later <- function(effects, series, later) {
  lapply(effects, function(effect) anchored(effect, series, effect$shift + later))
}

view_future <- function(view, part, future) {
  if (!is.null(view$members)) {
    at <- length(part$series$values) + seq_len(future$h)
    future["xreg"] <- list(with_view_effects(view, part, keep_regressors(future$xreg, view$columns), at))
  }
  future
}

arima_view <- list(
  distribution = function(view, ensemble, future, full) {
    part <- view_ensemble(view, ensemble)
    before_transform(distribution_of_members(part, view_future(view, part, future), full))
  },
  predictions = function(view, ensemble, h) {
    if (is.null(view$members)) view$from <- 1L # so that every value has a prediction
    at_all_positions(pooled(view_ensemble(view, ensemble), cpp_steps, h), view)
  },
  backtest = function(view, ensemble, test, scores) {
    part <- part_for_backtest(view, ensemble, min(test$origins))
    member <- heaviest_member(part)
    if (!is.null(member$scale)) part$series$values[which(part$series$values <= 0)] <- NA # before the view's own values
    design <- design_of(part, member)
    before <- length(ensemble$series$values) - length(design$values)
    origins <- unique(test$origins)
    window <- arima_view$memory(view, ensemble)
    tested <- cpp_backtest(design$values, design$xreg, member, origins - before, max(test$leads), window)
    cells <- cbind(test$leads, match(test$origins, origins))
    offset <- rep_len(design$offset, length(design$values))[test$targets - before]
    on_combined_scale(tested$mean[cells] + offset + sqrt(tested$variance[cells]) %o% scores, member$scale, ensemble)
  },
  memory = function(view, ensemble) length(ensemble$series$values) - view$from + 1L
)

# A view's ensemble from far enough back that it has as many values before the `earliest` origin as it has now.
part_for_backtest <- function(view, ensemble, earliest) {
  from <- max(1L, earliest - arima_view$memory(view, ensemble) + 1L)
  view$effects <- lapply(view$effects, function(effect) replace(effect, "shift", effect$shift + from - view$from))
  view_ensemble(replace(view, "from", from), ensemble)
}
