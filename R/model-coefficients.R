# Coefficients run in this order: ARMA, the constant, the regressors, the effects' responses, and any process's own.

# A value for each of `names`, from `values` by name or by position, with NA for those not given. Values that a refit
# inherited may name coefficients that are gone.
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
    given <- names
  }
  given[given == "intercept" & !"intercept" %in% names] <- "mean"
  wrong <- (!given %in% names & !isTRUE(attr(values, "inherited"))) | duplicated(given)
  if (any(wrong)) refuse("the unknown, empty or repeated name ", backticked(given[wrong]), ".")
  stats::setNames(as.double(values)[match(names, given)], names)
}

# Named values as a refit inherits them; NULL if all are NA.
inheritable <- function(values) if (!all(is.na(values))) structure(values[!is.na(values)], inherited = TRUE)

# The names of the coefficients after the constant.
term_names <- function(data) {
  columns <- dimnames(data$xreg)[[2L]]
  c(columns[!columns %in% input_names(data$effects)], response_terms(data$effects))
}

# Whether there are coefficients after the constant.
has_regression_terms <- function(member) {
  sum(!names(member$coef) %in% member[["process"]]$terms) > count_arma(member$orders) + (member$constant != "none")
}

# The coefficients of a fit's variance, by their kind.
variance_parts <- function(fit) {
  own <- fit$coef[fit$process$terms]
  split(unname(own), factor(sub("\\d+$", "", names(own)), c("omega", "alpha", "gamma", "beta", "df")))
}

arma_part <- function(member) as.double(member$coef[seq_len(count_arma(member$orders))])

count_free_arma <- function(member) sum(member$mask[seq_len(count_arma(member$orders))])

# list(ar, ma), each with the coefficients of every factor.
split_arma <- function(coef, orders) {
  sizes <- c(rbind(orders$p, orders$q))
  blocks <- unname(split(unname(coef[seq_len(sum(sizes))]), factor(rep(seq_along(sizes), sizes), seq_along(sizes))))
  list(ar = blocks[c(TRUE, FALSE)], ma = blocks[c(FALSE, TRUE)])
}

# The ARMA coefficients of a smaller model in the places that `orders` has for them, with zeros in the others.
embed_arma <- function(parts, orders) {
  pad <- function(values, order) c(values, numeric(order - length(values)))
  as.double(unlist(rbind(Map(pad, parts$ar, orders$p), Map(pad, parts$ma, orders$q))))
}

# The covariance of all coefficients, with zeros for those that were not estimated.
full_covariance <- function(member) {
  covariance <- if (any(member$mask)) cpp_full_covariance(member) else diag(0, length(member$mask))
  `dimnames<-`(covariance, rep(list(names(member$coef)), 2L))
}

# An estimator that misses the true coefficients however long the series is, so that no interval about it holds.
is_inconsistent <- function(fit) identical(fit$estimator, "inverse-function") && sum(fit$orders$q) > 0L

# NA for a coefficient that is fixed, or has none.
standard_errors <- function(fit) {
  se <- replace(rep(NA_real_, length(fit$coef)), fit$mask, sqrt(diag(fit$var.coef)))
  if (is_inconsistent(fit)) se[seq_len(count_arma(fit$orders))] <- NA
  se
}

# The degrees of freedom of each coefficient's t distribution, which its p-value and its interval share.
coefficient_df <- function(member) {
  stats::setNames(member[["coef_df"]] %||% rep(member$df, length(member$coef)), names(member$coef))
}

# A row of two limits for each estimate.
wald_limits <- function(estimate, se, df, level) estimate + outer(se * stats::qt((1 + level) / 2, df), c(-1, 1))

t_table <- function(estimate, se, df, tested = se > 0) {
  statistic <- ifelse(tested, estimate / se, NA_real_)
  table <- cbind(estimate, se, statistic, 2 * stats::pt(-abs(statistic), df))
  `dimnames<-`(table, list(names(estimate), c("Estimate", "SE", "t.value", "p.value")))
}

# A table from `t_table()` under the names of `tidy()`, with limits at any `level`.
tidy_columns <- function(table, df, level) {
  columns <- lapply(seq_len(ncol(table)), function(j) as.double(table[, j]))
  names(columns) <- c("estimate", "std.error", "statistic", "p.value")
  if (!is.null(level)) {
    limits <- wald_limits(columns$estimate, columns$std.error, df, level)
    columns[c("conf.low", "conf.high")] <- list(limits[, 1L], limits[, 2L])
  }
  columns
}

# Text for estimates and their standard errors, in two columns. A pair has one notation, and enough decimals to show the
# standard error.
format_estimates <- function(estimates, errors, digits) {
  size <- ifelse(is.finite(errors) & errors > 0, errors, abs(estimates))
  decimals <- as.integer(ifelse(size > 0 & size < 10^(1 - digits), pmax(digits, 1 - floor(log10(size))), digits))
  plain <- decimals <= digits + 3L & !(abs(estimates) >= 1e5 | size >= 1e5) %in% TRUE
  text <- function(values) ifelse(plain, sprintf("%.*f", decimals, values), sprintf("%.*e", digits - 1L, values))
  cbind("Estimate" = text(estimates), "Std. Error" = text(errors))
}

# Estimates, standard errors, t statistics and p-values as a character matrix.
format_t_table <- function(table, digits, df = NULL) {
  text <- cbind(
    format_estimates(table[, 1L], table[, 2L], digits),
    "t value" = sprintf("%.2f", table[, 3L]), "df" = if (!is.null(df)) sprintf("%.1f", df),
    "p-value" = format_p(table[, 4L])
  )
  `rownames<-`(text, on_one_line(rownames(table)))
}

with_plain_mean <- function(member) {
  at <- count_arma(member$orders) + 1L
  member$scale$mean <- member$coef[[at]]
  member$coef[[at]] <- member$coef[[at]] + transform_shift(member$scale)
  member
}
