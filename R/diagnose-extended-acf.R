# The extended ACF of Tsay and Tiao, which `sample_acf()` documents.

# The size of the table in the textbooks: AR orders 0 to 7 and MA orders 0 to 13.
extended_defaults <- c(ar_max = 7L, lag_max = 14L)

extended_acf <- function(sample, lag_max, ar_max) {
  values <- unbroken_values(sample, "The extended ACF")
  n <- length(values)
  # The longest autoregression, of order `ar_max + lag_max`, needs more rows than coefficients.
  room <- (n - 1L) %/% 2L
  if (!is.null(lag_max)) lag_max <- check_count(lag_max, "lag_max", 1L, limits$order)
  ar_max <- if (is.null(ar_max)) {
    min(extended_defaults[["ar_max"]], max(1L, if (is.null(lag_max)) room %/% 3L else room - lag_max))
  } else {
    check_count(ar_max, "ar_max", limit = limits$order)
  }
  lag_max <- lag_max %||% min(extended_defaults[["lag_max"]], max(1L, room - ar_max))
  if (ar_max + lag_max > room) {
    abort(
      "data", "`x` has ", counted(n, "value"), ", too few for AR orders to ", ar_max, " and lags to ", lag_max,
      ", which need ", 2L * (ar_max + lag_max) + 1L, ". Give a smaller `ar_max` or `lag_max`, or more data."
    )
  }
  checked_acf(values, 0L) # refuses a constant
  table <- cpp_extended_acf(values, ar_max, lag_max)
  structure(
    table, dimnames = list(AR = 0:ar_max, MA = seq_len(lag_max) - 1L), n = n, series = sample$name,
    class = c("bj_eacf", "matrix", "array")
  )
}

extended_title <- function(table) paste("Extended ACF of", attr(table, "series"))

#' @export
as.data.frame.bj_eacf <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  p <- c(row(x)) - 1L
  q <- c(col(x)) - 1L
  se <- 1 / sqrt(attr(x, "n") - p - q - 1L)
  new_frame(list(p = p, q = q, value = as.double(x), se = se, significant = abs(as.double(x)) > 2 * se))
}

#' @export
print.bj_eacf <- function(x, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  cat(extended_title(x), "\n\n", sep = "")
  marks <- array(c("o", "x")[1L + as.data.frame(x)$significant], dim(x), dimnames(x))
  print(marks, quote = FALSE, right = TRUE, na.print = "?")
  cat("\nx is beyond two standard errors, and o within them.\n")
  cat("An ARMA(p, q) leaves a triangle of o with its upper left corner at AR p, MA q.\n")
  invisible(x)
}
