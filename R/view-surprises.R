# Whether a model still suits its series, after values have been added to those that it was fitted to.
#
# Such a model has `as_fitted`: the `size` that its series had then, the `count` of its values, and an average's `note`.
# If the new values have ruled out a part of the model, `undone` has the fields as they were. So the verdict depends on
# the fit and on today's values alone, however those came, and a corrected value restores what the wrong one undid.

# The errors at lead `h` as normal scores, at the user's times. Those before position `first` may be NA.
error_scores <- function(ensemble, h = 1L, first = 1L) {
  values <- open_values(ensemble)
  rounding <- 1e-8 * max(abs(values), 1e-290, na.rm = TRUE)
  pool <- if (!is.null(ensemble$views) && !is_format_3(ensemble)) pool_of_views(ensemble, past_cases(ensemble, h))
  if (!is.null(pool)) pool$weights[seq_len(first - 1L), ] <- NA
  chances <- if (isTRUE(pool$support != "reals")) {
    (cdf_of(pool, values - rounding) + cdf_of(pool, values + rounding)) / 2
  } else {
    steps <- if (is.null(pool)) predictions_of(ensemble, h) else predictions_of_pool(pool, TRUE)
    member <- heaviest_member(ensemble)
    errors <- (values - steps$mean) / pmax.int(sqrt(steps$variance), rounding)
    stats::pt(scores_of_errors(errors, error_df(member)), max(member$df, 1))
  }
  as.double(on_user_times(pmin.int(pmax.int(stats::qnorm(chances), -largest_score), largest_score), ensemble))
}

# New errors are compared with at most so many of the fit's, which bounds the work.
compared_errors <- 500L

# A model has outgrown its fit once it has more than this many times the values, which could settle what those left
# open.
outgrown_ratio <- 2

# NULL, or why a model is stale.
stale_note <- function(model) {
  fitted <- model[["as_fitted"]]
  if (is.null(fitted)) {
    return(NULL)
  }
  count <- sum(!is.na(model$x))
  cause <- surprise_note(model, fitted$size) %||% if (!is.null(fitted$undone)) {
    "The new values are of a kind that a part of the model does not allow."
  } else if (count > outgrown_ratio * fitted$count) {
    paste0("It was fitted to ", counted(fitted$count, "value"), ", and the series now has ", count, ".")
  }
  if (!is.null(cause)) paste("The model is stale.", cause, "Fit it again, as with `refit = \"stale\"`.")
}

surprise_note <- function(model, size) {
  first <- max(size - compared_errors, 1L)
  scores <- error_scores(as_ensemble(model), first = first)
  surprise_in(replace(scores, seq_len(first - 1L), NA), size, series_of(model))
}

# NULL, or the first surprise among the `scores` of a series that came after the first so many, in words.
surprise_in <- function(scores, size, series) {
  found <- cpp_find_surprise(scores, size, tuning_values)
  if (is.null(found)) {
    return(NULL)
  }
  times <- position_text(series, c(found$first, found$last))
  side <- if (found$upward) "above" else "below"
  if (found$first == found$last) {
    paste("The value of", times[1L], "is far", side, "its forecast, so check it.")
  } else {
    paste("The values from", times[1L], "to", times[2L], "run well", side, "their forecasts.")
  }
}
