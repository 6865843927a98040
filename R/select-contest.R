# The candidates of automatic modelling at one number of differences, and how they fare.

# A matrix with p, q, P and Q in each column.
orders_up_to <- function(ordinary, seasonal) {
  p <- rep(0:ordinary, ordinary:0 + 1L)
  q <- sequence(ordinary:0 + 1L) - 1L
  rbind(
    p, q, rep(0:seasonal, each = length(p)), rep(0:seasonal, each = length(p) * (seasonal + 1L)), deparse.level = 0L
  )
}

# All the orders and constants to try at
candidate_grid <- function(plan, d) {
  orders <- rbind(plan$orders, plan$period, d, plan$D, deparse.level = 0L)
  undecided <- is.null(plan$constant) && d + plan$D == 1L
  constants <- if (undecided) c("none", "drift") else resolve_constant(plan$constant, orders[, 1L])
  list(
    orders = orders[, rep(seq_len(ncol(orders)), length(constants)), drop = FALSE],
    constant = rep(constants, each = ncol(orders))
  )
}

# The candidates at `d`, fitted: the grid, the fields of `cpp_candidates()`, and a `score` for each.
run_contest <- function(plan, d, margin) {
  grid <- candidate_grid(plan, d)
  contest <- c(grid, cpp_candidates(plan$values, plan$data$xreg, grid$constant, grid$orders, plan$ic, margin))
  score <- contest$figures[, match(plan$ic, c("loglik", "AIC", "AICc", "BIC"))]
  exact <- contest$figures[, 1L] == Inf
  if (any(exact, na.rm = TRUE) || !any(is.finite(score))) {
    # An exact fit, or a series too short for the criterion: the simplest model that applies.
    eligible <- which(if (any(exact, na.rm = TRUE)) exact else !is.na(score))
    score <- replace(rep(NA_real_, length(score)), eligible[which.min(contest$figures[eligible, 7L])], 0)
  }
  contest$score <- score
  contest
}

candidate_table <- function(contests) {
  join <- function(name, how) do.call(how, lapply(contests, `[[`, name))
  orders <- join("orders", cbind)
  figures <- join("figures", rbind)
  new_frame(list(
    p = orders[1L, ], d = orders[6L, ], q = orders[2L, ], P = orders[3L, ], D = orders[7L, ], Q = orders[4L, ],
    constant = join("constant", c), loglik = figures[, 1L], AIC = figures[, 2L], AICc = figures[, 3L],
    BIC = figures[, 4L], problem = join("problem", c)
  ))
}
