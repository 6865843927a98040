# What the core's pipeline has found, as effects on the data and as the record that a model keeps.

# Says what the core could not: which response had no estimate, and why `D` could not be obeyed as it was given.
check_selection <- function(result, data, options) {
  if (!is.null(result[["unseen"]])) check_responses_estimated(response_terms(data$effects), result$unseen)
  for (note in result$evidence$cycles) if (note$outcome == "asked") resolve_period(data$series, note$evidence)
  factors <- length(result$evidence$periods)
  if (sum(options$D) > 0L && factors == 0L) resolve_period(data$series, options$period[1L]) # its error
  if (length(options$D) > max(1L, factors)) {
    abort(
      "argument", "`D` has ", length(options$D), " values, but the data support ", counted(factors, "seasonal factor"),
      ". Give one value."
    )
  }
  if (isTRUE(options$outliers) && isTRUE(result$found[[1L]]$outliers$truncated)) {
    warn("estimate", "Only the strongest outliers are kept, since there are so many. Check the data and the scale.")
  }
}

# `data` with the effects that were `found`, and without the columns that no model could estimate. `forms` are those of
# `calendar_forms()`.
with_findings <- function(data, found, forms) {
  if (any(lengths(found$holiday_weights) > 0L)) data <- with_holiday_weights(data, found$holiday_weights)
  if (ncol(found$columns) > 0L) {
    effects <- found_effects(data, found, forms)
    data <- with_effects(data, effects, `colnames<-`(found$columns, effect_column_names(effects)))
  }
  gone <- which(found$status > 1L)
  if (length(gone) == 0L) {
    return(data)
  }
  warn_left_out(term_names(data)[gone], found$status[gone])
  without_regressors(data, term_names(data)[gone])
}

with_holiday_weights <- function(data, weights) {
  holidays <- which(vapply(data$effects, is_driver_effect, NA))
  for (k in which(lengths(weights) > 0L)) {
    name <- data$effects[[holidays[k]]]$name
    data$effects[[holidays[k]]]$weekday_weights <- weights[[k]]
    data$xreg[, name] <- data$xreg[, name] * weights[[k]][weekday_of(days_of(data$series)) + 1]
  }
  data
}

# In the order of their columns.
found_effects <- function(data, found, forms) {
  patterns <- c(
    if (length(found$dates) > 0L) list(special_dates(date_rules(found))),
    lapply(found$cycles, function(cycle) partial_cycle(cycle$period, cycle$harmonics))
  )
  kept <- Filter(function(test) test$kept, found$calendar)
  c(
    lapply(patterns, function(effect) place_effects(effect, data$series)[[1L]]), lapply(kept, tested_effect, forms),
    if (length(found$outliers$index) > 0L) marked_undecided(outlier_effects(found$outliers, data), data)
  )
}

date_rules <- function(found) lapply(found$dates, function(rule) replace(rule, 1L, names(date_families)[rule$family]))

tested_effect <- function(test, forms) forms[[test$effect]][[test$form]]$effects[[1L]]

# The evidence that a model keeps as its `decisions`, and that select-report.R puts into words.
decisions_of <- function(result, data, options, forms) {
  decisions <- result$evidence
  found <- result$found[[1L]]
  decisions$clock <- !is.null(data$user)
  decisions$scale["asked"] <- list(options$lambda)
  decisions$orders$ic <- options$ic
  if (length(found$dates) > 0L) decisions$dates <- rule_labels(date_rules(found))
  decisions$effects <- if (found$untested) {
    list(untested = TRUE)
  } else if (length(c(found$calendar, found$outliers)) > 0L) {
    list(calendar = calendar_tests(found$calendar, forms), outliers = outlier_evidence(found$outliers, data$series))
  }
  decisions
}

calendar_tests <- function(tests, forms) {
  if (length(tests) > 0L) {
    name <- function(test) if (test$kept) describe_effect(tested_effect(test, forms)) else names(forms)[test$effect]
    new_frame(list(effect = vapply(tests, name, ""), p = joined_field(tests, "p"), kept = joined_field(tests, "kept")))
  }
}

outlier_evidence <- function(outliers, series) {
  if (length(outliers$index) > 0L) outliers$time <- series_times(series, outliers$index)
  outliers[!names(outliers) %in% c("index", "decay")]
}

candidate_table <- function(result) {
  orders <- order_column_names(result$evidence$periods)
  `names<-`(result$candidates, replace(names(result$candidates), seq_along(orders), orders))
}

# p, d, q, P, D, Q, and for later periods P_168 and so on.
order_column_names <- function(periods) {
  c("p", "d", "q", "P", "D", "Q", sprintf("%s_%d", c("P", "D", "Q"), rep(periods[-1L], each = 3L)))
}
