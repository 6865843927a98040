# An average combines views of a series, as view-protocol.R describes them. Its own members are those of the main view.

#' @rdname auto_arima
#' @export
average_arima <- function(x, ..., xreg = NULL, counts = NULL) {
  given <- list(...)
  arguments <- replace(automatic_defaults, "counts", list(counts))
  names <- names(given) %||% character(length(given))
  ours <- names %in% names(arguments)
  peers <- translated(given[!ours], automatic_translations, names[ours], c("x", "xreg", names(arguments)))
  arguments[c(names[ours], names(peers))] <- c(given[ours], peers)
  fit_request(
    new_request("average_arima", arguments), model_data(x, substitute(x), xreg, substitute(xreg)), match.call()
  )
}

delayedAssign("automatic_defaults", default_arguments("average_arima"))

run_average_arima <- function(data, arguments, provenance) {
  options <- automatic_options(arguments, TRUE)
  data <- on_local_clock(data)
  periods <- implied_cycles(data$series, options$period)
  zeros <- if (is.null(options$lambda)) find_zeros(data$series$values, rev(Filter(is_closing_period, periods)))
  data <- without_zeros_in(data, zeros)
  counts <- takes_counts(arguments$counts, data, options)
  if (counts) options[c("outliers", "logs")] <- list(options$outliers %||% FALSE, FALSE)
  context <- main_view_context(data, options, periods, zeros, counts)
  provenance$request$arguments["effects"] <- list(context$selection$input$effects)
  tested <- tested_views(context)
  ensemble <- replace(context$ensemble, "views", list(tested$views))
  record <- list(candidates = context$candidates, decisions = context$decisions, backtest = tested$table)
  record$decisions[c("horizon", "note")] <- list(context$spans[["horizon"]], break_note(ensemble, tested$found))
  if (!is.null(record$decisions$note)) warn("data", record$decisions$note)
  new_average(ensemble, record, provenance)
}

# A business closes on days of the week, at hours or in months, but weeks do not keep their places in the year.
is_closing_period <- function(period) is_whole_period(period) && !is_yearly(period)

# Whole numbers are counts if their mean is below this. From there on the normal distribution serves as well.
largest_mean_of_counts <- 20

# `counts` is the user's argument.
takes_counts <- function(counts, data, options) {
  possible <- are_counts(observed_values(data))
  if (is.null(counts)) {
    return(possible && is.null(options$lambda) && mean(data$series$values, na.rm = TRUE) < largest_mean_of_counts)
  }
  if (check_flag(counts, "counts") && !possible) {
    abort("data", "`counts = TRUE` needs whole numbers of at least 0. Round `x`, or leave `counts` out.")
  }
  if (counts && !is.null(options$lambda)) abort(
    "argument", "Counts are not transformed. Leave out `counts` or `lambda`."
  )
  counts
}

# The main view, with what the other views need to know of it. See select-views.R.
main_view_context <- function(data, options, periods, zeros, counts) {
  from <- main_start(data, options, periods)
  part <- if (from > 1L) paste("the last", length(data$series$values) - from + 1L, "values") else "the whole series"
  main <- new_view("arima", paste("ARIMA models of", part), from)
  # The members will run over the whole series, so all of it must have logs.
  may_log <- options$logs && all(data$series$values > 0, na.rm = TRUE)
  used <- if (from > 1L) view_data(c(main, list(columns = colnames(data$xreg))), data) else data
  selection <- select_models(used, replace(options, "logs", may_log))
  main$cycles_left_out <- cycles_left_out(periods, selection, data)
  fitted <- average_of(selection)
  ensemble <- c(over_whole_series(fitted$data, data, from), fitted[c("members", "weights")])
  ensemble[c("views", "zeros", "counts")] <- list(list(main), zeros, counts)
  ensemble$members <- with_open_variance(view_ensemble(main, ensemble), zeros, from)
  fitted$decisions$clock <- !is.null(data$user)
  fitted$decisions$left_out <- main$cycles_left_out$periods
  options[c("effects", "calendar", "lambda", "logs")] <- list(
    NULL, FALSE, selection$decisions$lambda, options$logs && is.null(options$lambda)
  )
  own_columns <- c(selection$decisions$harmonic_columns, effect_column_names(effects_with(ensemble$effects, "found")))
  c(fitted[c("candidates", "decisions")], list(
    ensemble = ensemble, selection = selection, options = options, shared = setdiff(
      colnames(ensemble$xreg), own_columns
    ),
    spans = view_spans(c(periods, modelled_cycles(selection)))
  ))
}

# Of `all` the cycles, the `periods` that the whole series shows often enough and the main view's part of it does not.
cycles_left_out <- function(periods, selection, data) {
  needed <- least_cycles[["harmonics"]] * periods
  lost <- selection$input$count < needed & sum(!is.na(data$series$values)) >= needed
  if (any(lost)) list(periods = periods[lost], all = periods)
}

# The data of a model that was fitted from a position on, over the `whole` of them.
over_whole_series <- function(part, whole, from) {
  data <- list(
    series = whole$series, xreg = part$xreg, dropped = part$dropped, effects = part$effects, user = whole$user,
    actual = whole$actual
  )
  if (from == 1L) {
    return(replace(data, "series", list(part$series)))
  }
  data["effects"] <- list(effects_starting_later(part$effects, whole$series, 1L - from))
  data["xreg"] <- list(complete_regressors(data, whole$xreg, seq_along(whole$series$values)))
  data["xreg"] <- list(keep_regressors(data$xreg, colnames(part$xreg)))
  data
}

# The members of an ensemble that starts at position `from`, with the variance of the times that are not closed. Those
# that are closed have been filled in, and are easy to predict.
with_open_variance <- function(ensemble, zeros, from) {
  if (is.null(zeros$closed)) {
    return(ensemble$members)
  }
  squares <- prediction_errors(only_member(ensemble, which.max(ensemble$weights)))$standardized^2
  ratio <- mean(squares[!is_closed(zeros, from - 1L + seq_along(squares))], na.rm = TRUE) / mean(squares, na.rm = TRUE)
  lapply(ensemble$members, function(member) replace(member, "sigma2", member$sigma2 * max(ratio, 1, na.rm = TRUE)))
}

# The `views` with their weights, the `table` of the backtest, and any break that was `found` in it.
tested_views <- function(context) {
  ensemble <- context$ensemble
  views <- ensemble$views
  if (!is.null(ensemble$zeros$exit) && allows_simple_views(context)) {
    views[[1L]]$weight <- 0
    views[[2L]] <- view_after_exit(ensemble)
  } else if (innovation_variance(ensemble) > 0) { # an exactly regular series needs no second opinion
    views <- c(views, other_views(context))
    if (ensemble$counts) views <- lapply(views, with_credibility, ensemble)
  }
  test <- backtest_cases(ensemble, context$spans[["horizon"]])
  tested <- weigh_views(views, ensemble, seasonal_naive_view(context), test)
  c(tested[c("views", "table")], list(found = find_break(ensemble, test, tested$main)))
}

# A view of counts gets half its weight if it rests on this many values above 0, whose mean has an error of about 20%.
events_for_half_weight <- 20

# The weight of a view of counts, times the credibility of so many events as it can expect to have seen.
with_credibility <- function(view, ensemble) {
  events <- mean(ensemble$series$values > 0, na.rm = TRUE) * view_kind(view)$memory(view, ensemble)
  replace(view, "weight", view$weight * events / (events + events_for_half_weight))
}

# `record` has the `candidates`, the `decisions` and the `backtest`.
new_average <- function(ensemble, record, provenance) {
  fields <- list(
    members = ensemble$members, weights = ensemble$weights, lambda = shared_transform(ensemble)$lambda,
    views = ensemble$views, zeros = ensemble$zeros, counts = isTRUE(ensemble$counts)
  )
  ensemble$series$values <- observed_values(ensemble)
  new_model("bj_average", c(fields, record), ensemble, provenance)
}
