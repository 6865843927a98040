#' The Ljung-Box test of white noise
#'
#' Tests whether a series, or what a model leaves of it, is *white noise*: free of autocorrelation. With \eqn{r_k} the
#' sample autocorrelation at lag k and m = `lag`, the statistic is
#' \deqn{Q = n (n + 2) \sum_{k=1}^m r_k^2 / (n - k).}{Q = n (n + 2) sum(r[k]^2 / (n - k)).}
#' For white noise it is about chi-squared with m degrees of freedom. A small p-value says that some autocorrelation is
#' left, so a model passes when its p-value is large.
#'
#' For a model, the test takes the number of estimated ARMA coefficients off the degrees of freedom; for an average,
#' the weighted mean of its models' numbers. With missing values, each lag is weighted by the pairs that it has.
#'
#' With `input`, it tests instead whether the residuals are correlated with that [input][effect_input] at lags 0 to
#' `lag`, as they are if its transfer function is wrong. The input is first filtered to white noise, as in
#' [cross_correlation()]. The degrees of freedom lose the transfer function's estimated coefficients.
#'
#' For several series, or their [model][fit_varma], it is Hosking's test of all their correlations together. `fitdf`
#' then counts the coefficients of all the equations, and the default `lag` is at most a quarter of the rows.
#'
#' @inheritParams sample_acf
#' @param lag Whole number of autocorrelations to test, or several such numbers. The default is adjusted if the series
#'   is too short for it, or the model too large. With several periods it is twice the longest, up to a fifth of the
#'   series.
#' @param ... Must be empty.
#' @param fitdf Whole number to take off the degrees of freedom, or `NULL` for a model's number of ARMA coefficients.
#' @param input String, the name of an input of a model; or `NULL`.
#' @param dof,.period These serve the calls of the function that this one masks in feasts, such as
#'   `ljung_box(x, 10, 2)` and `features(data, y, ljung_box, lag = 10, dof = 2)`. `dof` is a whole number, as `fitdf`,
#'   and `features()` supplies `.period`. If feasts is attached last, write `boxjenkins::ljung_box()` for this one.
#' @return An `htest`, with the further field `lag`. Several lags give a data frame of `lag`, `statistic`, `df` and
#'   `p.value`. A numeric `x` with `dof` or `.period` is a call meant for feasts, and gets its `lb_stat` and
#'   `lb_pvalue`, at a default lag of 1.
#' @examples
#' fit <- fit_arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1))
#' ljung_box(fit, lag = 24)
#' ljung_box(fit, lag = c(12, 24, 36, 48))
#' @export
ljung_box <- function(x, lag = 20, dof = NULL, ..., fitdf = NULL, input = NULL, .period = NULL) {
  if (...length() > 0L) check_dots_empty(...)
  if (!is.null(dof)) fitdf <- fitdf_beside(check_count(dof, "dof"), fitdf, is.numeric(x))
  code <- substitute(x)
  if (length(lag) > 1L) {
    lags <- vapply(lag, check_count, 0L, "lag", 1L, USE.NAMES = FALSE)
    return(table_of_tests(lapply(lags, function(one) ljung_box_test(x, code, one, fitdf, input))))
  }
  if (!is.null(c(dof, .period)) && all(is.numeric(x), is.null(input))) {
    return(ljung_box_feature(x, if (missing(lag)) 1L else lag, fitdf))
  }
  test <- ljung_box_test(x, code, if (!missing(lag)) check_count(lag, "lag", 1L), fitdf, input)
  if (is_called_by_features(x)) as_feature_row(test) else test
}

is_called_by_features <- function(x) {
  is_features <- function(frame) {
    environmentName(topenv(frame)) == "fabletools" && exists("features", frame, inherits = FALSE)
  }
  is.numeric(x) && isNamespaceLoaded("fabletools") && any(vapply(sys.frames(), is_features, NA))
}

# A function that is given to features() may pass the result on, as it would that of feasts, or ask it for a field.
as_feature_row <- function(test) {
  structure(new_frame(list(lb_stat = test$statistic[[1L]], lb_pvalue = test$p.value), "bj_feature_row"), test = test)
}

#' @export
`[[.bj_feature_row` <- function(x, i, ...) {
  if (is.character(i) && !i %in% names(x)) attr(x, "test")[[i]] else NextMethod()
}

#' @export
`$.bj_feature_row` <- function(x, name) x[[name]]

table_of_tests <- function(tests) {
  fields <- c(lag = "lag", statistic = "statistic", df = "parameter", p.value = "p.value")
  new_frame(lapply(fields, joined_field, lists = tests))
}

# Where the two disagree, feasts' name counts for plain numbers, which are what feasts passes.
fitdf_beside <- function(dof, fitdf, plain) {
  used <- if (plain) dof else fitdf %||% dof
  if (!isTRUE((fitdf %||% dof) == dof)) {
    warn("argument", "`dof` and `fitdf` mean the same, and differ. The test uses ", used, ". Give one.")
  }
  used
}

ljung_box_test <- function(x, code, lag, fitdf, input) {
  if (!is.null(fitdf)) fitdf <- check_count(fitdf, "fitdf")
  if (is_several(x)) {
    return(of_several("portmanteau")(x, code, lag, fitdf, input))
  }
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
  chi_squared_test(
    c(Q = checked_acf(sample$values, lag)$ljung_box[lag]), lag - fitdf, lag, "Ljung-Box test", sample$name
  )
}

# Enough lags to see what a model with several periods has left at the longest.
lags_for_periods <- function(periods, n) {
  if (length(periods) > 1L) as.integer(max(max(periods) + 1, min(2 * max(periods), n %/% 5L))) else 0L
}

# `statistic` has its name.
chi_squared_test <- function(statistic, df, lag, method, name) {
  test <- list(
    statistic = statistic, parameter = c(df = df), p.value = stats::pchisq(statistic[[1L]], df, lower.tail = FALSE),
    method = method, data.name = name, lag = lag
  )
  oldClass(test) <- "htest"
  test
}

# A test of a model's residuals with its defaults, or NULL where the model allows none.
routine_test <- function(test, model, ...) {
  if (innovation_variance(as_ensemble(model)) > 0) tryCatch(test(model, ...), boxjenkins_error = function(error) NULL)
}

routine_ljung_box <- function(model, ...) routine_test(ljung_box, model, ...)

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
  standardized <- function(model) as.double(on_user_times(prediction_errors(model)$standardized, model))
  residuals <- standardized(ensemble)
  n <- sum(!is.na(residuals))
  lag <- lag %||% min(max(20L, effect$delay + fitdf + 8L), n - 1L)
  if (lag >= n || lag < fitdf) {
    abort("argument", "`lag` is ", lag, ", but it must be at least ", fitdf, " and less than the ", n, " residuals.")
  }
  whitened <- standardized(input_ensemble(effect, ensemble, in_elapsed_time(ensemble)$xreg[, effect$input]))
  cross <- checked_cross_correlations(whitened, residuals, lag)
  rows <- lag + 1L + 0:lag
  size <- cross$pairs[rows] + 0:lag
  statistic <- sum(size * (size + 2) * cross$correlations[rows]^2 / cross$pairs[rows], na.rm = TRUE)
  chi_squared_test(
    c(Q = statistic), lag + 1L - fitdf, lag, "Test of the residuals against a prewhitened input",
    paste("residuals of", ensemble$series$name, "and", effect$input)
  )
}

# The result of the function in feasts.
ljung_box_feature <- function(x, lag, dof) {
  test <- ljung_box(as.double(x), lag, fitdf = dof)
  c(lb_stat = test$statistic[[1L]], lb_pvalue = test$p.value)
}
