# The series without some of its effects, and the limits that the errors of their coefficients give it.

# What these terms add on the model's scale, at the user's times from the `first` that they touch: the `value`, its
# `loadings` on independent errors of the estimates, and the degrees of freedom of those. An estimated decay is far from
# linear, so then there is also `drawn(errors)`, which gives the value under each column of such errors that is stable.
effect_path <- function(ensemble, terms) {
  member <- ensemble$members[[1L]]
  at <- seq_along(ensemble$series$values)
  wanted <- vapply(responsive_effects(ensemble$effects), function(effect) all(effect$terms %in% terms), NA)
  ensemble$effects <- responsive_effects(ensemble$effects)[wanted]
  member$transients <- member$transients[wanted]
  rows <- ensemble$user$rows %||% at
  design_at <- function(coef) linearised_responses(ensemble, replace(member, "coef", list(coef)), ensemble$xreg, at)
  columns <- design_at(member$coef)$xreg[rows, terms, drop = FALSE]
  first <- match(TRUE, rowSums(columns != 0, na.rm = TRUE) > 0L)
  if (is.na(first)) abort("effect", "The effect is zero throughout this series, so there is nothing to take out.")
  covariance <- full_covariance(member)[terms, terms, drop = FALSE]
  if (anyNA(covariance)) {
    abort("estimate", "A standard error of ", backticked(terms), " is missing, so there are no limits. Fix its decay.")
  }
  rows <- rows[seq.int(first, length(rows))]
  root <- covariance_root(covariance)
  value_at <- function(coef) {
    design <- design_at(coef)
    drop(design$xreg[rows, terms, drop = FALSE] %*% coef[terms] + design$offset[rows])
  }
  drawn <- function(errors) {
    coefs <- lapply(asplit(root %*% errors, 2L), function(move) replace(member$coef, terms, member$coef[terms] + move))
    stable <- Filter(function(coef) has_stable_responses(ensemble$effects, list(coef = coef)), coefs)
    matrix(unlist(lapply_with_progress(stable, value_at, "draws")), length(rows))
  }
  list(
    first = first, value = value_at(member$coef), loadings = utils::tail(columns, length(rows)) %*% root,
    df = min(coefficient_df(member)[terms]),
    drawn = if (any(diag(covariance)[all_denominator_terms(ensemble$effects)] > 0)) drawn
  )
}

has_stable_responses <- function(effects, member) {
  all(vapply(effects, function(effect) {
    delta <- response_parts(effect, member)$delta
    cpp_is_stationary(new_orders(p = length(delta)), delta)
  }, NA))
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
  limits <- (if (is.null(path$drawn)) linear_limits else drawn_limits)(rest, path, transform, level)
  without <- cbind(untransformed(rest, transform), limits$each)
  present <- !is.na(observed)
  sums <- cbind(cumsum(replace(without[, 1L], !present, 0)), limits$sums)
  turned <- c(1L, 3L, 2L)
  figures <- cbind(
    without, observed - without[, turned, drop = FALSE],
    cumsum(replace(observed, !present, 0)) - sums[, turned, drop = FALSE]
  )
  if (any(is.infinite(figures))) {
    warn(
      "forecast", "Some figures are infinite, since a negative `lambda` gives the transformed series a bound that the ",
      "counterfactual passes. A `lambda` of 0 or more avoids this."
    )
  }
  names <- paste0(rep(c("counterfactual", "effect", "cumulative"), each = 3L), c("", "_lower", "_upper"))
  stats::setNames(lapply(seq_along(names), function(j) unname(figures[, j])), names)
}

# The limits of the counterfactual at `each` time and of its running `sums`. On the model's scale its values are `rest`.
linear_limits <- function(rest, path, transform, level) {
  around <- function(values, loadings) {
    values + outer(stats::qt((1 + level) / 2, path$df) * sqrt(rowSums(loadings^2)), c(-1, 1))
  }
  each <- untransformed(around(rest, path$loadings), transform)
  path$loadings[is.na(rest), ] <- 0
  sums <- if (is.null(transform) || ncol(path$loadings) == 0L) {
    around(cumsum(replace(untransformed(rest, transform), is.na(rest), 0)), running_sums(path$loadings))
  } else {
    summed_limits(rest, path, transform, level)
  }
  list(each = each, sums = sums)
}

drawn_limits <- function(rest, path, transform, level) {
  errors <- t_draws(ncol(path$loadings), path_budget$fewest, path$df)
  without <- untransformed(rest + path$value - path$drawn(errors), transform)
  limits_of <- function(values) {
    t(apply(values, 1L, stats::quantile, c(1 - level, 1 + level) / 2, na.rm = TRUE, names = FALSE, type = 5L))
  }
  list(each = limits_of(without), sums = limits_of(running_sums(replace(without, is.na(without), 0))))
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
