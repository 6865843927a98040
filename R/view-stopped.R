# The two views of a series that has made an exit. Each has a `mean`, which is 0 or the old level, and a `variance`.

stopped_view <- list(
  label = function(view, ensemble) {
    if (view$mean == 0) "it has stopped for good" else "it starts again at its old level"
  },
  dependence = function(view, seen, future, full) new_smoothed(future$leads, 1, 0),
  move = function(view, ensemble, start) if (!is.null(ensemble$zeros$exit)) view
)
