# The `orders` of a model are a data frame with the integer columns `period`, `p`, `d` and `q`, and a row for each
# factor. The first row has period 1. Coefficients run factor by factor, AR before MA.

new_orders <- function(period = 1L, p = 0L * period, d = 0L * period, q = 0L * period) {
  orders <- list(period = period, p = p, d = d, q = q)
  attr(orders, "row.names") <- c(NA_integer_, -length(period)) # nolint: object_name_linter.
  oldClass(orders) <- "data.frame"
  orders
}

# The orders that the arguments of `fit_arima()` ask for.
as_orders <- function(order, seasonal, period, series) {
  if (is.list(seasonal) && !is.null(seasonal[["order"]])) { # as stats::arima takes it
    if (!anyNA(seasonal$period)) period <- seasonal$period %||% period
    seasonal <- seasonal$order
  }
  order <- check_order(order, "order", limits$order)
  triples <- if (is.list(seasonal)) {
    unlist(lapply(seasonal, check_order, "seasonal", limits$seasonal_order))
  } else if (!identical(seasonal, c(0, 0, 0))) {
    check_order(seasonal, "seasonal", limits$seasonal_order)
  }
  if (!any(triples > 0L)) {
    for (one in period) check_number(one, "period", above = 0)
    return(new_orders(1L, order[1L], order[2L], order[3L]))
  }
  period <- c(1L, resolve_periods(series, period, if (is.list(seasonal)) length(seasonal)))
  all <- c(order, rep_len(triples, 3L * length(period) - 3L))
  p <- all[c(TRUE, FALSE, FALSE)]
  d <- all[c(FALSE, TRUE, FALSE)]
  q <- all[c(FALSE, FALSE, TRUE)]
  reach <- max(sum(period * (p + d)), sum(period * q))
  if (reach > limits$lag) {
    check_limit(reach, limits$lag, "The longest lag of the model", "Use effect_cycle() for so long a period.")
  }
  new_orders(period, p, d, q)
}

check_order <- function(order, arg, most) {
  whole <- is.numeric(order) && length(order) == 3L && !anyNA(order) && all(order >= 0 & order == round(order))
  if (!whole) {
    wanted <- if (arg == "order") "c(p, d, q)" else "c(P, D, Q), or a list of those"
    abort_argument(arg, paste0("three whole numbers of at least 0, ", wanted), order)
  }
  if (any(order > c(most, limits$differences, most))) {
    check_limit(order[2L], limits$differences, paste0("The number of differences in `", arg, "`"))
    check_limit(max(order), most, paste0("The largest order in `", arg, "`"))
  }
  as.integer(order)
}

# The arguments `order`, `seasonal` and `period` that would give these orders.
orders_as_arguments <- function(orders) {
  triples <- Map(c, orders$p, orders$d, orders$q)
  seasonal <- if (length(triples) > 2L) triples[-1L] else c(triples, list(c(0, 0, 0)))[[2L]]
  list(order = triples[[1L]], seasonal = seasonal, period = if (length(triples) > 1L) orders$period[-1L])
}

# The first two factors in the layout of stats::arima, for other packages. `period` stands in for a missing second.
as_stats_arma <- function(orders, period) {
  columns <- unclass(orders)
  if (length(columns$period) > 1L) {
    return(
      c(columns$p[1L], columns$q[1L], columns$p[2L], columns$q[2L], columns$period[2L], columns$d[1L], columns$d[2L])
    )
  }
  c(columns$p, columns$q, 0L, 0L, as.integer(min(max(1, round(period[[1L]])), .Machine$integer.max)), columns$d, 0L)
}

# `$` would search for a method, which takes as long as the rest of these.
count_arma <- function(orders) sum(.subset2(orders, "p"), .subset2(orders, "q"))

count_differences <- function(orders) sum(.subset2(orders, "d"))

count_start_up <- function(orders) sum(.subset2(orders, "period") * .subset2(orders, "d"))

# The periods whose factors are not empty.
seasonal_periods <- function(orders) orders$period[orders$period > 1L & orders$p + orders$d + orders$q > 0L]

without_arma <- function(orders) new_orders(orders$period, d = orders$d)

# Which constant a model has: "none", "mean" or "drift".
resolve_constant <- function(constant, differences) {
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

# Text such as "ARIMA(0,1,1)(0,1,1)[12] with drift".
model_label <- function(orders, constant, regression = FALSE, process = NULL) {
  columns <- unclass(orders)
  factors <- sprintf("(%d,%d,%d)", columns$p, columns$d, columns$q)
  seasonal <- columns$period > 1L & columns$p + columns$d + columns$q > 0L
  label <- paste0("ARIMA", factors[1L], paste(sprintf("%s[%d]", factors, columns$period)[seasonal], collapse = ""))
  if (!is.null(process)) label <- label_with_process(label, process, columns$d[1L])
  if (regression) label <- paste("Regression with", label, "errors")
  if (constant == "none") label else paste(label, if (regression) "and" else "with", constant)
}

# Text such as "ARIMA(1,0,0)-GARCH(1,1)-t" or "ARFIMA(0,1+d,1)". A known model has its `fraction` as a number.
label_with_process <- function(label, process, differences) {
  if (process$kind == "fractional") {
    d <- if (!is.null(process$fraction)) signif(differences + process$fraction, 4L)
    d <- d %||% if (differences > 0L) paste0(differences, "+d") else "d"
    return(sub("^ARIMA(\\(\\d+,)\\d+", paste0("ARFIMA\\1", d), label))
  }
  paste(c(
    label, if (process$squares > 0L) {
      sprintf("%s(%d,%d)", if (process$asymmetric) "GJR" else "GARCH", process$squares, process$variances)
    }, if (process$student) "t"
  ), collapse = "-")
}

absorbs_level <- function(orders, constant, fixed = NULL) {
  count_differences(orders) > 0L || (constant == "mean" && (is.null(fixed) || is.na(fixed[["mean"]])))
}
