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
  if (counts && !is.null(options$lambda)) {
    abort("argument", "Counts are not transformed. Leave out `counts` or `lambda`.")
  }
  counts
}

# The mean of a view of counts is half trusted if it rests on this many values above 0. With fewer it is mostly chance.
events_for_half_trust <- 3

# The latest values of a slow mover say more than the older ones only if they hold enough events, and if its level
# really moves. A typical view is drawn towards the `overall` mean and variance by its lack of that `credibility`, and
# so still guards against a season that the main view has imagined. Any other view loses weight.
with_credibility <- function(view, ensemble) {
  values <- simple_values(ensemble$views[[1L]], ensemble)
  values <- values[!is.na(values)]
  events <- mean(values > 0) * view_kind(view)$memory(view, ensemble)
  credibility <- level_credibility(values, view$reach) * events / (events + events_for_half_trust)
  if (view$kind != "typical") {
    return(replace(view, "weight", view$weight * credibility))
  }
  c(view, list(credibility = credibility, overall = list(mean = mean(values), variance = stats::var(values))))
}

# The share of the variance between the means of blocks of this `size` that chance does not explain, which is Buhlmann's
# credibility factor. It is 1 where there are not two blocks to compare.
level_credibility <- function(values, size) {
  if (length(values) < 2 * size) {
    return(1)
  }
  blocks <- matrix(utils::tail(values, length(values) %/% size * size), size)
  means <- colMeans(blocks)
  within <- mean((blocks - rep(means, each = size))^2) * size / (size - 1)
  max(1 - within / (size * stats::var(means)), 0, na.rm = TRUE)
}
