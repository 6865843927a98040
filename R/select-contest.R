# The candidates of automatic modelling at one number of differences, and how they fare.

# Matrices `p` and `q`, with a row for each of the factors and a column for each candidate.
orders_up_to <- function(ordinary, seasonal, periods) {
  p <- matrix(rep(0:ordinary, ordinary:0 + 1L), 1L)
  q <- matrix(sequence(ordinary:0 + 1L) - 1L, 1L)
  for (period in periods) {
    count <- ncol(p)
    copies <- rep(seq_len(count), (seasonal + 1L)^2)
    p <- rbind(p[, copies, drop = FALSE], rep(0:seasonal, seasonal + 1L, each = count))
    q <- rbind(q[, copies, drop = FALSE], rep(0:seasonal, each = count * (seasonal + 1L)))
  }
  list(p = p, q = q)
}

# All the orders and constants to try at `d`, as `cpp_candidates()` takes them.
candidate_grid <- function(plan, d) {
  differences <- d + sum(plan$D)
  undecided <- is.null(plan$constant) && differences == 1L
  constants <- if (undecided) c("none", "drift") else resolve_constant(plan$constant, differences)
  copies <- rep(seq_len(ncol(plan$orders$p)), length(constants))
  list(
    period = c(1L, plan$periods), d = c(d, plan$D), p = plan$orders$p[, copies, drop = FALSE],
    q = plan$orders$q[, copies, drop = FALSE], constant = rep(constants, each = ncol(plan$orders$p))
  )
}

# The orders of candidate `i`, without a lone seasonal factor that is empty.
candidate_orders <- function(grid, i) {
  p <- grid$p[, i]
  q <- grid$q[, i]
  rows <- if (any((p + q + grid$d)[-1L] > 0L)) seq_along(p) else 1L
  new_orders(grid$period[rows], p[rows], grid$d[rows], q[rows])
}

# The candidates at `d`, fitted: the grid, the fields of `cpp_candidates()`, and a `score` for each.
run_contest <- function(plan, d, margin) {
  grid <- candidate_grid(plan, d)
  contest <- c(grid, cpp_candidates(plan$design$values, plan$design$xreg, grid, plan$ic, margin))
  score <- contest[[plan$ic]]
  exact <- contest$loglik == Inf
  if (any(exact, na.rm = TRUE) || !any(is.finite(score))) {
    # An exact fit, or a series too short for the criterion: the simplest model that applies.
    eligible <- which(if (any(exact, na.rm = TRUE)) exact else !is.na(score))
    score <- replace(rep(NA_real_, length(score)), eligible[which.min(contest$free[eligible])], 0)
  }
  contest$score <- score
  contest
}

# Candidate `i` as a fit of its own, from where the contest left it.
refit_candidate <- function(plan, contest, i, origin = NULL) {
  orders <- candidate_orders(contest, i)
  settings <- fit_settings(contest$constant[i] != "none", plan$lambda, starts = 1L)
  estimate(plan$data, orders, settings, origin, list(c(contest$coef[[i]][seq_len(count_arma(orders))], plan$deltas)))
}

candidate_table <- function(contests) {
  join <- function(name, how = c) do.call(how, lapply(contests, `[[`, name))
  periods <- contests[[1L]]$period
  count <- lengths(lapply(contests, `[[`, "constant"))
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
