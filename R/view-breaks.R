# Whether the latest values break with the past. No model can tell if such a break will last, so the user is told.

# They break if they all lie to one side of what was forecast before the first of them, at normal scores beyond this
# `size`. Breaks that are older than the `longest` have been learnt by then.
break_rules <- c(size = 4, longest = 12)

# NULL, or the `first` position of a break and whether it is `upward`. The heaviest model is the judge.
find_break <- function(ensemble) {
  memory <- ensemble$views[[1L]]$memory %||% Inf
  family <- heaviest_family(ensemble)
  if (!is.null(family)) ensemble <- family_ensemble(family, ensemble)
  ensemble$support <- ensemble$support %||% "reals"
  context <- list(ensemble = ensemble, memory = memory)
  view <- views_by_scale(only_heaviest(ensemble), "", 1, colnames(ensemble$xreg), context)[[1L]]
  steps <- one_step_of(view, ensemble)
  latest <- steps$skipped + utils::tail(which(!is.na(steps$values))[-1L], break_rules[["longest"]])
  if (length(latest) == 0L) {
    return(NULL)
  }
  firsts <- rep(latest, rev(seq_along(latest)))
  targets <- latest[sequence(rev(seq_along(latest)), seq_along(latest))]
  cases <- list(origins = firsts - 1L, leads = targets - firsts + 1L, full = TRUE, held_out = TRUE)
  misses <- abs(steps$values - steps$mean)
  part <- view_forecast(with_spread(view, steps, ensemble), ensemble, cases, steps)
  # After a quiet spell a trifle can be many standard errors, so a miss must also be above the usual one.
  material <- abs(steps$values[targets - steps$skipped] - part$mean) > sqrt(mean(misses^2, na.rm = TRUE))
  sides <- far_sides(part, targets, ensemble) * (material %in% TRUE)
  # One value alone must be the worst miss so far, since real noise has long tails.
  alone <- latest[length(latest)] - steps$skipped
  if (!isTRUE(misses[alone] > max(misses[-alone], 0, na.rm = TRUE)) && length(undecided_outliers(ensemble)) == 0L) {
    sides[length(sides)] <- 0
  }
  agreed <- vapply(split(sides, firsts), mean, 0)
  found <- match(1, abs(agreed))
  if (!is.na(found)) list(first = latest[found], upward = agreed[[found]] > 0)
}

# 1 for each value that is far above its forecast, -1 for one far below, and otherwise 0.
far_sides <- function(part, targets, ensemble) {
  pool <- new_pool(list(replace(part, "shape", list(NULL))), cbind(rep(1, length(targets))), ensemble$support)
  limits <- quantiles_of(pool, c(-1, 1) * break_rules[["size"]])
  actual <- open_values(ensemble)[targets]
  rounding <- 1e-8 * abs(actual)
  zero_unless_finite((actual > limits[, 2L] + rounding) - (actual < limits[, 1L] - rounding))
}

# What to tell the user of an exit or a break; NULL if there is neither.
break_note <- function(ensemble) {
  time <- function(at) position_text(ensemble$series, at)
  exit <- ensemble$zeros$exit
  if (!is.null(exit)) {
    return(paste0(
      "The series has been 0 since ", time(exit), ", and is forecast to stay there. If it is only paused, give those ",
      "values as NA."
    ))
  }
  found <- find_break(ensemble)
  if (!is.null(found)) {
    paste0(
      "The latest values break with the past: from ", time(found$first), " on they are far ",
      if (found$upward) "above" else "below", " what came before would suggest. The data cannot tell whether that ",
      "will last. If you know, say so with effect_step() or effect_pulse(). If the last period is only partly ",
      "counted, leave it out."
    )
  }
}
