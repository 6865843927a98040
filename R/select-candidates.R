# The comparison of candidate models, which the core makes at each set of differences.
#
# A `grid` has `period` and `d` for each factor, matrices `p` and `q` with a row for each factor and a column for each
# candidate, and each candidate's `constant` and `handicap`. A `comparison` is a grid that also has:
#   coef, loglik, AIC, AICc, BIC, df, problem  Of each candidate.
#   score                                      Its criterion plus its handicap, or NA if it cannot be chosen.
#   density, penalty                           Of the best, as src/core/select/comparison.h describes them.

# Under a unit root a stationary model often looks better by chance. So a model with fewer differences than the KPSS
# test chose has this much added to its criterion. So has one whose roots make it a fixed line or a steady wave with
# stationary noise. Only an average takes those, since a single model must not stake all on a fixed pattern.
margin_for_fewer_differences <- 8

# Adds the design and these decisions:
#   D, differences  The seasonal differences, and a list of each c(d, D) that was compared. The tests chose the first.
#   comparisons     One for each of those.
#   criteria        Of the best candidate in each, over the values that all of them predict.
#   preferred       The comparison from which a single model is taken.
choose_orders <- function(selection) {
  earlier <- selection$design
  selection <- with_design(selection)
  if (identical(selection$design, earlier)) { # the search for effects has compared them already
    return(selection)
  }
  noise <- least_squares_residuals(selection$design$values, selection$design$xreg)
  selection <- choose_seasonal_differences(selection, noise)
  compared <- cpp_select_models(selection$design, noise, core_rules(selection))
  if (is.null(selection$options$d)) selection$evidence$differences$kpss <- compared$kpss
  selection$decisions[c("comparisons", "criteria", "preferred")] <- compared[c("comparisons", "criteria", "preferred")]
  selection$decisions$differences <- lapply(compared$comparisons, .subset2, "d")
  selection
}

# The comparisons on a changed design. Each of the `entries` is a grid, or differences at which the core chooses one.
compare_again <- function(selection, entries) {
  compared <- cpp_compare_candidates(selection$design, entries, core_rules(selection))
  selection$decisions[names(compared)] <- compared
  selection
}

# What the core needs to know of the options and the decisions.
core_rules <- function(selection) {
  options <- selection$options
  seasonal <- as.integer(selection$decisions$D)
  if (isTRUE(options$constant)) resolve_constant(TRUE, sum(options$d, seasonal))
  c(
    options[c("d", "ic", "constant", "max_order", "max_seasonal", "averaging")],
    list(
      periods = selection$decisions$periods, D = seasonal, D_given = !is.null(options$D), count = selection$input$count,
      estimated_before = length(selection$design$fixed_patterns), longest_short_period = longest_short_period,
      margin_for_fewer = margin_for_fewer_differences,
      pattern_handicap = if (options$averaging) margin_for_fewer_differences
    ),
    allowed_rules(options$allowed, selection$decisions$periods, seasonal)
  )
}

# The `allowed_d` at these seasonal differences. If the orders are restricted too, also a grid for each of those.
allowed_rules <- function(allowed, periods, seasonal) {
  if (is.null(allowed)) {
    return(list(allowed_d = integer()))
  }
  models <- allowed$models
  models <- allowed_rows(
    models, if (length(periods) > 0L) models$D == seasonal else models$P + models$D + models$Q == 0L
  )
  factors <- seq_len(1L + length(periods))
  grid_at <- function(d) {
    at <- models[models$d == d, ]
    list(
      period = c(1L, periods), d = c(d, seasonal), p = rbind(at$p, at$P)[factors, ], q = rbind(at$q, at$Q)[factors, ],
      constant = ifelse(at$constant, if (d + sum(seasonal) == 0L) "mean" else "drift", "none"),
      handicap = numeric(nrow(at))
    )
  }
  list(allowed_d = unique(models$d), allowed_grids = if (allowed$restricted) lapply(unique(models$d), grid_at))
}

allowed_rows <- function(models, kept) {
  if (!is.logical(kept) || !any(kept, na.rm = TRUE)) {
    abort("argument", "No model within the formula's orders meets `order_constraint`. Loosen one of them.")
  }
  models[which(kept), ]
}

some_candidates <- function(grid, which) {
  list(
    period = grid$period, d = grid[["d"]], p = grid[["p"]][, which, drop = FALSE], q = grid$q[, which, drop = FALSE],
    constant = grid$constant[which], handicap = grid$handicap[which], coef = grid$coef[which], df = grid$df[which]
  )
}

candidate_orders <- function(grid, i) cpp_shown_orders(new_orders(grid$period, grid$p[, i], grid$d, grid$q[, i]))

# Candidate `i` as a fit, starting from where the comparison left it.
refit_candidate <- function(selection, comparison, i, provenance = NULL) {
  orders <- candidate_orders(comparison, i)
  settings <- fit_settings(comparison$constant[i] != "none", selection$decisions$lambda, starts = 1L)
  start <- c(comparison$coef[[i]][seq_len(count_arma(orders))], selection$design$deltas)
  estimate(final_data(selection), orders, settings, provenance, list(start))
}

# `further` columns come last.
candidate_table <- function(comparisons, further = NULL) {
  join <- function(name, how = c) do.call(how, lapply(comparisons, `[[`, name))
  periods <- comparisons[[1L]]$period
  count <- lengths(lapply(comparisons, `[[`, "constant"))
  orders <- list(join("p", cbind), join("d", cbind)[, rep(seq_along(count), count), drop = FALSE], join("q", cbind))
  columns <- lapply(seq_len(max(2L, length(periods))), function(f) {
    lapply(orders, function(order) if (f <= length(periods)) order[f, ] else integer(ncol(order)))
  })
  fields <- c("constant", "loglik", "AIC", "AICc", "BIC", "problem")
  columns <- c(unlist(columns, FALSE), lapply(fields, join))
  new_frame(c(stats::setNames(columns, c(order_column_names(periods[-1L]), fields)), further))
}

# p, d, q, P, D, Q, and for later periods P_168 and so on.
order_column_names <- function(periods) {
  c("p", "d", "q", "P", "D", "Q", sprintf("%s_%d", c("P", "D", "Q"), rep(periods[-1L], each = 3L)))
}
