# The series without some of its effects, and the limits that the errors of their coefficients give it.

# What these terms add on the model's scale, at the user's times from the `first` that they touch: the `value`, its
# `loadings` on independent errors of the estimates, and the degrees of freedom of those.
effect_path <- function(ensemble, terms) {
  member <- ensemble$members[[1L]]
  at <- seq_along(ensemble$series$values)
  wanted <- vapply(responsive_effects(ensemble$effects), function(effect) all(effect$terms %in% terms), NA)
  ensemble$effects <- responsive_effects(ensemble$effects)[wanted]
  member$transients <- member$transients[wanted]
  design <- linearised_responses(ensemble, member, ensemble$xreg, at)
  rows <- ensemble$user$rows %||% at
  columns <- design$xreg[rows, terms, drop = FALSE]
  first <- match(TRUE, rowSums(columns != 0, na.rm = TRUE) > 0L)
  if (is.na(first)) abort("effect", "The effect is zero throughout this series, so there is nothing to take out.")
  covariance <- full_covariance(member)[terms, terms, drop = FALSE]
  if (anyNA(covariance)) {
    abort("estimate", "A standard error of ", backticked(terms), " is missing, so there are no limits. Fix its decay.")
  }
  kept <- seq.int(first, length(rows))
  list(
    first = first, value = drop(columns %*% member$coef[terms] + design$offset[rows])[kept],
    loadings = columns[kept, , drop = FALSE] %*% covariance_root(covariance), df = min(coefficient_df(member)[terms])
  )
}

# A matrix R with R R' equal to the covariance, without columns for coefficients that are fixed.
covariance_root <- function(covariance) {
  scales <- sqrt(diag(covariance))
  free <- scales > 0
  root <- matrix(0, length(free), sum(free))
  if (any(free)) {
    parts <- eigen(stats::cov2cor(covariance[free, free, drop = FALSE]), symmetric = TRUE)
    root[free, ] <- scales[free] * parts$vectors %*% diag(sqrt(pmax(parts$values, 0)), sum(free))
  }
  root
}

counterfactual_columns <- function(observed, path, transform, level) {
  rest <- transformed(observed, transform) - path$value
  multiple <- stats::qt((1 + level) / 2, path$df)
  half <- multiple * sqrt(rowSums(path$loadings^2))
  without <- untransformed(cbind(rest, rest - half, rest + half, deparse.level = 0L), transform)
  effect <- observed - without[, c(1L, 3L, 2L), drop = FALSE]
  present <- !is.na(observed)
  total <- cumsum(replace(effect[, 1L], !present, 0))
  path$loadings[!present, ] <- 0
  limits <- if (is.null(transform) || ncol(path$loadings) == 0L) {
    total + outer(multiple * sqrt(rowSums(running_sums(path$loadings)^2)), c(-1, 1))
  } else {
    cumsum(replace(observed, !present, 0)) - summed_limits(rest, path, transform, level)[, 2:1, drop = FALSE]
  }
  figures <- cbind(without, effect, total, limits)
  names <- paste0(rep(c("counterfactual", "effect", "cumulative"), each = 3L), c("", "_lower", "_upper"))
  stats::setNames(lapply(seq_along(names), function(j) unname(figures[, j])), names)
}

running_sums <- function(values) array(apply(values, 2L, cumsum), dim(values))

# The limits of the running sum of the counterfactual, whose values on the model's scale are `rest`.
summed_limits <- function(rest, path, transform, level) {
  count <- path_count(length(rest))
  errors <- t_draws(ncol(path$loadings), count, path$df)
  sums <- numeric(count)
  do.call(rbind, lapply_with_progress(seq_along(rest), function(t) {
    if (!is.na(rest[t])) sums <<- sums + untransformed(rest[t] - drop(path$loadings[t, ] %*% errors), transform)
    stats::quantile(sums, c(1 - level, 1 + level) / 2, names = FALSE, type = 5L)
  }, "times"))
}

# Columns from the standard multivariate t distribution. One dimension needs no chance: it gets its quantiles.
t_draws <- function(size, count, df) {
  if (size == 1L) {
    return(rbind(stats::qt(stats::ppoints(count, 0.5), df)))
  }
  with_seed(1L, portable = TRUE, matrix(rnorm(size * count), size) * t_factors(rep(df, size), count))
}
