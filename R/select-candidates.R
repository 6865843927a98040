# The comparisons between candidate models, which the core holds: one at each number of differences.
#
# A `grid` has `period` and `d` for each factor, matrices `p` and `q` with a row for each factor and a column for each
# candidate, and each candidate's `constant` and `handicap`. A `comparison` is a grid that also has:
#   coef, loglik, AIC, AICc, BIC, df, problem  Of each candidate.
#   score                                      Its criterion plus its handicap, or NA if it is out of the running.
#   density, penalty                           Of the best, as src/core/select/comparison.h describes them.

# With long lags a candidate takes milliseconds, so only a few are tried.
is_costly <- function(selection) length(selection$periods) > 1L || any(selection$periods > 60L)

# The `comparisons` at the tested differences and at each of their rivals, their comparable `criteria`, and which is
# `preferred`. An entry is a grid, or differences at which the core chooses the candidates.
choose_orders <- function(selection, entries = all_differences(selection)) {
  if (isTRUE(selection$constant)) resolve_constant(TRUE, sum(selection$d, selection$D))
  if (!is.null(selection$orders)) entries <- lapply(entries, allowed_grid, selection)
  cpp_compare_candidates(selection, entries, is_costly(selection))
}

# The selection's own `orders` at these differences. Each has a flag `constant`, which must suit them.
allowed_grid <- function(differences, selection) {
  orders <- selection$orders(differences)
  undecided <- is.null(selection$constant) && sum(differences) == 1L && !is_costly(selection)
  constants <- if (undecided) c("none", "drift") else resolve_constant(selection$constant, sum(differences))
  constant <- constants[match(orders$constant, constants != "none")]
  if (all(is.na(constant))) abort("argument", "No model at these differences meets `order_constraint`. Loosen it.")
  grid <- list(
    period = c(1L, selection$periods), d = differences, p = orders$p, q = orders$q, constant = constant,
    handicap = numeric(length(constant))
  )
  some_candidates(grid, which(!is.na(constant)))
}

some_candidates <- function(grid, which) {
  list(
    period = grid$period, d = grid[["d"]], p = grid[["p"]][, which, drop = FALSE], q = grid$q[, which, drop = FALSE],
    constant = grid$constant[which], handicap = grid$handicap[which], coef = grid$coef[which], df = grid$df[which]
  )
}

# The orders of candidate `i`.
candidate_orders <- function(grid, i) shown_orders(grid$period, grid$p[, i], grid$d, grid$q[, i])

# Without a lone seasonal factor that is empty.
shown_orders <- function(period, p, d, q) {
  rows <- if (any((p + q + d)[-1L] > 0L)) seq_along(p) else 1L
  new_orders(period[rows], p[rows], d[rows], q[rows])
}

# Candidate `i` as a fit of its own, from where the comparison left it.
refit_candidate <- function(selection, comparison, i, provenance = NULL) {
  orders <- candidate_orders(comparison, i)
  settings <- fit_settings(comparison$constant[i] != "none", selection$lambda, starts = 1L)
  start <- c(comparison$coef[[i]][seq_len(count_arma(orders))], selection$deltas)
  estimate(final_data(selection), orders, settings, provenance, list(start))
}

candidate_table <- function(comparisons) {
  join <- function(name, how = c) do.call(how, lapply(comparisons, `[[`, name))
  periods <- comparisons[[1L]]$period
  count <- lengths(lapply(comparisons, `[[`, "constant"))
  orders <- list(join("p", cbind), join("d", cbind)[, rep(seq_along(count), count), drop = FALSE], join("q", cbind))
  columns <- lapply(seq_len(max(2L, length(periods))), function(f) {
    lapply(orders, function(order) if (f <= length(periods)) order[f, ] else integer(ncol(order)))
  })
  fields <- c("constant", "loglik", "AIC", "AICc", "BIC", "problem")
  new_frame(
    stats::setNames(c(unlist(columns, FALSE), lapply(fields, join)), c(order_column_names(periods[-1L]), fields))
  )
}

# p, d, q, P, D, Q, and for later periods P_168 and so on.
order_column_names <- function(periods) {
  c("p", "d", "q", "P", "D", "Q", sprintf("%s_%d", c("P", "D", "Q"), rep(periods[-1L], each = 3L)))
}
