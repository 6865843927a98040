# Calendar effects and outliers, found under a given model.

# The search for outliers. Its false alarms are at most `alpha`, and a temporary change keeps `decay` of itself each
# period, as Chen and Liu (1993) advise. It keeps at `most` so many, and one for so many residual degrees of freedom.
automatic_outliers <- list(alpha = 0.05, decay = 0.7, most = 40L, df_for_each = 4L)

# With fewer residual degrees of freedom than this, no test of an effect has any power.
fewest_df_for_effects <- 8L

# The significance that a calendar effect needs. Six days give chance more room than one term does.
calendar_alphas <- c(one_term = 0.05, several = 0.01)

# The airline model, or as much of it as the selection's periods allow. Outliers show best against a small model.
pilot_orders <- function(selection) airline_orders(utils::head(selection$decisions$periods, 1L))

# The selection with the calendar effects and outliers that a model of these orders shows. Its `fit` may be given.
with_found_effects <- function(selection, orders, constant = count_differences(orders) < 2L, fit = NULL) {
  settings <- fit_settings(constant, selection$decisions$lambda, starts = 1L)
  fit_to <- function(data) attempt(estimate(data, orders, settings))
  found <- list(data = selection$data, fit = fit %||% fit_to(selection$data))
  if (inherits(found$fit, "error") || found$fit$sigma2 == 0 || found$fit$df < fewest_df_for_effects) {
    selection$evidence$effects <- list(untested = TRUE)
    return(selection)
  }
  # Outliers would blur the calendar, and the calendar would pass for outliers, so each is sought beside the other.
  outliers <- if (selection$decisions$outliers) outliers_under(found$fit, selection)
  if (selection$options$calendar) {
    beside <- with_effects(selection$data, outliers$effects)
    found <- calendar_under(beside, selection$decisions$calendar_forms, fit_to)
    selection$data <- with_effects(selection$data, found$effects)
    if (length(found$effects) > 0L && selection$decisions$outliers) {
      outliers <- outliers_under(fit_to(selection$data), selection)
    }
  }
  selection$data <- with_effects(selection$data, outliers$effects)
  selection$evidence$effects <- list(calendar = found$tests, outliers = outliers[names(outliers) != "effects"])
  selection
}

# The `effects`, with their `type`, `time` and `statistic`; the `critical` value; and whether the list is `truncated`.
outliers_under <- function(fit, selection) {
  decays <- c(AO = 0, LS = 1, TC = automatic_outliers$decay)
  critical <- outlier_threshold(automatic_outliers$alpha, fit$nobs, length(decays))
  most <- min(automatic_outliers$most, fit$df %/% automatic_outliers$df_for_each)
  found <- search_outliers(as_ensemble(fit), decays, critical, most)
  # Unless they were asked for, so many are taken for heavy tails, which intervals must keep.
  if (found$truncated && !isTRUE(selection$options$outliers)) {
    return(list(critical = critical, truncated = TRUE))
  }
  found <- harmless_outliers(found, fit, selection)
  list(
    effects = marked_undecided(outlier_effects(found, final_data(selection)), selection$data), type = found$type,
    statistic = found$statistic, harmful = found$harmful,
    time = series_times(selection$data$series, found$index), critical = critical, truncated = found$truncated
  )
}

# For each calendar effect that the series could have, its forms: each a placed `effect` with its `columns`.
calendar_forms <- function(series) {
  monthly <- dates_of(series, "`calendar = TRUE`")$unit == "month"
  groups <- c(
    if (monthly) list("trading days" = lapply(c("weekday", "days"), effect_trading_days)),
    list(Easter = lapply(c(1, 8, 15), effect_easter))
  )
  if (covers_several_days(series$calendar)) place_effects(groups$Easter[2L], series) # says once how weeks are dated
  lapply(groups, lapply, function(form) {
    effects <- suppressMessages(place_effects(form, series))
    list(effects = effects, columns = effect_columns(effects, series, seq_along(series$values)))
  })
}

# The placed `effects` that pass a likelihood-ratio test, and a data frame of the `tests`. Of the forms of one effect,
# the best by AICc is tested.
calendar_under <- function(data, groups, fit_to) {
  current <- fit_to(data)
  effects <- list()
  tests <- NULL
  for (name in names(groups)) {
    forms <- groups[[name]]
    fits <- lapply(forms, function(form) attempt(fit_to(with_effects(data, form$effects, form$columns))))
    best <- which.min(vapply(fits, function(fit) fit[["aicc"]] %||% NA_real_, 0))
    if (length(best) == 0L || inherits(current, "error")) next
    added <- length(fits[[best]]$coef) - length(current$coef)
    p <- if (added > 0L) stats::pchisq(2 * (fits[[best]]$loglik - current$loglik), added, lower.tail = FALSE) else 1
    kept <- p < calendar_alphas[[if (added > 1L) "several" else "one_term"]]
    form <- forms[[best]]
    tests <- list(
      effect = c(tests$effect, if (kept) describe_effect(form$effects[[1L]]) else name), p = c(tests$p, p),
      kept = c(tests$kept, kept)
    )
    if (kept) {
      effects <- c(effects, form$effects)
      data <- with_effects(data, form$effects, form$columns)
      current <- fits[[best]]
    }
  }
  list(effects = effects, tests = if (!is.null(tests)) new_frame(tests))
}

# The `lambda`, NULL or 0, under which the pilot model is likelier, and that `fit`.
likelier_of_plain_and_logs <- function(selection) {
  orders <- pilot_orders(selection)
  logs <- log(as.double(selection$data$series$values))
  fits <- lapply(list(NULL, 0), function(lambda) {
    attempt(estimate(selection$data, orders, fit_settings(count_differences(orders) < 2L, lambda, starts = 1L)))
  })
  logged <- isTRUE(fits[[2L]][["loglik"]] - sum(logs[!is.na(fits[[2L]][["one_step"]])]) > fits[[1L]][["loglik"]])
  list(lambda = if (logged) 0, fit = fits[[1L + logged]])
}

# The selection with its calendar effects and outliers: first under the pilot, on the likelier scale if that is open.
# Where they were asked for, they are then sought again under the model that those first ones lead to. Adds the decision
# `outliers`, whether to look for them, and the `calendar_forms` to test.
choose_effects <- function(selection) {
  options <- selection$options
  selection <- choose_holiday_weights(selection)
  selection$decisions$outliers <- options$outliers %||% repeats_shocks(selection)
  if (!options$calendar && !selection$decisions$outliers) {
    return(selection)
  }
  if (options$calendar) selection$decisions$calendar_forms <- calendar_forms(selection$data$series)
  found <- found_under_pilot(selection)
  if (options$calendar || isTRUE(options$outliers)) {
    found <- found_under_chosen_model(with_lambda(selection, found$decisions$lambda), found)
  }
  if (isTRUE(options$outliers) && isTRUE(found$evidence$effects$outliers$truncated)) {
    warn("estimate", "Only the strongest outliers are kept, since there are so many. Check the data and the scale.")
  }
  with_lambda(found, selection$decisions$lambda)
}

found_under_pilot <- function(selection) {
  search_on <- function(lambda, fit = NULL) {
    with_found_effects(with_lambda(selection, lambda), pilot_orders(selection), fit = fit)
  }
  if (!tries_logs(selection)) {
    return(search_on(selection$decisions$lambda))
  }
  found <- do.call(search_on, likelier_of_plain_and_logs(selection))
  if (length(found$data$effects) > length(selection$data$effects)) {
    again <- likelier_of_plain_and_logs(found)$lambda # outliers may have swayed the choice
    if (!identical(again, found$decisions$lambda)) found <- search_on(again)
  }
  found
}

# If the chosen model shows the same effects as the pilot did, its comparisons stand.
found_under_chosen_model <- function(bare, found) {
  compared <- choose_orders(found)
  comparison <- compared$decisions$comparisons[[1L]]
  best <- which.min(comparison$score)
  orders <- if (length(best) > 0L) candidate_orders(comparison, best)
  if (is.null(orders) || (identical(orders, pilot_orders(found)) && count_differences(orders) > 1L)) {
    return(compared)
  }
  again <- with_found_effects(bare, orders, comparison$constant[best] != "none")
  if (!identical(again$data, found$data)) {
    return(again)
  }
  compared$evidence$effects <- again$evidence$effects
  compared
}

# A seasonal model would bring a shock back in the next cycle, so an average looks for outliers by itself. It does so up
# to this `period`, a year of weeks, and this `count` of values. In long series of hours or days, shocks are many and
# their like will come again. With under three cycles, a shock cannot be told from the pattern.
outlier_search_limits <- c(period = 53, count = 1000)

repeats_shocks <- function(selection) {
  cycles <- modelled_cycles(selection)
  count <- selection$input$count
  length(cycles) > 0L && all(c(max(cycles), count) <= outlier_search_limits) &&
    count >= least_cycles[["factor"]] * max(cycles)
}
