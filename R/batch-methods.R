#' Edit and question a collection of models
#'
#' The result of [fit_many()] is a list of models with their keys. You can replace, add and remove models as in any
#' list, join collections with `c()`, pick some by their keys with `subset()`, and go over the models with `lapply()`.
#'
#' A model that you put in keeps its own settings whenever it is fitted again. To add a series by a new name, the
#' collection must have one key. Otherwise give `i` as a data frame with all the keys.
#'
#' @param x,object The result of [fit_many()].
#' @inheritParams fit_many
#' @param value A model, or `NULL` to remove one. For `[<-`, a list or a collection with a model for each of `i`.
#' @param ... For `update()`, changes to the arguments of the model, and to `model` or `pool` of [fit_many()]. `NULL`
#'   restores a default. For `c()`, collections with the same key columns. For the others, arguments for each model.
#' @return `update()` gives the collection with every model fitted again on its series as that is now. The others give a
#'   data frame with the keys in front, and leave out any series that has no model:
#'
#' | Function | Rows | Columns |
#' |---|---|---|
#' | `coef()` | One for each series | One for each coefficient, with `NA` for a model that lacks it |
#' | `fitted()`, `residuals()` | One for each series and time | `time`, and `fitted` or `residual` |
#' | `augment()` | One for each series and time | Those of [augment()][augment.bj_arima], less the columns of effects |
#' | `summary()` | One for each series, even without a model | Those of `glance()` |
#' @examples
#' models <- fit_many(cbind(mdeaths, fdeaths), model = auto_arima)
#' models[["fdeaths"]] <- fit_arima(fdeaths, c(0, 0, 0), c(0, 1, 1))
#' coef(models)
#' head(residuals(update(models, lambda = 0)))
#' @name boxjenkins-collections
NULL

#' @rdname boxjenkins-collections
#' @export
`[[<-.bj_models` <- function(x, i, value) {
  if (!is.null(value)) x <- with_series_named(x, i)
  at <- picked_series(x, i)
  if (length(at) != 1L) abort("argument", "`[[<-` takes one series, not ", length(at), ". Use `[<-` for several.")
  with_models_at(x, at, if (!is.null(value)) list(value))
}

#' @export
`$<-.bj_models` <- function(x, name, value) `[[<-.bj_models`(x, name, value) # nolint: object_name_linter.

#' @rdname boxjenkins-collections
#' @export
`[<-.bj_models` <- function(x, i, value) {
  at <- if (missing(i)) seq_along(x) else picked_series(x, i)
  if (!is.null(value) && (!inherits(value, c("list", "bj_models")) || length(value) != length(at))) {
    abort_argument("value", paste("a list of", counted(length(at), "model")), value)
  }
  with_models_at(x, at, if (!is.null(value)) as.list(value))
}

#' @export
`names<-.bj_models` <- function(x, value) {
  abort("argument", "The names of a collection are its keys. Change those in the data, or use as.list() first.")
}

# `models` with these `values` in place of the models `at` some positions, or without those.
with_models_at <- function(models, at, values) {
  if (is.null(values)) {
    return(models[setdiff(seq_along(models), at)])
  }
  entries <- entries_of(models)
  entries[at] <- Map(own_entry, values, entries[at])
  new_models(entries, attr(models, "about"))
}

own_entry <- function(model, before) {
  has_method <- function(class) !is.null(utils::getS3method("forecast", class, optional = TRUE))
  if (!is.list(model) || inherits(model, c("bj_models", "forecast")) || !any(vapply(class(model), has_method, NA))) {
    abort_argument("value", "a fitted model, or NULL to remove one", model)
  }
  if (!is_model(model)) {
    return(list(model = model, own = TRUE))
  }
  model <- as_model(model)
  same_rows <- length(before$columns[[1L]]) == length(model$x) && length(model$dropped) > 0L
  entry_of(list(
    model = packed(model), own = TRUE, stale = stale_note(model), season = season_of(model),
    warnings = if (is.null(model[["as_fitted"]])) model[["decisions"]]$note, columns = if (same_rows) before$columns
  ))
}

# `models` with an empty entry for `i`, if that is a new name or a new row of keys.
with_series_named <- function(models, i) {
  about <- attr(models, "about")
  telling <- names(telling_keys(about$keys, about$roles))
  if (is.character(i) && length(telling) == 1L) i <- new_frame(stats::setNames(list(i), telling))
  keys <- if (is.data.frame(i)) i
  if (NROW(keys) != 1L || !all(telling %in% names(keys)) || !is.na(match_keys(keys[telling], about$keys[telling]))) {
    return(models)
  }
  keys[setdiff(names(about$keys), names(keys))] <- NA
  about$keys <- with_new_keys(about$keys, keys[names(about$keys)], TRUE)
  new_models(c(entries_of(models), list(list())), about)
}

#' @rdname boxjenkins-collections
#' @export
c.bj_models <- function(...) Reduce(joined_models, list(...))

# The models of the second are fitted again by their own requests, unless it was made as the first was.
joined_models <- function(first, second) {
  about <- attr(first, "about")
  other <- if (inherits(second, "bj_models")) attr(second, "about")
  roles <- c("key", "sources", "value", "xreg")
  if (!identical(names(other$keys), names(about$keys)) || !identical(other$roles[roles], about$roles[roles])) {
    abort("argument", "Only collections with the same columns can be joined. To add one model, use `[[<-`.")
  }
  twice <- !is.na(match_keys(telling_keys(other$keys, about$roles), telling_keys(about$keys, about$roles)))
  if (any(twice)) {
    abort("argument", "Both collections have ", backticked(names(second)[twice]), ". Leave it out of one.")
  }
  entries <- entries_of(second)
  if (!identical(other[c("model", "arguments")], about[c("model", "arguments")])) {
    entries <- lapply(entries, replace, "own", TRUE)
  }
  about$keys <- with_new_keys(about$keys, other$keys, !twice)
  if (!is.null(about$span) && !is.null(other$span)) about$span$last <- max(about$span$last, other$span$last)
  new_models(c(entries_of(first), entries), about)
}

#' @rdname boxjenkins-collections
#' @export
update.bj_models <- function(object, ...) {
  changes <- named_changes(list(...), "fit_many")
  about <- attr(object, "about")
  fixed <- intersect(names(changes), c("x", setdiff(names(formals(fit_many)), c("model", "pool", "d"))))
  if (length(fixed) > 0L) {
    abort("argument", "A collection keeps its ", backticked(fixed), ". Add rows with append_data(), or use fit_many().")
  }
  if ("pool" %in% names(changes)) about$pool <- changes$pool %||% FALSE
  if ("model" %in% names(changes)) about$model <- model_by_name(changes[["model"]] %||% average_arima)
  changes <- changes[!names(changes) %in% c("model", "pool")]
  about$arguments[names(changes)] <- changes
  about$arguments[names(changes)[vapply(changes, is.null, NA)]] <- NULL
  object <- new_models(entries_of(object), about)
  job <- job_of(object, "refit_one")
  new_job(job$task, job$model, job$arguments) # for its checks
  check_pool(about$pool %||% FALSE, job$model)
  models <- refitted(object, series_to_refit(object, "all"), TRUE, changes)
  report_kept_models(models)
  models
}

# The tables that make(model) gives, one below the other, with the keys in front.
tables_of_models <- function(models, make) {
  tables <- lapply_with_progress(entries_of(models), function(entry) {
    if (!is.null(entry$model)) make(model_of(entry))
  }, "series")
  stacked_tables(attr(models, "about")$keys, tables)
}

# A table of what `figures(model, ...)` gives for each time.
figures_by_time <- function(models, name, figures, ...) {
  tables_of_models(models, function(model) {
    new_frame(stats::setNames(
      list(series_times(kept_data(model)$series), as.double(figures(model, ...))), c("time", name)
    ))
  })
}

#' @rdname boxjenkins-collections
#' @export
coef.bj_models <- function(object, ...) {
  table <- tables_of_models(object, function(model) {
    structure(as.list(coef(model, ...)), row.names = 1L, class = "data.frame")
  })
  if (ncol(table) == length(attr(object, "about")$keys)) {
    inform("model", "No model has a coefficient. An average has only those of its regression: tidy() lists its models.")
  }
  table
}

#' @rdname boxjenkins-collections
#' @export
fitted.bj_models <- function(object, ...) figures_by_time(object, "fitted", fitted, ...)

#' @rdname boxjenkins-collections
#' @export
residuals.bj_models <- function(object, ...) figures_by_time(object, "residual", residuals, ...)

#' @rdname boxjenkins-collections
#' @export
augment.bj_models <- function(x, ...) {
  new_tibble(tables_of_models(x, function(model) {
    table <- augment(model, ...)
    # Each series has outliers and dates of its own, whose columns would be empty for all the others.
    table[!names(table) %in% if (is_model(model)) effect_column_names(user_data(as_model(model))$effects)]
  }))
}

#' @rdname boxjenkins-collections
#' @export
summary.bj_models <- function(object, ...) glance(object, ...)

#' @export
as.data.frame.bj_models <- function(x, ...) as.data.frame(glance(x), ...)

# The generics that only a single model answers.
#' @evalNamespace single_model_directives()
single_model_directives <- function() {
  generics <- c(
    "accuracy", "AIC", "BIC", "components", "confint", "interpolate", "logLik", "nobs", "plot", "predict", "simulate",
    "tsdiag", "vcov", "ggplot2::autoplot"
  )
  sprintf("S3method(%s,bj_models,abort_collection)", generics)
}

abort_collection <- function(...) {
  abort(
    "argument", "This needs one model, and a collection has many. Take one with `[[`, or go over them with lapply(). ",
    "forecast() gives a table of all, which has plot() and accuracy(), and glance() gives the figures of each fit."
  )
}
