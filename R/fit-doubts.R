# Coefficients whose standard errors cannot be trusted. A doubt is a `note` that says why, and the `terms` it is about.

# An inverse root this large is on the unit circle for practical purposes.
boundary_modulus <- 0.995

# Where AR and MA roots are equal, or a response has size 0, their coefficients could be anything. Normal theory holds
# only when the data are this many standard errors away from that case. In simulations it leaves about 5% of 95%
# intervals wrong without a remark, where a third or more are wrong in all.
determined_distance <- 4

fit_doubts <- function(fit) {
  roots <- factor_roots(fit)
  terms <- split_arma(names(fit$coef), fit$orders)
  doubts <- list(
    ma_boundary_doubt(roots, terms), ar_boundary_doubt(roots, terms), cancellation_doubt(roots, terms, fit$nobs),
    undetermined_decay_doubt(fit), lasting_response_doubt(fit)
  )
  doubts[lengths(doubts) > 0L]
}

new_doubt <- function(terms, ...) list(terms = unlist(terms), note = paste0(...))

ma_boundary_doubt <- function(roots, terms) {
  largest <- largest_moduli(roots$ma)
  suspect <- largest >= boundary_modulus
  if (any(largest > 1 / boundary_modulus)) {
    new_doubt(
      terms$ma[suspect], "The MA part is not invertible: a root lies inside the unit circle. See make_invertible()."
    )
  } else if (any(suspect)) {
    new_doubt(
      terms$ma[suspect], "A root of the ", enumerate(unique(ifelse(which(suspect) > 1L, "seasonal MA", "MA"))),
      " part lies on the unit circle. This may mean over-differencing, a fixed trend or cycle, or too many terms."
    )
  }
}

ar_boundary_doubt <- function(roots, terms) {
  largest <- largest_moduli(roots$ar)
  suspect <- terms$ar[largest >= boundary_modulus]
  if (any(largest > 1 + 1e-8)) {
    new_doubt(suspect, "The AR part is not stationary: a root lies inside the unit circle, so forecasts explode.")
  } else if (length(suspect) > 0L) {
    new_doubt(suspect, "An AR root lies on or very near the unit circle. The series may need differencing.")
  }
}

# Inverse roots a and b are |a - b| sqrt(n / |1 - a b*|) standard errors apart, where b* is the conjugate of b.
cancellation_doubt <- function(roots, terms, nobs) {
  distances <- unlist(Map(function(ar, ma) {
    min(Inf, outer(ar, ma, function(a, b) Mod(a - b) * sqrt(nobs / pmax(Mod(1 - a * Conj(b)), 1e-8))))
  }, roots$ar, roots$ma))
  close <- distances < determined_distance
  if (any(close)) {
    new_doubt(
      Map(c, terms$ar[close], terms$ma[close]), "The ", if (!close[1L]) "seasonal ",
      "AR and MA factors nearly cancel for a series of this length, so a model with lower orders may fit as well."
    )
  }
}

undetermined_decay_doubt <- function(fit) {
  faint <- faint_responses(fit)
  if (length(faint) > 0L) {
    new_doubt(
      all_denominator_terms(faint), "The response of ", backticked(joined_field(faint, "name")), " is too faint for ",
      "the data to determine its decay, so that has no test. Fix the decay at a number, or leave the effect out."
    )
  }
}

# The effects with an estimated denominator whose response is within `determined_distance` standard errors of none.
faint_responses <- function(fit) {
  free <- names(fit$coef)[fit$mask]
  Filter(function(effect) {
    deltas <- intersect(denominator_terms(effect), free)
    omegas <- setdiff(effect$terms, denominator_terms(effect))
    if (length(deltas) == 0L || !all(omegas %in% free)) {
      return(FALSE)
    }
    # The omegas' block of the information is their precision at a known denominator.
    terms <- c(omegas, deltas)
    scaled <- fit$coef[omegas] / sqrt(diag(fit$var.coef)[omegas])
    information <- attempt(solve(stats::cov2cor(fit$var.coef[terms, terms])))
    is.matrix(information) && isTRUE(scaled %*% information[omegas, omegas] %*% scaled < determined_distance^2)
  }, responsive_effects(fit$effects))
}

lasting_response_doubt <- function(fit) {
  lasting <- Filter(function(effect) {
    any(Mod(cpp_inverse_roots(c(1, -response_parts(effect, fit)$delta))) >= boundary_modulus)
  }, responsive_effects(fit$effects))
  if (length(lasting) > 0L) {
    new_doubt(
      all_denominator_terms(lasting), "The response of ", backticked(joined_field(lasting, "name")),
      " hardly fades, so its gain is not determined. The running sum of its input may suit better: a step for a ",
      "pulse, or a ramp for a step."
    )
  }
}

# What follows from the doubts for those of `terms` that were estimated; NULL if nothing does.
distrust_note <- function(fit, doubts, terms = names(fit$coef)) {
  terms <- intersect(intersect(terms, names(fit$coef)[fit$mask]), joined_field(doubts, "terms"))
  if (length(terms) > 0L) {
    paste0(
      "The standard error and p-value of ", enumerate(terms), " cannot be trusted here, and an interval from them ",
      "can be far too narrow.", if (is.null(fit[["process"]])) {
        paste0(
          " Use confint(fit, method = \"profile\")",
          if (!identical(fit$estimator, "ml")) " on a fit with method = \"ml\"", "."
        )
      }
    )
  }
}

# For results that are bare numbers, and so have no place for a note.
inform_of_doubts <- function(fit, terms = names(fit$coef)) {
  doubts <- if (fit$sigma2 > 0) Filter(function(doubt) any(doubt$terms %in% terms), fit_doubts(fit))
  note <- distrust_note(fit, doubts, terms)
  if (!is.null(note)) inform("estimate", paste(c(joined_field(doubts, "note"), note), collapse = " "))
}

# A test of a decay would assume that there is something to decay.
coefficient_table <- function(fit) {
  se <- standard_errors(fit)
  tested <- se > 0 & !names(fit$coef) %in% all_denominator_terms(faint_responses(fit))
  t_table(fit$coef, se, coefficient_df(fit), tested)
}
