# Whether one fit's model is a special case of another's.

# Stops unless the first of two named fits is. Returns a note if the test's usual distribution does not hold.
check_nested <- function(pair) {
  small <- nonlinear_coefficients(pair[[1L]])
  large <- nonlinear_coefficients(pair[[2L]])
  names <- union(names(small), names(large))
  small <- with_zeros_for(small, names)
  large <- with_zeros_for(large, names)
  nested <- count_parameters(pair[[1L]]) < count_parameters(pair[[2L]]) &&
    all(is.na(large) | (!is.na(small) & small == large)) && has_regression_within(pair[[1L]], pair[[2L]])
  if (!nested) {
    abort(
      "argument", "`", names(pair)[1L], "` is not a smaller special case of `", names(pair)[2L], "`, so the ",
      "likelihood-ratio test does not apply. Compare them with AIC()."
    )
  }
  added <- names[is.na(large) & !is.na(small)]
  c(unidentified_note(added, pair[[2L]]), if (has_garch(pair[[2L]]) && any(added %in% pair[[2L]]$process$terms)) {
    "The p-value is only a guide where the smaller model puts a coefficient of the variance at its bound."
  })
}

# The coefficients of the ARMA part and of the denominators: NA where they were estimated, and otherwise their values.
# An ARMA coefficient is named by its kind, its period and its number. Every model has a variance, so omega is left out.
nonlinear_coefficients <- function(fit) {
  values <- replace(fit$coef, fit$mask, NA)
  orders <- fit$orders
  sizes <- c(rbind(orders$p, orders$q))
  blocks <- paste(c("ar", "ma"), rep(orders$period, each = 2L))
  arma <- stats::setNames(values[seq_len(sum(sizes))], paste(rep(blocks, sizes), sequence(sizes)))
  c(arma, values[c(all_denominator_terms(fit$effects), setdiff(fit[["process"]]$terms, "omega"))])
}

with_zeros_for <- function(values, names) ifelse(names %in% names(values), values[names], 0)

# The `free` columns of a fit's regression at its denominators, and the sum of its `fixed` terms.
regression_space <- function(fit) {
  design <- design_of(data_of(fit), fit)
  at <- seq_along(design$values)
  columns <- cbind(matrix(0, length(at), 0L), regression_columns(fit, at, design$xreg))
  terms <- count_arma(fit$orders) + seq_len(ncol(columns))
  linear <- !names(fit$coef)[terms] %in% all_denominator_terms(fit$effects)
  free <- linear & fit$mask[terms]
  fixed <- linear & !free
  list(free = columns[, free, drop = FALSE], fixed = drop(columns[, fixed, drop = FALSE] %*% fit$coef[terms][fixed]))
}

# Whether the large model can give every regression that the small one can. Its responses are taken at the small
# model's denominators.
has_regression_within <- function(small, large) {
  deltas <- all_denominator_terms(large$effects)
  decays <- effects_with(small$effects, "decay")
  given <- stats::setNames(vapply(decays, .subset2, 0, "decay"), sprintf("%s_decay", joined_field(decays, "name")))
  large$coef[deltas] <- with_zeros_for(c(small$coef, given), deltas)
  inner <- regression_space(small)
  outer <- regression_space(large)
  level <- if (count_differences(large$orders) > 0L) 1 # which the differences remove
  basis <- cbind(outer$free, level, 0)
  targets <- cbind(inner$free, inner$fixed - outer$fixed)
  rows <- stats::complete.cases(basis, targets)
  left <- qr.resid(qr(basis[rows, , drop = FALSE], 1e-10), targets[rows, , drop = FALSE])
  all(colSums(left^2) <= 1e-12 * colSums(targets[rows, , drop = FALSE]^2))
}

# Under the smaller model, added AR and MA terms cancel whatever their common value, and the decay of no effect could
# be anything. The larger fit picks the luckiest value (Davies 1987).
unidentified_note <- function(added, large) {
  periods <- function(kind) sub("^.. (\\d+) \\d+$", "\\1", grep(paste0("^", kind, " \\d+ \\d+$"), added, value = TRUE))
  cause <- if (any(periods("ar") %in% periods("ma"))) {
    "AR and MA terms are added together"
  } else if (any(added %in% all_denominator_terms(faint_responses(large)))) {
    "a decay is added that the data cannot determine"
  }
  if (!is.null(cause)) paste0("The p-value is too small where ", cause, ", as here. Add one term at a time.")
}
