# Simulated paths of a series with dates. They are a `ts`, whose own times cannot be dates, so they carry the calendar.

# `values` as paths on the grid of a series, from position `from`.
new_paths <- function(values, series, from) {
  series$values <- like_series(as_paths(values), series, from)
  if (is.null(series$calendar)) {
    return(series$values)
  }
  series$calendar$origin <- series$calendar$origin + (from - 1) * series$calendar$step
  paths <- as_carrying_ts(series[c("values", "calendar")])
  oldClass(paths) <- c("bj_paths", oldClass(paths))
  paths
}

as_paths <- function(values) {
  if (ncol(values) == 1L) values[, 1L] else `colnames<-`(values, paste0("path", seq_len(ncol(values))))
}

# The dates of paths, or their `ts` times if those have been changed since.
path_times <- function(paths) {
  carried <- attr(paths, "boxjenkins")
  calendar <- if (identical(carried$tsp, attr(paths, "tsp"))) carried$rest$calendar
  series_times(list(values = paths, calendar = calendar), seq_len(NROW(paths)))
}

path_matrix <- function(paths) matrix(paths, NROW(paths), dimnames = list(NULL, colnames(paths) %||% "path1"))

#' @export
print.bj_paths <- function(x, ...) {
  print(`rownames<-`(path_matrix(x), format(path_times(x))), ...)
  invisible(x)
}

#' @export
tidy.bj_paths <- function(x, ...) {
  warn_dots_unused(...)
  new_tibble(
    list(time = rep(path_times(x), NCOL(x)), path = rep(seq_len(NCOL(x)), each = NROW(x)), value = as.double(x))
  )
}

#' @importFrom graphics lines
#' @export
lines.bj_paths <- function(x, ..., lty = 1) graphics::matlines(as.double(path_times(x)), path_matrix(x), ..., lty = lty)
