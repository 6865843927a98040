#' Cross-correlations after prewhitening
#'
#' Shows how `y` follows `x`, by the correlation of `x` with `y` at each lag. The autocorrelation of `x` would smear the
#' picture. So both series first go through the filter that turns `x` into white noise, which is called *prewhitening*.
#' The correlations are then proportional to the *impulse response*: what a rise of 1 in `x`, for one period, adds to
#' `y` at each lag. The first lag that stands out is the `delay` of [effect_input()]. A response that then fades
#' gradually calls for its `denominator`.
#'
#' @param x,y Two series, the input and the output (see [boxjenkins-input]). They are matched by time if both have
#'   times, and otherwise row by row.
#' @param lag_max Whole number, the last lag on either side. The default is `10 log10(n)`.
#' @param model A fit to `x` or an [arima_model()]; or `NULL` to use [auto_arima()]. Each series gets the model's
#'   constant, regressors and effects with coefficients of its own. Only `x` gets its transformation.
#' @return An object of class `bj_ccf`, with `print()`, `plot()` and `autoplot()` methods. `as.data.frame()` gives
#'   `lag`, `correlation` and `weight`, the estimated impulse response. At a positive lag, `x` comes first. The plot's
#'   dashed lines hold 95% of the values of unrelated series.
#' @examples
#' cross <- cross_correlation(BJsales.lead, BJsales, 10)
#' cross
#' plot(cross)
#' @export
cross_correlation <- function(x, y, lag_max = NULL, model = NULL) {
  input <- named_series(x, substitute(x))
  output <- named_series(y, substitute(y), "y")
  aligned <- replace(input, "values", list(like_series(values_at_times_of(output, input), input)))
  model <- whitening_model(model, input)
  whitened <- list(x = whiten(model, input, model$lambda), y = whiten(model, aligned, NULL))
  n <- sum(!is.na(whitened$x + whitened$y))
  if (n < 3L) abort("data", "`x` and `y` have only ", counted(n, "time"), " in common after filtering. Give more data.")
  lag_max <- as.integer(min(if (is.null(lag_max)) 10 * log10(n) else check_count(lag_max, "lag_max"), n - 1L))
  cross <- checked_cross_correlations(whitened$x, whitened$y, lag_max)
  table <- new_frame(
    list(lag = -lag_max:lag_max, correlation = cross$correlations, weight = cross$correlations * cross$ratio)
  )
  structure(list(table = table, n = n, x = input$name, y = output$name, model = as.character(model)), class = "bj_ccf")
}

values_at_times_of <- function(series, other) {
  shift <- periods_between(grid_of(other), grid_of(series))
  untimed <- c(is_untimed(series), is_untimed(other))
  if (all(untimed) || (any(untimed) && is.na(shift))) {
    if (length(series$values) != length(other$values)) {
      abort(
        "time", "`x` has ", counted(length(other$values), "value"), " and `y` has ", length(series$values),
        ". Give them the same length, or give both their times."
      )
    }
    shift <- 0
  }
  rows <- match(seq_along(other$values), seq_along(series$values) + shift)
  if (all(is.na(rows))) {
    abort(
      "time", "`x` (", describe_span(other), ") and `y` (", describe_span(series), ") have no times in common. ",
      "Give both the same times and frequency, or pass their values alone."
    )
  }
  as.double(series$values)[rows]
}

whitening_model <- function(model, series) {
  if (is.null(model)) {
    return(fit_request(new_request("auto_arima", default_arguments("auto_arima")), list(series = series)))
  }
  refuse_process(model_core(model), "Prewhitening")
  if (is_model(model)) as_fit(model) else model
}

# The standardized innovations of a series under a model's ARIMA part, times their deviation.
whiten <- function(model, series, lambda) {
  core <- model_core(model)
  data <- if (is_model(model)) data_of(model) else list(series = series)
  data <- data_over(data, series, if (is_model(model)) given_regressors_over(user_data(model), series))
  arma <- core$coef[seq_len(count_arma(core$orders))]
  settings <- fit_settings(core$constant != "none", lambda, if (length(arma) > 0L) arma)
  counted_residuals(suppressWarnings(estimate(data, core$orders, settings)))
}

checked_cross_correlations <- function(x, y, lag_max) {
  cross <- cpp_cross_correlations(x, y, lag_max)
  if (!isTRUE(cross$ratio > 0 && is.finite(cross$ratio))) {
    abort("data", "One of the series is constant after filtering, so it has no correlations. Check the data.")
  }
  cross
}

ccf_title <- function(cross) paste0("Cross-correlation of ", cross$x, " with later ", cross$y)

#' @export
as.data.frame.bj_ccf <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  x$table
}

#' @export
print.bj_ccf <- function(x, digits = 3, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  cat(ccf_title(x), "\nBoth are filtered by ", x$model, "\n\n", sep = "")
  table <- x$table
  bound <- white_noise_bounds(x$n)[2L]
  table[[" "]] <- ifelse(!is.na(table$correlation) & abs(table$correlation) > bound, "*", "")
  table[c("correlation", "weight")] <- lapply(table[c("correlation", "weight")], zapsmall, digits)
  print(table, digits = digits, row.names = FALSE)
  cat("\n* Beyond ", format(bound, digits = 2L), ", as 1 in 20 would be for unrelated series\n", sep = "")
  invisible(x)
}
