# The forecast object, which every kind of model returns.

# `options` has the `level`, `intervals`, `point`, `floor`, `ceiling`, `paths` and `total` that were asked for.
new_forecast <- function(distribution, options, object) {
  series <- series_of(object)
  result <- apply_options(distribution, options, object)
  totals <- result$totals
  past <- if (is.null(totals)) past_fields(object, series) else past_fields_of_totals(totals, options$total)
  binds <- !is.null(options$floor) && (!is.null(totals) || any(result$columns <= options$floor, na.rm = TRUE))
  forecast <- c(
    list(method = as.character(object), model = object, level = options$level),
    future_fields(result$columns, options$level, totals$series %||% series), past,
    list(
      intervals = options$intervals, floor = if (binds) binding_floor(result$floored, max(options$level)),
      distribution = result$final
    )
  )
  forecast$ceiling <- binding_ceiling(result$floored, options)
  oldClass(forecast) <- c("bj_forecast", "forecast")
  forecast
}

# The `columns` of the point forecast and the limits that the options ask for. Also the distribution once it is
# `floored`, the `final` one that the columns come from, and any `totals` that it is of.
apply_options <- function(distribution, options, object) {
  if (!is.null(options$total)) {
    series <- series_to_add_up(object)
    if (distribution$kind == "closed") distribution$absent <- FALSE
  }
  floored <- new_floored(distribution, options$floor)
  bounded <- new_capped(floored, options$ceiling)
  final <- if (options$intervals == "bootstrap") bootstrapped(bounded, options$paths) else bounded
  totals <- if (!is.null(options$total)) totals_of(total_rule(options$total, series, final$h), series, final$h)
  if (!is.null(totals)) final <- new_total(final, totals$groups, totals$observed)
  columns <- median_and_limits(final, options$level)
  if (options$point == "mean") {
    columns[, 1L] <- mean_of(final)
  } else if (options$intervals == "bootstrap" && is.null(totals)) {
    columns[, 1L] <- median_of(bounded)
  }
  if (any(columns == Inf, na.rm = TRUE)) warn_past_bound(distribution, max(options$level))
  list(columns = columns, floored = floored, final = final, totals = totals)
}

# The ceiling, if it lowers an upper limit of a distribution; otherwise NULL.
binding_ceiling <- function(distribution, options) {
  upper <- if (!is.null(options$ceiling)) median_and_limits(distribution, max(options$level))[, 3L]
  if (any(upper > options$ceiling, na.rm = TRUE)) options$ceiling
}

bootstrapped <- function(distribution, paths) {
  new_sample(draw_paths(distribution, check_paths(distribution$h, paths)[2L], TRUE), mean_of(distribution))
}

# `mean`, `lower` and `upper` as they follow a series, from the columns of `median_and_limits()`.
future_fields <- function(columns, level, series) {
  mean <- like_series(columns[, 1L], series, length(series$values) + 1L)
  tsp <- attr(mean, "tsp")
  names <- list(NULL, paste0(level, "%"))
  limits <- function(first) {
    values <- columns[, first + seq_along(level), drop = FALSE]
    dimnames(values) <- names
    new_ts(values, tsp[1L], tsp[3L])
  }
  list(mean = mean, lower = limits(1L), upper = limits(1L + length(level)))
}

past_fields <- function(object, series) {
  errors <- if (inherits(object, "bj_arima")) {
    .subset(object, c("fitted", "residuals"))
  } else if (inherits(object, "bj_average")) {
    lazy_errors(object, series$values)
  } else {
    list(fitted = fitted(object), residuals = residuals(object))
  }
  c(list(x = series$values, series = series$name), errors, list(calendar = series$calendar))
}

# An average's fitted values cost as much as its forecasts, and are seldom read.
lazy_errors <- function(average, values) {
  force(average)
  fitted <- cpp_lazy_like(values, function() fitted(average))
  list(fitted = fitted, residuals = cpp_lazy_like(values, function() as.double(values) - as.double(fitted)))
}

# The model has predicted no past total, so there are no fitted values.
past_fields_of_totals <- function(totals, total) {
  series <- totals$series
  none <- like_series(rep(NA_real_, length(series$values)), series)
  list(
    x = series$values, series = series$name, fitted = none, residuals = none, calendar = series$calendar,
    total = c(list(by = total), totals[c("groups", "observed", "seen")])
  )
}

# Under a negative lambda the transformed values have an upper bound, which stands for infinity.
warn_past_bound <- function(distribution, level) {
  transform <- distribution$transform
  if (!isTRUE(transform$lambda < 0)) {
    return(invisible())
  }
  bound <- -1 / transform$lambda
  upper <- median_and_limits(before_transform(distribution), level)[, 3L] + transform_shift(transform)
  past <- which(median_and_limits(distribution, level)[, 3L] == Inf)
  warn(
    "forecast", "Some ", if (length(past) > 0L) "upper limits" else "means or totals", " are infinite: ",
    if (length(past) > 0L) paste("the transformed limit", format(upper[past[1L]], digits = 4L)) else "the tail",
    " is past the bound -1 / lambda = ", format(bound, digits = 4L), ". A `lambda` of 0 or more avoids this."
  )
}

# The times of a forecast's leads.
forecast_times <- function(forecast) series_times(series_of(forecast), length(forecast$x) + seq_along(forecast$mean))

# Columns `lower_80`, `upper_80` and so on, as a list.
limit_columns <- function(forecast) {
  h <- length(forecast$mean)
  columns <- list()
  for (j in seq_along(forecast$level)) {
    cells <- (j - 1L) * h + seq_len(h)
    columns[limit_names(forecast$level[j])] <- list(.subset(forecast$lower, cells), .subset(forecast$upper, cells))
  }
  columns
}

# The columns of `median_and_limits()` with each lower limit beside its upper one.
by_level <- function(columns) {
  lower <- 1L + seq_len(ncol(columns) %/% 2L)
  columns[, c(1L, rbind(lower, lower + length(lower))), drop = FALSE]
}

limit_names <- function(level) paste0(c("lower_", "upper_"), rep(level, each = 2L))

#' @export
as.data.frame.bj_forecast <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  new_frame(c(list(time = forecast_times(x), forecast = as.double(x$mean)), limit_columns(x)))
}

# The times of a forecast's leads as text, such as "Jan 1961". A total of so many periods has its first and its last.
forecast_labels <- function(forecast) {
  total <- forecast[["total"]]
  if (is.null(total) || total$by %in% names(calendar_totals)) {
    return(time_labels(forecast_times(forecast), stats::frequency(forecast$x)))
  }
  series <- series_of(forecast$model)
  labels <- time_labels(
    series_times(series, length(series$values) + seq_along(total$groups)), stats::frequency(series$values)
  )
  paste(labels[!duplicated(total$groups)], "to", labels[!duplicated(total$groups, fromLast = TRUE)])
}

forecast_table <- function(forecast) replace(as.data.frame(forecast), "time", list(forecast_labels(forecast)))

forecast_heading <- function(forecast) paste("Forecasts of", forecast$series, "from", forecast$method)

forecast_title <- function(forecast) paste0(forecast_heading(forecast), ", with ", forecast$intervals, " intervals")

forecast_notes <- function(forecast) {
  bounds <- unlist(lapply(c("floor", "ceiling"), bound_note, forecast = forecast))
  c(under_way_note(forecast[["total"]]), bounds, counts_note(forecast))
}

# The median of a slow mover is 0, which a planner must not take for its demand.
counts_note <- function(forecast) {
  distribution <- forecast[["distribution"]]
  if (!is.null(distribution) && is_counts(distribution) && is.null(forecast[["total"]])) {
    means <- mean_of(distribution)
    if (isTRUE(all.equal(c(forecast$mean), means))) {
      return(NULL)
    }
    paste0(
      "These forecasts are medians of counts. The means, which `point = \"mean\"` gives, average ",
      format(mean(means, na.rm = TRUE), digits = 3L), "."
    )
  }
}

under_way_note <- function(total) {
  if (isTRUE(total$seen > 0L)) {
    paste0(
      "The first total is under way. It includes the ", format(total$observed[1L], big.mark = ","),
      " observed in its first ", counted(total$seen, "period"), "."
    )
  }
}

# `name` is "floor" or "ceiling".
bound_note <- function(forecast, name) {
  bound <- forecast[[name]]
  if (is.null(bound)) {
    return(NULL)
  }
  what <- if (!is.null(forecast[["total"]])) {
    "of the values that are added up"
  } else if (any(forecast$mean == bound, na.rm = TRUE)) {
    "forecasts and limits"
  } else {
    "limits"
  }
  remedy <- if (name == "floor") " `floor = -Inf` removes it."
  paste0("Some ", what, " are held at the ", name, " of ", format(bound), ".", remedy)
}

#' @export
print.bj_forecast <- function(x, digits = 5, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  cat(forecast_title(x), "\n\n", sep = "")
  print(forecast_table(x), digits = digits, row.names = FALSE)
  print_notes(forecast_notes(x))
  invisible(x)
}

#' @export
summary.bj_forecast <- function(object, ...) {
  warn_dots_unused(...)
  errors <- accuracy(if (is.null(object[["total"]])) object else object$model)
  structure(list(model = object$model, accuracy = errors, forecast = object), class = "summary.bj_forecast")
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
fitted.bj_forecast <- function(object, h = 1, ...) {
  if (!is_reworked(object)) {
    return(fitted(object$model, h = h, ...))
  }
  warn_dots_unused(...)
  if (check_count(h, "h", 1L) > 1L) abort_reworked("predictions of the past at longer leads")
  object$fitted
}

#' @export
residuals.bj_forecast <- function(object, type, ..., h = 1) {
  if (missing(type)) {
    return(residuals(object$model, ..., h = h))
  }
  if (is_reworked(object) && identical(pmatch(type, "response"), 1L)) {
    return(object$x - fitted(object, h = h, ...))
  }
  residuals(object$model, type, ..., h = h)
}

# Whether other code has made this a forecast of another series than its model's. `forecast::stlm()` does so: it models
# the seasonally adjusted series, and puts the season back into the forecasts, limits and fitted values.
is_reworked <- function(forecast) {
  is.null(forecast[["total"]]) && is_model(forecast$model) &&
    !identical(as.double(forecast$x), as.double(forecast$model$x))
}

abort_reworked <- function(lacking) {
  abort(
    "forecast", "This forecast was changed after it was made, as by forecast::stlm(), so it has no ", lacking,
    ". Use its limits, or fit a model to the series itself."
  )
}

point_choices <- c("median", "mean")
interval_choices <- c("full", "plugin", "bootstrap")
usual_paths <- 5000 # as forecast() has it

check_path_count <- function(paths, intervals) {
  check_count(paths, "paths", 100L)
  if (!identical(intervals, "bootstrap")) warn("argument", "`paths` has no effect without intervals = \"bootstrap\".")
  paths
}

# A model's forecasts as list(columns, label), where `columns` is a matrix of the point forecast and the limits; and for
# a forecast of totals, the series of past `totals` and the leads that each of the `sums` has. `given` has any further
# arguments of `forecast()`, checked. The package's own models need no forecast object, and give their `distribution`.
forecast_columns <- function(fit, h, level, xreg = NULL, given = NULL) {
  if (class(fit)[1L] %in% model_classes) {
    options <- list(level = level, intervals = "full", point = "median", paths = usual_paths)
    options[c(names(given), "floor")] <- c(given, list(floor_for(fit, given$floor)))
    options$ceiling <- check_ceiling(given$ceiling, options$floor)
    ensemble <- as_ensemble(fit)
    full <- options$intervals != "plugin"
    distribution <- distribution_of(ensemble, future_of(ensemble, xreg, h, full = full), full)
    result <- apply_options(distribution, options, fit)
    return(list(
      columns = by_level(result$columns), label = as.character(fit), totals = result$totals$series,
      sums = result$totals[c("groups", "observed")], distribution = result$final
    ))
  }
  if (length(given) > 0L) abort("argument", "Only this package's models take ", backticked(names(given)), ".")
  result <- if (is.null(xreg)) forecast(fit, h = h, level = level) else forecast(fit, h = h, level = level, xreg = xreg)
  if (length(result$mean) != h || length(result$lower) != h * length(level)) {
    abort("argument", "`model` must return a fitted model whose forecast() has `mean`, `lower` and `upper`.")
  }
  columns <- matrix(c(result$mean, unlist(limit_columns(result), use.names = FALSE)), h)
  list(columns = columns, label = result$method[1L])
}
