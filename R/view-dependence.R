# How the errors of each view move together over the leads, which only paths and totals need.

# A `source` of a pool: the `ensemble`, its `future`, and whether the errors are `full`.
views_distribution <- list(
  dependence = function(distribution, parts) {
    sights <- sights_of(distribution$ensemble, distribution$future, family_ensemble)
    Map(function(view, part) {
      sight <- sight_of(view, sights)
      own <- view_kind(view)$dependence(view, sight$seen, sight$future, distribution$full)
      if (any(part$unknown > 0, na.rm = TRUE)) new_summed(own, part, sight$future$leads) else own
    }, distribution$ensemble$views, parts)
  }
)

# The sum of a view's errors and those of unknown drivers. These are taken to add up as in exponential smoothing, at
# the rate that their variance grows at.
new_summed <- function(inner, part, leads) {
  unknown <- part$unknown
  later <- which(unknown > 0)
  growth <- (unknown[max(later)] / unknown[later[1L]] - 1) / max(diff(leads[range(later)]), 1)
  new_distribution(
    "summed", inner$h, inner = inner, other = new_smoothed(leads, 1, sqrt(max(growth, 0))),
    share = zero_unless_finite(pmin.int(unknown / part$deviation^2, 1))
  )
}

summed_distribution <- list(
  scores = function(distribution, paths, bootstrap) {
    sqrt(1 - distribution$share) * draw_scores(distribution$inner, paths, bootstrap) +
      sqrt(distribution$share) * draw_scores(distribution$other, paths)
  }
)
