# The predictions of an ensemble's members within the series, pooled into one.

# The results of work(part), where each part is a mix of members that share a design.
for_each_design <- function(mix, work) {
  if (length(mix$members) == 1L || !has_responses(mix$effects)) {
    return(list(work(mix)))
  }
  lapply(seq_along(mix$members), function(i) work(replace(only_member(mix, i), "weights", mix$weights[i])))
}

# The `mean` and `variance` at each time of the series, on the model's scale, from a binding that pools members.
pooled <- function(mix, binding, ...) {
  mixes <- mixes_by_scale(mix)
  if (length(mixes) > 1L) {
    return(blend_pooled(lapply(mixes, pooled, binding, ...), mixes, scale_shares(mix)))
  }
  parts <- for_each_design(mix, function(part) {
    design <- design_of(part, part$members[[1L]])
    made <- binding(design$values, design$xreg, part$members, part$weights, ...)
    if (!identical(design$offset, 0)) made$mean <- made$mean + design$offset
    made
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
blend_pooled <- function(parts, mixes, shares) {
  medians <- cbind(parts[[1L]]$mean, untransformed(parts[[2L]]$mean, scale_of(mixes[[2L]])), deparse.level = 0L)
  errors <- cbind(sqrt(parts[[1L]]$variance), medians[, 2L] * sqrt(parts[[2L]]$variance))
  pulls <- scale_pulls(shares, errors[, 1L], errors[, 2L])
  list(
    mean = rowSums(medians * pulls),
    variance = rowSums(errors * pulls)^2 + disagreement(medians, shares, errors[, 1L])^2
  )
}

# The two scales' weights in the median, in two columns, from their plug-in standard errors on the data's scale.
scale_pulls <- function(shares, plain, logs) {
  pull <- 1 / (1 + shares[1L] * logs / (shares[2L] * plain))
  pull[is.na(pull)] <- shares[2L]
  cbind(1 - pull, pull, deparse.level = 0L)
}

# It counts for no more than the plain models' own error, since the logs' median can explode.
disagreement <- function(medians, shares, plain) {
  pmin.int(sqrt(prod(shares)) * abs(medians[, 1L] - medians[, 2L]), plain)
}
