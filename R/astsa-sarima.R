#' Fit, diagnose and forecast in the style of astsa
#'
#' `sarima()` fits a model, prints its table and draws its diagnostics. `sarima.for()` fits one and draws its forecasts
#' with bands at one and two standard errors. Scripts written for astsa run unchanged when boxjenkins is attached after
#' it. `vignette("switching")` lists the differences.
#'
#' The constant follows astsa's rules and names. With no differences the model has a mean, which is called `xmean`, or
#' `intercept` if there are regressors. With one difference, ordinary or seasonal, and no regressors, it has a drift
#' called `constant`: the slope of a straight line in time. Otherwise it has no constant.
#'
#' @param xdata A series. See [boxjenkins-input]. The rows of an `xts` or `zoo` series count as evenly spaced.
#' @param p,d,q,P,D,Q Whole numbers: the AR order, the number of differences and the MA order, and then the same for
#'   the season.
#' @param S Whole number, the seasonal period. The default takes it from `xdata`.
#' @param details Flag: draw the diagnostics of [plot.bj_arima()]?
#' @param xreg,newxreg Regressors, and their future values.
#' @param Model Flag: show the orders above the plot?
#' @param fixed Numeric vector of coefficients that are not to be estimated. Name them, or give one value for each
#'   coefficient with `NA` for those to estimate.
#' @param tol Positive number. It has no effect: every fit is converged fully.
#' @param no.constant Flag: leave out the mean or drift? It has no effect if there is an `xreg`.
#' @param col,pcol Colours of the series and of the forecasts.
#' @param fitdf Whole number to take off the Ljung-Box degrees of freedom, if `xdata` is already a residual.
#' @param ... Graphical arguments. Those that only astsa's plots know, such as `gg`, have no effect.
#' @param n.ahead Whole number of periods to forecast.
#' @param plot Flag: draw the forecasts?
#' @param plot.all Flag: show the whole series, and not only its last 100 values?
#' @param ylab String or `NULL`, the label of the vertical axis.
#' @param pch The plotting symbol.
#' @return `sarima()` returns invisibly a list of `fit` (as from [fit_arima()]), `sigma2`, `degrees_of_freedom`,
#'   `t.table` and `ICs` (in the `"astsa"` convention of [information_criteria()]), and the older names `ttable`,
#'   `AIC`, `AICc` and `BIC`. `sarima.for()` returns `list(pred, se)`.
#' @examples
#' sarima(recruitment, 2, 0, 0)
#' sarima.for(log(AirPassengers), 12, 0, 1, 1, 0, 1, 1, 12)
#' @export
# nolint start: object_name_linter. The names are astsa's.
sarima <- function(xdata, p = 0, d = 0, q = 0, P = 0, D = 0, Q = 0, S = -1, details = TRUE, xreg = NULL, Model = TRUE,
                   fixed = NULL, tol = sqrt(.Machine$double.eps), no.constant = FALSE, col = 1, fitdf, ...) {
  # nolint end
  style <- astsa_style(...)
  check_number(tol, "tol", above = 0)
  orders <- list(p = p, d = d, q = q, P = P, D = D, Q = Q)
  fit <- astsa_fit(astsa_data(xdata, substitute(xdata), xreg), orders, S, fixed, no.constant, match.call())
  table <- coefficient_table(fit)[fit$mask, , drop = FALSE]
  criteria <- information_criteria(fit, "astsa")
  print_sarima(fit, criteria)
  if (check_flag(details, "details") && fit$sigma2 > 0) {
    data <- diagnostic_data(fit, if (missing(fitdf)) count_free_arma(fit) else check_count(fitdf, "fitdf"))
    do.call(draw_diagnostics, c(list(data, if (check_flag(Model, "Model")) diagnostic_title(fit), col = col), style))
  }
  invisible(c(
    list(fit = fit, sigma2 = fit$sigma2, degrees_of_freedom = fit$df, t.table = table, ICs = criteria, ttable = table),
    as.list(criteria)
  ))
}

#' @rdname sarima
#' @export
# nolint start: object_name_linter. The names are astsa's.
sarima.for <- function(xdata, n.ahead, p = 0, d = 0, q = 0, P = 0, D = 0, Q = 0, S = -1,
                       tol = sqrt(.Machine$double.eps), no.constant = FALSE, plot = TRUE, plot.all = FALSE, ylab = NULL,
                       xreg = NULL, newxreg = NULL, fixed = NULL, pcol = 2, pch = 1, ...) {
  # nolint end
  style <- astsa_style(...)
  check_number(tol, "tol", above = 0)
  check_count(n.ahead, "n.ahead", 1L)
  orders <- list(p = p, d = d, q = q, P = P, D = D, Q = Q)
  fit <- astsa_fit(astsa_data(xdata, substitute(xdata), xreg), orders, S, fixed, no.constant, match.call())
  predicted <- predict(fit, n.ahead, if (is.null(fit$calendar)) without_index(newxreg) else newxreg)
  if (check_flag(plot, "plot")) {
    data <- forecast_data(error_bands(fit, predicted), if (!check_flag(plot.all, "plot.all")) 100L)
    title <- paste0(as.character(fit), ", with 1 and 2 standard errors")
    labels <- list(main = title, xlab = "Time", ylab = ylab %||% fit$series)
    marks <- list(col = pcol, pch = pch, type = "o", lwd = 1.5, band = "grey55")
    do.call(draw_forecast, c(list(data, labels, marks, pch = pch), style))
  }
  predicted
}

# The fields of a forecast that a plot needs, with limits at one and two standard errors.
error_bands <- function(fit, predicted) {
  widths <- outer(as.double(predicted$se), c("1 s.e." = 1, "2 s.e." = 2))
  pred <- as.double(predicted$pred)
  list(x = fit$x, calendar = fit$calendar, mean = pred, level = 1:2, lower = pred - widths, upper = pred + widths)
}

# As astsa does, this takes the rows of an xts or zoo series one after another. Dates stay if they say the same.
astsa_data <- function(x, code, xreg = NULL, arg = "x") {
  if (missing(x)) abort_missing(arg)
  if (inherits(x, "zoo")) {
    dated <- attempt(as_series(x))
    if (inherits(dated, "error") || length(dated$values) != NROW(x) || isTRUE(dated$calendar$loose)) {
      x <- without_index(x)
      xreg <- without_index(xreg)
    }
  }
  series <- named_series(x, code, arg)
  list(series = series, xreg = as_regressors(xreg, series))
}

without_index <- function(x) {
  if (inherits(x, "zoo")) matrix(c(unclass(x)), NROW(x), dimnames = list(NULL, colnames(x))) else x
}

astsa_fit <- function(data, orders, period, fixed, no_constant, call) {
  orders <- unlist(Map(check_count, orders, names(orders)))
  arguments <- default_arguments("fit_arima")
  arguments[c("order", "seasonal", "period")] <- list(
    unname(orders[c("p", "d", "q")]), unname(orders[c("P", "D", "Q")]), if (check_number(period, "S") > 0) period
  )
  differences <- orders[["d"]] + orders[["D"]]
  plain <- is.null(data$xreg)
  constant <- differences <= (if (plain) 1L else 0L) && !(check_flag(no_constant, "no.constant") && plain)
  arguments$constant <- structure(constant, differences = differences)
  name <- if (!plain) "intercept" else if (differences == 0L) "xmean" else "constant"
  if (!is.null(fixed)) {
    arma <- cpp_arma_names(
      suppressMessages(as_orders(arguments$order, arguments$seasonal, arguments$period, data$series))
    )
    arguments$fixed <- unname(match_coefficients(fixed, c(arma, name[constant], colnames(data$xreg)), "fixed"))
  }
  fit <- fit_request(new_request("fit_arima", arguments), data, call)
  if (fit$constant != "none") names(fit$coef)[count_arma(fit$orders) + 1L] <- name
  dimnames(fit$var.coef) <- rep(list(names(fit$coef)[fit$mask]), 2L)
  fit
}

print_sarima <- function(fit, criteria) {
  cat(diagnostic_title(fit), "\n\n", sep = "")
  print_coefficients(fit, 4L)
  cat("sigma^2 = ", format(fit$sigma2), " on ", fit$df, " degrees of freedom\n", sep = "")
  cat(paste(names(criteria), "=", format(criteria, trim = TRUE), collapse = "  "), "\n", sep = "")
  print_notes(fit_notes(fit))
}

# The graphical arguments that base graphics knows.
astsa_style <- function(...) {
  given <- list(...)
  shared <- c(
    "main", "sub", "xlab", "ylab", "xlim", "ylim", "col", "bg", "lwd", "lty", "pch", "cex", "las", "family", "font",
    outer(c("cex", "col", "font"), c("main", "lab", "axis", "sub"), paste, sep = "."), axis_parameters, "adj", "ann",
    "asp", "axes", "bty", "fg", "lab", "lend", "ljoin", "log", "xaxp", "xaxs", "xpd", "yaxp", "yaxs"
  )
  idle <- c(
    "gg", "type", "minor", "nxm", "nym", "xm.grid", "ym.grid", "margins", "omargins", "mgpp", "topper", "ncolm",
    "byrow", "spaghetti", "addLegend", "location", "boxit", "horiz", "llwd", "scale", "reset.par", "legend", "title"
  )
  unknown <- setdiff(names(given) %||% rep("", length(given)), c(shared, idle))
  if (length(unknown) > 0L) {
    abort_unknown_argument(unknown[1L], c(setdiff(names(formals(sys.function(-1L))), "..."), shared[1:12]))
  }
  given[names(given) %in% shared]
}
