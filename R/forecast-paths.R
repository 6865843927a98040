# Simulated paths of a model.

# Paths from members drawn by weight. draw(i, columns) gives those columns of the result from member i.
draw_from_members <- function(ensemble, paths, draw) {
  if (length(ensemble$members) == 1L) {
    return(draw(1L, seq_len(paths)))
  }
  columns <- split(seq_len(paths), sample.int(length(ensemble$members), paths, TRUE, ensemble$weights))
  drawn <- Map(draw, as.integer(names(columns)), columns)
  do.call(cbind, unname(drawn))[, order(unlist(columns)), drop = FALSE]
}

# A matrix of innovations for an ensemble of one member: normal, or resampled from its centred residuals.
draw_shocks <- function(size, single, bootstrap) {
  deviation <- sqrt(single$members[[1L]]$sigma2)
  if (!bootstrap) {
    return(matrix(rnorm(prod(size), 0, deviation), size[1L], size[2L]))
  }
  pool <- deviation * stats::na.omit(prediction_errors(single)$standardized)
  if (length(pool) < 2L) abort("data", "There are too few residuals to resample. Use normal innovations.")
  matrix((pool - mean(pool))[sample.int(length(pool), prod(size), TRUE)], size[1L], size[2L])
}

# How many times follow the last observation. Their shocks reach the future too.
count_unseen <- function(ensemble) length(ensemble$series$values) - max(which(observed_rows(ensemble)))

# The forecast errors that these shocks give an ensemble of one member: a row for each of the `h` leads.
future_errors <- function(single, h, shocks) {
  member <- single$members[[1L]]
  observed <- observed_rows(single)
  pattern <- ifelse(observed[seq_len(max(which(observed)))], 0, NA_real_)
  errors <- cpp_simulate_errors(pattern, member$orders, member$coef, member$start, shocks)
  errors[nrow(errors) - h + seq_len(h), , drop = FALSE]
}

# Paths of the t deviates that `value_at()` takes, a column each. A path moves as the errors of one member do. What the
# estimates and the choice of model add to the variance moves all its leads together.
draw_deviates <- function(ensemble, future, ahead, paths, bootstrap) {
  rows <- count_unseen(ensemble) + future$h
  known <- matrix(ahead$known, future$h)
  errors <- draw_from_members(ensemble, paths, function(i, columns) {
    single <- only_member(ensemble, i)
    shocks <- draw_shocks(c(rows, length(columns)), single, bootstrap)
    (future_errors(single, future$h, shocks) + draw_input_errors(single, future, length(columns))) / known[, i]
  })
  share <- pmin.int(ahead$innovation_share, 1)
  if (any(share < 1 - 1e-12, na.rm = TRUE)) errors <- sqrt(share) * errors + sqrt(1 - share) %o% rnorm(paths)
  if (any(is.finite(ahead$df))) errors <- errors * t_factors(ahead$df, stats::runif(paths))
  replace(errors, is.nan(errors), 0) # an exact fit has no error
}

# What turns normal deviates into t ones: a row for each of `df`, and a column for each uniform number. The quantiles of
# the chi-squared distribution are slow, so they are taken at degrees of freedom that differ by a few percent.
t_factors <- function(df, uniforms) {
  rounded <- 1.04^round(log(pmin(df, 1e6), 1.04))
  distinct <- unique(rounded)
  sqrt(
    distinct / outer(distinct, uniforms, function(df, p) stats::qchisq(p, df))
  )[match(rounded, distinct), , drop = FALSE]
}

# The deviates that given shocks stand for, under the heaviest member on the scale on which they are pooled.
deviates_of_shocks <- function(ensemble, future, ahead, shocks) {
  pooled <- split_by_transform(ensemble)[[1L]]
  deviates <- future_errors(only_member(pooled, which.max(pooled$weights)), future$h, shocks) / ahead$scale
  replace(deviates, is.nan(deviates), 0)
}

# `size[2]` paths that continue the series by `size[1]` periods.
continued_paths <- function(ensemble, size, xreg, innov, bootstrap, full) {
  future <- future_of(ensemble, xreg, size[1L], full = full)
  ahead <- distribution_of(ensemble, future, full)
  unseen <- count_unseen(ensemble)
  deviates <- if (is.null(innov)) {
    draw_deviates(ensemble, future, ahead, size[2L], bootstrap)
  } else {
    # An exact fit has no scale of its own, and passes given shocks on all the same.
    if (is.null(ahead$blend)) ahead$scale[] <- 1
    rows <- c(seq_len(unseen), unseen + first_reaching(future$leads))
    deviates_of_shocks(ensemble, future, ahead, given_shocks(innov, size, unseen)[rows, , drop = FALSE])
  }
  value_at(ahead, deviates)[future$leads, , drop = FALSE]
}

# The user's shocks as a matrix, or NULL. The `unseen` times after the last observation get 0 unless they are given too.
given_shocks <- function(innov, size, unseen = 0L) {
  if (is.null(innov)) {
    return(NULL)
  }
  innov <- check_numbers(innov, "innov")
  if (!length(innov) %in% (size[2L] * as.double(size[1L] + c(0L, unseen)))) {
    abort(
      "argument", "`innov` has ", length(innov), " values, and ", prod(size), " are needed: one for each time and path."
    )
  }
  shocks <- matrix(innov, ncol = size[2L])
  rbind(matrix(0, unseen + size[1L] - nrow(shocks), size[2L]), shocks)
}
