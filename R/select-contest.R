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

# These orders with each constant to try at these `differences`, as `cpp_candidates()` takes them. Orders that
# have a flag `constant` are tried only with one, or only without.
candidate_grid <- function(plan, differences, orders) {
  undecided <- is.null(plan$constant) && sum(differences) == 1L && !is_costly(plan)
  constants <- if (undecided) c("none", "drift") else resolve_constant(plan$constant, sum(differences))
  copies <- rep(seq_len(ncol(orders$p)), length(constants))
  constants <- rep(constants, each = ncol(orders$p))
  if (!is.null(orders$constant)) {
    fitting <- orders$constant[copies] == (constants != "none")
    if (!any(fitting)) abort("argument", "No model at these differences meets `order_constraint`. Loosen it.")
    copies <- copies[fitting]
    constants <- constants[fitting]
  }
  list(
    period = c(1L, plan$periods), d = differences, p = orders$p[, copies, drop = FALSE],
    q = orders$q[, copies, drop = FALSE], constant = constants
  )
}

# The orders of candidate `i`, without a lone seasonal factor that is empty.
candidate_orders <- function(grid, i) {
  p <- grid$p[, i]
  q <- grid$q[, i]
  rows <- if (any((p + q + grid$d)[-1L] > 0L)) seq_along(p) else 1L
  new_orders(grid$period[rows], p[rows], grid$d[rows], q[rows])
}

candidate_fields <- c(
  "constant", "loglik", "AIC", "AICc", "BIC", "sigma2", "nobs", "free", "problem", "coef", "covariance", "handicap"
)

# The candidates at these `differences`, fitted: the grid, the fields of `cpp_candidates()`, and a `score` for each,
# which is the criterion plus its `handicap`. `start` has the `orders` and `coef` of a model to start from.
run_contest <- function(plan, differences, orders, start = NULL, handicap = 0) {
  grid <- candidate_grid(plan, differences, orders)
  design <- plan$design
  made <- cpp_candidates(design$values, design$xreg, grid, start, length(plan$held), plan$ic, plan$margin)
  scored(c(grid, made, list(handicap = rep(handicap, length(grid$constant)))), plan$ic)
}

scored <- function(contest, ic) {
  score <- contest[[ic]] + contest$handicap
  exact <- contest$loglik == Inf
  if (any(exact, na.rm = TRUE) || !any(is.finite(score))) {
    # An exact fit, or a series too short for the criterion: the simplest model that applies.
    eligible <- which(if (any(exact, na.rm = TRUE)) exact else !is.na(score))
    score <- replace(rep(NA_real_, length(score)), eligible[which.min(contest$free[eligible])], 0)
  }
  contest$score <- score
  contest
}

joined_contests <- function(first, second, ic) {
  first[candidate_fields] <- Map(c, first[candidate_fields], second[candidate_fields])
  first[c("p", "q")] <- Map(cbind, first[c("p", "q")], second[c("p", "q")])
  scored(first, ic)
}

# Candidate `i` as a member on the contest's design.
candidate_member <- function(plan, contest, i) {
  coef <- contest$coef[[i]]
  list(
    orders = candidate_orders(contest, i), constant = contest$constant[i], coef = coef, mask = rep(TRUE, length(coef)),
    var.coef = contest$covariance[[i]] %||% matrix(0, 0L, 0L), sigma2 = contest$sigma2[i],
    df = contest$nobs[i] - contest$free[i], start = "exact", scale = plan$scale
  )
}

# Adds, for the contest's best candidate, its `residuals`, the log `density` of each observation given those before it,
# on the data's scale, and the `penalty` in its criterion.
with_best_steps <- function(contest, plan) {
  best <- which.min(contest$score)
  if (length(best) == 0L || contest$sigma2[best] == 0) {
    return(contest)
  }
  steps <- cpp_steps(plan$design$values, plan$design$xreg, list(candidate_member(plan, contest, best)), 1, 1L)
  contest$residuals <- (as.double(plan$design$values) - steps$mean) / sqrt(steps$variance)
  jacobian <- if (is.null(plan$lambda)) 0 else (plan$lambda - 1) * log(as.double(plan$data$series$values))
  contest$density <- -(contest$residuals^2 + log(2 * pi * steps$variance)) / 2 +
    replace(jacobian, is.infinite(jacobian), 0)
  contest$penalty <- contest[[plan$ic]][best] + 2 * contest$loglik[best] + contest$handicap[best]
  contest
}

# The criteria of the contests' best candidates over the observations that all of them predict, by which other
# differences and scales can be compared. NA where a contest has none, and -Inf for an exact fit.
comparable_criteria <- function(contests) {
  criteria <- vapply(contests, function(contest) if (any(contest$loglik == Inf, na.rm = TRUE)) -Inf else NA_real_, 0)
  fitted <- lengths(lapply(contests, .subset2, "density")) > 0L
  if (any(fitted)) {
    densities <- do.call(cbind, lapply(contests[fitted], .subset2, "density"))
    common <- !is.na(rowSums(densities))
    criteria[fitted] <- -2 * colSums(densities[common, , drop = FALSE]) +
      vapply(contests[fitted], .subset2, 0, "penalty")
  }
  criteria
}

# Candidate `i` as a fit of its own, from where the contest left it.
refit_candidate <- function(plan, contest, i, origin = NULL) {
  orders <- candidate_orders(contest, i)
  settings <- fit_settings(contest$constant[i] != "none", plan$lambda, starts = 1L)
  estimate(
    c(plan$data, plan["own"]), orders, settings, origin,
    list(c(contest$coef[[i]][seq_len(count_arma(orders))], plan$deltas))
  )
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
