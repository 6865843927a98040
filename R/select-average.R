#' Forecast by an average of many models
#'
#' The recommended automatic model. A single model has to decide how much of the past still applies, which cycles are
#' real and which shocks are over, and one wrong decision can ruin its forecasts. `average_arima()` takes several
#' *views* of the series that decide those things differently, tests each on the latest values, and combines them so
#' that no one view can carry the result away. Printing shows the views, their weights and how they did against the
#' *naive* forecast, which repeats the last value, or the last cycle of a seasonal series. A warning says when the
#' latest values are far from what the past would suggest.
#'
#' @section Views:
#' | View | When |
#' |---|---|
#' | ARIMA models of the whole series, by the steps of [auto_arima()] | Always. It is the main view |
#' | ARIMA models of the recent past, such as 12 weeks of days or 3 years of months | In a longer series |
#' | ARIMA models that keep the outliers | If the main view treats some values as outliers |
#' | ARIMA models of the change from a year before | In weekly data, unless the main view has that |
#' | Simple rules: naive, and the spread of the latest values or of the same time in the last 8 cycles | Nearly always |
#'
#' Each ARIMA view is itself an average over orders, over differences and, for a positive series, over the series and
#' its logs. `vignette("numerical-methods")` gives the weights and the rule of combination.
#'
#' Every view obeys your arguments, and one that cannot is left out. So the simple rules go if `d`, `D` or `constant` is
#' given, or a regressor that changes all the time, and only the main view takes an [input][effect_input]. A view that
#' cannot estimate a rare regressor, such as a holiday, has no say on those days.
#'
#' The main view is estimated on at most the last 6,000 values. For hours that leaves out the yearly cycle, and a
#' forecast of over a month says so. A `period` that you give is kept with eight of its cycles. `effects`,
#' `calendar = TRUE` and `outliers = TRUE` keep the whole series.
#'
#' @section Regressors and effects:
#' Printing, `coef()`, `summary()` and [tidy()][tidy.bj_arima] give their coefficients as weighted means over the models
#' of the main view. A standard error includes the disagreement of those models. The models of the logs are on another
#' scale, so they have figures of their own, named as in `promo (logs)`. Harmonics and outliers that the search added
#' are not shown.
#'
#' @section Zeros and counts:
#' Unless `lambda` is given or a regressor marks them, three kinds of zeros are recognised.
#'
#' * A long run at the start, as before a product's *launch*, is left out.
#' * After a long run at the end, an *exit*, the forecast is 0, with a warning.
#' * Days, hours or months that are always 0 count as *closed*. They are forecast as 0, and do not disturb the others.
#'   Hours that are never observed, as when there are rows for opening hours only, are forecast as `NA`.
#'
#' Counts get a negative binomial distribution, or a binomial one where they vary less than Poisson counts do. Limits,
#' paths and totals are whole numbers. So is the point forecast, which is a median: for the expected demand, use
#' `forecast(point = "mean")`. Where an event is very unlikely, both limits of the interval are 0.
#'
#' @inheritParams fit_arima
#' @param ... Arguments of [auto_arima()]. The default of `outliers` is `NULL` here, and `FALSE` for counts.
#' @param counts Flag: forecast on 0, 1, 2, ...? `NULL` does so for whole numbers from 0 whose mean is below 20.
#' @return A list of class `bj_average`, with the [methods of every model][boxjenkins-models]. Its forecasts, paths,
#'   fitted values and residuals combine the views. [components()][components.bj_arima] and
#'   [interpolate()][interpolate.bj_arima] use the main view. [append_data()] keeps the weights.
#'
#' | Field | Content |
#' |---|---|
#' | `backtest` | A data frame with a row for each `view`, for naive and for the average |
#' | | `weight`, and the number of `forecasts` tested, with their `MAE` and their `relative_loss` against naive |
#' | `candidates` | Those of the main view, as [auto_arima()] has them, at every difference and scale |
#' | | With their `lambda` (`NA` for none) and their `weight` in that view |
#' | `counts` | Whether it forecasts counts |
#'
#' The *backtest* is the test of each view on the latest values. `MAE` is its mean absolute error. `relative_loss`
#' scores the quantiles of its forecasts, and is below 1 where they beat the naive forecast's. The backtest keeps the
#' orders and the ARMA coefficients that the whole series gave, and its values have set the weights, so it flatters the
#' average a little. [cross_validate()] makes a strict test.
#' @examples
#' average <- average_arima(USAccDeaths)
#' average
#' plot(forecast(average, 24))
#'
#' forecast(average_arima(discoveries), 3)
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
