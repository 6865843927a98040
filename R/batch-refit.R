# Fitting kept models again, each on the series that it has by now.

# `models` with those at `which` fitted afresh. A pooled collection learns from all its series as they are now. It tests
# its views again only if it is to `relearn`. `changes` are for the models that the user has put in.
refitted <- function(models, which, relearn = FALSE, changes = list()) {
  if (length(which) == 0L) {
    return(models)
  }
  about <- attr(models, "about")
  entries <- entries_of(models)
  job <- job_of(models, "refit_one", recipe = about$roles$recipe, changes = changes)
  read <- function(i) attempt_data(kept_input(entries[[i]], job$recipe))
  job <- with_lessons(job, about$pool, about$keys, read, which, if (!relearn) as.list(about$tilts))
  parts <- parts_of_job(job, function(k) entries[which[k]], length(which))
  report_batch_caveats(lapply(parts, .subset2, "caveats"), lapply(about$keys, `[`, which))
  entries[which] <- Map(entry_after, entries[which], parts, "It could not be fitted again:")
  if (relearn) about$tilts <- tilts_of(job)
  new_models(with_pooling_hints(entries, which, about$pool), about)
}

refit_one <- function(entry, h, job) {
  if (is.null(entry$model)) {
    return(fit_one(entry$input, h, job))
  }
  if (isTRUE(entry$own)) job$fitted <- model_of(entry)
  end <- fit_one(kept_input(entry, job$recipe), h, job)
  function() {
    part <- end()
    if (is.null(part$problem)) replace(part, "own", isTRUE(entry$own)) else part["problem"]
  }
}

# What `read_input()` needs to give an entry's series again. A packed average has its data beside its bytes.
kept_input <- function(entry, recipe) {
  if (is.null(entry$model)) {
    return(entry$input)
  }
  data <- if (inherits(entry$model, "bj_packed")) user_data(entry$model$fields) else kept_data(entry$model)
  data <- list(series = data$series, xreg = given_regressors(data), columns = entry$columns, recipe = recipe)
  `oldClass<-`(data, "bj_data")
}

# A failure, even that of a worker or by an interrupt, never costs a series its model. `failure` starts what is said
# then.
entry_after <- function(entry, part, failure) {
  if (is.null(part$problem) || (is.null(entry$model) && !is.null(part$input))) {
    return(entry_of(part))
  }
  if (is.null(entry$model)) {
    return(replace(as.list(entry), "problem", part$problem))
  }
  replace(entry, "refused", paste(failure, part$problem))
}

# Says which models have been left as they were, and which are stale.
report_kept_models <- function(models) {
  summary <- function(field, what) {
    texts <- lapply(entries_of(models), .subset2, field)
    at <- which(lengths(texts) > 0L)
    if (length(at) > 0L) {
      paste0(length(at), " of the series ", what, ". For ", names(models)[at[1L]], ": ", texts[[at[1L]]])
    }
  }
  for (text in summary("refused", "kept their old data or model")) warn("data", text)
  for (text in summary("stale", "should be fitted again")) inform("model", text)
}
