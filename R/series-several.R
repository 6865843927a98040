# Functions such as `sample_acf()` take several series, or a model of them, as well as one. They hand those to the file
# of the group `vector` that defines `<verb>_of_several()`.

is_several <- function(x) {
  if (missing(x)) {
    return(FALSE)
  }
  wide <- if (is.data.frame(x)) length(value_columns(x)) > 1L else is.numeric(x) && NCOL(x) > 1L
  inherits(x, "bj_varma") || (wide && inherits(attempt(as_series(x)), "error"))
}

of_several <- function(verb) get(paste0(verb, "_of_several"), mode = "function")
