# The backtest: what each view would have forecast from earlier origins, and the weights that follow from that.

# Which forecasts are tested.
#   origins       At most so many origins, which bounds the work.
#   dense_ages    They are densest within about so many values of the end, since the latest tell the most.
#   tested_share  They lie in this last share of the series, so that each has a past to learn from.
#   lead_share    The leads go up to this share of the series, so that each is tested from several origins.
#   longest_lead  They go no further than this, which is over a year of days and bounds the work.
backtest_rules <- c(origins = 100, dense_ages = 30, tested_share = 2 / 3, lead_share = 1 / 3, longest_lead = 512)

# How the weights follow from it. src/core/average/weights.h has the rule.
#   trust            What one independent case is worth against the prior weights, when there are many.
#   cases_for_trust  With only so many it is worth half that, since the models were chosen on the same few values.
#   own_share        The share of the loss that judges each view alone.
#   lead_width       A lead borrows the evidence of those within about this distance in logs.
#   least_weight     A view that has less at every lead could move no forecast, and is dropped.
weight_rules <- c(trust = 1.5, cases_for_trust = 20, own_share = 0.25, lead_width = 1, least_weight = 0.01)

# Cases as model-views.R describes them, with the `actual` value of each and the `gap` from its origin to the
# next. `cycle` is the longest that the series has.
backtest_cases <- function(ensemble, memory, cycle) {
  values <- open_values(ensemble)
  seen <- which(!is.na(values))
  last <- max(seen)
  span <- last - max(seen[1L], length(values) - memory + 1) + 1
  origins <- backtest_origins(last, span, length(values), cycle)
  longest <- max(1, min(backtest_rules[["lead_share"]] * span, backtest_rules[["longest_lead"]]))
  tested_leads <- unique(round(sqrt(2)^(0:floor(2 * log2(longest)))))
  at <- rep(origins$at, each = length(tested_leads))
  leads <- rep_len(tested_leads, length(at))
  gap <- rep(origins$gap, each = length(tested_leads))
  kept <- which(!is.na(values[at + leads]))
  list(
    origins = as.integer(at[kept]), leads = as.integer(leads[kept]), full = TRUE, held_out = TRUE,
    actual = values[(at + leads)[kept]], gap = gap[kept], tested_leads = tested_leads,
    lead_number = match(leads[kept], tested_leads) - 1L
  )
}

# The origins `at`, in order, and the `gap` from each to the next of its sort. Those at the same point of the cycle as
# the end of the series tell most about the season that lies ahead, so each counts as much as a whole cycle.
backtest_origins <- function(last, span, n, cycle) {
  dense <- backtest_rules[["dense_ages"]]
  oldest <- floor(backtest_rules[["tested_share"]] * span)
  ages <- round(dense * ((1 + oldest / dense)^(seq_len(backtest_rules[["origins"]]) / backtest_rules[["origins"]]) - 1))
  ages <- unique(ages[ages > 0])
  alike <- if (cycle > 1) n - round(cycle * seq_len(min(oldest %/% cycle, backtest_rules[["origins"]] / 10)))
  at <- c(alike, last - ages)
  gap <- c(rep(cycle, length(alike)), diff(c(0, ages)))
  kept <- which(!duplicated(at))
  list(at = sort(at[kept]), gap = gap[kept][order(at[kept])])
}

# The `views` with their spreads and weights, the `table` that an average keeps as its `backtest`, and the `gain` from
# any drivers.
test_views <- function(views, ensemble, cases) {
  if (length(cases$leads) > 0L) cases <- with_pieces(cases, ensemble)
  steps <- lapply(views, one_step_of, ensemble)
  views <- Map(with_spread, views, steps, list(ensemble))
  parts <- Map(backtest_forecast, views, steps, MoreArgs = list(ensemble = ensemble, cases = cases))
  # A case's worth is its share of an independent one. Forecasts from nearby origins share their errors for as long as
  # shocks last: the whole lead in a random walk, and not at all in white noise. The first view's `fade` measures that.
  cases$worth <- pmin.int(cases$gap * pmax.int(parts[[1L]]$fade, 1 / cases$leads), 1)
  weigh <- function(which) {
    priors <- joined_field(views[which], "weight")
    cpp_weigh_views(list(parts = parts[which], support = ensemble$support), priors, cases, as.list(weight_rules))
  }
  tested <- weigh(TRUE)
  blind <- vapply(views, function(view) identical(view$role, "without"), NA)
  kept <- colSums(tested$weights >= weight_rules[["least_weight"]]) > 0L | seq_along(views) == 1L
  # After gaps, a view that knows no season may be the only one with an answer.
  if (anyNA(ensemble$series$values)) kept <- kept | vapply(views, is_level_view, NA)
  weights <- proportions(tested$weights * rep(kept, each = nrow(tested$weights)), 1L)
  weighed <- function(i) replace(views[[i]], c("weight", "leads"), list(weights[, i], cases$tested_leads))
  list(
    views = lapply(which(kept), weighed), table = backtest_table(views, weights, tested, cases$actual),
    gain = if (any(blind) && !all(blind)) gain_over(tested$losses, weigh(blind)$losses)
  )
}

# The share of one pool's loss that another saves, in the cases that both forecast. Each is in the last column.
gain_over <- function(losses, others) {
  both <- stats::na.omit(cbind(losses[, ncol(losses)], others[, ncol(others)]))
  if (sum(both[, 2L]) > 0) 1 - sum(both[, 1L]) / sum(both[, 2L])
}

backtest_forecast <- function(view, steps, ensemble, cases) {
  if (length(cases$leads) > 0L) view_forecast(view, ensemble, cases, steps) else list(mean = double())
}

backtest_table <- function(views, weights, tested, actual) {
  naive <- tested$losses[, Position(function(view) isTRUE(view$reference), views)]
  both <- !is.na(tested$losses + naive)
  # Exact forecasts have a loss of 0, or of rounding errors, and are all alike.
  total <- function(losses) colSums(ifelse(both, losses, 0)) + 1e-9 * max(abs(actual), 0) + .Machine$double.xmin
  new_frame(list(
    view = c(joined_field(views, "label"), "the average"), weight = c(colMeans(weights), NA),
    forecasts = as.integer(colSums(!is.na(tested$medians))), MAE = colMeans(abs(actual - tested$medians), na.rm = TRUE),
    relative_loss = ifelse(colSums(both) > 0L, total(tested$losses) / total(naive), NA_real_),
    near = c(weights[1L, ], NA), far = c(weights[nrow(weights), ], NA)
  ))
}
