# The orders of a model are one integer vector, `arma`: p, q, P, Q, period, d, D, as in stats::arima.

check_order <- function(order, arg, most) {
  whole <- is.numeric(order) && length(order) == 3L && !anyNA(order) && all(order >= 0 & order == round(order))
  if (!whole) {
    wanted <- if (arg == "order") "c(p, d, q)" else "c(P, D, Q)"
    abort_argument(arg, paste0("three whole numbers of at least 0, ", wanted), order)
  }
  if (any(order > c(most, limits$differences, most))) {
    check_limit(order[2L], limits$differences, paste0("The number of differences in `", arg, "`"))
    check_limit(max(order), most, paste0("The largest order in `", arg, "`"))
  }
  as.integer(order)
}

as_arma <- function(order, seasonal, period, series) {
  if (is.list(seasonal) && !is.null(seasonal$order)) { # as stats::arima takes it
    if (!anyNA(seasonal$period)) period <- seasonal$period %||% period
    seasonal <- seasonal$order
  }
  order <- check_order(order, "order", limits$order)
  seasonal <- if (identical(seasonal, c(0, 0, 0))) {
    integer(3L)
  } else {
    check_order(seasonal, "seasonal", limits$seasonal_order)
  }
  if (any(seasonal > 0L)) {
    period <- resolve_period(series, period)
    reach <- max(order[1L] + order[2L] + period * (seasonal[1L] + seasonal[2L]), order[3L] + period * seasonal[3L])
    if (reach > limits$lag) {
      check_limit(reach, limits$lag, "The longest lag of the model", "Use fourier_terms() for so long a period.")
    }
  } else {
    period <- if (is.null(period)) attr(series$values, "tsp")[3L] else check_number(period, "period", above = 0)
    period <- as.integer(min(max(1, round(period)), .Machine$integer.max))
  }
  c(order[1L], order[3L], seasonal[1L], seasonal[3L], period, order[2L], seasonal[2L])
}

count_arma <- function(arma) sum(arma[1:4])

count_differences <- function(arma) arma[6L] + arma[7L]

count_start_up <- function(arma) arma[6L] + arma[5L] * arma[7L]

is_seasonal <- function(arma) any(arma[c(3L, 4L, 7L)] > 0L)

# Which constant a model has: "none", "mean" or "drift".
resolve_constant <- function(constant, arma) {
  differences <- arma[6L] + arma[7L]
  if (!(if (is.null(constant)) differences == 0L else check_flag(constant, "constant"))) {
    return("none")
  }
  if (differences > 1L) {
    abort(
      "argument", "`constant = TRUE` needs d + D of 0 or 1, not ", differences, ": it would be a polynomial trend. ",
      "Leave it out, or give that trend in `xreg`."
    )
  }
  if (differences == 0L) "mean" else "drift"
}

# Values for a model's coefficients, with NA for those not given.
match_coefficients <- function(values, names, arg) {
  if (!(is.numeric(values) || (is.logical(values) && all(is.na(values)))) || any(is.infinite(values))) {
    abort_argument(arg, "finite numbers or NA", values)
  }
  refuse <- function(...) abort("argument", "`", arg, "` has ", ..., " The coefficients are: ", toString(names), ".")
  given <- names(values)
  if (is.null(given)) {
    if (length(values) != length(names)) {
      refuse(
        counted(length(values), "value"), " for ", counted(length(names), "coefficient"),
        ". Name the values, or use NA for the others."
      )
    }
    return(as.double(values))
  }
  given[given == "intercept" & !"intercept" %in% names] <- "mean"
  wrong <- !given %in% names | duplicated(given)
  if (any(wrong)) refuse("the unknown, empty or repeated name ", backticked(given[wrong]), ".")
  replace(rep(NA_real_, length(names)), match(given, names), values)
}

# The coefficients of the four ARMA polynomials, as list(ar, ma, sar, sma).
split_arma <- function(coef, arma) {
  parts <- c("ar", "ma", "sar", "sma")
  split(unname(coef[seq_len(count_arma(arma))]), factor(rep(parts, arma[1:4]), parts))
}

# Such as "ARIMA(0,1,1)(0,1,1)[12] with drift".
model_label <- function(arma, constant, regression = FALSE) {
  arma <- matrix(arma, 7L)
  label <- sprintf("ARIMA(%d,%d,%d)", arma[1L, ], arma[6L, ], arma[2L, ])
  seasonal <- sprintf("(%d,%d,%d)[%d]", arma[3L, ], arma[7L, ], arma[4L, ], arma[5L, ])
  label <- paste0(label, ifelse(arma[3L, ] + arma[4L, ] + arma[7L, ] > 0L, seasonal, ""))
  if (regression) label <- paste("Regression with", label, "errors")
  paste0(label, ifelse(constant == "none", "", paste(if (regression) " and" else " with", constant)))
}
