# What a reader of a fit should know, in plain words. Each note is a string, or NULL if it does not apply.

# An inverse root this large is on the unit circle for practical purposes.
boundary_modulus <- 0.995

# AR and MA inverse roots this close have nearly no joint effect.
cancelling_distance <- 0.1

exact_fit_note <- function(fit) {
  constant <- diff(range(fit$x, na.rm = TRUE)) == 0
  paste0(
    if (constant) "The series is constant, so the fit is exact" else "The fit is exact",
    ": the variance is zero, and forecast intervals have no width.",
    if (anyNA(fit$var.coef)) " The AR and MA coefficients cannot be estimated and have no standard errors."
  )
}

convergence_note <- "The optimiser did not converge, so the estimates may not be a maximum. Try a smaller model."

inconsistency_note <- paste(
  "The inverse function cuts off an endless autoregression, so its AR and MA estimates stay biased however long the",
  "series is, and have no standard errors or intervals. Use it for starting values, and method = \"ml\" for inference."
)

missing_error_note <- function(fit) {
  names <- rownames(fit$var.coef)[is.na(diag(fit$var.coef))]
  paste0(
    "There is no standard error for ", enumerate(names), ", because the likelihood is flat there or is highest at ",
    "the edge of the stationary region. Try a smaller model or another difference."
  )
}

ma_boundary_note <- function(roots) {
  if (any(Mod(unlist(roots$ma)) > 1 / boundary_modulus)) {
    return("The MA part is not invertible: a root lies inside the unit circle. See make_invertible().")
  }
  on_circle <- vapply(roots$ma, function(root) any(Mod(root) >= boundary_modulus), NA)
  if (any(on_circle)) {
    paste0(
      "A root of the ", enumerate(unique(ifelse(which(on_circle) > 1L, "seasonal MA", "MA"))), " part lies on the ",
      "unit circle. This may mean over-differencing, a fixed trend or cycle, or too many terms."
    )
  }
}

ar_boundary_note <- function(roots) {
  largest <- max(0, Mod(unlist(roots$ar)))
  if (largest > 1 + 1e-8) {
    "The AR part is not stationary: a root lies inside the unit circle, so forecasts explode."
  } else if (largest >= boundary_modulus) {
    "An AR root lies on or very near the unit circle. The series may need differencing."
  }
}

cancellation_note <- function(roots) {
  gaps <- unlist(Map(closest_pair, roots$ar, roots$ma))
  if (any(gaps < cancelling_distance)) {
    paste0(
      "The ", if (gaps[1L] >= cancelling_distance) "seasonal ",
      "AR and MA factors nearly cancel, so a model with lower orders may fit as well."
    )
  }
}

response_note <- function(fit) {
  lasting <- Filter(function(effect) {
    any(Mod(cpp_inverse_roots(c(1, -response_parts(effect, fit)$delta))) >= boundary_modulus)
  }, responsive_effects(fit$effects))
  if (length(lasting) > 0L) {
    paste0(
      "The response of ", backticked(vapply(lasting, `[[`, "", "name")), " hardly fades, so its gain is not ",
      "determined. The running sum of its input may suit better: a step for a pulse, or a ramp for a step."
    )
  }
}

rival_note <- function(fit) {
  gap <- fit$optima$loglik[1L] - fit$optima$loglik[2L]
  if (isTRUE(gap < 2)) {
    paste0(
      "Another maximum is close, only ", format(round(gap, 2L)), " lower in log-likelihood, with other coefficients. ",
      "See fit$optima."
    )
  }
}
