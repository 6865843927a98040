# The view with the seasonal pattern of similar series. It has their `indices`, in which the series starts after `shift`
# of them, the `period`, `step` and `count` of the mean that it takes of those, and the `rate` at which its level moves.

pattern_view <- list(
  label = function(view, ensemble) "the seasonal pattern of similar series",
  dependence = function(view, seen, future, full) new_smoothed(future$leads, 1, view$rate),
  move = function(view, ensemble, start) {
    if (!is.na(ensemble$later)) replace(view, "shift", view$shift + ensemble$later)
  }
)
