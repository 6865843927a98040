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
