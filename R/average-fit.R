#' Forecast by an average of many models
#'
#' The recommended automatic model. A single model has to decide which scale suits the series, which cycles are real
#' and which shocks are over, and one wrong decision can ruin its forecasts. `average_arima()` takes several *views* of
#' the series, each of which is one way to forecast it. It tests them on the past, and blends their forecasts by how
#' they did. Printing shows the views, their weights and how they did against the *naive* forecast, which repeats the
#' last value, or the last cycle of a seasonal series. A warning says when the latest values are far from what the past
#' would suggest.
#'
#' @section Views:
#' | View | When |
#' |---|---|
#' | ARIMA models, by the steps of [auto_arima()] | Always |
#' | ARIMA models that keep the outliers | If the first view treats some values as outliers |
#' | ARIMA models of the change from a year before | In weekly data, unless the first view has that |
#' | Each of those on the logs | If all values are above 0 |
#' | Regressions on the latest values, one for each point of the shortest cycle | From 50 of those cycles |
#' | The seasonal pattern of similar series, and their common autoregression | With [`pool`][forecast_many] |
#' | Simple rules: naive, and means of the latest values and of those at the same point of a cycle | From 7 values |
#'
#' Each ARIMA view is itself an average over orders and differences. The width of each view's intervals follows its
#' latest errors, and their shape follows all its errors. The forecast is the mixture of the views' distributions, with
#' weights that may differ by lead. Its median depends a little on those widths, and so on the `intervals` of
#' [forecast()][forecast.bj_arima]. `vignette("numerical-methods")` gives the details.
#'
#' Every view obeys your arguments, and one that cannot is left out. So the simple rules and the regressions go if `d`,
#' `D` or `constant` is given, and only the first ARIMA models and their logs take an [input][effect_input].
#'
#' The ARIMA models are estimated on at most the last 6,000 values. For hours that leaves out the yearly cycle, and a
#' forecast of over a month says so. A `period` that you give is kept with eight of its cycles. `effects`,
#' `calendar = TRUE` and `outliers = TRUE` keep the whole series. From 500 values, only a few general models are tried.
#'
#' @section Drivers and effects:
#' The terms of a [formula][boxjenkins-formulas], the columns of `xreg` and holidays are *drivers*. The average decides
#' what each is worth, by three families of views:
#'
#' | Family | What its views see |
#' |---|---|
#' | With the drivers | The series less a regression that chooses and shrinks their forms |
#' | With the drivers as given | The series and each column as it is. These are the first ARIMA models |
#' | Without the drivers | The series alone. They get little weight if the drivers clearly matter |
#'
#' A form is a line, a log, a curve, a lag, a running mean, or the days around an event, and may differ by the hour of
#' the day. Printing says which were found, and [contributions()] what they add. A driver's gaps are filled from its
#' other values. So is a missing future value, with a warning and wider intervals. All other effects are in every view.
#'
#' Printing, `coef()`, `summary()` and [tidy()][tidy.bj_arima] give coefficients as weighted means over the first
#' ARIMA models. Those leave out a driver in [past()] or one that closes the series, and all the given ones if there are
#' under three values for each. A standard error includes the disagreement of those models. The models of the logs are
#' on another scale, so they have figures of their own, named as in `promo (logs)`. Harmonics and outliers that the
#' search added are not shown, and [find_outliers()] lists the outliers.
#'
#' @section Zeros and counts:
#' Unless `lambda` is given or a regressor marks them, three kinds of zeros are recognised.
#'
#' * A long run at the start, as before a product's *launch*, is left out.
#' * After a long run at the end, an *exit*, the forecast is 0, with a warning and a small chance of a return.
#' * Days, hours or months that are always 0 count as *closed*. They are forecast as 0, and do not disturb the others.
#'   Hours that are never observed, as when there are rows for opening hours only, are forecast as `NA`, and add
#'   nothing to a total.
#'
#' If the series has always been 0 on a holiday, or whenever a driver flags a day, then that *closes* it. Such days are
#' forecast as 0.
#'
#' For counts each view has a negative binomial distribution, or a binomial one where they vary less than Poisson counts
#' do. Limits, paths and totals are whole numbers. So is the point forecast, which is a median: for the expected demand,
#' use `forecast(point = "mean")`. Where an event is very unlikely, both limits of the interval are 0.
#'
#' Other values from 0 are *amounts* if at least 5% of them are 0, as with revenue on some days. Their forecasts have a
#' chance of exactly 0. Counts and amounts are never forecast below 0, whatever the `floor`, and their fitted values are
#' means.
#'
#' @inheritParams fit_arima
#' @param xreg Regressors: a vector, matrix, time series or data frame. They may have gaps. See the section on drivers.
#' @param ... Arguments of [auto_arima()]. The default of `outliers` is `NULL` here, and `FALSE` for counts.
#' @param counts Flag: forecast on 0, 1, 2, ...? `NULL` does so for whole numbers from 0 whose mean is below 20.
#' @return A list of class `bj_average`, with the [methods of every model][boxjenkins-models]. Its forecasts, paths,
#'   fitted values and residuals combine the views. [components()][components.bj_arima] and
#'   [interpolate()][interpolate.bj_arima] use the first ARIMA models and their logs. [append_data()] keeps the
#'   weights, while the widths go on following the latest errors.
#'
#' | Field | Content |
#' |---|---|
#' | `backtest` | A data frame with a row for each `view`, for naive and for the average |
#' | | Its mean `weight`, and that at the shortest (`near`) and the longest (`far`) lead that was tested |
#' | | The number of `forecasts` tested, with their `MAE` and their `relative_loss` against naive |
#' | `candidates` | The first ARIMA models, as [auto_arima()] has them, at every difference and scale |
#' | | With their `lambda` (`NA` for none) and their `weight` among themselves before the backtest |
#' | `counts` | Whether it forecasts counts |
#'
#' The *backtest* forecasts past values from up to 110 earlier times, at leads up to a third of the series. `MAE` is its
#' mean absolute error. `relative_loss` scores the whole distribution of each forecast, and is below 1 where that beat
#' the naive forecast's. The backtest keeps the orders, the ARMA coefficients and the shape of the errors that the whole
#' series gave, and its values have set the weights, so it flatters the average a little. [cross_validate()] makes a
#' strict test.
#' @examples
#' average <- average_arima(USAccDeaths)
#' average
#' plot(forecast(average, 24))
#'
#' forecast(average_arima(discoveries), 3)
#' @export
average_arima <- function(x, ..., xreg = NULL, counts = NULL, data = NULL) {
  given <- list(...)
  arguments <- replace(automatic_defaults, "counts", list(counts))
  names <- names(given) %||% character(length(given))
  ours <- names %in% names(arguments)
  peers <- translated(given[!ours], automatic_translations, names[ours], c("x", "xreg", names(arguments), "data"))
  arguments[c(names[ours], names(peers))] <- c(given[ours], peers)
  fit_call("average_arima", arguments, x, model_data(x, substitute(x), xreg, substitute(xreg), data), match.call())
}

delayedAssign("automatic_defaults", default_arguments("average_arima"))

run_average_arima <- function(data, arguments, provenance) {
  options <- automatic_options(arguments, TRUE)
  data <- on_local_clock(data)
  periods <- implied_cycles(data$series, options$period)
  zeros <- choose_zeros(data, options, periods)
  data <- without_zeros_in(data, zeros)
  support <- choose_support(arguments$counts, data, zeros, options)
  if (support == "counts") options$outliers <- options$outliers %||% FALSE
  borrowed <- provenance$request$borrowed
  options$borrowed_drivers <- names(borrowed$effects)
  first <- first_data(data, options, periods, zeros)
  provenance$request$arguments["effects"] <- list(first$effects)
  problem <- c(
    automatic_problem(first$data, options, periods), driver_problem(first),
    list(zeros = core_zeros(zeros, data$series$values), support = support)
  )
  problem$borrowed <- core_borrowed(borrowed, data$series, first$drivers$columns)
  new_plan(problem, function(result) {
    if (isTRUE(borrowed$on_trial)) {
      return(result)
    }
    check_selection(result, first$data, options)
    made <- ensemble_of_result(result, first, problem)
    made$ensemble["zeros"] <- list(zeros)
    new_average(made$ensemble, record_of_result(result, made, options, problem), provenance)
  })
}

# `record` has the `candidates`, the `decisions` and the `backtest`.
new_average <- function(ensemble, record, provenance) {
  fields <- list(
    members = ensemble$members, weights = ensemble$weights, lambda = shared_transform(ensemble)$lambda,
    views = ensemble$views, zeros = ensemble$zeros, support = ensemble$support,
    counts = identical(ensemble$support, "counts")
  )
  fields$drivers <- ensemble$drivers
  fields$families <- ensemble$families
  ensemble$series$values <- observed_values(ensemble)
  new_model("bj_average", c(fields, record), as_given(ensemble), provenance)
}
