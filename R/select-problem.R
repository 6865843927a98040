# What the core is given for automatic modelling. R knows the dates, the names and the effects, and turns them into
# periods and columns. src/core/select/selection.h has the pipeline.

# NULL, or other values for all the constants of src/core/select/tuning.h. Only bench/ablation.R sets it.
tuning_values <- NULL

# The `data` with the user's effects, and those `effects` as they were placed.
with_given_effects <- function(data, effects) {
  if (!is.null(effects)) data <- with_effects(data, effects <- place_effects(effects, data$series))
  if (anyNA(data$xreg)) data <- without_empty_regressors(data, NULL)
  list(data = data, effects = effects)
}

# `data` have the user's effects, and `periods` are their implied cycles.
automatic_problem <- function(data, options, periods) {
  values <- data$series$values
  if (isTRUE(options$constant)) resolve_constant(TRUE, sum(options$d, options$D))
  if (is.numeric(options$lambda)) {
    level_free <- !isFALSE(options$constant) || sum(options$d, options$D) > 0L
    transformed(values, new_transform(values, options$lambda, level_free)) # for its conditions
  } else if (!is.null(options$lambda) && !can_choose_lambda(values)) {
    options["lambda"] <- list(NULL)
  }
  list(
    values = values, options = options, periods = periods, calendar = calendar_facts(data, options, periods),
    given = given_terms(data), tuning = tuning_values
  )
}

# The fields of `Given` in the core.
given_terms <- function(data) {
  terms <- core_terms(data)
  names <- colnames(terms$xreg)
  if (length(c(names, data$effects)) == 0L) {
    return(terms)
  }
  c(terms, list(
    holidays = match(joined_field(Filter(is_driver_effect, data$effects), "name"), names),
    cycles = joined_field(data$effects, "period"), has_effects = length(data$effects) > 0L,
    supplied = suppressWarnings(as.double(sub(".*_", "", grep("_", names, fixed = TRUE, value = TRUE))))
  ))
}

is_driver_effect <- function(effect) effect$kind == "holidays"

is_daily <- function(series) isTRUE(series$calendar$unit %in% c("day", "weekday") && series$calendar$step == 1)

days_of <- function(series) days_covered(series$calendar, seq_along(series$values))$first

# The fields of `Calendar` in the core. A series declares the cycles that it lists, or else its frequency.
calendar_facts <- function(data, options, periods) {
  series <- data$series
  given <- is.numeric(options$period)
  frequency <- attr(series$values, "tsp")[3L]
  facts <- list(
    declared = if (given) periods else series$cycles %||% periods[abs(periods / frequency - 1) < 0.01],
    fine = isTRUE(!series$calendar$unit %in% c("month", "period")),
    effects = if (options$calendar || !is.null(series$calendar$plan)) calendar_forms(data, options$calendar)
  )
  if (is_daily(series)) {
    parts <- date_parts(days_of(series))
    facts$weekdays <- as.integer(parts$weekday) + 1L
    facts$families <- if (!given) {
      lapply(date_families, function(family) list(keys = family$key(parts), yearly = family$yearly))
    }
  }
  facts
}

# For each calendar effect that the series could have, its forms: each has placed `effects` and their `columns`. A form
# whose names the user has taken is left out. Uneven periods are tested for their lengths even if the others are not
# `asked`.
calendar_forms <- function(data, asked) {
  series <- data$series
  monthly <- dates_of(series, "`calendar = TRUE`")$unit == "month"
  groups <- c(
    if (monthly) list("trading days" = lapply(c("weekday", "days"), effect_trading_days)),
    if (!is.null(series$calendar$plan)) list("effect of the periods' lengths" = list(effect_trading_days("none"))),
    if (asked) list(Easter = lapply(c(1, 8, 15), effect_easter))
  )
  if (covers_several_days(series$calendar)) place_effects(groups$Easter[2L], series) # says once how weeks are dated
  lapply(groups, function(forms) {
    placed <- suppressMessages(lapply(forms, place_effects, series))
    free <- Filter(function(effects) !any(effect_column_names(effects) %in% colnames(data$xreg)), placed)
    lapply(free, function(effects) {
      list(effects = effects, columns = effect_columns(effects, series, seq_along(series$values)))
    })
  })
}
