#' The Box-Cox transformation
#'
#' `box_cox()` gives \eqn{(x^\lambda - 1) / \lambda}, or \eqn{\log x} for \eqn{\lambda = 0}. `inv_box_cox()` reverses
#' it. A value past the bound \eqn{-1/\lambda} goes back to 0 if \eqn{\lambda > 0} and to `Inf` if \eqn{\lambda < 0}.
#'
#' @param x Numeric vector or series. For `box_cox()` it must be positive, or may be zero if `lambda` is positive.
#' @param lambda Number. For `box_cox()`, `"auto"` takes the most likely value from -1 to 2, to two decimals, under
#'   ARIMA(1,1,1) with drift, or under the airline model if `x` has three seasonal cycles or more.
#' @return `x` transformed. An automatic `lambda` is kept as the attribute `"lambda"`, which is the default of
#'   `inv_box_cox()`.
#' @examples
#' steadied <- box_cox(AirPassengers, "auto")
#' attr(steadied, "lambda")
#' all.equal(inv_box_cox(steadied), AirPassengers)
#' @export
box_cox <- function(x, lambda) {
  if (!is.numeric(x)) x <- as_series(x)$values
  lambda <- check_lambda(lambda)
  if (is.numeric(lambda)) {
    return(transformed(x, lambda))
  }
  lambda <- pilot_lambda(model_data(x, NULL))
  structure(transformed(x, lambda), lambda = lambda)
}

#' @rdname box_cox
#' @export
inv_box_cox <- function(x, lambda = attr(x, "lambda")) {
  if (!is.numeric(x)) abort_argument("x", "numeric", x)
  lambda <- check_number(lambda, "lambda")
  attr(x, "lambda") <- NULL
  untransformed(x, lambda)
}

check_lambda <- function(lambda) {
  if (missing(lambda)) abort_missing("lambda")
  if (identical(lambda, "auto")) {
    return(lambda)
  }
  if (!is_number(lambda)) abort_argument("lambda", "one finite number or \"auto\"", lambda)
  as.double(lambda)
}

transformed <- function(values, lambda) {
  if (is.null(lambda)) {
    return(values)
  }
  plain <- as.double(values)
  bad <- which(if (lambda > 0) plain < 0 else plain <= 0)
  if (length(bad) > 0L) {
    abort(
      "data", if (lambda == 0) "The log (`lambda = 0`)" else paste0("`lambda = ", lambda, "`"), " needs ",
      if (lambda > 0) "data of at least zero" else "positive data", ", but `x` is ",
      if (all(plain[bad] == 0)) "zero" else "zero or negative", " at observation", if (length(bad) > 1L) "s", " ",
      enumerate(bad), ". Add a constant to `x`, or use ", if (lambda <= 0) "a positive `lambda` or ", "none."
    )
  }
  plain <- if (lambda == 0) log(plain) else expm1(lambda * log(plain)) / lambda
  if (any(is.infinite(plain))) abort("data", "`lambda = ", lambda, "` makes `x` overflow. Use one nearer to 0.")
  attributes(plain) <- attributes(values)
  plain
}

untransformed <- function(values, lambda) {
  if (is.null(lambda)) {
    return(values)
  }
  plain <- as.double(values)
  plain <- exp(if (lambda == 0) plain else log1p(pmax(lambda * plain, -1)) / lambda)
  attributes(plain) <- attributes(values)
  plain
}

# The mean on the data's scale of a normal variable on the transformed one.
untransformed_mean <- function(centre, deviation, lambda) {
  if (is.null(lambda)) {
    return(centre)
  }
  if (lambda == 0) {
    return(exp(centre + deviation^2 / 2))
  }
  # With a negative lambda the mean exists only while the tail past the bound is too thin to matter.
  reach <- if (lambda < 0) 5 else 10
  nodes <- seq(-reach, reach, by = 0.05)
  weights <- stats::dnorm(nodes) / sum(stats::dnorm(nodes))
  vapply(seq_along(centre), function(i) sum(weights * untransformed(centre[i] + deviation[i] * nodes, lambda)), 0)
}

# The lambda with the highest likelihood on the data's own scale.
likeliest_lambda <- function(data, arma, settings, range = c(-1, 2)) {
  logs <- stats::na.omit(as.double(transformed(data$series$values, 0)))
  if (is.null(settings$fixed) && (count_differences(arma) > 0L || !isFALSE(settings$constant))) {
    # The model absorbs a change of units, and values near 1 keep their digits under every power.
    data$series$values <- data$series$values / exp(mean(logs))
    logs <- logs - mean(logs)
  }
  settings$starts <- 1L
  profile <- function(lambda) {
    settings$lambda <- lambda
    fit <- suppressWarnings(estimate(data, arma, settings))
    min(fit$loglik, 1e300) + (lambda - 1) * sum(utils::tail(logs, fit$nobs))
  }
  # A series that is fitted exactly as it stands needs no transformation.
  if (profile(1) >= 1e300) 1 else round(stats::optimize(profile, range, maximum = TRUE, tol = 1e-3)$maximum, 2L)
}

# An automatic lambda before any model is chosen.
pilot_lambda <- function(data, range = c(-1, 2), period = stats::frequency(data$series$values)) {
  count <- sum(!is.na(data$series$values))
  period <- as.integer(round(period))
  if (count < 8L + NCOL(data$xreg)) {
    return(1)
  }
  seasonal <- period > 1L && period <= 53L && count >= 3L * period
  arma <- if (seasonal) c(0L, 1L, 0L, 1L, period, 1L, 1L) else c(1L, 1L, 0L, 0L, 1L, 1L, 0L)
  likeliest_lambda(data, arma, fit_settings(constant = !seasonal), range)
}
