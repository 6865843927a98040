#' Simulate a series or future paths
#'
#' From a fit, `simulate()` continues the series, given all its observations. From an [arima_model()], or with
#' `future = FALSE`, it draws a new series. A stationary one starts in its stationary distribution, with no burn-in.
#' An integrated or explosive one starts from zero, and a fit's integrated series from its first observations.
#' The coefficients count as known. An average draws each path from one of its models, by weight.
#'
#' @param object A fit, an [arima_model()] or the result of [average_arima()].
#' @param nsim Whole number, the length of each path, as in the forecast package.
#' @param seed Whole number or `NULL`. If given, the random number generator is left as it was found.
#' @param ... Must be empty.
#' @param paths Whole number of paths.
#' @param xreg Regressors for the simulated times, if the fit has any.
#' @param future Flag: continue the series?
#' @param bootstrap Flag: draw innovations from the residuals, and not from the normal distribution?
#' @param innov Numeric vector or matrix of innovations to use in place of random ones.
#' @return A `ts`, with a column for each path if there are several.
#' @examples
#' plot(simulate(arima_model(ar = c(1.4, -0.7)), 200, seed = 1))
#'
#' fit <- fit_arima(Nile, c(0, 1, 1))
#' ts.plot(Nile, simulate(fit, 20, seed = 1, paths = 5), col = 1:6)
#' @export
simulate.bj_arima <- function(object, nsim = length(object$x), seed = NULL, ..., paths = 1, xreg = NULL, future = TRUE,
                              bootstrap = FALSE, innov = NULL) {
  check_dots_empty(...)
  series <- series_of(check_format(object))
  if (missing(nsim) && !is.null(innov %||% xreg)) nsim <- NROW(innov %||% xreg)
  size <- check_paths(nsim, paths)
  pool <- if (check_flag(bootstrap, "bootstrap")) residual_pool(object)
  draw <- function(rows) with_seed(seed, draw_shocks(c(rows, size[2L]), object$sigma2, pool, innov))
  if (!check_flag(future, "future")) {
    return(like_series(untransformed(redrawn_series(object, draw(size[1L]), xreg), object$lambda), series))
  }
  ahead <- fit_predictive(object, size[1L], regressors_ahead(object, xreg, size[1L])$xreg, FALSE)
  values <- ahead$mean + future_errors(object, size[1L], draw)
  like_series(untransformed(as_paths(values), object$lambda), series, length(object$x) + 1L)
}

#' @rdname simulate.bj_arima
#' @export
simulate.bj_model <- function(object, nsim = 100, seed = NULL, ..., paths = 1, innov = NULL) {
  check_dots_empty(...)
  if (missing(nsim) && !is.null(innov)) nsim <- NROW(innov)
  size <- check_paths(nsim, paths)
  core <- model_core(object)
  errors <- errors_from_nothing(core, with_seed(seed, draw_shocks(size, core$sigma2, NULL, innov)))
  new_ts(as_paths(regression_part(core, seq_len(size[1L]), NULL) + errors), 1, object$period)
}

check_paths <- function(nsim, paths) {
  size <- c(check_count(nsim, "nsim", 1L, limits$length), check_count(paths, "paths", 1L))
  check_limit(prod(size), limits$length, "The number of values to simulate", "Use fewer or shorter paths.")
  size
}

as_paths <- function(values) {
  if (ncol(values) == 1L) values[, 1L] else `colnames<-`(values, paste0("path", seq_len(ncol(values))))
}

with_seed <- function(seed, code) {
  if (!is.null(seed)) {
    seed <- check_number(seed, "seed")
    if (!exists(".Random.seed", globalenv())) stats::runif(1L)
    before <- get(".Random.seed", globalenv())
    on.exit(assign(".Random.seed", before, globalenv())) # nolint: object_name_linter.
    set.seed(seed)
  }
  code
}

draw_shocks <- function(size, sigma2, pool = NULL, given = NULL) {
  count <- prod(size)
  if (!is.null(given) && length(check_numbers(given, "innov")) != count) {
    abort("argument", "`innov` has ", length(given), " values, and ", count, " are needed: one for each time and path.")
  }
  resampled <- if (!is.null(pool)) pool[sample.int(length(pool), count, TRUE)]
  drawn <- given %||% resampled %||% rnorm(count, 0, sqrt(sigma2))
  matrix(as.double(drawn), size[1L], size[2L])
}

# The centred residuals.
residual_pool <- function(fit) {
  pool <- stats::na.omit(counted_residuals(fit))
  if (length(pool) < 2L) abort("data", "There are too few residuals to resample. Use normal innovations.")
  pool - mean(pool)
}

# Simulated forecast errors, a row for each lead.
future_errors <- function(fit, h, draw) {
  missing <- is.na(as.double(fit$residuals))
  last <- max(which(!missing))
  pattern <- ifelse(missing[seq_len(last)], NA_real_, 0)
  shocks <- draw(length(missing) - last + h)
  errors <- cpp_simulate_errors(pattern, fit$arma, fit$coef, fit$start, shocks)
  errors[nrow(errors) - h + seq_len(h), , drop = FALSE]
}

# A model's noise with no past but zeros for its differences.
errors_from_nothing <- function(core, shocks) {
  start <- if (cpp_is_stationary(core$arma, core$coef)) "exact" else "zero"
  cpp_simulate_errors(numeric(count_start_up(core$arma)), core$arma, core$coef, start, shocks)
}

# A new series from a fit, over its own times.
redrawn_series <- function(fit, shocks, xreg) {
  at <- seq_len(nrow(shocks))
  stand_in <- list(series = list(values = like_series(numeric(length(at)), series_of(fit)), calendar = fit$calendar))
  xreg <- with_regressors_of(fit, stand_in, xreg %||% utils::head(given_regressors(fit), length(at)))$xreg
  known <- min(count_start_up(fit$arma), length(at))
  noise <- matrix(0, length(at), ncol(shocks))
  if (known > 0L) {
    first <- stats::na.omit(as.double(residuals(fit, "regression")))[seq_len(count_start_up(fit$arma))]
    bare <- list(arma = replace(fit$arma, 1:4, 0L), coef = double(), constant = "none", start = "exact")
    noise[] <- c(first, cpp_forecast(first, NULL, list(bare), FALSE, length(at))$mean)[at]
  }
  later <- at > known
  noise[later, ] <- noise[later, ] + errors_from_nothing(fit, shocks[later, , drop = FALSE])
  as_paths(regression_part(fit, at, xreg) + noise)
}

# Draws from each lead's full distribution, with resampled innovations in place of normal ones.
bootstrap_draws <- function(fit, ahead, paths) {
  h <- check_paths(length(ahead$mean), paths)[1L]
  pool <- residual_pool(fit)
  errors <- future_errors(fit, h, function(rows) draw_shocks(c(rows, paths), fit$sigma2, pool))
  errors <- sqrt(ahead$inflation) * errors + sqrt(ahead$estimation) %o% rnorm(paths)
  df <- pmin(ahead$df, 1e9)
  ahead$mean + errors * sqrt(df / stats::rchisq(length(errors), df))
}
