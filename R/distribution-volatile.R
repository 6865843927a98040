# The distribution of forecasts under GARCH or Student's errors. It is a t distribution, as distribution-t.R describes
# it, whose standardised errors have another shape at each lead.
#
# A single error has `error_df` degrees of freedom. The `shape` has a row for each lead, with the quantiles of its
# standardised error at the `shape_scores`. Between and beyond those, they follow the quantiles of a single error.

shape_scores <- seq(-3.75, 3.75, by = 0.125)

# The core draws errors by their quantiles at these normal scores.
drawing_scores <- seq(-6, 6, by = 1 / 32)

volatile_of_member <- function(ensemble, future, full) {
  member <- ensemble$members[[1L]]
  distribution <- t_of_members(ensemble, future, full)
  design <- design_of(ensemble, member)
  df <- error_df(member)
  shape <- cpp_garch_quantiles(
    design$values, design$xreg, member, future$h, shape_scores, drawing_scores, errors_at_scores(drawing_scores, df)
  )
  distribution[c("kind", "error_df", "shape")] <- list("volatile", df, shape[future$leads, , drop = FALSE])
  distribution
}

# The distribution with normal errors in place of its own shape.
without_shape <- function(distribution) {
  if (distribution$kind == "transformed") {
    return(replace(distribution, "inner", list(without_shape(distribution$inner))))
  }
  if (distribution$kind == "volatile") replace(distribution, "kind", "t") else distribution
}

shaped_errors <- function(distribution, scores) {
  knots <- errors_at_scores(shape_scores, distribution$error_df)
  single <- scores_by_lead(errors_at_scores(scores, distribution$error_df), distribution$h)
  within <- pmin.int(pmax.int(single, knots[1L]), knots[length(knots)])
  below <- findInterval(within, knots, all.inside = TRUE)
  at <- function(columns) distribution$shape[cbind(c(row(single)), columns)]
  share <- (within - knots[below]) / (knots[below + 1L] - knots[below])
  ((1 - share) * at(below) + share * at(below + 1L)) * ifelse(single == within, 1, single / within)
}

volatile_distribution <- list(
  # The error of the estimated variance widens each quantile by as much as it widens a normal one.
  quantile = function(distribution, scores) {
    widening <- t_deviates(scores, distribution$df) / scores_by_lead(scores, distribution$h)
    distribution$location + distribution$scale * shaped_errors(distribution, scores) * ifelse(
      is.na(widening), 1, widening
    )
  },
  mean = function(...) t_distribution$mean(...),
  moments = function(...) t_distribution$moments(...),
  draw = function(distribution, ...) draw_paths(without_shape(distribution), ...)
)
