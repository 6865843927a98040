#' Test whether series that wander are tied together
#'
#' Series with unit roots are *cointegrated* if some combination of them is stationary, as a price and a cost may be.
#' A regression of one such series on another means something only then. Check first that each needs one difference,
#' with [unit_root_test()]. That function must not be used on the residuals of such a regression, where it rejects far
#' too often.
#'
#' Johansen's test counts the relations. For each `rank` in turn, it tests that there are no more than that. Its
#' p-values are those of large samples, and it finds too many relations in short ones. Engle and Granger's test
#' regresses the first series on the others, and tests the residuals for a unit root. Its p-value allows for the length
#' of the series.
#'
#' The first takes up to 12 series, and leaves out rows with gaps. The second takes up to 6, with no gap.
#'
#' @inheritParams fit_varma
#' @param test String, `"johansen"` or `"engle-granger"`.
#' @param type String: `"none"`; `"constant"` for one inside the relations only; `"drift"` for a free constant, which
#'   lets the series trend; or `"trend"` for that and a trend inside the relations. Engle and Granger's regression has a
#'   constant for both the second and the third.
#' @param lags Whole number of lags of the levels, which is one more than the lags of the changes.
#' @param effects [Effects][effect_cycle] that neither step nor trend, such as a cycle or a pulse.
#' @return A list of class `bj_cointegration`, which prints a conclusion. `plot()` draws the first relation.
#'
#'   Johansen's test has the `rank` that it chooses at the 5% level, and a `table`. That has a row for each `rank` from
#'   0, with the `eigenvalue`, the `trace` statistic and its `p_value`, and `max_eigen` and its `max_p_value`. Engle and
#'   Granger's test is an `htest`, whose `estimate` has the coefficients of the regression.
#' @references Johansen (1991), *Econometrica* 59, 1551-1580. Engle and Granger (1987), *Econometrica* 55, 251-276.
#' @examples
#' cointegration_test(log(EuStockMarkets))
#' cointegration_test(cbind(sales = BJsales, lead = BJsales.lead), "engle-granger")
#' @export
cointegration_test <- function(x, test = c("johansen", "engle-granger"), type = "drift", lags = 2, effects = NULL) {
  test <- check_choice(test, names(most_cointegrated), "test")
  type <- check_choice(type, names(drift_constants), "type")
  lags <- check_count(lags, "lags", 1L, limits$order)
  data <- with_vector_terms(read_several(x), NULL, "xreg", effects)
  check_limit(ncol(data$values), most_cointegrated[[test]], "The number of series", "The test's tables go no further.")
  lasting <- Filter(function(effect) effect$kind == "ramp" || identical(effect[["shape"]], "step"), data$effects)
  if (length(lasting) > 0L) {
    abort("effect", "A step or a ramp changes the test's distribution. Test the parts before and after it.")
  }
  made <- (if (test == "johansen") johansen_test else engle_granger_test)(data, type, lags)
  about <- list(
    test = test, type = type, data.name = enumerate(colnames(data$values), 8L), time = series_times(data$series)
  )
  structure(c(made, about), class = c("bj_cointegration", if (test != "johansen") "htest"))
}

# As far as the tables of data-raw/cointegration-tables.R go.
most_cointegrated <- c(johansen = 12L, "engle-granger" = 6L)

johansen_test <- function(data, type, lags) {
  k <- ncol(data$values)
  fit <- estimate_varma(
    data, list(order = c(lags, 0L, 0L), constant = NULL, fixed = NULL, method = NULL, rank = 1L, type = type)
  )
  each <- -fit$nobs * log1p(-fit$eigenvalues)
  trace <- rev(cumsum(rev(each)))
  p_values <- function(statistics, is_trace) unlist(Map(cpp_johansen_p, statistics, k:1, type, is_trace))
  table <- new_frame(list(
    rank = 0:(k - 1L), eigenvalue = fit$eigenvalues, trace = trace, p_value = p_values(trace, TRUE), max_eigen = each,
    max_p_value = p_values(each, FALSE)
  ))
  levels <- do.call(cbind, core_vectors(data, fit$spec))[, seq_len(nrow(fit$beta)), drop = FALSE]
  list(
    method = "Johansen's test", table = table, rank = match(TRUE, table$p_value >= 0.05, k + 1L) - 1L, n = fit$nobs,
    parameter = c(lags = lags), relation = drop(levels %*% fit$beta)
  )
}

engle_granger_test <- function(data, type, lags) {
  rows <- observed_span(rowSums(data$values))
  vectors <- core_vectors(data, list(constants = drift_constants[[type]]))
  unbroken_values(list(values = rowSums(data$values)), "Engle and Granger's test")
  check_scales(data$values)
  check_independent(vectors, list(p = 0L, d = 0L, conditional = TRUE))
  check_unit_root_lags(lags - 1L, "adf", "none", length(rows))
  if (length(rows) - lags < fewest_for_engle_granger) {
    abort("data", "The series have ", counted(length(rows), "complete row"), ", too few for the test. Give more data.")
  }
  terms <- cbind(vectors$values[, -1L, drop = FALSE], vectors$terms)
  shape <- list(p = 0L, d = 0L, q = 0L, conditional = TRUE, coefs = matrix(NA_real_, 1L, ncol(terms)))
  coefs <- drop(cpp_fit_varma(shape, list(values = vectors$values[, 1L, drop = FALSE], terms = terms), 1L)$coefs)
  relation <- drop(vectors$values[, 1L] - terms %*% coefs)
  made <- cpp_unit_root_test(relation[rows], "adf", "none", lags - 1L, numeric())
  list(
    method = "Engle and Granger's test", statistic = c(tau = made$statistic), parameter = c(lags = lags),
    p.value = cpp_engle_granger_p(made$statistic, ncol(data$values), type, made$rows), n = made$rows,
    estimate = stats::setNames(coefs, colnames(terms)), alternative = "the series are cointegrated", relation = relation
  )
}

# The tables start at 20 rows, and are still fair a little below that.
fewest_for_engle_granger <- 15L

# With fewer rows than this for each lag of each series, Johansen's test rejects clearly too often.
rows_for_johansen <- 15

cointegration_conclusion <- function(x) {
  if (x$test != "johansen") {
    return(if (x$p.value < 0.05) {
      "At the 5% level the series are cointegrated: the residuals of their regression appear stationary."
    } else {
      "At the 5% level there is no sign of cointegration, so their regression may be spurious. Model their changes."
    })
  }
  k <- nrow(x$table)
  meaning <- if (x$rank == 0L) {
    "finds no cointegration. Model the changes of the series, with `d = 1` in fit_varma()."
  } else if (x$rank == k) {
    "finds that every series is stationary. Model them as they are."
  } else {
    paste0("finds ", counted(x$rank, "cointegrating relation"), ". Give `rank = ", x$rank, "` to fit_varma().")
  }
  short <- x$rank > 0L && x$n < rows_for_johansen * k * x$parameter
  paste0("At the 5% level the trace test ", meaning, if (short) " With so few rows it finds relations too readily.")
}

#' @export
print.bj_cointegration <- function(x, digits = 4, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  digits <- check_count(digits, "digits", 1L, 22L)
  heading <- paste0(x$method, " of ", x$data.name, ", with ", counted(x$parameter, "lag"), " and type \"", x$type, "\"")
  writeLines(c(strwrap(heading, line_width()), ""))
  if (x$test == "johansen") {
    writeLines(c("Null hypothesis of each row: there are at most `rank` relations.", ""))
    shown <- c("p_value", "max_p_value")
    print(replace(x$table, shown, lapply(x$table[shown], format_p)), digits = digits, row.names = FALSE)
  } else {
    writeLines("Null hypothesis: the series are not cointegrated.")
    writeLines(paste0("tau = ", format(unname(x$statistic), digits = digits), ", p-value ", format_p(x$p.value)))
  }
  writeLines(c("", strwrap(cointegration_conclusion(x), line_width())))
  invisible(x)
}

#' @export
tidy.bj_cointegration <- function(x, ...) {
  warn_dots_unused(...)
  if (x$test == "johansen") new_tibble(x$table) else tidy.bj_unit_root(x[names(x) != "estimate"])
}
