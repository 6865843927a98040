#' Trend, season and the adjusted series
#'
#' Splits a series into the parts that its model implies: a slowly moving *trend*, a repeating *seasonal* pattern, and
#' the *irregular*, noise that does not last. The *adjusted* series is the data without their seasonal and calendar
#' effects, as statistical agencies publish them.
#'
#' Many splits agree with one model. This is the *canonical* one (Hillmer and Tiao 1982), which the agencies' program
#' SEATS also makes: the trend and the seasonal are as smooth as the model allows, and the irregular takes the rest. The
#' estimates use the whole series, are exact at its ends and go through its gaps.
#'
#' | Part | What else it takes |
#' |---|---|
#' | `trend` | A mean, a drift, steps and ramps; an AR factor whose [spectrum][model_spectrum] peaks clearly near 0 |
#' | `seasonal` | [Cycles][effect_cycle], closed days, and an AR factor that peaks clearly at a seasonal frequency |
#' | `calendar` | Trading days, Easter and holidays |
#' | `regression` | `xreg` and inputs |
#' | `irregular` | Pulses, and other stationary movement such as the sunspot cycle |
#'
#' Some models cannot be split, because the trend and the seasonal would need more noise than the series has. Just
#' enough white noise is then added to the model to allow it, with a message.
#'
#' An average pools the heaviest of its first ARIMA models: those that make three quarters of their weight, and at most
#' five. If it mixes models of the series with models of its logs, the parts are on the data's scale. A trend model
#' gives its own trend and seasonal means, which have no standard errors.
#'
#' @param object A fit, an average or a trend model.
#' @param x The result of `components()`.
#' @param n Whole number of rows to print at each end.
#' @param digits Whole number of significant digits.
#' @param main String, the title.
#' @param ... For `plot()`, graphical arguments such as `xlim`. Otherwise must be empty.
#' @return A data frame of class `bj_components`, with a row for each time:
#'
#' | Columns | Content |
#' |---|---|
#' | `time`, `observed` | The data |
#' | `trend`, `seasonal`, `calendar`, `regression`, `irregular` | On the model's scale, where they add up |
#' | `seasonal_7`, `seasonal_365.25`, ... | The seasonal by period, where there are several |
#' | `trend_se`, `seasonal_se` | Standard errors, which allow for error in the regression but not in the ARMA part |
#' | `adjusted` | The series without `seasonal` and `calendar`, transformed back to the data's scale |
#'
#' `irregular` and `adjusted` are `NA` where the series is missing.
#' @examples
#' parts <- components(fit_arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0))
#' parts
#' plot(parts)
#' @export
components.bj_arima <- function(object, ...) {
  check_dots_empty(...)
  model <- as_model(object)
  refuse_process(model, "components()")
  ensemble <- as_ensemble(model)
  parts <- if (inherits(model, "bj_trend_arma")) trend_model_parts(ensemble) else pooled_parts(ensemble)
  components_table(parts_with_zeros(parts, ensemble), ensemble, as.character(model))
}

# `parts` are as in decompose-parts.R, on the scale of the ensemble.
components_table <- function(parts, ensemble, label) {
  ensemble$series$values <- observed_values(ensemble)
  series <- user_series(ensemble)
  transform <- shared_transform(ensemble)
  for_user <- function(values) as.double(on_user_times(values, ensemble, TRUE))
  by_period <- lapply(parts$seasonals[order(as.double(names(parts$seasonals)))], for_user)
  seasonal <- Reduce(`+`, by_period, numeric(length(series$values)))
  main <- c(
    list(trend = for_user(parts$trend), seasonal = seasonal), lapply(parts[c("calendar", "regression")], for_user)
  )
  adjusted <- as.double(transformed(series$values, transform)) - seasonal - main$calendar
  main$irregular <- adjusted - main$trend - main$regression
  main$trend <- main$trend + transform_shift(transform)
  columns <- c(
    list(time = series_times(series), observed = as.double(series$values)), main,
    if (length(by_period) > 1L) stats::setNames(by_period, paste0("seasonal_", names(by_period))),
    list(
      trend_se = sqrt(for_user(parts$trend_variance)), seasonal_se = sqrt(for_user(parts$seasonal_variance)),
      adjusted = untransformed(adjusted, transform)
    )
  )
  about <- list(
    model = label, series = series$name, scale = transform, frequency = stats::frequency(series$values),
    periods = as.double(names(by_period))
  )
  `attr<-`(new_frame(columns, "bj_components"), "about", about)
}

# A choice of columns would lose what the result is about.
#' @export
`[.bj_components` <- function(x, ...) with_about(NextMethod(), x)

with_about <- function(kept, whole) if (is.data.frame(kept)) `attr<-`(kept, "about", attr(whole, "about")) else kept

components_title <- function(parts) {
  about <- attr(parts, "about")
  paste("Components of", about$series, "from", about$model)
}

# Text such as " on the log scale".
parts_scale_label <- function(parts) {
  lambda <- attr(parts, "about")$scale$lambda
  if (is.null(lambda)) "" else if (lambda == 0) " on the log scale" else paste(" with lambda =", signif(lambda, 3L))
}

# The parts that are there to be seen.
present_parts <- function(parts, names) Filter(function(name) any(parts[[name]] != 0, na.rm = TRUE), names)

#' @rdname components.bj_arima
#' @export
print.bj_components <- function(x, n = 5, digits = 4, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  about <- attr(x, "about")
  n <- check_count(n, "n", 1L)
  optional <- intersect(c("calendar", "regression"), names(x))
  hidden <- setdiff(optional, present_parts(x, optional))
  rows <- unique(c(utils::head(seq_len(nrow(x)), n), utils::tail(seq_len(nrow(x)), n)))
  table <- `oldClass<-`(x, "data.frame")[rows, setdiff(names(x), hidden), drop = FALSE]
  if (!is.null(table[["time"]]) && !is.null(about)) table$time <- time_labels(table$time, about$frequency)
  if (!is.null(about)) cat(components_title(x), "\n\n", sep = "")
  print(table, digits = digits)
  print_notes(c(
    if (length(rows) < nrow(x)) paste("These are the first and last of", counted(nrow(x), "row"), "in all."),
    if (length(hidden) > 0L) paste("Not shown, since all zero:", paste0(backticked(hidden), ".")),
    if (!is.null(about$scale)) paste0("The parts are", sub(" with", " transformed with", parts_scale_label(x)), ".")
  ))
  invisible(x)
}
