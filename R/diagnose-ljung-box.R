#' The Ljung-Box test of white noise
#'
#' For a fit it uses the residuals without the start-up values, and takes the estimated ARMA coefficients off the
#' degrees of freedom. With missing values, each lag is weighted by the pairs of observations that it has.
#'
#' @inheritParams sample_acf
#' @param lag Whole number of autocorrelations to test. The default is adjusted if the series is too short for it, or
#'   the model too large.
#' @param ... Must be empty.
#' @param fitdf Whole number to take off the degrees of freedom, or `NULL` as above.
#' @return An `htest`, with the further field `lag`.
#' @examples
#' ljung_box(fit_arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1)), lag = 24)
#' @export
ljung_box <- function(x, lag = 20, ..., fitdf = NULL) {
  if (...length() > 0L) check_dots_empty(...)
  sample <- series_or_residuals(x, substitute(x))
  fitdf <- if (is.null(fitdf)) sample$fitdf else check_count(fitdf, "fitdf")
  n <- if (anyNA(sample$values)) sum(!is.na(sample$values)) else length(sample$values)
  lag <- if (missing(lag)) min(if (fitdf < 20L) 20L else fitdf + 8L, n - 1L) else check_count(lag, "lag", 1L)
  if (lag >= n || lag <= fitdf) {
    abort(
      "argument", "`lag` is ", lag, ", but it must be more than the ", fitdf, " fitted ARMA coefficients and less ",
      "than the ", n, " observations."
    )
  }
  statistic <- checked_acf(sample$values, lag)$ljung_box[lag]
  test <- list(
    statistic = c(Q = statistic), parameter = c(df = lag - fitdf),
    p.value = stats::pchisq(statistic, lag - fitdf, lower.tail = FALSE), method = "Ljung-Box test",
    data.name = sample$name, lag = lag
  )
  oldClass(test) <- "htest"
  test
}

# The default test, or NULL where a fit allows none.
routine_ljung_box <- function(fit) {
  if (fit$sigma2 > 0) tryCatch(ljung_box(fit), boxjenkins_error = function(error) NULL)
}
