# Dates that stand out each time they come, in a daily series: a day of the month, or a date or holiday of the year.

# At most about this share of series without such dates is given one. Monthly and yearly rules share it equally.
false_date_rate <- 0.01

# Each costs a regressor, and few calendars have more holidays than this.
most_special_dates <- 20L

# A day is compared with the same weekday over this many `weeks`, and then with this many `days` around it. Both are
# medians, so that a week of holidays does not move them.
date_baseline <- c(weeks = 7L, days = 15L)

is_daily <- function(series) isTRUE(series$calendar$unit %in% c("day", "weekday") && series$calendar$step == 1)

days_of <- function(series) days_covered(series$calendar, seq_along(series$values))$first

# Adds their effect to the data, and the names of its columns as the decision `date_columns`.
choose_special_dates <- function(selection) {
  series <- selection$data$series
  wanted <- is_daily(series) && !is.numeric(selection$options$period)
  if (!wanted || selection$input$count < 2L * 7L * date_baseline[["weeks"]]) {
    return(selection)
  }
  days <- days_of(series)
  values <- least_squares_residuals(series$values, linear_regressors(selection$data, selection$data$xreg))
  rules <- outstanding_rules(daily_departures(values, weekday_of(days)), date_parts(days))
  if (length(rules) == 0L) {
    return(selection)
  }
  rules <- lapply(rules, function(rule) {
    list(family = rule$family, key = rule$key, weekday_weights = weekday_weights(series$values, days, rule$at))
  })
  effects <- place_effects(special_dates(rules), series)
  selection$data <- with_effects(selection$data, effects)
  selection$decisions$date_columns <- effects[[1L]]$columns
  selection$evidence$dates <- rule_labels(rules)
  selection
}

running_median <- function(values, width) {
  seen <- which(!is.na(values))
  longest_odd <- length(seen) - (length(seen) + 1L) %% 2L
  if (length(seen) > 0L) values[seen] <- stats::runmed(values[seen], min(width, longest_odd), "constant")
  values
}

# How far each day is from what the weeks and the days around it suggest.
daily_departures <- function(values, weekdays) {
  for (day in unique(weekdays)) {
    at <- which(weekdays == day)
    values[at] <- values[at] - running_median(values[at], date_baseline[["weeks"]])
  }
  values - running_median(values, date_baseline[["days"]])
}

# The rules, strongest first, each with the positions `at` which it holds. The departures are ranked, so that a date
# must stand out every time and no single shock can make it. The days of a rule are then set aside for the next.
outstanding_rules <- function(departures, parts) {
  keys <- lapply(date_families, function(family) family$key(parts))
  yearly <- !names(keys) %in% c("day_of_month", "end_of_month", "working_day")
  tried <- stats::ave(vapply(keys, function(key) sum(!is.na(unique(key))), 0), yearly, FUN = sum)
  critical <- -stats::qnorm(false_date_rate / (4 * tried))
  rules <- list()
  while (length(rules) < most_special_dates) {
    scores <- normal_scores(departures)
    around <- running_median(scores^2, 2L * date_baseline[["days"]] + 1L) / stats::qchisq(0.5, 1)
    best <- lapply(keys, strongest_key, scores, around)
    margins <- vapply(best, `[[`, 0, "statistic") - critical
    if (max(margins) <= 0) break
    family <- names(keys)[which.max(ifelse(margins > 0, margins + critical, 0))]
    at <- which(keys[[family]] == best[[family]][["key"]] & !is.na(departures))
    rules <- c(rules, list(list(family = family, key = best[[family]][["key"]], at = at)))
    departures[at] <- NA
  }
  rules
}

# The key whose scores have the largest z `statistic`. Scores count for less if they scatter more than usual, or if
# those `around` them have a large variance, since a volatile time of year is no special date.
strongest_key <- function(keys, scores, around) {
  used <- which(!is.na(keys + scores))
  if (length(used) == 0L) {
    return(c(key = NA, statistic = 0))
  }
  sums <- rowsum(cbind(1, scores[used], scores[used]^2, around[used]), keys[used])
  count <- sums[, 1L]
  statistics <- abs(sums[, 2L]) / sqrt(pmax(count, sums[, 3L] - sums[, 2L]^2 / count, sums[, 4L]))
  c(key = as.double(rownames(sums)[which.max(statistics)]), statistic = max(statistics))
}

# For dates at the positions `at` that are quiet, how much of their effect each day of the week gets. A holiday takes a
# day down to the level of holidays, so it does little to a Sunday that is near that level already.
weekday_weights <- function(values, days, at) {
  weekdays <- weekday_of(days)
  level <- running_median(as.double(values), date_baseline[["days"]])
  relative <- if (all(level > 0, na.rm = TRUE)) as.double(values) / level else as.double(values) - level
  usual <- vapply(0:6, function(day) stats::median(relative[setdiff(which(weekdays == day), at)], na.rm = TRUE), 0)
  drops <- usual - stats::median(relative[at], na.rm = TRUE)
  full <- stats::median(drops, na.rm = TRUE)
  if (isTRUE(full > 0)) pmin(pmax(drops / full, 0, na.rm = TRUE), 1) else rep(1, 7L)
}

# The user's holidays get such weights too, unless a pilot model is likelier without them.
choose_holiday_weights <- function(selection) {
  if (is_daily(selection$data$series)) {
    holidays <- which(vapply(selection$data$effects, .subset2, "", "kind") == "holidays")
    for (i in holidays) selection <- with_likelier_holidays(selection, i)
  }
  selection
}

with_likelier_holidays <- function(selection, i) {
  data <- selection$data
  name <- data$effects[[i]]$name
  days <- days_of(data$series)
  weights <- weekday_weights(data$series$values, days, which(data$xreg[, name] > 0))
  data$effects[[i]]$weekday_weights <- weights
  data$xreg[, name] <- data$xreg[, name] * weights[weekday_of(days) + 1]
  settings <- fit_settings(lambda = selection$decisions$lambda, starts = 1L)
  loglik <- function(data) attempt(estimate(data, pilot_orders(selection), settings))[["loglik"]]
  # Where no holiday has fallen on a quiet day yet the two are alike, and the weights are the safer guess.
  if (isTRUE(loglik(data) > loglik(selection$data) - holiday_weights_margin)) selection$data <- data
  selection
}

# In log-likelihood: a difference that a test at 5% would not notice.
holiday_weights_margin <- 2
