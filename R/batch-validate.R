#' Cross-validate forecasts over time
#'
#' Shows how well a model would have forecast in the past. It fits the model to the data up to some time, called the
#' origin, forecasts from there, and compares the forecasts with the values that followed. Then it moves the origin on
#' and does so again. A fit sees nothing after its origin, but its forecast is given the true future values of any
#' regressors, inputs included. Only a driver that a formula marks with [past()] is kept from it.
#'
#' Many series are read and run as by [forecast_many()]. One that fails does not stop the others. Each is tested as it
#' would be alone, or with `pool` as it would have been beside what the others were at that origin.
#'
#' With `total`, each origin has a row for each sum, which `lead` then counts, and needs `h` values after it.
#' @param x One series, in [any form][boxjenkins-input], or many, as [forecast_many()] takes them. Or a
#'   [formula][boxjenkins-formulas], which needs `key` for many series.
#' @param data For a formula, the data frame.
#' @inheritParams forecast_many
#' @param model One of:
#'   * a function such as [auto_arima()], which is given each training `ts` (and `xreg`, if there is one) and returns
#'     something that `forecast()` accepts. The package's own functions get the dates with it;
#'   * a fit, an average or a trend model, which is made again at each origin as [update()][update.bj_arima] does.
#'     Whatever it chose automatically is chosen again;
#'   * an [arima_model()], which is run as it is.
#'
#'   Many series need a function.
#' @param h Whole number of periods to forecast from each origin; or a span of time such as `"2 weeks"`. How many
#'   periods ahead a forecast lies is called its lead.
#' @param ... Further arguments of `model`, if it is a function. If that function has an argument named `point`, `floor`
#'   or the like, it gets that too.
#' @param initial Whole number of observations up to the first origin. The default is `window`, or half the series.
#' @param step Whole number of observations between origins.
#' @param window Whole number: each fit uses only so many of the latest observations. `NULL` uses all up to its origin.
#' @param xreg Regressors for the whole series. The default is those of `model`. For a table, the names of columns.
#' @param object The result of `cross_validate()`.
#' @param origins Whole number of the latest origins to use, each with `h` values after it. `NULL` uses all from
#'   `initial` on.
#' @param by String: a row for each `"lead"`, for each of the `"series"`, or for `"all"` together.
#' @return A data frame of class `bj_cv` with a row for each origin and each lead that the series reaches: any keys,
#'   `origin` and `time` (as times of the series), `lead`, `actual`, `forecast`, `error`, the limits `lower_80`,
#'   `upper_80`, ..., `problem` (`NA`, or why the fit failed) and `naive`. That is the seasonal naive forecast: the
#'   latest value at the same point of the shortest cycle, such as the same weekday or month. A series that cannot be
#'   tested has one row, with its `problem`.
#'
#'   `summary()` gives a data frame of errors and coverage, as [accuracy()][accuracy.bj_forecast_table] defines them.
#'   Its `relative_MAE` and `relative_RMSE` are the model's errors divided by those of the naive forecast, so below 1
#'   the model is better. The errors of all series are pooled, so series with large values count most. With `by =
#'   "all"`, `better_than_naive` is the share of series in which the model has the lower MAE. `plot()` draws the
#'   summary, and names the series that did worst.
#' @examples
#' scores <- cross_validate(Nile, fit_arima, h = 3, order = c(0, 1, 1), initial = 60)
#' summary(scores)
#' @export
cross_validate <- function(x, model, h, ..., initial, step = 1, window = NULL, xreg = NULL, level = c(80, 95),
                           origins = NULL, key = NULL, time = NULL, value = NULL, absent = NA, data = NULL,
                           pool = FALSE, point = NULL, floor = NULL, ceiling = NULL, intervals = NULL, total = NULL,
                           paths = NULL) {
  if (missing(x)) abort_missing("x")
  scheme <- list(
    initial = if (!missing(initial)) check_count(initial, "initial", 1L), step = check_count(step, "step", 1L),
    window = if (!is.null(window)) check_count(window, "window", 1L),
    origins = if (!is.null(origins)) check_count(origins, "origins", 1L)
  )
  if (missing(model)) abort_missing("model")
  options <- list(point = point, floor = floor, intervals = intervals, total = total, paths = paths, ceiling = ceiling)
  own <- options_of_model(options, model)
  scheme$options <- do.call(given_forecast_options, replace(options, names(own), list(NULL)))
  roles <- with_pool_role(list(key = key, time = time, value = value, xreg = if (is.character(xreg)) xreg), pool, model)
  collection <- collection_to_validate(x, roles, absent, data)
  if (!is.null(collection)) {
    if (!is.null(xreg) && is.null(roles$xreg)) abort_argument("xreg", "the names of columns of `x`", xreg)
    arguments <- with_asked(c(list(...), own), collection$roles$recipe)
    job <- new_job(
      "validate_one", model, arguments, level = check_level(level), scheme = scheme, options = scheme$options
    )
    return(validate_collection(collection, series_horizons(h, collection), job, pool))
  }
  if (!isFALSE(pool)) abort("argument", "`pool` needs many series, and `x` is one. Give `key`, or leave `pool` out.")
  given <- model_data(x, substitute(x), xreg, substitute(xreg), data)
  fitter <- as_fitter(model, with_asked(c(list(...), own), if (is_formula(x)) given$series$reading$recipe), ...)
  if (!is_formula(x)) given["xreg"] <- list(given$xreg %||% regressors_of_model(model, given$series))
  h <- check_horizon(h, given$series)
  level <- check_level(level)
  with_crew(model, length(origins_of(length(given$series$values), h, scheme)), function(crew) {
    start_validation(given, fitter, h, scheme, level, crew)()
  })
}

# The `options` of `forecast()` that were given, and are arguments of the user's own function.
options_of_model <- function(options, model) {
  if (is.function(model)) Filter(Negate(is.null), options[names(options) %in% names(formals(model))])
}

regressors_of_model <- function(model, series) {
  if (is_model(model)) given_regressors_over(user_data(as_model(model)), series)
}

# NULL if `x` is one series, or nothing that could be many.
collection_to_validate <- function(x, roles, absent, data) {
  named <- !is.null(unlist(roles)) || !is.na(check_absent(absent))
  if (is_formula(x) || !is.null(data)) {
    return(if (named) as_collection(data, with_formula_roles(roles, x, data, "x"), NULL, absent))
  }
  if (named) as_collection(x, roles, NULL, absent) else unnamed_collection(x, roles)
}

unnamed_collection <- function(x, roles) {
  if ((!is.list(x) && !inherits(x, "mts")) || !inherits(attempt(as_series(x)), "error")) {
    return(NULL)
  }
  if (NROW(attempt(as_collection(x, roles, NULL))[["keys"]]) > 1L) as_collection(x, roles, NULL)
}

# Without `origins`, a series is tested from its middle on. A job counts on this many fits for that.
usual_origins <- 20L

validate_collection <- function(collection, h, job, pool) {
  parts <- if (isFALSE(pool)) {
    parts_of_job(c(job, fits = job$scheme$origins %||% usual_origins), collection$take, length(h), h)
  } else {
    validate_pooled(collection, h, job, pool)
  }
  report_batch_caveats(lapply(parts, .subset2, "caveats"), collection$keys)
  failed <- !vapply(parts, function(part) is.null(part$problem), NA)
  if (all(failed)) abort("data", "No series could be tested. For the first: ", parts[[1L]]$problem)
  tables <- lapply(parts, function(part) part$scores %||% new_frame(part["problem"]))
  scores <- stacked_tables(collection$keys, tables)
  scores <- scores[c(seq_along(collection$keys), match(names(tables[!failed][[1L]]), names(scores)))]
  troubled <- sum(vapply(tables, function(table) !all(is.na(table$problem)), NA))
  if (troubled > 0L) warn("estimate", "The model failed for ", troubled, " of the series. See the column `problem`.")
  `oldClass<-`(scores, c("bj_cv", "data.frame"))
}

validate_one <- function(input, h, job) {
  listener <- new_listener()
  fitter <- function(x, xreg, crew) start_fit(list(series = as_series(x), xreg = xreg), job)
  start_part(listener, {
    scores <- start_validation(listener$read(read_input(input)), fitter, h, job$scheme, job$level, job$crew)
    function() list(scores = scores())
  })
}

# The series are fitted together at each time that is the origin of any, and learn only from the values up to then.
validate_pooled <- function(collection, h, job, pool) {
  all_data <- lapply(seq_along(h), reader_of(collection))
  times <- lapply(all_data, function(data) if (!is.null(data)) round(as.double(series_times(data$series)), 5L))
  origins <- Map(function(own, h) {
    at <- attempt(origins_of(length(own), h, job$scheme))
    if (is.numeric(at) && length(own) > 0L) own[at]
  }, times, h)
  parts <- rep(list(list(problem = interrupted_note)), length(h))
  for (i in which(lengths(origins) == 0L)) parts[[i]] <- validate_one(inputs_of(collection$take(i))[[1L]], h[i], job)()
  for (origin in sort(unique(unlist(origins)))) {
    wanted <- which(vapply(origins, is.element, NA, el = origin))
    job$scheme$only <- origin
    read <- function(i) data_up_to(all_data[[i]], sum(times[[i]] <= origin), job$scheme$window)
    taught <- with_lessons(job, pool, collection$keys, read, wanted)
    made <- parts_of_job(taught, function(k) collection$take(wanted[k]), length(wanted), h[wanted])
    parts[wanted] <- Map(with_later_scores, parts[wanted], made)
    if (was_interrupted(made)) break
  }
  parts
}

with_later_scores <- function(earlier, later) {
  if (is.null(earlier$scores)) later else replace(earlier, "scores", list(rbind(earlier$scores, later$scores)))
}

# The data of the `window` that ends at position `last`; NULL if they are too few to learn from.
data_up_to <- function(data, last, window) {
  first <- max(1L, last - (window %||% last) + 1L)
  if (last > 0L && sum(!is.na(data$series$values[first:last])) >= 2L) {
    list(series = series_slice(data$series, first, last), xreg = regressor_rows(data$xreg, first:last))
  }
}
