#' Forecast, simulate and question a model of several series
#'
#' A model from [fit_varma()] forecasts all its series together, each from the past of all. A series that ends early is
#' carried forward by the later values of the others, so every forecast starts after the last row.
#'
#' The model also answers these functions:
#'
#' | Function | Result |
#' |---|---|
#' | `coef()`, `vcov()`, `confint()`, `tidy()` | The coefficients, named by their equation and term |
#' | `fitted()`, `residuals()`, `augment()` | The one-step forecasts of the past, and their errors |
#' | `accuracy()` | The size of those errors, with a row for each series |
#' | `predict(fit, n.ahead, newxreg)` | The forecasts `pred` and their plug-in `se`, before any `lambda` is undone |
#' | `logLik()`, `AIC()`, `glance()`, `summary()` | The figures of the fit |
#' | [sample_acf()], [ljung_box()], [check_model()], `plot()` | Checks of the residuals and of the roots |
#' | `interpolate()` | A table of all the values, with the missing ones estimated from all the series |
#' | [append_data()] | The model with new rows, in the form of its data or as a vector with a value for each series |
#' | `update()` | The model fitted again, with any arguments of [fit_varma()] changed |
#'
#' @param object A model from [fit_varma()].
#' @param h,nsim Whole number of periods ahead, or a span of time such as `"2 years"`.
#' @param level Numeric vector, in percent: how likely each prediction interval is to hold the future value.
#' @param ... Must be empty.
#' @param xreg,new_data The future values of the regressors, under either name. Their rows give `h` if that is missing.
#' @param intervals String. `"full"` allows for the error of the estimates, though not of any cointegrating relations,
#'   and `"plugin"` takes them as true.
#' @param point String, `"median"` or `"mean"`. They differ only after a transformation.
#' @param seed Whole number for the random numbers, or `NULL` to use the session's.
#' @param paths Whole number of paths.
#' @return `forecast()` gives the table of [forecast_many()], with the key `series`. `simulate()` gives a path of the
#'   future at the estimates as a multivariate `ts`, or several paths as an array by time, series and path.
#' @examples
#' fit <- fit_varma(cbind(mdeaths, fdeaths), c(1, 0, 0), lambda = 0, effects = effect_cycle(12, 2))
#' plot(forecast(fit, 12))
#' simulate(fit, 3, seed = 1)
#' @export
forecast.bj_varma <- function(object, h, level = c(80, 95), ..., xreg = NULL, new_data = NULL,
                              intervals = c("full", "plugin"), point = c("median", "mean")) {
  check_dots_empty(...)
  job <- list(level = check_level(level))
  full <- check_choice(intervals, c("full", "plugin"), "intervals") == "full"
  point <- check_choice(point, point_choices, "point")
  future <- varma_future(as_varma(object), if (!missing(h)) h, xreg, new_data, "h")
  h <- future$h
  if (full) {
    check_limit(h * ncol(object$x) * as.double(length(object$coefs)), limits$vector_cells,
                "The number of forecasts times that of coefficients", "Use `intervals = \"plugin\"`, or a shorter `h`.")
  }
  errors <- if (full) replace(object$errors, "dense", list(zero_unless_finite(object$errors$dense)))
  made <- cpp_varma_forecast(core_varma(object), future$vectors, h, errors)
  # The exact likelihood gives variances that do not allow for the degrees of freedom.
  variance <- if (full) (made$variance + made$estimation) * if (object$spec$conditional) 1 else object$nobs / object$df
  scales <- sqrt(variance %||% made$variance)
  collection <- c(list(keys = new_frame(list(series = series_names(object)))), object$data[c("roles", "span")])
  outcomes <- new_outcomes(rep(h, ncol(object$x)), job, collection)
  for (j in seq_len(ncol(object$x))) {
    own <- new_transformed(
      new_t(made$mean[, j], scales[, j], rep(if (full) object$df else Inf, h)), object$spec$transforms[[j]]
    )
    columns <- median_and_limits(own, job$level)
    if (point == "mean") columns[, 1L] <- mean_of(own)
    series <- one_of_several(object$data, j)
    part <- list(time = lead_times(series, h), columns = by_level(columns), history = history_of(series, h))
    outcomes$keep(j, list(c(part, list(label = as.character(object)))))
  }
  outcomes$finish()
}

#' @export
predict.bj_varma <- function(object, n.ahead = 1, newxreg = NULL, se.fit = TRUE, ..., # nolint: object_name_linter.
                             new_data = NULL) {
  check_dots_empty(...)
  h <- if (!missing(n.ahead) || is.null(c(newxreg, new_data))) n.ahead
  future <- varma_future(as_varma(object), h, newxreg, new_data, "n.ahead")
  made <- cpp_varma_forecast(core_varma(object), future$vectors, future$h, NULL)
  shifts <- vapply(seq_len(ncol(object$x)), function(j) transform_shift(object$spec$transforms[[j]]), 0)
  both <- lapply(list(pred = made$mean + rep(shifts, each = future$h), se = sqrt(made$variance)), function(values) {
    like_series(`colnames<-`(values, series_names(object)), object$data$series, nrow(object$x) + 1L)
  })
  if (check_flag(se.fit, "se.fit")) both else both$pred
}

#' @export
accuracy.bj_varma <- function(object, x = NULL, ...) {
  check_dots_empty(...)
  if (!is.null(x)) abort("argument", "To score later values, pass a forecast, as in accuracy(forecast(fit, 8), x).")
  predicted <- fitted(object)
  rows <- lapply(stats::setNames(nm = series_names(object)), function(name) {
    accuracy.bj_forecast(list(x = object$x[, name], fitted = predicted[, name]))[1L, ]
  })
  do.call(rbind, rows)
}

# The horizon `h`, and the `vectors` that go on for so long.
varma_future <- function(fit, h, xreg, new_data, arg) {
  data <- fit$data
  ahead <- future_argument(xreg, new_data, "xreg", list())
  if (is.null(h) && is.null(ahead$value)) abort_missing(arg)
  given <- given_ahead(data, ahead$value, if (!is.null(h)) check_horizon(h, data$series, arg), ahead$arg)
  regressors <- complete_regressors(data, given$xreg, nrow(data$values) + seq_len(given$h))
  list(h = given$h, vectors = core_vectors(data, fit$spec, given$h, regressors))
}

#' @rdname forecast.bj_varma
#' @export
simulate.bj_varma <- function(object, nsim, seed = NULL, ..., paths = 1, xreg = NULL, new_data = NULL) {
  check_dots_empty(...)
  future <- varma_future(as_varma(object), if (!missing(nsim)) nsim, xreg, new_data, "nsim")
  count <- cpp_varma_paths(core_varma(object), NULL, future$h, NULL) * check_count(paths, "paths", 1L)
  check_limit(count, limits$vector_cells, "The number of simulated values", "Use fewer paths.")
  values <- with_seed(seed, cpp_varma_paths(core_varma(object), future$vectors, future$h, rnorm(count)))
  values <- array(values, c(future$h, ncol(object$x), paths), list(NULL, series_names(object), NULL))
  for (j in seq_len(ncol(object$x))) values[, j, ] <- untransformed(values[, j, ], object$spec$transforms[[j]])
  if (paths > 1L) {
    return(values)
  }
  like_series(array(values, dim(values)[1:2], dimnames(values)[1:2]), object$data$series, nrow(object$x) + 1L)
}

#' @export
append_data.bj_varma <- function(fit, x, xreg = NULL, refit = c("none", "stale", "all")) { # nolint: object_name_linter.
  refit <- check_choice(refit, refit_choices, "refit")
  data <- as_varma(fit)$data
  n <- nrow(data$values)
  rows <- new_rows_of_several(x, data)
  placed <- for_each_series(
    series_names(fit), seq_along(rows), function(j) placed_rows(one_of_several(data, j), rows[[j]], NULL)
  )
  at <- joined_field(placed, "at")
  data[c("values", "series")] <- on_one_grid(lapply(placed, .subset2, "series"))
  data["xreg"] <- list(regressors_with_rows(fit$data, xreg, unique(at), nrow(data$values)))
  fit$as_fitted <- fit$as_fitted %||% list(size = n)
  fit <- with_varma_data(fit, check_whole_regressors(data))
  causes <- varma_staleness(fit)
  if (refit == "all" || (refit == "stale" && length(causes) > 0L)) {
    return(update(fit))
  }
  if (length(causes) > 0L) inform("model", "The model is stale. ", causes[1L], " Fit it again, as with update().")
  fit
}

# An input for each series. One without names follows the order of the series.
new_rows_of_several <- function(x, data) {
  if (missing(x)) abort_missing("x")
  names <- colnames(data$values)
  if (is.data.frame(x) && !is.null(data$roles)) {
    return(inputs_of(later_collection(x, data$roles, data$span, "x")$take(seq_along(names))))
  }
  if (is.data.frame(x)) x <- as.matrix(x[intersect(names, names(x))])
  if (is.vector(x, "numeric") || is.vector(x, "logical")) x <- t(x)
  at <- if (is.null(colnames(x))) seq_len(NCOL(x)) else match(names, colnames(x))
  if (any(!is.matrix(x), length(at) != length(names), is.na(at))) {
    abort(
      "argument", "`x` must have a value for each of ", backticked(names), " in each row. Use NA for a missing one."
    )
  }
  lapply(at, function(j) x[, j])
}

# All the model's regressors over so many `rows`, with those of `xreg` at the positions `at`.
regressors_with_rows <- function(data, xreg, at, rows) {
  first <- min(at, nrow(data$values) + 1L)
  given <- given_ahead(
    replace(data, "series", list(series_before(data$series, first))), xreg, rows - first + 1L, observed = TRUE
  )$xreg
  old <- given_regressors(data)
  whole <- if (!is.null(old)) rbind(old, matrix(NA_real_, rows - nrow(old), ncol(old)))
  filled <- union(at, seq_len(rows)[-seq_len(nrow(data$values))])
  if (!is.null(whole)) whole[filled, ] <- given[filled - first + 1L, colnames(old), drop = FALSE]
  complete_regressors(data, whole, seq_len(rows))
}

# Why a model is stale, by the rules for one series; NULL if it is not.
varma_staleness <- function(fit) {
  size <- fit$as_fitted$size
  scores <- stats::qnorm(stats::pt(varma_steps(fit)$standardized, fit$df))
  c(
    unlist(lapply(seq_len(ncol(scores)), function(j) {
      note <- surprise_in(pmin(pmax(scores[, j], -largest_score), largest_score), size, fit$data$series)
      if (!is.null(note)) paste0("For `", series_names(fit)[j], "`: ", note)
    })),
    if (nrow(fit$x) > outgrown_ratio * size) paste0("It was fitted to ", size, " rows, and now has ", nrow(fit$x), ".")
  )
}
