# Intervals from the profile likelihood.

# A row for each of the coefficients at `positions`, with the values at which the log-likelihood has fallen by `drop`.
profile_limits <- function(fit, positions, drop) {
  refuse_process(fit, "Profile intervals", "Use method = \"wald\".")
  if (!identical(fit$estimator, "ml") || fit$rerun) {
    abort(
      "argument", "Profile intervals need a fit to these data by exact maximum likelihood. Refit with method = \"ml\"."
    )
  }
  ensemble <- as_ensemble(fit)
  member <- ensemble$members[[1L]]
  ensemble$series$values <- transformed(ensemble$series$values, member$scale)
  deltas <- all_denominator_terms(ensemble$effects)
  searched <- c(seq_len(count_arma(member$orders)), match(deltas, names(member$coef)))
  rivals <- fit$optima[-1L, , drop = FALSE]
  rivals <- as.matrix(rivals[rivals$loglik > fit$loglik - drop, -1L, drop = FALSE])
  job <- list(
    data = ensemble, member = member, searched = searched, floor = fit$loglik - drop, drop = drop,
    rivals = unname(rivals)
  )
  limits <- lapply_with_progress(positions, function(j) {
    c(profile_limit(job, j, -1), profile_limit(job, j, 1)) + (fit$coef[[j]] - member$coef[[j]])
  }, "coefficients")
  do.call(rbind, limits)
}

# The highest log-likelihood with coefficient `j` at `value`, and the `start` that leads to it; `-Inf` outside the
# admissible region.
profile_point <- function(job, j, value, from) {
  member <- job$member
  fixed <- replace(unname(member$coef), member$mask, NA)
  settings <- fit_settings(member$constant != "none", fixed = replace(fixed, j, value), starts = length(from) + 1L)
  # With an MA coefficient held, the best model may be the twin of an invertible one that has another value there.
  block <- which(vapply(split_arma(seq_along(member$coef), member$orders)$ma, is.element, NA, el = j))
  if (length(block) > 0L) settings$method <- "invertible-ml"
  fit <- tryCatch(
    suppressWarnings(estimate(job$data, member$orders, settings, given = from)),
    boxjenkins_model_error = function(error) NULL
  )
  if (is.null(fit) || (length(block) > 0L && !nearly_invertible(factor_roots(fit)$ma[[block]]))) {
    return(list(loglik = -Inf))
  }
  list(loglik = fit$loglik, start = unname(fit$coef[job$searched]))
}

# The optimiser's penalty lets a root pass the unit circle by a little, unless nothing is free to move it.
nearly_invertible <- function(roots) all(Mod(roots) <= 1 + if (length(roots) > 1L) 1e-3 else 1e-6)

# One end of the interval: the lower for a `side` of -1, and the upper for 1.
profile_limit <- function(job, j, side) {
  best <- unname(job$member$coef[job$searched])
  step <- side * first_step(job, j)
  rivals <- lapply(seq_len(nrow(job$rivals)), function(i) replace(best, seq_len(ncol(job$rivals)), job$rivals[i, ]))
  values <- c(job$member$coef[[j]], if (j <= ncol(job$rivals)) job$rivals[, j])
  outermost <- which.max(side * values)
  nearest <- c(list(best), rivals)[[outermost]]
  excess <- function(value) {
    point <- profile_point(job, j, value, unique(c(list(nearest, best), rivals)))
    if (point$loglik >= job$floor) nearest <<- point$start
    max(point$loglik - job$floor, -1e3)
  }
  within <- if (outermost == 1L) job$drop else max(excess(values[outermost]), 0)
  limit <- first_crossing(excess, values[outermost], step, within)
  # The search finds the edge of the region only to within its tolerance.
  if (abs(limit) > 1 - 1e-5 && abs(limit) < 1 + 2.1e-3 && is_last_of_block(job, j)) sign(limit) else limit
}

first_step <- function(job, j) {
  se <- sqrt(full_covariance(job$member)[j, j])
  if (j %in% job$searched) min(se, 0.1, na.rm = TRUE) else if (is.na(se)) max(abs(job$member$coef[[j]]), 1) / 10 else se
}

# The last coefficient of a polynomial is the product of its inverse roots, so its region ends at -1 and 1.
is_last_of_block <- function(job, j) {
  orders <- job$member$orders
  lasts <- lapply(responsive_effects(job$data$effects), function(effect) utils::tail(denominator_terms(effect), 1L))
  j %in% c(cumsum(rbind(orders$p, orders$q)), match(unlist(lasts), names(job$member$coef)))
}

# Where `excess` first turns negative, in growing steps from `inside`, at which it is `within`.
first_crossing <- function(excess, inside, step, within) {
  for (attempt in seq_len(60L)) {
    beyond <- excess(inside + step)
    if (beyond < 0) {
      along <- function(fraction) excess(inside + fraction * step)
      return(inside + step * stats::uniroot(along, 0:1, f.lower = within, f.upper = beyond, tol = 1e-5)$root)
    }
    inside <- inside + step
    within <- beyond
    step <- 1.4 * step
  }
  sign(step) * Inf
}
