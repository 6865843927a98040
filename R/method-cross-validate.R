#' Cross-validate forecasts over time
#'
#' Fits a model to the data up to each origin, forecasts from there and compares with what followed. Nothing after
#' an origin reaches its fit, except the future regressors that its forecast needs.
#'
#' @inheritParams fit_arima
#' @param model One of:
#'   * a function such as [auto_arima()], which is given each training `ts` (and `xreg`, if there is one) and returns
#'     something that `forecast()` accepts. The package's own functions get the dates with it;
#'   * a fit, an average or a trend model, which is made again at each origin as [update()][update.bj_arima] does.
#'     Whatever it chose automatically is chosen again;
#'   * an [arima_model()], which is run as it is.
#' @param h Whole number, the longest lead; or a span of time such as `"2 weeks"`, measured at the end of the series.
#' @param ... Further arguments of `model`, if it is a function.
#' @param initial Whole number of observations up to the first origin. The default is `window`, or half the series.
#' @param step Whole number of observations between origins.
#' @param window Whole number of observations to train on, for a rolling origin. `NULL` uses all so far.
#' @param xreg Regressors for the whole series. The default is those of `model`.
#' @param level Numeric vector of coverages, in percent.
#' @param object The result of `cross_validate()`.
#' @return A data frame of class `bj_cv` with a row for each origin and each lead that the series reaches: `origin` and
#'   `time` (as times of the series), `lead`, `actual`, `forecast`, `error`, the limits `lower_80`, `upper_80`, ...,
#'   and `problem` (`NA`, or why the fit failed). `summary()` gives a data frame of errors and coverage by lead, and
#'   `plot()` draws it.
#' @examples
#' scores <- cross_validate(Nile, fit_arima, h = 3, order = c(0, 1, 1), initial = 60)
#' summary(scores)
#' @export
cross_validate <- function(x, model, h, ..., initial, step = 1, window = NULL, xreg = NULL, level = c(80, 95)) {
  data <- model_data(x, substitute(x), xreg, substitute(xreg))
  n <- length(data$series$values)
  h <- check_horizon(h, data$series)
  level <- check_level(level)
  if (!is.null(window)) window <- check_count(window, "window", 1L)
  initial <- if (missing(initial)) window %||% max(1L, n %/% 2L) else check_count(initial, "initial", 1L)
  if (initial >= n) {
    abort(
      "argument", "The first origin is at observation ", initial, " of ", n, ". Use a smaller `initial` or `window`."
    )
  }
  if (missing(model)) abort_missing("model")
  if (is_model(model) && is.null(xreg)) data$xreg <- given_regressors_over(user_data(as_model(model)), data$series)
  fitter <- as_fitter(model, ...)
  origins <- seq.int(initial, n - 1L, by = check_count(step, "step", 1L))
  caveats <- effect_caveats()
  rows <- lapply_with_progress(origins, function(origin) {
    train <- max(1L, origin - (window %||% origin) + 1L):origin
    attempt(caveats$collect(leaving_out_effects(
      origin_forecast(data, fitter, train, min(h, n - origin), level),
      function(condition) check_within(condition$effect, data$series)
    )))
  }, "origins")
  caveats$report("origin")
  collect_origins(rows, origins, pmin(h, n - origins), data$series, level)
}

# A function of a training series and its regressors.
as_fitter <- function(model, ...) {
  if (is.function(model)) {
    return(function(x, xreg) if (is.null(xreg)) model(x, ...) else model(x, ..., xreg = xreg))
  }
  check_dots_empty(...)
  if (is_model(model)) {
    model <- as_model(model)
    function(x, xreg) {
      request <- changed_request(model, list())
      data <- model_data(x, quote(x), xreg)
      fit_request(if (is.null(xreg)) request else request_beside(request, data$xreg, model), data)
    }
  } else if (inherits(model, "bj_model")) {
    function(x, xreg) filter_arima(model, x, xreg = xreg)
  } else {
    abort_argument("model", "a function such as auto_arima, a fitted model or an arima_model()", model)
  }
}

# The forecasts and their limits, a row for each lead.
origin_forecast <- function(data, fitter, train, h, level) {
  origin <- train[length(train)]
  fit <- fitter(as_carrying_ts(series_slice(data$series, train[1L], origin)), data$xreg[train, , drop = FALSE])
  forecast_columns(fit, h, level, data$xreg[origin + seq_len(h), , drop = FALSE])$columns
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
    list(problem = rep(problem, counts))
  ), "bj_cv")
}

#' @rdname cross_validate
#' @export
summary.bj_cv <- function(object, ...) {
  warn_dots_unused(...)
  by_lead <- function(values, how = mean) as.vector(tapply(values, object$lead, how, na.rm = TRUE))
  table <- list(
    lead = sort(unique(object$lead)), n = by_lead(!is.na(object$error), sum), ME = by_lead(object$error),
    RMSE = sqrt(by_lead(object$error^2)), MAE = by_lead(abs(object$error))
  )
  for (level in sub("^lower_", "", grep("^lower_", names(object), value = TRUE))) {
    inside <- object$actual >= object[[paste0("lower_", level)]] & object$actual <= object[[paste0("upper_", level)]]
    table[[paste0("coverage_", level)]] <- by_lead(inside)
  }
  new_frame(table)
}
