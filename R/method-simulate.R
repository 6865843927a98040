#' Simulate a series or future paths
#'
#' From a model of a series, `simulate()` draws *paths*: possible futures that continue the series, given all its
#' observations. Each value of a path has the distribution that [forecast()][forecast.bj_arima] gives it with the same
#' `intervals`, `floor` and `ceiling`. An [input][effect_input] that is not given is simulated too, or with
#' `innov` held at its forecasts.
#'
#' From an [arima_model()], or with `future = FALSE`, it draws a new series. A stationary one has the right distribution
#' from its first value, so none need be thrown away. One that is not stationary starts from zero, or for a fit with
#' differences from the first observations. A new series from an average comes from one of its models, drawn by weight.
#'
#' @param object A fit, an average, a trend model or an [arima_model()].
#' @param nsim Whole number, the length of each path, as in the forecast package; or a span of time such as `"4 weeks"`.
#' @param seed Whole number or `NULL`. If given, the random number generator is left as it was found.
#' @param ... Must be empty.
#' @param paths Whole number of paths.
#' @param xreg Regressors for the simulated times, if the model has any.
#' @param future Flag: continue the series?
#' @param bootstrap Flag: draw the innovations, or random shocks, from the residuals and not from a normal distribution?
#' @param innov Numeric vector or matrix of innovations to use in place of random ones: one for each time and path.
#' @param intervals String: `"plugin"` takes the coefficients as known, and `"full"` allows for their error in continued
#'   paths. `NULL` is `"full"` for random paths that continue an average, and otherwise `"plugin"`.
#' @inheritParams forecast.bj_arima
#' @return A `ts`, with a column for each path if there are several. If the series has dates it also has the class
#'   `bj_paths`, and keeps them: printing shows them, `lines()` adds the paths to a plot of the forecast, and `tidy()`
#'   gives a table of `time`, `path` and `value`.
#' @examples
#' plot(simulate(arima_model(ar = c(1.4, -0.7)), 200, seed = 1))
#'
#' fit <- fit_arima(Nile, c(0, 1, 1))
#' ts.plot(Nile, simulate(fit, 20, seed = 1, paths = 5), col = 1:6)
#' @export
simulate.bj_arima <- function(object, nsim = length(object$x), seed = NULL, ..., paths = 1, xreg = NULL, future = TRUE,
                              bootstrap = FALSE, innov = NULL, intervals = NULL, floor = NULL, ceiling = NULL,
                              new_data = NULL) {
  check_dots_empty(...)
  xreg <- future_argument(xreg, new_data, "xreg", object)$value
  ensemble <- as_ensemble(object)
  if (missing(nsim) && !is.null(innov %||% xreg)) nsim <- NROW(innov %||% xreg)
  if (is_span(nsim)) nsim <- check_horizon(nsim, user_series(ensemble), "nsim")
  size <- check_paths(nsim, paths)
  if (check_flag(bootstrap, "bootstrap") && !is.null(innov)) {
    warn("argument", "`bootstrap` has no effect, since `innov` gives the innovations.")
  }
  full <- wants_full_paths(object, intervals, check_flag(future, "future") && is.null(innov))
  floor <- floor_for(object, floor)
  ceiling <- check_ceiling(ceiling, floor)
  values <- with_seed(seed, if (future) {
    continued_paths(ensemble, size, xreg, innov, bootstrap, full, floor)
  } else {
    pmax(redrawn_paths(ensemble, size, xreg, innov, bootstrap), floor %||% -Inf)
  })
  new_paths(pmin(values, ceiling %||% Inf), user_series(ensemble), if (future) length(object$x) + 1L else 1L)
}

# Only `random` paths into the future can allow for the error of the estimates.
wants_full_paths <- function(object, intervals, random) {
  if (is.null(intervals)) {
    return(random && inherits(object, "bj_average"))
  }
  full <- check_choice(intervals, c("plugin", "full"), "intervals") == "full"
  if (full && !random) warn("argument", "`intervals` has no effect on a new series, or with `innov`.")
  full && random
}

#' @rdname simulate.bj_arima
#' @export
simulate.bj_model <- function(object, nsim = 100, seed = NULL, ..., paths = 1, innov = NULL) {
  check_dots_empty(...)
  if (missing(nsim) && !is.null(innov)) nsim <- NROW(innov)
  size <- check_paths(nsim, paths)
  core <- model_core(object)
  shocks <- with_seed(seed, given_shocks(innov, size) %||% matrix(rnorm(prod(size), 0, sqrt(core$sigma2)), size[1L]))
  values <- regression_part(core, seq_len(size[1L]), NULL) + errors_from_nothing(core, shocks)
  new_ts(as_paths(values), 1, object$period[1L])
}
