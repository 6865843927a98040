# The fitted trend and seasonal means of a trend model, as an effect with no coefficients.

trend_effect <- function(shape, trend, seasonal, series) {
  fields <- list(shape = shape, trend = as.double(trend), seasonal = as.double(seasonal)[seq_len(shape$period)])
  anchored(new_effect("trend", fields), series)
}

trend_kind <- list(offset = function(effect, at) Reduce(`+`, trend_parts(effect, at)))

trend_parts <- function(effect, at) {
  at <- at + effect$shift
  shape <- effect$shape
  list(
    trend = if (shape$kind == "loess") continue_line(effect$trend, at) else trend_at(effect$trend, shape, at),
    seasonal = effect$seasonal[(at - 1L) %% shape$period + 1L]
  )
}

# The trend of `values` at positions `at`.
trend_at <- function(values, shape, at) {
  time <- which(!is.na(values))
  if (shape$kind != "loess") {
    basis <- stats::poly(time, shape$degree)
    return(drop(cbind(1, stats::predict(basis, at)) %*% stats::lm.fit(cbind(1, basis), values[time])$coefficients))
  }
  smooth <- stats::loess(
    value ~ time, list(value = values[time], time = time),
    span = shape$span, degree = shape$degree, statistics = "none"
  )
  continue_line(stats::predict(smooth, data.frame(time = time[1L]:max(time))), at - time[1L] + 1L)
}

# `values` at positions `at`, continued past either end along its two outermost values.
continue_line <- function(values, at) {
  inside <- pmin(pmax(at, 1L), length(values))
  slope <- ifelse(at < 1L, values[2L] - values[1L], diff(utils::tail(values, 2L)))
  unname(values[inside] + (at - inside) * slope)
}
