# How the forecast errors of different leads move together.
#
# A member's errors are a linear function of its future innovations, plus `loadings` times independent standard normals
# that stand for the errors of its estimates and of its inputs. A `source` is list(ensemble, future, full), from which
# all of this is computed when it is needed, so that a forecast which is asked nothing joint does not pay for it.

# How many numbers a block of paths may hold, which bounds the memory of a long horizon.
block_cells <- 1e6

# The members' moments, each as a matrix with a row for each lead and a column for each member.
source_moments <- function(source) {
  lapply(member_moments(source$ensemble, source$future, source$full), matrix, source$future$h)
}

# Member `i` as an ensemble of one (`single`), with its `loadings` and the `stretch` of its innovations at each lead.
member_errors <- function(source, moments, i) {
  single <- only_member(source$ensemble, i)
  future <- source$future
  design <- future_design(single, future)
  loadings_of <- function(name) {
    process_function(single$members[[1L]], name)(design$values, design$xreg, single$members[[1L]], future$h)
  }
  estimates <- if (source$full) {
    slopes <- loadings_of("loadings")
    slopes * zero_unless_finite(sqrt(moments$estimation[, i] / rowSums(slopes^2)))
  }
  undecided <- if (source$full && length(undecided_outliers(single)) > 0L) undecided_loadings(single, future$h)
  inputs <- if (length(future$inputs) > 0L) input_errors(single, future)
  stretch <- zero_unless_finite(sqrt(moments$inflation[, i]))
  loadings <- cbind(matrix(0, future$h, 0L), loadings_of("gap_loadings"))
  list(single = single, loadings = cbind(stretch * loadings, estimates, inputs, undecided), stretch = stretch)
}

# Paths of the errors in units of their standard deviations, a column each. A path moves as the errors of one member
# do, and the disagreement between the members is added to it.
draw_standardised_errors <- function(source, paths, bootstrap) {
  moments <- source_moments(source)
  weights <- source$ensemble$weights
  errors <- draw_by_weight(weights, paths, function(i, columns) {
    zero_unless_finite(
      draw_member_errors(member_errors(source, moments, i), length(columns), bootstrap) / sqrt(moments$variance[, i])
    )
  })
  if (length(weights) > 1L) {
    mixture <- cpp_mixture(moments$mean, moments$variance, weights)
    between <- zero_unless_finite((moments$mean - mixture$mean) / sqrt(mixture$variance))
    between <- between * rep(sqrt(weights), each = nrow(between))
    errors <- with_disagreement(errors, between)
  }
  errors[source$future$leads, , drop = FALSE]
}

# Paths of unit variance, of which a part is replaced by the loadings `between` times further standard normals.
with_disagreement <- function(errors, between) {
  sqrt(pmax.int(1 - rowSums(between^2), 0)) * errors + times_normals(between, ncol(errors))
}

draw_member_errors <- function(errors, paths, bootstrap) {
  h <- length(errors$stretch)
  shocks <- draw_shocks(c(count_unseen(errors$single) + h, paths), errors$single, bootstrap)
  errors$stretch * future_errors(errors$single, h, shocks) + times_normals(errors$loadings, paths)
}

times_normals <- function(loadings, paths) {
  if (ncol(loadings) == 0L) 0 else loadings %*% matrix(rnorm(ncol(loadings) * paths), ncol = paths)
}

# The exact variance of sums of the first leads. `groups` gives the sum to which each of those belongs.
variance_of_sums <- function(source, groups) {
  moments <- source_moments(source)
  add_up <- function(rows) rowsum(rows[source$future$leads[seq_along(groups)], , drop = FALSE], groups)
  variances <- lapply_with_progress(seq_along(source$ensemble$weights), function(i) {
    errors <- member_errors(source, moments, i)
    innovation_variance_of_sums(errors, add_up) + rowSums(add_up(errors$loadings)^2)
  }, "models")
  cpp_mixture(add_up(moments$mean), unlist(variances, use.names = FALSE), source$ensemble$weights)$variance
}

# Each future innovation in turn is set to one standard deviation, and its effects on the sums are squared.
innovation_variance_of_sums <- function(errors, add_up) {
  h <- length(errors$stretch)
  count <- count_unseen(errors$single) + h
  total <- 0
  for (block in chunks(seq_len(count), max(1L, block_cells %/% count))) {
    impulses <- matrix(0, count, length(block))
    impulses[cbind(block, seq_along(block))] <- sqrt(errors$single$members[[1L]]$sigma2)
    total <- total + rowSums(add_up(errors$stretch * future_errors(errors$single, h, impulses))^2)
  }
  total
}

# A matrix of `paths` columns from sources that are chosen by weight. draw(i, columns) gives those from source i.
draw_by_weight <- function(weights, paths, draw) {
  if (length(weights) == 1L) {
    return(draw(1L, seq_len(paths)))
  }
  columns <- split(seq_len(paths), sample.int(length(weights), paths, TRUE, weights))
  drawn <- Map(draw, as.integer(names(columns)), columns)
  do.call(cbind, unname(drawn))[, order(unlist(columns, use.names = FALSE)), drop = FALSE]
}

# A matrix of innovations for an ensemble of one member: from its distribution, or resampled from its centred residuals.
# They follow its last observation if `continued`, and otherwise start a new series.
draw_shocks <- function(size, single, bootstrap, continued = TRUE) {
  member <- single$members[[1L]]
  df <- error_df(member)
  standardised <- if (bootstrap) {
    pool <- stats::na.omit(prediction_errors(single)$standardized)
    if (length(pool) < 2L) abort("data", "There are too few residuals to resample. Use normal innovations.")
    (pool - mean(pool))[sample.int(length(pool), prod(size), TRUE)]
  } else if (df < Inf) {
    stats::rt(prod(size), df) * sqrt(1 - 2 / df)
  } else {
    rnorm(prod(size))
  }
  process_function(member, "shocks")(single, matrix(standardised, size[1L], size[2L]), continued)
}

# How many times follow the last observation. Their shocks reach the future too.
count_unseen <- function(ensemble) length(ensemble$series$values) - max(which(observed_rows(ensemble)))

# The forecast errors that these shocks give an ensemble of one member: a row for each of the `h` leads.
future_errors <- function(single, h, shocks) {
  member <- single$members[[1L]]
  observed <- observed_rows(single)
  pattern <- ifelse(observed[seq_len(max(which(observed)))], 0, NA_real_)
  errors <- process_function(member, "errors")(pattern, member, shocks)
  errors[nrow(errors) - h + seq_len(h), , drop = FALSE]
}
