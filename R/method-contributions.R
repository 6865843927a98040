#' Why a forecast is what it is
#'
#' Splits each forecast into a trend, a season and the part of each driver or effect. The parts are in the units of the
#' data, and add up to the forecast. For a model they add up to its [fitted values][residuals.bj_arima].
#'
#' A driver's part is measured from its usual value, which is its median, and an effect's from its absence. So a price
#' adds nothing on a day with the usual price, and the trend lies near the data. The part includes what the driver does
#' with a delay. Under a transformation the drivers act together, and share their joint effect in proportion. In an
#' average, each view counts by how strongly the forecast follows it.
#'
#' The trend is the moving average of what the drivers leave, over the longest cycle of the model. The season is the
#' rest, so it takes special dates and closed days, and among fitted values some noise. Without a cycle it is 0.
#'
#' A part is what the model ascribes to a driver. It is that driver's causal effect only if nothing else has moved with
#' it. [components()][components.bj_arima] splits the observed series, with standard errors.
#' @param object A forecast, a fit, an average or a trend model.
#' @param x The result of `contributions()`.
#' @param ... For `plot()`, graphical arguments such as `xlim`. Otherwise must be empty.
#' @param main String, the title.
#' @return A data frame of class `bj_contributions`, with the columns `time`, `trend` and `season`, and one for each
#'   term of the formula, column of `xreg` or effect, under the name that you gave it.
#' @examples
#' belts <- window(Seatbelts, end = c(1983, 12))
#' model <- average_arima(front ~ law + PetrolPrice, data = belts)
#' parts <- contributions(forecast(model, new_data = window(Seatbelts, 1984)))
#' parts
#' plot(parts)
#' @export
contributions <- function(object, ...) {
  check_dots_empty(...)
  ahead <- !missing(object) && inherits(object, "bj_forecast")
  if (ahead && is_reworked(object)) abort_reworked("parts that the model could tell")
  model <- as_model(if (ahead) object$model else object)
  columns <- if (ahead) forecast_contributions(object, model) else fitted_contributions(model)
  names(columns) <- make.unique(names(columns))
  about <- list(series = model$series, ahead = ahead, frequency = stats::frequency(object$x))
  `attr<-`(new_frame(columns, "bj_contributions"), "about", about)
}

fitted_contributions <- function(model) {
  ensemble <- as_ensemble(model)
  rows <- ensemble$user$rows %||% seq_along(model$x)
  values <- untransformed(as.double(predictions_of(ensemble, spread = FALSE)$mean), shared_transform(ensemble))
  parts <- parts_with_drivers(model, ensemble, past_cases(ensemble), values, ensemble$zeros$shut$at, ensemble$given)
  fitted <- as.double(fitted(model))
  parts <- parts[rows, , drop = FALSE] + 0 * fitted
  c(list(time = series_times(series_of(model))), with_trend(fitted, parts, longest_cycle(ensemble), length(rows)))
}

# The forecasts go on at the usual drivers, for as far as the moving average needs.
forecast_contributions <- function(forecast, model) {
  ensemble <- as_ensemble(model)
  groups <- forecast[["total"]]$groups
  h <- length(groups %||% forecast$mean)
  period <- longest_cycle(ensemble)
  reach <- if (period > 1) as.integer(max(h, 1.5 * period) + period / 2 + 2) else h
  future <- quietly_again(future_of(ensemble, padded_regressors(forecast, ensemble, h, reach), reach, full = TRUE))
  values <- median_of(quietly_again(distribution_of(ensemble, future, TRUE)))
  if (is.null(groups)) values[seq_len(h)] <- forecast$mean
  cases <- future_cases(ensemble, future, TRUE)
  given <- regressor_rows(future$given, future$leads)
  parts <- parts_with_drivers(model, ensemble, cases, values, shut_rows(ensemble$zeros$shut, given), given)
  columns <- with_trend(values, parts, period, h)
  if (!is.null(groups)) {
    columns <- lapply(columns, function(column) as.double(rowsum(column, groups, na.rm = TRUE)))
    columns$trend <- as.double(forecast$mean) - Reduce(`+`, columns[-1L])
  }
  c(list(time = forecast_times(forecast)), columns)
}

padded_regressors <- function(forecast, ensemble, h, reach) {
  asked <- forecast[["xreg"]]
  past <- as_given(ensemble)$xreg
  inputs <- input_names(ensemble$effects)
  if (is.null(asked)) {
    if (length(setdiff(colnames(given_regressors(as_given(ensemble))), c(inputs, past_columns(past)))) > 0L) {
      abort("forecast", "This forecast was saved without the future of its regressors. Make it again.")
    }
    return(NULL)
  }
  usual <- replace(usual_values(past[, colnames(asked), drop = FALSE]), colnames(asked) %in% inputs, NA)
  rbind(asked[seq_len(h), , drop = FALSE], matrix(rep(usual, each = reach - h), ncol = ncol(asked)))
}

# At the times that are `shut`, the driver that shuts them takes away what would have been sold on a like day.
parts_with_drivers <- function(model, ensemble, cases, values, shut, given) {
  owners <- owner_names(model, ensemble)
  parts <- driver_contributions(ensemble, cases, values, owners)
  parts[which(values == 0 & is_closed(ensemble$zeros, cases$origins + cases$leads)), ] <- 0
  if (length(shut) > 0L) {
    open <- ensemble$zeros$shut$open
    by <- names(open)[max.col(t(zero_unless_finite(t(given[shut, names(open), drop = FALSE]) != open)), "first")]
    parts[shut, ] <- 0
    lost <- zero_unless_finite(median_of(pool_of_views(ensemble, cases))[shut])
    parts[cbind(shut, match(owners[by], colnames(parts)))] <- -lost
  }
  parts
}

# The longest cycle of the heaviest ARIMA models, of a trend model, of a borrowed pattern or of the closed times; or 1.
longest_cycle <- function(ensemble) {
  seen <- heaviest_family(ensemble) %||% ensemble
  orders <- heaviest_member(seen)$orders
  harmonics <- joined_field(lapply(seen$effects, function(one) if (one$kind == "trend") one$shape else one), "period")
  borrowed <- joined_field(Filter(function(view) view$kind == "pattern", ensemble$views), "period")
  max(orders$period[orders$p + orders$d + orders$q > 0L], harmonics, borrowed, ensemble$zeros$closed$period, 1)
}

# The first `count` rows of the trend, the season and the `parts`, as a list.
with_trend <- function(values, parts, period, count) {
  left <- values - rowSums(parts)
  trend <- left
  started <- which(cumsum(!is.na(left)) > 0L)
  if (period > 1) trend[started] <- cpp_cycle_means(left[started], period) + 0 * left[started]
  columns <- c(list(trend = trend, season = left - trend), split_columns(parts))
  lapply(columns, function(column) unname(column[seq_len(count)]))
}

#' @export
`[.bj_contributions` <- function(x, ...) with_about(NextMethod(), x)

contributions_title <- function(parts) {
  about <- attr(parts, "about")
  paste("Parts of the", if (isTRUE(about$ahead)) "forecasts" else "fitted values", "of", about$series)
}
