#' Quantiles and probabilities of a forecast
#'
#' A forecast holds the whole distribution of the value at each *lead*, or period ahead, and how those values move
#' together. `quantile()` gives the value that will not be exceeded with a given probability, and `exceedance()` the
#' probability of passing a given value. For the sum of several periods, make the forecast with
#' [`total`][forecast.bj_arima] and ask it the same questions.
#'
#' Answers about single leads are exact, except under [GARCH errors][boxjenkins-variance]. `any = TRUE` is estimated
#' from 20,000 simulated futures, with a standard error of about 0.003. Beyond 35 leads there are fewer, and at 350 the
#' error is about 0.01. They are the same each time, and leave your random numbers alone.
#'
#' @param x,object The result of [forecast()][forecast.bj_arima].
#' @param probs Numeric vector of probabilities, each above 0 and below 1.
#' @param threshold One number, or one for each lead.
#' @param any Flag: give the probability of passing the threshold at any lead so far, and not at that lead alone?
#' @param ... Must be empty.
#' @return `quantile()` returns a matrix with a row for each lead and a column for each probability. `exceedance()`
#'   returns a vector with a probability for each lead. Both are named by time.
#' @examples
#' fit <- fit_arima(USAccDeaths, c(0, 1, 1), c(0, 1, 1))
#' months <- forecast(fit, "1 year")
#' quantile(months, c(0.05, 0.5, 0.95))
#' exceedance(months, 11000, any = TRUE)
#' quantile(forecast(fit, 12, total = "quarter"), 0.95)
#' @importFrom stats quantile
#' @export
quantile.bj_forecast <- function(x, probs = c(0.05, 0.25, 0.5, 0.75, 0.95), ...) {
  check_dots_empty(...)
  if (!is.numeric(probs) || length(probs) == 0L || !isTRUE(all(probs > 0 & probs < 1))) {
    abort_argument("probs", "probabilities above 0 and below 1, such as 0.95", probs)
  }
  distribution <- distribution_in(x, "x")
  check_limit(length(probs) * as.double(distribution$h), limits$cells, "The number of quantiles", "Ask for fewer.")
  values <- quantiles_of(distribution, stats::qnorm(as.double(probs)))
  matrix(values, distribution$h, dimnames = list(forecast_labels(x), paste0(signif(100 * probs, 7L), "%")))
}

#' @rdname quantile.bj_forecast
#' @export
exceedance <- function(object, threshold, ..., any = FALSE) {
  check_dots_empty(...)
  distribution <- distribution_in(object, "object")
  if (!length(check_numbers(threshold, "threshold")) %in% c(1L, distribution$h)) {
    abort_argument("threshold", paste("one number, or one for each of the", counted(distribution$h, "lead")), threshold)
  }
  thresholds <- as.double(threshold)
  probabilities <- if (check_flag(any, "any")) {
    check_limit(distribution$h, limits$joint_horizon, "The number of leads with `any = TRUE`", "Forecast fewer.")
    any_exceedance_of(distribution, thresholds)
  } else {
    1 - cdf_of(distribution, thresholds)
  }
  stats::setNames(probabilities, forecast_labels(object))
}

distribution_in <- function(forecast, arg) {
  if (missing(forecast)) abort_missing(arg)
  if (!inherits(forecast, "bj_forecast")) abort_argument(arg, "a forecast, as from forecast(model, h)", forecast)
  if (is_reworked(forecast)) abort_reworked("distribution")
  forecast[["distribution"]] %||% abort(
    "forecast", "This forecast was saved by an earlier release, which kept its limits but not its distribution. ",
    "Make it again from its model, as in forecast(saved$model, ", length(forecast$mean), ")."
  )
}
