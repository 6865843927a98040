# The predictions of an ensemble's members within the series, pooled into one.

# The results of work(part), where each part is an ensemble of members that share a design.
for_each_design <- function(ensemble, work) {
  if (length(ensemble$members) == 1L || !has_responses(ensemble$effects)) {
    return(list(work(ensemble)))
  }
  lapply(
    seq_along(ensemble$members), function(i) work(replace(only_member(ensemble, i), "weights", ensemble$weights[i]))
  )
}

# The `mean` and `variance` at each time of the series, on the model's scale, from a binding that pools members.
pooled <- function(ensemble, binding, ...) {
  ensembles <- split_by_transform(ensemble)
  if (length(ensembles) > 1L) {
    return(blend_pooled(lapply(ensembles, pooled, binding, ...), ensembles, transform_shares(ensemble)))
  }
  parts <- for_each_design(ensemble, function(part) {
    design <- design_of(part, part$members[[1L]])
    result <- binding(design$values, design$xreg, part$members, part$weights, ...)
    if (!identical(design$offset, 0)) result$mean <- result$mean + design$offset
    result
  })
  Reduce(pool_pair, parts)
}

pool_pair <- function(first, second) {
  weight <- first$weight + second$weight
  weighted <- function(a, b) {
    (replace(first$weight * a, first$weight == 0, 0) + replace(second$weight * b, second$weight == 0, 0)) / weight
  }
  mean <- weighted(first$mean, second$mean)
  variance <- weighted(first$variance + (first$mean - mean)^2, second$variance + (second$mean - mean)^2)
  list(mean = replace(mean, weight == 0, NA), variance = replace(variance, weight == 0, NA), weight = weight)
}

# As `pooled()`, on the data's scale, from the same on each of the two scales.
blend_pooled <- function(parts, ensembles, shares) {
  medians <- cbind(
    parts[[1L]]$mean, untransformed(parts[[2L]]$mean, shared_transform(ensembles[[2L]])), deparse.level = 0L
  )
  errors <- cbind(sqrt(parts[[1L]]$variance), medians[, 2L] * sqrt(parts[[2L]]$variance))
  weights <- median_weights(shares, errors[, 1L], errors[, 2L])
  list(
    mean = rowSums(medians * weights),
    variance = rowSums(errors * weights)^2 + disagreement(medians, shares, errors[, 1L])^2
  )
}

# The two scales' weights in the median, in two columns, from their plug-in standard errors on the data's scale.
median_weights <- function(shares, plain, logs) {
  pull <- 1 / (1 + shares[1L] * logs / (shares[2L] * plain))
  pull[is.na(pull)] <- shares[2L]
  cbind(1 - pull, pull, deparse.level = 0L)
}

# It counts for no more than the plain models' own error, since the logs' median can explode.
disagreement <- function(medians, shares, plain) {
  pmin.int(sqrt(prod(shares)) * abs(medians[, 1L] - medians[, 2L]), plain)
}
