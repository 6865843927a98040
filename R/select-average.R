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
  zeros <- choose_zeros(data, options, periods)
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

# The `views` with their weights, the `table` of the backtest, and any break that was `found` in it.
tested_views <- function(context) {
  ensemble <- context$ensemble
  views <- ensemble$views
  if (!is.null(ensemble$zeros$exit)) {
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

# `record` has the `candidates`, the `decisions` and the `backtest`.
new_average <- function(ensemble, record, provenance) {
  fields <- list(
    members = ensemble$members, weights = ensemble$weights, lambda = shared_transform(ensemble)$lambda,
    views = ensemble$views, zeros = ensemble$zeros, counts = isTRUE(ensemble$counts)
  )
  ensemble$series$values <- observed_values(ensemble)
  new_model("bj_average", c(fields, record), ensemble, provenance)
}
