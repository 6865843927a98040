# What `sample_acf()`, `ljung_box()`, `check_model()` and `compare_orders()` give for several series.

# The `values` of several series, or the residuals of their model, and a `name` for them.
several_or_residuals <- function(x) {
  fitted <- inherits(x, "bj_varma")
  values <- if (fitted) varma_steps(as_varma(x))$innovation else read_several(x)$values
  flat <- !(apply(values, 2L, stats::var, na.rm = TRUE) > 0) %in% TRUE
  if (any(flat)) {
    abort("data", backticked(colnames(values)[flat]), " is constant, so it has no correlations. Leave it out.")
  }
  check_scales(values)
  list(values = values, name = paste0(if (fitted) "residuals of ", enumerate(colnames(values), 8L)))
}

acf_of_several <- function(x, lag_max, type, ar_max) {
  type <- check_choice(type, acf_types, "type")
  if (!is.null(ar_max)) abort("argument", "`ar_max` is for the extended ACF of one series. Leave it out.")
  sample <- several_or_residuals(x)
  values <- sample$values
  k <- ncol(values)
  n <- sum(!is.na(rowSums(values)))
  most <- if (type == "partial") max((n - k - 2L) %/% (k + 1L), 1L) else nrow(values) - 1L
  last <- as.integer(min(most, if (is.null(lag_max)) max(10 * log10(n / k), 1) else check_count(lag_max, "lag_max")))
  lags <- if (type == "partial") seq_len(last) else 0:last
  covariances <- cpp_cross_covariances(list(values = values), last)
  matrices <- switch(type,
    covariance = covariances,
    correlation = lapply(covariances, `/`, sqrt(diag(covariances[[1L]])) %o% sqrt(diag(covariances[[1L]]))),
    partial = lapply(lags, partial_matrix, values)
  )
  structure(
    array(
      as.double(unlist(matrices)), c(k, k, length(lags)),
      list(series = colnames(values), lagged = colnames(values), lag = lags)
    ),
    type = type, n = n, name = sample$name, class = "bj_acf_matrices"
  )
}

# The partial correlation of each series with each one so many periods before, given all the other lags up to that.
partial_matrix <- function(lag, values) {
  k <- ncol(values)
  shape <- list(p = lag, d = 0L, q = 0L, conditional = TRUE, coefs = matrix(NA_real_, k, k * lag + 1L))
  made <- cpp_fit_varma(shape, list(values = values, terms = cbind(rep(1, nrow(values)))), 1L)
  last <- k * (lag - 1L) + seq_len(k)
  statistics <- made$coefs[, last] / sqrt(diag(made$sigma) %o% diag(made$errors$precision)[last])
  statistics / sqrt(statistics^2 + made$rows - ncol(shape$coefs))
}

#' @export
as.data.frame.bj_acf_matrices <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  labels <- expand.grid(dimnames(x), KEEP.OUT.ATTRS = FALSE, stringsAsFactors = FALSE)
  new_frame(list(series = labels$series, lagged = labels$lagged, lag = as.integer(labels$lag), value = as.double(x)))
}

#' @export
print.bj_acf_matrices <- function(x, digits = 2, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  type <- attr(x, "type")
  names <- dimnames(x)
  text <- if (type == "covariance") format(signif(c(x), digits + 1L)) else sprintf("%.*f", digits, c(x))
  stars <- ifelse(type != "covariance" & abs(c(x)) > white_noise_bounds(attr(x, "n"))[2L], "*", " ")
  pairs <- outer(names$series, names$lagged, paste, sep = " ~ ")
  writeLines(c(paste(acf_label(type), "of", attr(x, "name")), ""))
  print(
    t(matrix(paste0(text, stars), length(pairs), dimnames = list(pairs, names$lag)))[, order(row(pairs)), drop = FALSE],
    quote = FALSE, right = TRUE
  )
  print_notes(c(
    "Each row is a lag. The column `a ~ b` has a with b so many periods earlier.",
    if (type != "covariance") "A star marks a value beyond the 95% bounds for independent white noise."
  ))
  invisible(x)
}

# A relation and its loadings cost as many degrees of freedom as there are series (Bruggemann et al. 2006).
fitted_lag_count <- function(fit) {
  spec <- fit$spec
  k <- ncol(fit$x)
  if (is.null(spec$rank)) {
    sum(is.na(spec$coefs[, seq_len(k * (spec$p + spec$q))]))
  } else {
    k * (k * (spec$p - 1L) + spec$rank)
  }
}

portmanteau_of_several <- function(x, code, lag, fitdf, input) {
  if (!is.null(input)) abort("argument", "`input` is for a model of one series. Leave it out.")
  sample <- several_or_residuals(x)
  pairs <- ncol(sample$values)^2
  fitdf <- fitdf %||% if (inherits(x, "bj_varma")) fitted_lag_count(x) else 0L
  n <- sum(!is.na(rowSums(sample$values)))
  lag <- lag %||% as.integer(min(max(min(20L, n %/% 4L), fitdf %/% pairs + 4L), n - 1L))
  if (lag >= n || pairs * lag <= fitdf) {
    abort(
      "argument", "`lag` is ", lag, ", but it must be more than the ", fitdf %/% pairs, " lags that were fitted and ",
      "less than the ", n, " complete rows."
    )
  }
  statistic <- cpp_portmanteau(sample["values"], lag)[lag]
  chi_squared_test(c(Q = statistic), pairs * lag - fitdf, lag, "Portmanteau test of several series", sample$name)
}

routine_portmanteau <- function(fit) tryCatch(ljung_box(fit), boxjenkins_error = function(error) NULL)

check_of_several <- function(fit) {
  inverse <- cpp_varma_roots(core_varma(as_varma(fit)))[c("ar", "ma")]
  trends <- if (is.null(fit$spec$rank)) 0L else ncol(fit$x) - fit$spec$rank
  own <- inverse$ar[rank(Mod(inverse$ar - 1), ties.method = "first") > trends]
  causal <- all(Mod(own) < 1 - unit_tolerance)
  structure(list(
    stationary = causal && trends + fit$spec$d == 0L, causal = causal, explosive = any(Mod(own) > 1 + unit_tolerance),
    invertible = all(Mod(inverse$ma) < 1 - 1e-4), redundant = is_unidentified(fit), trends = trends,
    roots = lapply(list(ar = own, ma = inverse$ma), function(roots) 1 / roots[roots != 0]),
    portmanteau = routine_portmanteau(fit), model = as.character(fit)
  ), class = "bj_varma_check")
}

#' @export
print.bj_varma_check <- function(x, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  nearest <- function(roots) if (length(roots) > 0L) sprintf(" (smallest root modulus %.4f)", min(Mod(roots)))
  after <- if (x$trends > 0L) paste("but for", counted(x$trends, "common trend")) else "after differencing"
  test <- x$portmanteau
  cat(
    x$model, "\n\nStationary:  ", if (x$stationary) "yes" else if (x$causal) after else "no", nearest(x$roots$ar),
    "\nInvertible:  ", if (x$invertible) "yes" else "no", nearest(x$roots$ma),
    "\nIdentified:  ", if (x$redundant) "no, or barely, so lower orders may do as well" else "yes",
    "\nResiduals:   ", if (is.null(test)) "too few to test" else portmanteau_verdict(test), "\n",
    sep = ""
  )
  invisible(x)
}

portmanteau_verdict <- function(test) {
  verdict <- if (test$p.value < 0.05) "still correlated" else "like white noise"
  paste0(verdict, " (p-value ", format_p(test$p.value), " up to lag ", test$lag, ")")
}

orders_of_several <- function(x, grid, seasonal, convention, ..., xreg = NULL, effects = NULL, constant = NULL,
                              lambda = NULL, method = "ml", starts = NULL) {
  check_dots_empty(...)
  if (any(unlist(seasonal) != 0) || convention != "standard") {
    abort("argument", "Several series take no seasonal orders and no `convention`. For a season, use effect_cycle().")
  }
  data <- with_vector_terms(read_several(x), xreg, "xreg", effects)
  request <- list(constant = constant, lambda = lambda, fixed = NULL, method = method, starts = starts)
  conditional <- check_choice(method, c("ml", "least-squares"), "method") != "ml"
  rows <- lapply_with_progress(seq_len(nrow(grid)), function(i) {
    first <- if (conditional) min(max(grid$p) - grid$p[i] + 1L, nrow(data$values)) else 1L
    part <- replace(data_from(data, first), "values", list(data$values[first:nrow(data$values), , drop = FALSE]))
    fit <- attempt(estimate_varma(part, c(list(order = unlist(grid[i, ], use.names = FALSE)), request)))
    failed <- inherits(fit, "error")
    figures <- if (failed) {
      rep(NA_real_, 5L)
    } else {
      c(fit$loglik, fit$aic, fit$aicc, fit$bic, routine_portmanteau(fit)$p.value %||% NA)
    }
    list(figures = figures, problem = if (failed) conditionMessage(fit) else NA_character_)
  }, "models")
  grid[c("loglik", "AIC", "AICc", "BIC", "ljung_box_p")] <- matrix(
    joined_field(rows, "figures"), ncol = 5L, byrow = TRUE
  )
  grid[c("best", "problem")] <- list(FALSE, joined_field(rows, "problem"))
  for (same in split(seq_len(nrow(grid)), grid$d)) grid$best[same[which.min(grid$AICc[same])]] <- TRUE
  structure(grid, class = c("bj_orders", "data.frame"))
}
