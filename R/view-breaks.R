# Whether the latest values break with the past. No model can tell if such a break will last, so the user is told.

# They break if this many of the last `values` all lie more than so many standard `errors` to one side of what the main
# view forecast for them. Counts are skewed, and one more value is asked of them.
break_size <- c(values = 2L, errors = 4)

# NULL, or the `first` position of a break and whether it is `upward`. `quantiles` are the main view's in the `test`.
find_break <- function(ensemble, test, quantiles) {
  medians <- median_of_cases(quantiles)
  upward <- test$actual > medians
  outer <- ifelse(upward, quantiles[, ncol(quantiles)], quantiles[, 1L])
  errors <- abs(test$actual - medians) / abs(outer - medians) * stats::qnorm(max(backtest_levels))
  far <- errors > break_size[["errors"]] & abs(test$actual - medians) > 1e-8 * abs(medians) # rounding is no break
  for (origin in unique(test$origins)[1:2]) { # the latest two
    cases <- rev(which(test$origins == origin & !is.na(test$actual)))
    run <- sum(cumprod(far[cases] %in% TRUE & upward[cases] %in% upward[cases[1L]]))
    if (run >= break_size[["values"]] + isTRUE(ensemble$counts)) {
      return(list(first = test$targets[cases[run]], upward = upward[cases[1L]]))
    }
  }
  undecided_break(ensemble)
}

# An undecided outlier that still acts on the last value is a break too, however short.
undecided_break <- function(ensemble) {
  effects <- undecided_outliers(ensemble)
  last <- max(which(!is.na(ensemble$series$values)))
  if (any(effect_columns(effects, ensemble$series, last) != 0)) {
    size <- term_coefficients(heaviest_member(ensemble), ensemble, effects[[1L]]$columns)
    list(first = effects[[1L]]$position - effects[[1L]]$shift, upward = size[[1L]] > 0)
  }
}

# What to tell the user of an exit or of a break that was `found`; NULL if there is neither.
break_note <- function(ensemble, found) {
  time <- function(at) position_text(ensemble$series, at)
  exit <- ensemble$zeros$exit
  if (!is.null(exit)) {
    return(paste0(
      "The series has been 0 since ", time(exit), ", and is forecast to stay there. If it is only paused, give those ",
      "values as NA."
    ))
  }
  if (!is.null(found)) {
    paste0(
      "The latest values break with the past: from ", time(found$first), " on they are far ",
      if (found$upward) "above" else "below", " what came before would suggest. The data cannot tell whether that ",
      "will last. If you know, say so with effect_step() or effect_pulse()."
    )
  }
}

# The same for an average that has been given new values, from its main view alone.
note_on_new_values <- function(ensemble, horizon) {
  test <- backtest_cases(ensemble, horizon)
  break_note(ensemble, find_break(ensemble, test, backtest_quantiles(ensemble$views[[1L]], ensemble, test)))
}
