#' A trend, seasonal means and an ARMA remainder
#'
#' The classical decomposition \eqn{x_t = m_t + s_t + u_t}. The trend \eqn{m_t} and a mean \eqn{s_t} for each season
#' are fitted first, and then an ARMA model with a mean is fitted to the remainder \eqn{u_t}. The default trend is a
#' loess curve, which joins up local regressions, and forecasts continue the line through its last two values. Their
#' intervals treat the trend and season as known, so they are too narrow far ahead. To allow for a polynomial trend's
#' error, give it to [fit_arima()] as `xreg`.
#'
#' @param x A series: a numeric vector, `ts`, `zoo`, `xts`, `tsibble`, or a data frame of time and value. It may have
#'   missing values. See [boxjenkins-input].
#' @param ... Must be empty.
#' @param order Two whole numbers, `c(p, q)`.
#' @param trend String: `"loess"`, `"linear"` or `"polynomial"`.
#' @param span Positive number, the share of the data in each local fit of [stats::loess()].
#' @param degree Whole number: of the local fits (at most 2), or of the polynomial.
#' @param period Whole number of seasonal means. `NULL` takes the frequency of `x`, and 1 means none.
#' @param lambda Number, the Box-Cox parameter; or `"auto"`, as in [box_cox()].
#' @return A list of class `bj_trend_arma`. `trend` and `seasonal` are `ts` objects on the transformed scale, and `arma`
#'   is the fit to the remainder. It has the [methods of every model][boxjenkins-models], and `coef()`.
#' @examples
#' fit <- fit_trend_arma(temperature_north, c(3, 0))
#' plot(fit)
#' forecast(fit, 2)
#' @export
fit_trend_arma <- function(x, order, ..., trend = c("loess", "linear", "polynomial"), span = 0.25, degree = 2,
                           period = NULL, lambda = NULL) {
  check_dots_empty(...)
  arguments <- list(
    order = check_numbers(order, "order"), trend = trend, span = span, degree = degree, period = period, lambda = lambda
  )
  kind <- check_choice(trend, trend_kinds, "trend")
  idle <- c(
    span = !missing(span) && kind != "loess", degree = !missing(degree) && kind == "linear" && !isTRUE(degree == 1)
  )
  if (any(idle)) warn("argument", "A ", kind, " trend has no use for ", backticked(names(which(idle))), ".")
  fit_request(new_request("fit_trend_arma", arguments), model_data(x, substitute(x)), match.call())
}

trend_kinds <- c("loess", "linear", "polynomial")

run_fit_trend_arma <- function(data, arguments, provenance) {
  order <- arguments$order
  if (length(check_numbers(order, "order")) != 2L) abort_argument("order", "two whole numbers, c(p, q)", order)
  shape <- trend_shape(arguments, data$series)
  lambda <- if (!is.null(arguments$lambda)) check_lambda(arguments$lambda)
  transform <- new_transform(data$series$values, if (is.character(lambda)) pilot_lambda(data) else lambda, TRUE)
  parts <- split_trend(as.double(transformed(data$series$values, transform)), shape)
  data$effects <- list(trend_effect(shape, parts$trend, parts$seasonal, data$series))
  request <- new_request(
    "fit_arima", replace(default_arguments("fit_arima"), "order", list(c(order[1L], 0, order[2L])))
  )
  new_trend_model(fit_request(request, remainder_data(data, transform), provenance$call), transform, data, provenance)
}

trend_shape <- function(arguments, series) {
  kind <- check_choice(arguments$trend, trend_kinds, "trend")
  period <- arguments$period
  cycle <- if (is.null(period)) stats::frequency(series$values) else check_number(period, "period", 0)
  list(
    kind = kind, span = check_number(arguments$span, "span", 0),
    degree = if (kind == "linear") {
      1L
    } else {
      check_count(arguments$degree, "degree", 1L, if (kind == "loess") 2L else 12L)
    },
    period = if (cycle < 1.5) 1L else resolve_period(series, period)
  )
}

remainder_data <- function(data, transform) {
  series <- data$series
  series$values <- transformed(series$values, transform) - effect_offsets(data, seq_along(series$values))
  series$name <- paste("the remainder of", series$name)
  list(series = series)
}

new_trend_model <- function(arma, transform, data, provenance) {
  parts <- trend_parts(data$effects[[1L]], seq_along(data$series$values))
  parts$trend <- parts$trend + transform_shift(transform)
  fields <- c(lapply(parts, like_series, data$series), list(arma = arma, lambda = transform$lambda, scale = transform))
  new_model("bj_trend_arma", fields, data, provenance)
}

trend_shape_of <- function(object) as_model(object)$effects[[1L]]$shape

# The trend and seasonal parts at every time, fitted in turn until they agree.
split_trend <- function(values, shape) {
  season <- (seq_along(values) - 1L) %% shape$period + 1L
  check_trend_data(!is.na(values), season, shape)
  seasonal <- numeric(length(values))
  for (round in seq_len(200L)) {
    trend <- trend_at(values - seasonal, shape, seq_along(values))
    means <- as.double(tapply(values - trend, season, mean, na.rm = TRUE))
    before <- seasonal
    seasonal <- (means - mean(means))[season]
    if (max(abs(seasonal - before)) <= 1e-10 * max(abs(seasonal))) break
  }
  list(trend = trend, seasonal = seasonal)
}

check_trend_data <- function(seen, season, shape) {
  if (any(tabulate(season[seen], shape$period) < 2L)) {
    abort("data", "Each of the ", shape$period, " seasons needs two observations. Use more data, or `period = 1`.")
  }
  local <- sum(seen) * if (shape$kind == "loess") min(shape$span, 1) else 1
  if (local < shape$degree + 3) {
    abort(
      "data", "The trend has only ", floor(local), " observations for each fit of degree ", shape$degree,
      ". Use a larger `span`, a lower `degree` or more data."
    )
  }
}

#' @export
coef.bj_trend_arma <- function(object, ...) coef(object$arma, ...)

#' @export
as.character.bj_trend_arma <- function(x, ...) {
  shape <- trend_shape_of(x)
  orders <- as_fit(x$arma)$orders
  sprintf(
    "%s trend%s + ARMA(%d,%d)", c(loess = "Loess", linear = "Linear", polynomial = "Polynomial")[[shape$kind]],
    if (shape$period > 1L) " + seasonal means" else "", orders$p, orders$q
  )
}

#' @export
print.bj_trend_arma <- function(x, ...) {
  cat(as.character(x), " for ", x$series, "\n\n", sep = "")
  print(x$arma, ...)
  print_notes(trend_note)
  invisible(x)
}

trend_note <- "Forecast intervals treat the trend and the seasonal means as known, so they are too narrow far ahead."
