# What the core has made of an average, as its ensemble and its record.

# The `ensemble`, and the `labels` of all the views that were proposed. `first` is from `first_data()`.
ensemble_of_result <- function(result, first, problem) {
  each <- list(with_findings(first$data, result$found[[1L]], problem$calendar$effects))
  for (found in result$found[-1L]) {
    each <- c(each, list(quietly_again(with_findings(first$bare, found, problem$calendar$effects))))
  }
  views <- result$views
  if (has_responses(first$data$effects)) {
    views <- lapply(views, function(view) with_coefficient_names(view, sight_of(view, each)))
  }
  ensemble <- c(with_all_drivers(each[[1L]], first), chosen_members(views, result$priors), problem["support"])
  labels <- vapply(views, view_label, "", ensemble)
  ensemble$views <- lapply(which(result$kept), function(i) c(views[[i]], list(label = labels[i])))
  ensemble$views[[1L]]$leads <- result$leads
  if (length(result$left_out) > 0L) {
    ensemble$views[[1L]]$cycles_left_out <- list(periods = result$left_out, all = problem$periods)
  }
  if (length(result$families) > 0L) ensemble$families <- Map(new_family, result$families, each[-1L])
  list(ensemble = ensemble, labels = labels)
}

# The `members` and `weights` of the models that the pipeline chose: the first view's, and those of its logs.
chosen_members <- function(views, priors) {
  logs <- identical(views[[2L]]$purpose, "chosen") && is.null(views[[2L]]$family)
  if (!logs) {
    return(views[[1L]][c("members", "weights")])
  }
  weights <- c(priors[1L] * views[[1L]]$weights, priors[2L] * views[[2L]]$weights)
  list(members = c(views[[1L]]$members, views[[2L]]$members), weights = weights / sum(weights))
}

view_label <- function(view, ensemble) {
  label <- view_kind(view)$label(view, ensemble)
  if (is.null(view$role)) label else paste0(label, ", ", family_roles[[view$role]])
}

new_family <- function(family, data) {
  c(with_coefficient_names(family, data), list(effects = data$effects, columns = colnames(data$xreg)))
}

# The `candidates`, the `decisions` and the `backtest`, with a warning if the series is exact or has broken.
record_of_result <- function(result, made, options, problem) {
  ensemble <- made$ensemble
  if (any(result$candidates$loglik == Inf, na.rm = TRUE)) warn("data", exact_fit_note(list(x = problem$values)))
  decisions <- decisions_of(result, ensemble, options, problem$calendar$effects)
  decisions$scale[c("lead", "share")] <- result[c("lead", "share")]
  decisions[c("horizon", "left_out", "note")] <- list(
    max(result$leads), ensemble$views[[1L]]$cycles_left_out$periods, break_note(ensemble)
  )
  if (!is.na(result$gain)) decisions$gain <- result$gain
  if (!is.null(decisions$note)) warn("data", decisions$note)
  backtest <- new_frame(c(list(view = c(made$labels, "the average")), result$backtest))
  list(candidates = candidate_table(result), decisions = decisions, backtest = backtest)
}
