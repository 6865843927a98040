# Simulated paths that continue a series.

# `size[2]` paths of `size[1]` periods.
continued_paths <- function(ensemble, size, xreg, innov, bootstrap, full, floor) {
  future <- future_of(ensemble, xreg, size[1L], full = full)
  if (is.null(innov)) {
    return(draw_paths(new_floored(distribution_of(ensemble, future, full), floor), size[2L], bootstrap))
  }
  unseen <- count_unseen(ensemble)
  shocks <- given_shocks(innov, size, unseen)[c(seq_len(unseen), unseen + first_reaching(future$leads)), , drop = FALSE]
  # An exact fit has no variance, and passes given shocks on all the same.
  ensemble$members <- lapply(ensemble$members, function(one) if (one$sigma2 == 0) replace(one, "sigma2", 1) else one)
  distribution <- without_shape(distribution_of(ensemble, future, FALSE))
  errors <- errors_of_shocks(ensemble, future, shocks)
  scores <- zero_unless_finite(errors / standard_error_of(before_transform(distribution)))
  quantiles_of(new_floored(distribution, floor), scores)
}

# The errors that shocks give the heaviest member on the scale on which the members are pooled.
errors_of_shocks <- function(ensemble, future, shocks) {
  future_errors(only_heaviest(on_own_scale(ensemble)), future$h, shocks)[future$leads, , drop = FALSE]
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

check_paths <- function(nsim, paths) {
  size <- c(check_count(nsim, "nsim", 1L, limits$length), check_count(paths, "paths", 1L))
  check_limit(prod(size), limits$length, "The number of values to simulate", "Use fewer or shorter paths.")
  size
}
