#' Cross-validate forecasts over time
#'
#' Shows how well a model would have forecast in the past. It fits the model to the data up to some time, called the
#' origin, forecasts from there, and compares the forecasts with the values that followed. Then it moves the origin on
#' and does so again. A fit sees nothing after its origin, but its forecast is given the true future values of any
#' regressors, inputs included. Only a driver that a formula marks with [past()] is kept from it.
#'
#' Many series are read and run as by [forecast_many()]. Each is tested as it would be alone, and one that fails does
#' not stop the others.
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
#' @param ... Further arguments of `model`, if it is a function.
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
                           origins = NULL, key = NULL, time = NULL, value = NULL, absent = NA, data = NULL) {
  if (missing(x)) abort_missing("x")
  scheme <- list(
    initial = if (!missing(initial)) check_count(initial, "initial", 1L), step = check_count(step, "step", 1L),
    window = if (!is.null(window)) check_count(window, "window", 1L),
    origins = if (!is.null(origins)) check_count(origins, "origins", 1L)
  )
  roles <- list(key = key, time = time, value = value, xreg = if (is.character(xreg)) xreg)
  collection <- collection_to_validate(x, roles, absent, data)
  if (missing(model)) abort_missing("model")
  if (!is.null(collection)) {
    if (!is.null(xreg) && is.null(roles$xreg)) abort_argument("xreg", "the names of columns of `x`", xreg)
    arguments <- with_asked(list(...), collection$roles$recipe)
    job <- new_job("validate_one", model, arguments, level = check_level(level), scheme = scheme)
    return(validate_collection(collection, series_horizons(h, collection), job))
  }
  given <- model_data(x, substitute(x), xreg, substitute(xreg), data)
  fitter <- as_fitter(model, with_asked(list(...), if (is_formula(x)) given$series$reading$recipe), ...)
  if (!is_formula(x)) given["xreg"] <- list(given$xreg %||% regressors_of_model(model, given$series))
  h <- check_horizon(h, given$series)
  level <- check_level(level)
  with_crew(model, length(origins_of(length(given$series$values), h, scheme)), function(crew) {
    start_validation(given, fitter, h, scheme, level, crew)()
  })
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

validate_collection <- function(collection, h, job) {
  job$fits <- job$scheme$origins %||% usual_origins
  parts <- parts_of_job(job, collection$take, length(h), h)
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

# `scheme` has the arguments that place the origins.
origins_of <- function(n, h, scheme) {
  if (is.null(scheme$origins)) {
    initial <- scheme$initial %||% scheme$window %||% max(1L, n %/% 2L)
    if (initial >= n) {
      abort(
        "argument", "The first origin is at observation ", initial, " of ", n, ". Use a smaller `initial` or `window`."
      )
    }
    return(seq.int(initial, n - 1L, by = scheme$step))
  }
  origins <- n - h - scheme$step * (min(scheme$origins, n):1 - 1)
  origins <- as.integer(origins[origins >= (scheme$initial %||% scheme$window %||% 2L)])
  if (length(origins) == 0L) {
    abort(
      "data", "The series has ", counted(n, "value"), ", too few for an origin with ", h, " after it. Shorten `h`."
    )
  }
  origins
}

# Returns the function that gives the table of a series' backtest.
start_validation <- function(data, fitter, h, scheme, level, crew) {
  n <- length(data$series$values)
  force(fitter)
  origins <- origins_of(n, h, scheme)
  caveats <- effect_caveats()
  said <- list() # how weeks are read and what an input is given, which every fit would say
  guarded <- function(origin, code) {
    attempt(caveats$collect(origin, leaving_out_effects(
      withCallingHandlers(
        code,
        boxjenkins_time_message = function(condition) said$time <<- condition,
        boxjenkins_given_input = function(condition) said$input <<- condition
      ),
      function(condition) check_within(condition$effect, data$series)
    )))
  }
  end_all <- start_each(origins, function(origin) {
    train <- max(1L, origin - (scheme$window %||% origin) + 1L):origin
    end <- guarded(origin, start_origin(data, fitter, train, min(h, n - origin), level, crew))
    function() if (inherits(end, "error")) end else guarded(origin, end())
  }, crew, "origins")
  function() {
    rows <- end_all()
    caveats$report("origin")
    for (condition in said) message(condition)
    collect_origins(rows, origins, pmin(h, n - origins), data$series, level)
  }
}

# The latest value at the same point of the series' shortest cycle, or before a whole cycle the latest value.
seasonal_naive <- function(series, origins, targets) {
  period <- shortest_period(implied_cycles(series, NULL))
  latest <- function(lag) cpp_latest_means(as.double(series$values), lag, 1L, 1L, origins, targets - origins)$mean
  ifelse(origins >= period, latest(period), latest(1L))
}

# A function of a training series, its regressors and a crew, which starts a fit. The `arguments` are those in `...` and
# those of any formula.
as_fitter <- function(model, arguments, ...) {
  if (is.function(model)) {
    return(function(x, xreg, crew) start_model(model, x, xreg, arguments, crew))
  }
  check_dots_empty(...)
  if (is_model(model)) {
    model <- as_model(model)
    function(x, xreg, crew) {
      request <- changed_request(model, arguments)
      data <- model_data(x, quote(x), xreg)
      start_request(if (is.null(xreg)) request else request_beside(request, data$xreg, model), data, NULL, crew)
    }
  } else if (inherits(model, "bj_model") && length(arguments) == 0L) {
    function(x, xreg, crew) function() filter_arima(model, x, xreg = xreg)
  } else {
    abort_argument("model", "a function such as auto_arima, a fitted model or an arima_model()", model)
  }
}

# Returns the function that gives the forecasts and their limits, a row for each lead.
start_origin <- function(data, fitter, train, h, level, crew) {
  origin <- train[length(train)]
  xreg <- data$xreg[train, , drop = FALSE]
  if (!is.null(coding_of(data$xreg)$formula)) attr(xreg, "coding") <- coding_of(data$xreg)
  end <- fitter(as_carrying_ts(series_slice(data$series, train[1L], origin)), xreg, crew)
  function() {
    fit <- end()
    if (is_model(fit)) inform_given_inputs(setdiff(input_names(fit$effects), past_columns(data$xreg)))
    future <- omit_regressors(data$xreg, past_columns(data$xreg))[origin + seq_len(h), , drop = FALSE]
    forecast_columns(fit, h, level, future)$columns
  }
}

inform_given_inputs <- function(inputs) {
  if (length(inputs) > 0L) {
    inform_as(
      "boxjenkins_given_input", "regressor", "The backtest is given the true future of the input ", backticked(inputs),
      ". If that will not be known, write it as past(", inputs[1L], ") in a formula."
    )
  }
}

collect_origins <- function(rows, origins, counts, series, level) {
  failed <- vapply(rows, inherits, NA, "error")
  if (all(failed)) stop(rows[[length(rows)]])
  problem <- rep(NA_character_, length(rows))
  problem[failed] <- vapply(rows[failed], conditionMessage, "")
  if (any(failed)) {
    warn("estimate", "The model failed at ", counted(sum(failed), "origin"), ". See the column `problem`.")
  }
  rows[failed] <- lapply(counts[failed], matrix, data = NA_real_, ncol = 1L + 2L * length(level))
  values <- do.call(rbind, rows)
  origin <- rep(origins, counts)
  lead <- sequence(counts)
  actual <- as.double(series$values)[origin + lead]
  new_frame(c(
    list(
      origin = series_times(series, origin), lead = lead, time = series_times(series, origin + lead), actual = actual,
      forecast = values[, 1L], error = actual - values[, 1L]
    ),
    stats::setNames(lapply(seq_len(ncol(values))[-1L], function(j) values[, j]), limit_names(level)),
    list(problem = rep(problem, counts), naive = seasonal_naive(series, origin, origin + lead))
  ), "bj_cv")
}
