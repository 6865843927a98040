columns_of <- function(effect, x, at = NULL) {
  series <- as_series(x)
  effect_columns(place_effects(effect, series), series, at %||% seq_along(series$values))
}

days_from <- function(first, n, by = "day") data.frame(date = dates_from(first, by, n), y = sin(seq_len(n)^2))
