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

# The `mean` and `variance` on the model's scale from a binding that pools members, which gives them `at` these times.
pooled <- function(ensemble, binding, ..., at = TRUE) {
  ensembles <- split_by_transform(ensemble)
  if (length(ensembles) > 1L) {
    return(blend_pooled(lapply(ensembles, pooled, binding, ...), ensembles, transform_shares(ensemble)))
  }
  parts <- for_each_design(ensemble, function(part) {
    design <- design_of(part, part$members[[1L]])
    result <- binding(design$values, design$xreg, part$members, part$weights, ...)
    if (!identical(design$offset, 0)) result$mean <- result$mean + design$offset[at]
    result
  })
  if (length(parts) == 1L) parts[[1L]] else mixture_of(parts, "mean", "variance", ensemble$weights)
}

# The `mean` and `variance` of a mixture whose components are lists with those figures under these names.
mixture_of <- function(components, mean, variance, weights) {
  cpp_mixture(joined_field(components, mean), joined_field(components, variance), weights)
}

# As `pooled()`, in the units of the data, from the same for the series and for its logs.
blend_pooled <- function(parts, ensembles, shares) {
  logs <- untransformed(parts[[2L]]$mean, shared_transform(ensembles[[2L]]))
  medians <- cbind(parts[[1L]]$mean, logs, deparse.level = 0L)
  errors <- cbind(sqrt(parts[[1L]]$variance), logs * sqrt(parts[[2L]]$variance))
  weights <- median_weights(shares, errors[, 1L], errors[, 2L])
  list(
    mean = rowSums(medians * weights),
    variance = rowSums(errors * weights)^2 + disagreement(medians, shares, errors[, 1L])^2
  )
}

# The weights of the series and of its logs in their joint median, in two columns. Each is proportional to share / se,
# where se is the plug-in standard error in the units of the data. To first order that gives the median of their
# mixture. The error of the logs grows with their forecast, so they cannot carry it off exponentially.
median_weights <- function(shares, plain_se, logs_se) {
  logs <- 1 / (1 + shares[1L] * logs_se / (shares[2L] * plain_se))
  logs[is.na(logs)] <- shares[2L]
  cbind(1 - logs, logs, deparse.level = 0L)
}

# The standard deviation of the two medians. It is cut to the error of the plain models, since the median of the logs
# can explode.
disagreement <- function(medians, shares, plain_se) {
  pmin.int(sqrt(prod(shares)) * abs(medians[, 1L] - medians[, 2L]), plain_se)
}
