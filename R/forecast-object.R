# The forecast object, which every kind of model returns.

# `ahead` is from `distribution_of()`, of which these `leads` are wanted. `options` has the `level`, `intervals`,
# `point` and `floor` asked for.
new_forecast <- function(ahead, leads, options, object) {
  series <- series_of(object)
  floor <- options$floor
  limits <- predictive_limits(ahead, options$level)
  point <- if (options$point == "median") median_of(ahead, floor) else mean_of(ahead, floor)
  warn_past_bound(ahead, limits$deviates, point)
  floored <- !is.null(floor) && any(limits$lower[leads, ] < floor, na.rm = TRUE)
  if (floored) limits <- lapply(limits, pmax, floor)
  future <- function(values) like_series(values, series, length(series$values) + 1L)
  fitted <- fitted(object)
  residuals <- if (inherits(object, "bj_average")) {
    like_series(as.double(series$values) - as.double(fitted), series) # spares filtering every member again
  } else {
    residuals(object)
  }
  result <- list(
    method = as.character(object), model = object, level = options$level, mean = future(point[leads]),
    lower = future(limits$lower[leads, , drop = FALSE]), upper = future(limits$upper[leads, , drop = FALSE]),
    x = series$values, series = series$name, fitted = fitted, residuals = residuals,
    intervals = options$intervals, floor = if (floored) floor, calendar = series$calendar
  )
  oldClass(result) <- c("bj_forecast", "forecast")
  result
}

# Matrices `lower` and `upper` on the data's scale, with a column for each level, and the upper `deviates`.
predictive_limits <- function(ahead, level) {
  h <- length(ahead$mean)
  tails <- (100 - level) / 200
  if (is.null(ahead$draws)) {
    lower <- stats::qt(rep(tails, each = h), ahead$df)
    upper <- -lower
  } else {
    both <- t(apply(ahead$draws, 1L, stats::quantile, c(tails, 1 - tails), names = FALSE, na.rm = TRUE))
    lower <- c(both[, seq_along(tails)])
    upper <- c(both[, -seq_along(tails)])
  }
  names <- list(NULL, paste0(level, "%"))
  list(
    lower = matrix(value_at(ahead, lower), h, dimnames = names),
    upper = matrix(value_at(ahead, upper), h, dimnames = names),
    deviates = upper
  )
}

warn_past_bound <- function(ahead, deviates, point) {
  scale <- ahead$transformation
  if (is.null(scale) || scale$lambda >= 0) {
    return(invisible())
  }
  lambda <- scale$lambda
  upper <- ahead$mean + ahead$scale * deviates
  past <- which(upper >= -scale$origin^lambda / lambda)
  upper <- upper + transform_shift(scale)
  if (length(past) > 0L || any(is.infinite(point))) {
    warn(
      "forecast", "Some ", if (length(past) > 0L) "upper limits" else "means", " are infinite: ",
      if (length(past) > 0L) paste("the transformed limit", format(upper[past[1L]], digits = 4L)) else "the tail",
      " is past the bound -1 / lambda = ", format(-1 / lambda, digits = 4L), ". A `lambda` of 0 or more avoids this."
    )
  }
}

# The times of a forecast's leads.
forecast_times <- function(result) series_times(series_of(result), length(result$x) + seq_along(result$mean))

# Columns `lower_80`, `upper_80` and so on, as a list.
limit_columns <- function(result) {
  h <- length(result$mean)
  columns <- list()
  for (j in seq_along(result$level)) {
    cells <- (j - 1L) * h + seq_len(h)
    columns[limit_names(result$level[j])] <- list(.subset(result$lower, cells), .subset(result$upper, cells))
  }
  columns
}

limit_names <- function(level) paste0(c("lower_", "upper_"), rep(level, each = 2L))

#' @export
as.data.frame.bj_forecast <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  new_frame(c(list(time = forecast_times(x), forecast = as.double(x$mean)), limit_columns(x)))
}

# The forecasts with their times as text, such as "Jan 1961".
forecast_table <- function(result) {
  table <- as.data.frame(result)
  table$time <- time_labels(table$time, stats::frequency(result$x))
  table
}

forecast_title <- function(result) {
  paste0("Forecasts of ", result$series, " from ", result$method, ", with ", result$intervals, " intervals")
}

floor_note <- function(result) {
  floor <- result[["floor"]]
  if (!is.null(floor)) {
    what <- if (any(result$mean <= floor, na.rm = TRUE)) "forecasts and limits" else "limits"
    paste0("Some ", what, " are held at the floor of ", format(floor), ". `floor = -Inf` removes it.")
  }
}

#' @export
print.bj_forecast <- function(x, digits = 5, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  cat(forecast_title(x), "\n\n", sep = "")
  print(forecast_table(x), digits = digits, row.names = FALSE)
  print_notes(floor_note(x))
  invisible(x)
}

#' @export
summary.bj_forecast <- function(object, ...) {
  warn_dots_unused(...)
  structure(list(model = object$model, accuracy = accuracy(object), forecast = object), class = "summary.bj_forecast")
}

#' @export
print.summary.bj_forecast <- function(x, digits = 4, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  for (part in x) {
    print(part, digits = digits)
    cat("\n")
  }
  invisible(x)
}

#' @export
fitted.bj_forecast <- function(object, ...) fitted(object$model, ...)

#' @export
residuals.bj_forecast <- function(object, ...) residuals(object$model, ...)

# A model's forecasts as list(columns, label), where `columns` is a matrix of the point forecast and the limits.
forecast_columns <- function(fit, h, level, xreg = NULL) {
  result <- if (is.null(xreg)) forecast(fit, h = h, level = level) else forecast(fit, h = h, level = level, xreg = xreg)
  if (length(result$mean) != h || length(result$lower) != h * length(level)) {
    abort("argument", "`model` must return a fitted model whose forecast() has `mean`, `lower` and `upper`.")
  }
  list(columns = matrix(c(result$mean, unlist(limit_columns(result), use.names = FALSE)), h), label = result$method[1L])
}
