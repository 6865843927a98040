# How an average takes its drivers. Its first ARIMA models take them as they were given. One family of views leaves them
# out, so that a useless driver costs little. Another sees the series less a regression that has chosen their forms.

# The prior weights of each family, as factors of those of its views. The regression's is 1.
#   evidence  That of the views without the drivers falls by a factor of e for so much in the log of the odds that the
#             drivers matter. Those odds trust the pilot model, and so are far too sure.
#   without   It falls no lower than this, so that a backtest can still raise it.
#   as_given  That of the first models rises to this as the other falls.
#   doubted   It starts from this, for a weak driver that the regression has left out.
family_priors <- c(evidence = 10, without = 0.01, as_given = 0.5, doubted = 0.02)

family_roles <- c(as_given = "with the drivers as given", without = "without the drivers", with = "with the drivers")

# With fewer values than this for each driver, the first models do without them all.
values_for_driver <- 3

# The `drivers` of these data, as model-drivers.R has them; or NULL. `holidays` are placed effects.
drivers_of <- function(data, holidays, options, periods, zeros) {
  given <- setdiff(colnames(data$xreg), input_names(as_effects(options$effects)))
  if (length(c(given, holidays)) == 0L) {
    return(NULL)
  }
  crowded <- values_for_driver * length(given) > sum(!is.na(data$series$values)) && length(given) > 1L
  shutting <- c(names(zeros$shut$open), effect_column_names(holidays[shuts(holidays, zeros)]))
  list(
    columns = c(given, effect_column_names(holidays)), season = short_season(periods),
    apart = union(if (crowded) given else intersect(past_columns(data$xreg), given), shutting)
  )
}

shuts <- function(effects, zeros) vapply(effects, function(effect) any(effect$columns %in% names(zeros$shut$open)), NA)

# Those of the user's effects that are drivers, placed on the series.
placed_holidays <- function(options, series) {
  holidays <- Filter(is_driver_effect, as_effects(options$effects))
  if (length(holidays) > 0L) quietly_again(place_effects(holidays, series)) else list()
}

with_only_effects <- function(options, kept) {
  replace(options, "effects", list(if (any(kept)) as_effects(options$effects)[kept]))
}

# The context of the first ARIMA models. Its ensemble has all the drivers, also those that the models do without.
first_context <- function(data, options, periods, zeros, support) {
  holidays <- placed_holidays(options, data$series)
  drivers <- drivers_of(data, holidays, options, periods, zeros)
  if (is.null(drivers)) {
    return(average_context(data, options, periods, zeros, support))
  }
  if (anyNA(data$xreg)) data <- without_empty_regressors(data, NULL)
  apart <- shuts(holidays, zeros)
  driving <- vapply(as_effects(options$effects), is_driver_effect, NA)
  options <- with_only_effects(options, replace(!driving, driving, !apart))
  linear <- if (!is.null(data$xreg)) omit_regressors(filled_columns(data$xreg, drivers)$values, drivers$apart)
  context <- average_context(replace(data, "xreg", list(linear)), options, periods, zeros, support)

  whole <- context$ensemble
  given <- omit_regressors(data$xreg, whole$dropped)
  added <- keep_regressors(whole$xreg, effect_column_names(whole$effects))
  whole["xreg"] <- list(if (is.null(given)) added else structure(cbind(given, added), coding = attr(given, "coding")))
  whole <- with_effects(whole, holidays[apart])
  drivers$columns <- intersect(drivers$columns, colnames(whole$xreg))
  context$ensemble <- with_drivers(whole, if (length(drivers$columns) > 0L) drivers)
  context$selection$input$effects <- c(context$selection$input$effects, holidays[apart])
  context
}

# The `views` of an average, its `families`, and the `cases` of its backtest.
proposed_views <- function(first, options, periods) {
  ensemble <- first$ensemble
  if (is.null(ensemble$drivers) || first$exact || !is.null(ensemble$zeros$exit)) {
    return(list(views = views_in(first), cases = cases_in(first)))
  }
  options <- with_only_effects(options, !vapply(as_effects(options$effects), is_driver_effect, NA))
  options["lambda"] <- list(first$selection$decisions$lambda)
  bare <- list(
    series = ensemble$series, user = ensemble$user, xreg = keep_regressors(ensemble$xreg, input_names(ensemble$effects))
  )
  context_of <- function(data, options) {
    quietly_again(average_context(data, options, periods, ensemble$zeros, ensemble$support))
  }
  contexts <- if (all(ensemble$drivers$columns %in% ensemble$drivers$apart)) {
    list(without = first)
  } else {
    list(as_given = first, without = context_of(bare, options))
  }
  cases <- cases_in(contexts$without)
  regression <- regression_for(ensemble, contexts$without, cases)
  if (sum(regression$gains) > 0) {
    left <- less_drivers(bare, ensemble, regression, ensemble$filled)[names(bare)]
    contexts$with <- context_of(left, replace(options, c("lambda", "logs"), list(NULL, FALSE)))
    contexts$with$cycles <- cycles_beside(regression, contexts$with)
  }
  c(families_of(contexts, regression), list(cases = cases))
}

# The regression has tried a difference over its week, which may be a year. If that did not help and the pipeline has no
# use for the cycle either, the drivers have left none.
cycles_beside <- function(regression, context) {
  cycles <- context$cycles
  seasonal <- regression$day > 1L || nrow(regression$noise_orders) > 1L
  cycles[seasonal | round(cycles) != regression$week | round(cycles) %in% round(modelled_cycles(context$selection))]
}

# The `views` and the `families` of contexts that are named by their roles. The first is that of the average itself.
families_of <- function(contexts, regression) {
  doubt <- max(exp(-sum(regression$gains) / family_priors[["evidence"]]), family_priors[["without"]])
  priors <- c(
    as_given = max(family_priors[["as_given"]] * (1 - doubt), family_priors[["doubted"]]), without = doubt, with = 1
  )
  views <- Map(function(context, role, number) {
    lapply(if (role == "as_given") chosen_views_in(context) else views_in(context), function(view) {
      if (role == "with") view[c("scale", "reference")] <- list(regression$scale, FALSE)
      view[c("label", "weight")] <- list(paste0(view$label, ", ", family_roles[[role]]), priors[[role]] * view$weight)
      c(view, list(role = role), if (number > 0L) list(family = number))
    })
  }, contexts, names(contexts), seq_along(contexts) - 1L)
  families <- lapply(names(contexts)[-1L], function(role) new_family(contexts[[role]], if (role == "with") regression))
  list(views = unlist(unname(views), FALSE), families = if (length(families) > 0L) families)
}

views_in <- function(context) unlist(lapply(view_kinds, function(kind) kind$propose(context)), FALSE, FALSE)

# Every kind of view that a file defines, with the ARIMA models first.
delayedAssign("view_kinds", Filter(is.list, mget(union("arima_view", ls(topenv(), pattern = "_view$")), topenv())))

cases_in <- function(context) {
  backtest_cases(context$ensemble, context$memory, max(context$cycles[context$cycles < context$count], 1))
}

# It may take any scale that the models without the drivers have, and sees the effects that the user gave them.
regression_for <- function(ensemble, blind, cases) {
  logs <- if (tries_logs(blind$selection)) list(new_transform(ensemble$series$values, 0, TRUE))
  scales <- c(list(shared_transform(ensemble)), logs)
  beside <- keep_regressors(blind$ensemble$xreg, effect_column_names(blind$selection$input$effects))
  choose_regression(ensemble, blind$cycles, scales, beside, cases$origins)
}
