# Whether the latest values break with the past. No model can tell if such a break will last, so the user is told.

# NULL, or the `first` position of a break and whether it is `upward`. The heaviest model is the judge.
find_break <- function(ensemble) {
  memory <- ensemble$views[[1L]]$memory %||% Inf
  family <- heaviest_family(ensemble)
  if (!is.null(family)) ensemble <- family_ensemble(family, ensemble)
  member <- heaviest_member(ensemble)
  judge <- list(
    kind = "arima", members = list(member), weights = 1, scale = member$scale, weight = 1, leads = 1, memory = memory,
    df = member$df
  )
  ensemble[c("views", "families")] <- list(list(judge), NULL)
  cpp_find_break(core_average(ensemble), length(undecided_outliers(ensemble)) > 0L)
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
