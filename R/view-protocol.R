# A view is one way of looking at a series: how much of its past applies, which cycles it has, which shocks are over.
# An average combines the forecasts of several, so that no single one of those decisions can carry it away.
#
# A view is plain data, with:
#   kind     "arima", "naive" or "typical".
#   label    A few words for people.
#   from     The first position of the series that it uses.
#   ignored  By name, the usual values of regressors that it does not model. It is blind at the times at which one of
#            them has another value, such as holidays: it neither uses those times nor forecasts them.
#   weight   Its share in the average.
#   reach    The lead beyond which that share fades, since the view knows no long cycle or trend; or Inf.
# The first view is the main one. It has no members of its own, since those of the average itself stand for it.
#
# An `ensemble` here is that of the whole average. The file of each kind defines `<kind>_view`, a list of functions:
#   distribution(view, ensemble, future, full)  That of the future, on the scale on which the views are combined.
#   predictions(view, ensemble, h)              The `mean` and `variance` of each value from `h` periods before it.
#   backtest(view, ensemble, test, scores)      For each case of a backtest, a row of quantiles at these normal scores.
#   memory(view, ensemble)                      How many values a forecast rests on.

view_kind <- function(view) topenv()[[sprintf("%s_view", view$kind)]]

new_view <- function(kind, label, from, ignored = NULL, reach = Inf, ...) {
  list(kind = kind, label = label, from = as.integer(max(from, 1L)), ignored = ignored, weight = 1, reach = reach, ...)
}

# Whether a view is blind at each of the `count` rows of these regressors.
is_blind <- function(view, xreg, count = nrow(xreg)) {
  ignored <- view$ignored
  if (length(ignored) == 0L) {
    return(logical(count))
  }
  columns <- xreg[, names(ignored), drop = FALSE]
  rowSums(is.na(columns) | columns != rep(ignored, each = nrow(columns))) > 0L
}

# The values that a view sees, from its first position on.
view_values <- function(view, ensemble) {
  values <- as.double(ensemble$series$values)
  values[is_blind(view, ensemble$xreg, length(values))] <- NA
  values[view$from:length(values)]
}

# A list of figures from a view's first position on, with NA for the positions before it.
at_all_positions <- function(figures, view) lapply(figures, function(values) c(rep(NA, view$from - 1L), values))

# The views are combined on the scale of the transformation that the user asked for, which binds them all. This takes
# values from the scale of a view's `transform` to that one.
on_combined_scale <- function(values, transform, ensemble) {
  if (is.null(shared_transform(ensemble))) untransformed(values, transform) else values
}
