#' The Ljung-Box test of white noise
#'
#' For a model it uses the residuals without the start-up values, and takes the estimated ARMA coefficients off the
#' degrees of freedom. With missing values, each lag is weighted by the pairs of observations that it has.
#' An average's count of coefficients is the weighted mean of its models'.
#'
#' With `input`, it tests instead whether the residuals are correlated with that prewhitened [input][effect_input] at
#' lags 0 to `lag`, as they are if its transfer function is wrong. The degrees of freedom lose that function's estimated
#' coefficients.
#'
#' @inheritParams sample_acf
#' @param lag Whole number of autocorrelations to test. The default is adjusted if the series is too short for it, or
#'   the model too large. With several periods it is twice the longest, up to a fifth of the series.
#' @param ... Must be empty.
#' @param fitdf Whole number to take off the degrees of freedom, or `NULL` as above.
#' @param input String, the name of an input of a model; or `NULL`.
#' @param dof,.period These serve the calls of the function that this one masks in feasts, as in
#'   `features(data, y, ljung_box, lag = 10, dof = 2)`. `dof` is a whole number, as `fitdf`, and `features()` supplies
#'   `.period`. If feasts is attached last, write `boxjenkins::ljung_box()` for this one.
#' @return An `htest`, with the further field `lag`. A call meant for feasts gets its `lb_stat` and `lb_pvalue`, at a
#'   default lag of 1.
#' @examples
#' ljung_box(fit_arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1)), lag = 24)
#' @export
ljung_box <- function(x, lag = 20, ..., fitdf = NULL, input = NULL, dof = NULL, .period = NULL) {
  if (...length() > 0L) check_dots_empty(...)
  if (!is.null(c(dof, .period)) && is.numeric(x)) {
    return(ljung_box_feature(x, if (missing(lag)) 1L else lag, dof %||% fitdf))
  }
  ljung_box_test(x, substitute(x), if (!missing(lag)) check_count(lag, "lag", 1L), fitdf %||% dof, input)
}

ljung_box_test <- function(x, code, lag, fitdf, input) {
  if (!is.null(fitdf)) fitdf <- check_count(fitdf, "fitdf")
  if (!is.null(input)) {
    return(input_test(as_model(model_within(x), "x"), input, lag, fitdf))
  }
  sample <- series_or_residuals(x, code)
  fitdf <- fitdf %||% sample$fitdf
  n <- if (anyNA(sample$values)) sum(!is.na(sample$values)) else length(sample$values)
  lag <- lag %||% min(max(if (fitdf < 20L) 20L else fitdf + 8L, lags_for_periods(sample$periods, n)), n - 1L)
  if (lag >= n || lag <= fitdf) {
    abort(
      "argument", "`lag` is ", lag, ", but it must be more than the ", fitdf, " fitted ARMA coefficients and less ",
      "than the ", n, " observations."
    )
  }
  portmanteau(checked_acf(sample$values, lag)$ljung_box[lag], lag - fitdf, lag, "Ljung-Box test", sample$name)
}

# Enough lags to see what a model with several periods has left at the longest.
lags_for_periods <- function(periods, n) {
  if (length(periods) > 1L) as.integer(max(max(periods) + 1, min(2 * max(periods), n %/% 5L))) else 0L
}

portmanteau <- function(statistic, df, lag, method, name) {
  test <- list(
    statistic = c(Q = statistic), parameter = c(df = df), p.value = stats::pchisq(statistic, df, lower.tail = FALSE),
    method = method, data.name = name, lag = lag
  )
  oldClass(test) <- "htest"
  test
}

# The default test, or NULL where a model allows none.
routine_ljung_box <- function(model, ...) {
  if (innovation_variance(as_ensemble(model)) > 0) {
    tryCatch(ljung_box(model, ...), boxjenkins_error = function(error) NULL)
  }
}

routine_input_tests <- function(model) {
  names <- vapply(input_effects(model$effects), `[[`, "", "name")
  if (length(names) > 0L) lapply(stats::setNames(names, names), function(name) routine_ljung_box(model, input = name))
}

input_test <- function(model, input, lag, fitdf) {
  ensemble <- as_ensemble(model)
  effects <- input_effects(ensemble$effects)
  names <- vapply(effects, `[[`, "", "name")
  at <- if (is.character(input) && length(input) == 1L) match(input, c(names, vapply(effects, `[[`, "", "input")))
  if (!isTRUE(at > 0L)) {
    abort_argument(
      "input", if (length(names) > 0L) paste("one of", backticked(names)) else "NULL for a model without inputs", input
    )
  }
  effect <- c(effects, effects)[[at]]
  member <- heaviest_member(ensemble)
  fitdf <- fitdf %||% sum(member$mask[names(member$coef) %in% effect$terms])
  residuals <- prediction_errors(ensemble)$standardized
  n <- sum(!is.na(residuals))
  lag <- lag %||% min(max(20L, effect$delay + fitdf + 8L), n - 1L)
  if (lag >= n || lag < fitdf) {
    abort("argument", "`lag` is ", lag, ", but it must be at least ", fitdf, " and less than the ", n, " residuals.")
  }
  whitened <- prediction_errors(input_ensemble(effect, ensemble, ensemble$xreg[, effect$input]))$standardized
  cross <- checked_cross_correlations(whitened, residuals, lag)
  rows <- lag + 1L + 0:lag
  size <- cross$pairs[rows] + 0:lag
  portmanteau(
    sum(size * (size + 2) * cross$correlations[rows]^2 / cross$pairs[rows], na.rm = TRUE), lag + 1L - fitdf, lag,
    "Test of the residuals against a prewhitened input", paste(
      "residuals of", ensemble$series$name, "and", effect$input
    )
  )
}

# The result of the function in feasts.
ljung_box_feature <- function(x, lag, dof) {
  test <- ljung_box(as.double(x), lag, fitdf = dof)
  c(lb_stat = test$statistic[[1L]], lb_pvalue = test$p.value)
}
