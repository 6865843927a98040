# The main view of an average: the pipeline on the whole series, or on the latest part of a long one.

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
  c(fitted[c("candidates", "decisions")], list(
    ensemble = ensemble, selection = selection, options = options, shared = shared_regressors(ensemble, selection),
    spans = view_spans(c(periods, modelled_cycles(selection)))
  ))
}

# All the main view's regressors but the harmonics and the outliers that it chose, which other views decide afresh.
shared_regressors <- function(ensemble, selection) {
  outliers <- effect_column_names(effects_with(ensemble$effects, "found"))
  chosen <- c(selection$decisions$harmonic_columns, setdiff(outliers, effect_column_names(selection$input$effects)))
  setdiff(colnames(ensemble$xreg), chosen)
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
  squares <- prediction_errors(only_heaviest(ensemble))$standardized^2
  ratio <- mean(squares[!is_closed(zeros, from - 1L + seq_along(squares))], na.rm = TRUE) / mean(squares, na.rm = TRUE)
  lapply(ensemble$members, function(member) replace(member, "sigma2", member$sigma2 * max(ratio, 1, na.rm = TRUE)))
}
