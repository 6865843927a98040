# What the views of an average start from: the pipeline on the whole series, or on the latest part of a long one.
#
# The `context` has:
#   ensemble               The average so far: its data, zeros and support, and the members that the pipeline chose.
#   selection, options     The pipeline's result, and what was asked of it.
#   candidates, decisions  Its record.
#   memory, count          How many of the latest times it used, or Inf for all; and how many of those have a value.
#   cycles                 The periods that the dates imply or the pipeline found, shortest first.
#   shared                 The names of the regressors that every view must obey.
#   exact                  Whether the models fit without error. Such a series needs no second opinion.

average_context <- function(data, options, periods, zeros, support) {
  first <- first_used(data, options, periods)
  # The members will run over the whole series, so all of it must have logs.
  options$logs <- options$logs && has_logs(data$series$values)
  selection <- select_models(if (first > 1L) data_from(data[c("series", "xreg")], first) else data, options)
  fitted <- average_of(selection)
  ensemble <- c(over_whole_series(fitted$data, data, first), fitted[c("members", "weights")])
  ensemble[c("zeros", "support")] <- list(zeros, support)
  fitted$decisions$clock <- !is.null(data$user)
  cycles <- sort(c(periods, modelled_cycles(selection)))
  c(fitted[c("candidates", "decisions")], list(
    ensemble = ensemble, selection = selection, options = options, count = selection$input$count,
    memory = if (first > 1L) length(data$series$values) - first + 1 else Inf,
    cycles = cycles[c(TRUE, diff(cycles) > period_tolerance * cycles[-1L])[seq_along(cycles)]],
    shared = shared_regressors(ensemble, selection), exact = innovation_variance(ensemble) == 0
  ))
}

# The pipeline uses at most the last so many `values`, or `cycles` of a period that it must have. That is sixteen years
# of days, or eight months of hours. Older values cost time and hardly change a forecast.
longest_history <- c(values = 6000, cycles = 8)

# A longer cycle is kept only if the user gives it. That leaves out a year of two-hourly values, and a week of minutes.
longest_kept_cycle <- 4000

# A regressor that changes fewer times than this in the latest part cannot be estimated there.
fewest_changes <- 5L

# The first position that the pipeline uses. Effects and calendars need the whole series, and so may a regressor.
first_used <- function(data, options, periods) {
  # Of the cycles that the dates imply, the year of hours or finer is given up: eight years of those would take minutes.
  needed <- if (is.numeric(options$period)) periods else periods[periods <= longest_kept_cycle]
  seen <- which(!is.na(data$series$values))
  first <- length(seen) - max(longest_history * c(1, max(needed, 0))) + 1
  if (first <= 1 || !is.null(options$effects) || options$calendar || isTRUE(options$outliers)) {
    return(1L)
  }
  rows <- seen[first]:length(data$series$values)
  varies <- function(j) sum(diff(data$xreg[rows, j]) != 0, na.rm = TRUE) >= fewest_changes
  if (all(vapply(seq_along(colnames(data$xreg)), varies, NA))) rows[1L] else 1L
}

# All the regressors but the harmonics, and the outliers that were set apart unasked. Other views may differ on those.
shared_regressors <- function(ensemble, selection) {
  outliers <- if (!isTRUE(selection$options$outliers)) effect_column_names(effects_with(ensemble$effects, "found"))
  chosen <- c(selection$decisions$harmonic_columns, setdiff(outliers, effect_column_names(selection$input$effects)))
  setdiff(colnames(ensemble$xreg), chosen)
}

# Of `all` the cycles, the `periods` that the whole series shows often enough and the pipeline's part of it does not.
cycles_left_out <- function(periods, context) {
  needed <- least_cycles[["harmonics"]] * periods
  lost <- context$count < needed & sum(!is.na(context$ensemble$series$values)) >= needed
  if (any(lost)) list(periods = periods[lost], all = periods)
}

# The data of a model that was fitted from the `first` position on, over the `whole` of them.
over_whole_series <- function(part, whole, first) {
  data <- list(
    series = whole$series, xreg = part$xreg, dropped = part$dropped, effects = part$effects, user = whole$user,
    actual = whole$actual
  )
  if (first == 1L) {
    return(replace(data, "series", list(part$series)))
  }
  data["effects"] <- list(lapply(part$effects, function(one) anchored(one, whole$series, one$shift + 1L - first)))
  data["xreg"] <- list(complete_regressors(data, whole$xreg, seq_along(whole$series$values)))
  data["xreg"] <- list(keep_regressors(data$xreg, colnames(part$xreg)))
  data
}
