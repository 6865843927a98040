# A model's regressors at other times. Beside `xreg`, a model of a series has two fields that bear on them:
#   dropped  the names of regressors that were given and left out, so that giving them again is no error
#   fourier  NULL, or list(period, k, shift) for the terms that auto_arima() added, which nobody has to supply

# The columns that a user gave.
given_regressors <- function(object) {
  if (is.null(object$fourier)) {
    return(object$xreg)
  }
  keep_regressors(object$xreg, setdiff(colnames(object$xreg), colnames(own_fourier_terms(object, 1L))))
}

own_fourier_terms <- function(object, at) fourier_at(at + object$fourier$shift, object$fourier$period, object$fourier$k)

# The model's own columns, from the given ones at positions `at`.
complete_regressors <- function(object, given, at) {
  if (is.null(object$fourier)) {
    return(given)
  }
  structure(
    cbind(given, own_fourier_terms(object, at))[, colnames(object$xreg), drop = FALSE], coding = attr(given, "coding")
  )
}

# The regressors for the `h` periods after the series. Returns list of `h` and the matrix `xreg`, which may be `NULL`.
regressors_ahead <- function(object, new, h, ...) {
  past <- given_regressors(object)
  if (is.null(past) && length(object$dropped) > 0L) {
    h <- h %||% NROW(new)
    new <- NULL
  }
  given <- future_regressors(new, past, series_of(object), h, ...)
  h <- h %||% nrow(given)
  list(h = h, xreg = complete_regressors(object, given, length(object$x) + seq_len(h)))
}

# `data` with the regressors that a model needs to run over it.
with_regressors_of <- function(model, data, xreg) {
  past <- given_regressors(model)
  given <- if (is.null(past) && length(model$dropped) > 0L) {
    NULL
  } else if (is.null(xreg) || is.null(past)) {
    future_regressors(xreg, past, data$series) # NULL, or the error for the one without the other
  } else {
    input <- read_regressors(xreg, "xreg", expected = series_times(data$series))
    structure(code_like(input$columns, past_rows(input, data$series), past, "xreg"), coding = attr(past, "coding"))
  }
  if (!is.null(model$fourier)) {
    model$fourier$shift <- model$fourier$shift + periods_between(series_of(model), data$series)
  }
  data[c("xreg", "dropped", "fourier")] <- list(
    complete_regressors(model, given, seq_along(data$series$values)), model$dropped, model$fourier
  )
  data
}

# How many periods after one series another starts; 0 if their times cannot be compared.
periods_between <- function(first, second) {
  if (!is.null(first$calendar) && identical(first$calendar[c("unit", "step")], second$calendar[c("unit", "step")])) {
    return((second$calendar$origin - first$calendar$origin) / first$calendar$step)
  }
  scales <- rbind(stats::tsp(first$values), stats::tsp(second$values))
  if (scales[1L, 3L] == scales[2L, 3L]) round(diff(scales[, 1L]) * scales[1L, 3L]) else 0
}

# A column with no values would make every row missing. As zeros it is reported as empty.
zero_if_never_given <- function(xreg) {
  if (anyNA(xreg)) xreg[, colSums(!is.na(xreg)) == 0L] <- 0
  xreg
}

keep_regressors <- function(xreg, names) {
  kept <- colnames(xreg) %in% names
  if (any(kept)) structure(xreg[, kept, drop = FALSE], coding = attr(xreg, "coding"))
}
