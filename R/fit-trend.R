#' A trend, seasonal means and an ARMA remainder
#'
#' Fits \eqn{x_t = m_t + s_t + u_t}: the trend and the seasonal means first, then an ARMA model with a mean to what is
#' left. Forecasts extend a loess trend along its last two fitted values. Their intervals treat the trend and season
#' as known, so they are too narrow far ahead. To allow for a polynomial trend's error, give it to [fit_arima()] as
#' `xreg`.
#'
#' @inheritParams fit_arima
#' @param order Two whole numbers, `c(p, q)`.
#' @param trend String: `"loess"`, `"linear"` or `"polynomial"`.
#' @param span Positive number, the share of the data in each local fit of [stats::loess()].
#' @param degree Whole number: of the local fits (at most 2), or of the polynomial.
#' @param period Whole number of seasonal means. `NULL` takes the frequency of `x`, and 1 means none.
#' @param lambda Number, the Box-Cox parameter; or `"auto"`, as in [box_cox()].
#' @return A list of class `bj_trend_arma`. `trend` and `seasonal` are `ts` objects on the transformed scale, and `arma`
#'   is the fit to the remainder. It has `print()`, `plot()`, [forecast()][forecast.bj_arima], `predict()`,
#'   `fitted()`, `residuals()` and `coef()` methods.
#' @examples
#' fit <- fit_trend_arma(temperature_north, c(3, 0))
#' plot(fit)
#' forecast(fit, 2)
#' @export
fit_trend_arma <- function(x, order, ..., trend = c("loess", "linear", "polynomial"), span = 0.25, degree = 2,
                           period = NULL, lambda = NULL) {
  check_dots_empty(...)
  if (length(check_numbers(order, "order")) != 2L) abort_argument("order", "two whole numbers, c(p, q)", order)
  data <- model_data(x, substitute(x))
  shape <- list(
    kind = check_choice(trend, c("loess", "linear", "polynomial"), "trend"), span = check_number(span, "span", 0)
  )
  shape$degree <- if (shape$kind == "linear") {
    1L
  } else {
    check_count(degree, "degree", 1L, if (shape$kind == "loess") 2L else 12L)
  }
  cycle <- if (is.null(period)) stats::frequency(data$series$values) else check_number(period, "period", 0)
  shape$period <- if (cycle < 1.5) 1L else resolve_period(data$series, period)
  if (!is.null(lambda)) lambda <- if (identical(lambda, "auto")) pilot_lambda(data) else check_lambda(lambda)
  values <- as.double(transformed(data$series$values, lambda))
  parts <- split_trend(values, shape)
  rest <- data
  rest$series$values <- like_series(values - parts$trend - parts$seasonal, data$series)
  rest$name <- paste("the remainder of", data$name)
  arma <- estimate(
    rest, as_arma(c(order[1L], 0, order[2L]), c(0, 0, 0), NULL, rest$series), fit_settings(), match.call()
  )
  fields <- c(lapply(parts, like_series, data$series), list(arma = arma, shape = shape, lambda = lambda))
  structure(c(fields, data_fields(data, match.call())), class = "bj_trend_arma")
}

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

# The trend of `values` at positions `at`.
trend_at <- function(values, shape, at) {
  time <- which(!is.na(values))
  if (shape$kind != "loess") {
    basis <- stats::poly(time, shape$degree)
    return(drop(cbind(1, stats::predict(basis, at)) %*% stats::lm.fit(cbind(1, basis), values[time])$coefficients))
  }
  smooth <- stats::loess(
    value ~ time, list(value = values[time], time = time),
    span = shape$span, degree = shape$degree, statistics = "none"
  )
  continue_line(stats::predict(smooth, data.frame(time = time[1L]:max(time))), at - time[1L] + 1L)
}

# `values` at positions `at`, continued past either end along its two outermost values.
continue_line <- function(values, at) {
  inside <- pmin(pmax(at, 1L), length(values))
  slope <- ifelse(at < 1L, values[2L] - values[1L], diff(utils::tail(values, 2L)))
  unname(values[inside] + (at - inside) * slope)
}

# The trend and the seasonal mean at the `h` times after the series.
future_trend <- function(object, h) {
  at <- length(object$x) + seq_len(h)
  trend <- as.double(object$trend)
  trend <- if (object$shape$kind == "loess") continue_line(trend, at) else trend_at(trend, object$shape, at)
  trend + object$seasonal[(at - 1L) %% object$shape$period + 1L]
}

#' @export
fitted.bj_trend_arma <- function(object, ...) {
  untransformed(object$trend + object$seasonal + fitted(object$arma, ...), object$lambda)
}

#' @export
residuals.bj_trend_arma <- function(object, ...) residuals(object$arma, ...)

#' @export
coef.bj_trend_arma <- function(object, ...) coef(object$arma)

#' @export
as.character.bj_trend_arma <- function(x, ...) {
  trend <- c(loess = "Loess", linear = "Linear", polynomial = "Polynomial")[[x$shape$kind]]
  sprintf(
    "%s trend%s + ARMA(%d,%d)", trend, if (x$shape$period > 1L) " + seasonal means" else "", x$arma$arma[1L],
    x$arma$arma[2L]
  )
}

#' @export
print.bj_trend_arma <- function(x, ...) {
  cat(as.character(x), " for ", x$series, "\n\n", sep = "")
  print(x$arma, ...)
  invisible(x)
}
