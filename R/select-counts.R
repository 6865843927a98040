# Whether a series is forecast as counts, and what its views are then worth.

# Whole numbers are counts if their mean is below this. From there on the normal distribution serves as well.
largest_mean_of_counts <- 20

# `counts` is the user's argument.
takes_counts <- function(counts, data, options) {
  possible <- are_counts(observed_values(data))
  if (is.null(counts)) {
    return(possible && is.null(options$lambda) && mean(data$series$values, na.rm = TRUE) < largest_mean_of_counts)
  }
  if (check_flag(counts, "counts") && !possible) {
    abort("data", "`counts = TRUE` needs whole numbers of at least 0. Round `x`, or leave `counts` out.")
  }
  if (counts && !is.null(options$lambda)) abort(
    "argument", "Counts are not transformed. Leave out `counts` or `lambda`."
  )
  counts
}

# A view of counts gets half its weight if it rests on this many values above 0, whose mean has an error of about 20%.
events_for_half_weight <- 20

# The weight of a view of counts, times the credibility of so many events as it can expect to have seen.
with_credibility <- function(view, ensemble) {
  events <- mean(ensemble$series$values > 0, na.rm = TRUE) * view_kind(view)$memory(view, ensemble)
  replace(view, "weight", view$weight * events / (events + events_for_half_weight))
}
