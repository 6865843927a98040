# The view of a long seasonal series by a regression on its own lags, for each point of its shortest cycle. It has the
# `model` of src/core/average/lags.h. Like a simple rule, it looks at the series less its regression.

lags_view <- list(
  label = function(view, ensemble) {
    paste("regressions on the latest values, for each point of", periods_text(view$model$day, ensemble$series))
  },
  dependence = function(view, seen, future, full) {
    origin <- length(seen$series$values)
    new_distribution("lagged", length(future$leads), model = view$model, origin = origin, leads = future$leads)
  },
  move = function(view, ensemble, start) {
    view$model$shift <- moved_shift(view$model$shift, ensemble, view$model$week)
    view
  }
)

lagged_distribution <- list(
  scores = function(distribution, paths, bootstrap) {
    shocks <- matrix(rnorm(max(distribution$leads) * paths), ncol = paths)
    cpp_lag_scores(distribution$model, distribution$origin, shocks)[distribution$leads, , drop = FALSE]
  }
)
