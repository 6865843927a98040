#' Fit one model to several series
#'
#' Fits a vector autoregression (VAR), a vector ARMA model (VARMA) or an error-correction model. Each series then
#' depends on the past of all of them. `vignette("several-series")` has a worked example.
#'
#' After `d` differences, the model is `x[t] - mean = ar[, , 1] (x[t-1] - mean) + ... + w[t] + ma[, , 1] w[t-1] + ...`,
#' where each matrix has a row for each equation. The innovations `w` have the covariance `sigma2`.
#'
#' | Method | Gaps | Regressors | Stationary? |
#' |---|---|---|---|
#' | `"ml"`, the exact likelihood | Every value is used | They add to `mean`, as in [fit_arima()] | Always |
#' | `"least-squares"` | A row with a gap in it or its lags is left out | They add to the equations | Not always |
#'
#' With an MA part, different coefficients can describe the same process. The model is then *not identified*. Its
#' forecasts are still sound, but its coefficients mean little, and a warning says so. Zeros in `fixed` can cure that.
#'
#' @section Error correction:
#' Series that wander are *cointegrated* if some combinations of them do not. `rank` is the number of those relations,
#' which [cointegration_test()] helps to choose. The changes are then regressed on the last values of the relations,
#' and on `p - 1` earlier changes, by Johansen's method. `d` and `q` must be 0, and regressors add to the equations.
#'
#' @section Limits:
#' A model has up to 50 series, and up to 600 lags of all of them together. With an MA part, with `fixed`, or with gaps
#' under the exact likelihood, up to 400 of those coefficients can be estimated.
#'
#' @param x A matrix, a multivariate `ts`, or a data frame with a column of times and one for each series. Values may
#'   be missing.
#' @param order Three whole numbers, `c(p, d, q)`. `NULL` chooses `p` of a VAR by AICc.
#' @param ... Must be empty.
#' @param xreg,effects Regressors and [effects][effect_cycle], as for [fit_arima()]. Each series has its own
#'   coefficients for them. They may have no gap.
#' @param constant Flag: include a mean, or after one difference a drift? `NULL` does so only with no difference.
#' @param lambda Number, the Box-Cox parameter of all the series, where 0 takes logs. Or one for each, with `NA` for
#'   none.
#' @param fixed Coefficients to hold. Either a list with arrays `ar` or `ma` shaped as those of the result, with `NA`
#'   for a free one, or a numeric vector named as `coef()` is, such as `c("sales:ar1.price" = 0)`.
#' @param method String, `"ml"`, or `"least-squares"` for a model with no MA part.
#' @param rank Whole number of cointegrating relations, from 0 to the number of series, or `NULL`.
#' @param type String, for a model with a `rank`: `"none"`; `"constant"` for one inside the relations only; `"drift"`
#'   for a free constant; or `"trend"` for that and a trend inside the relations.
#' @param starts Whole number of points from which the exact likelihood is climbed. The default is 1 for a VAR, and 8
#'   with an MA part.
#' @return A list of class `bj_varma`, which has [these methods][forecast.bj_varma]. [granger_test()],
#'   [impulse_response()] and [variance_decomposition()] take it too.
#'
#' | Field | Content |
#' |---|---|
#' | `ar`, `ma` | Arrays by equation, series and lag. For a model with a `rank`, `ar` is that of the levels |
#' | `mean` | Of each series, or its drift. By least squares it follows from the `intercept` of the equations |
#' | `sigma2` | By least squares and with a `rank` it divides by the degrees of freedom, which `logLik()` does not |
#' | `beta`, `alpha` | With a `rank`: the relations, which start with an identity block, and their loadings |
#' | `gamma` | With a `rank`: the array of coefficients of the earlier changes |
#' | `order`, `loglik`, `aic`, `aicc`, `bic`, `x` | As in a [fit of one series][fit_arima] |
#' @references Box, Jenkins, Reinsel and Ljung (2015), *Time Series Analysis*, chapter 14. Johansen (1995),
#'   *Likelihood-Based Inference in Cointegrated Vector Autoregressive Models*.
#' @examples
#' fit <- fit_varma(cbind(lead = BJsales.lead, sales = BJsales), c(3, 1, 0))
#' fit
#' forecast(fit, 2)
#' @export
fit_varma <- function(x, order = NULL, ..., xreg = NULL, effects = NULL, constant = NULL, lambda = NULL, fixed = NULL,
                      method = c("ml", "least-squares"), rank = NULL, type = "drift", starts = NULL) {
  check_dots_empty(...)
  data <- with_vector_terms(read_several(x), xreg, regressor_label(substitute(xreg)), effects)
  request <- list(
    order = order, constant = constant, lambda = lambda, fixed = fixed, method = if (!missing(method)) method,
    rank = rank, type = if (!missing(type)) type, starts = starts
  )
  estimate_varma(data, request, without_environments(match.call()))
}

drift_constants <- list(none = NULL, constant = "constant", drift = "constant", trend = c("trend", "constant"))

# The checked `request`, with the `transforms` and the names of the `constants`. `p` is NULL if it is to be chosen.
varma_spec <- function(data, request) {
  order <- request$order
  if (!is.null(order) && (!is.numeric(order) || length(order) != 3L)) abort_argument("order", "c(p, d, q)", order)
  spec <- list(
    p = if (!is.null(order)) check_count(order[1L], "order[1]", limit = limits$order),
    d = check_count(order[2L] %||% 0L, "order[2]", limit = limits$differences),
    q = check_count(order[3L] %||% 0L, "order[3]", limit = limits$order),
    transforms = transforms_for(request$lambda, ncol(data$values))
  )
  if (is.null(order) && !is.null(request$fixed)) abort("argument", "`fixed` needs an `order`. Give one.")
  spec <- c(spec, if (is.null(request$rank)) levels_spec(spec, request) else correction_spec(spec, request, data))
  if (!is.null(request$starts) && spec$conditional) {
    abort("argument", "`starts` is for `method = \"ml\"`. Leave it out.")
  }
  replace(spec, "starts", check_count(request$starts %||% if (spec$q > 0L) 8L else 1L, "starts", 1L, limits$starts))
}

levels_spec <- function(spec, request) {
  if (!is.null(request$type)) abort("argument", "`type` is for a model with a `rank`. Use `constant`, or give `rank`.")
  conditional <- check_choice(request$method %||% "ml", c("ml", "least-squares"), "method") != "ml"
  if (conditional && spec$q > 0L) abort("argument", "Least squares cannot fit an MA part. Use `method = \"ml\"`.")
  constant <- if (is.null(request$constant)) spec$d == 0L else check_flag(request$constant, "constant")
  if (constant && spec$d > 1L) abort("argument", "A constant allows one difference at most. Leave it out.")
  list(
    conditional = conditional,
    constants = if (constant) c(if (conditional) "constant" else "mean", "drift")[spec$d + 1L]
  )
}

correction_spec <- function(spec, request, data) {
  others <- names(Filter(Negate(is.null), request[c("constant", "fixed", "method")]))
  if (length(others) > 0L) {
    abort("argument", "A model with a `rank` is fitted by Johansen's method, and takes no ", backticked(others), ".")
  }
  if (spec$d + spec$q > 0L || identical(spec$p, 0L)) {
    abort("argument", "With a `rank`, `order` must be c(p, 0, 0), where p is at least 1 and counts lags of the levels.")
  }
  rank <- check_count(request$rank, "rank")
  if (rank > ncol(data$values)) abort_argument("rank", paste("from 0 to the", ncol(data$values), "series"), rank)
  type <- check_choice(request$type %||% "drift", names(drift_constants), "type")
  list(
    conditional = TRUE, constants = drift_constants[[type]], rank = rank, type = type,
    restricted = type %in% c("constant", "trend")
  )
}

estimate_varma <- function(data, request, call = NULL) {
  spec <- varma_spec(data, request)
  vectors <- core_vectors(data, spec)
  check_scales(vectors$values)
  if (is.null(spec$p)) spec$p <- chosen_lags(vectors, spec, stats::frequency(data$series$values))
  spec$coefs <- held_coefficients(request$fixed, colnames(data$values), colnames(vectors$terms), spec)
  check_varma_size(spec, anyNA(data$values))
  check_independent(vectors, spec)
  fit <- new_varma(data, spec, cpp_fit_varma(spec, vectors, spec$starts), list(request = request, call = call))
  for (doubt in varma_doubts(fit)) warn("estimate", doubt)
  fit
}

check_varma_size <- function(spec, has_gaps) {
  k <- nrow(spec$coefs)
  remedy <- "Use fewer series or lower orders."
  check_limit(k * (spec$p + spec$d + spec$q), limits$vector_lags, "The number of lags of all the series", remedy)
  lags <- spec$coefs[, seq_len(k * (spec$p + spec$q))]
  if (spec$q > 0L || !all(is.na(lags)) || (has_gaps && !spec$conditional)) {
    check_limit(
      sum(is.na(lags)), limits$searched_coefficients, "With an MA part, `fixed` or gaps, the number of coefficients",
      paste(remedy, "Least squares with nothing held has no such limit.")
    )
  }
}

check_independent <- function(vectors, spec) {
  counts <- colSums(!is.na(vectors$values))
  if (min(counts) <= spec$d + 1L) {
    abort("data", "The series `", names(which.min(counts)), "` has too few values to model. Leave it out.")
  }
  at <- cpp_first_dependent(vectors, spec$p, spec$d, !spec$conditional)
  terms <- colnames(vectors$terms)
  if (at > length(terms)) {
    abort(
      "data", "The series `", colnames(vectors$values)[at - length(terms)], "` has no noise of its own: it is ",
      "constant, or follows exactly from the other series, their past or the regressors. Leave it out."
    )
  }
  if (at > 0L) abort("regressor", "The regressor `", terms[at], "` adds nothing to those before it. Leave it out.")
}

# A VAR is tried with up to so many lags, or a year and one of months, while each coefficient has so many rows.
tried_lags <- c(least = 8, most = 13, rows = 2)

# By the AICc of least squares on the same rows. For the exact likelihood, gaps are bridged meanwhile.
chosen_lags <- function(vectors, spec, frequency) {
  k <- ncol(vectors$values)
  room <- (sum(!is.na(rowSums(vectors$values))) / tried_lags[["rows"]] - ncol(vectors$terms) - k) %/% k
  wanted <- if (frequency < tried_lags[["most"]]) {
    max(tried_lags[["least"]], floor(frequency) + 1)
  } else {
    tried_lags[["least"]]
  }
  lags <- as.integer(!is.null(spec$rank)):max(min(wanted, room, limits$vector_lags %/% k), 1L)
  made <- cpp_nested_autoregressions(vectors, max(lags), !spec$conditional)
  criteria <- vapply(lags, function(p) {
    varma_criteria(made$logliks[p + 1L], k * (k * p + ncol(vectors$terms)), k, made$rows)$aicc
  }, 0)
  lags[c(which.min(criteria), 1L)[1L]]
}

# `count` coefficients, beside those of the covariance. The AICc is that of Hurvich and Tsai (1993).
varma_criteria <- function(loglik, count, k, rows) {
  parameters <- count + k * (k + 1) / 2
  room <- rows - count / k - k - 1
  list(
    aic = 2 * (parameters - loglik), aicc = if (room > 0) 2 * (parameters * rows / room - loglik) else Inf,
    bic = parameters * log(rows) - 2 * loglik
  )
}

# A matrix with a row for each equation and a named column for each term, with NA where a coefficient is free.
held_coefficients <- function(fixed, series, terms, spec) {
  k <- length(series)
  lags <- c(sprintf("ar%d", seq_len(spec$p)), sprintf("ma%d", seq_len(spec$q)))
  columns <- c(sprintf("%s.%s", rep(lags, each = k), series), terms)
  coefs <- matrix(NA_real_, k, length(columns), dimnames = list(series, columns))
  if (is.list(fixed)) {
    for (part in check_held_arrays(fixed, c(ar = spec$p, ma = spec$q) * k^2, k)) {
      coefs[(part == "ma") * spec$p * k^2 + seq_along(fixed[[part]])] <- fixed[[part]]
    }
  } else if (!is.null(fixed)) {
    names <- outer(series, columns, paste, sep = ":")
    if (!is.numeric(fixed) || is.null(names(fixed)) || !all(names(fixed) %in% names)) {
      abort_argument("fixed", paste0("a list of arrays, or numbers with names such as \"", names[1L], "\""), fixed)
    }
    coefs[match(names(fixed), names)] <- fixed
  }
  if (any(is.infinite(coefs))) abort("argument", "`fixed` has an infinite value. Give finite numbers, or NA.")
  coefs
}

# Returns their names.
check_held_arrays <- function(fixed, sizes, k) {
  fits <- function(array, size) {
    (is.numeric(array) || all(is.na(array))) && isTRUE(length(array) == size) && NROW(array) == k
  }
  if (is.null(names(fixed)) || !all(unlist(Map(fits, fixed, sizes[names(fixed)])))) {
    abort("argument", "A list in `fixed` must have `ar` or `ma`, each with a ", k, " by ", k, " matrix for each lag.")
  }
  names(fixed)
}
