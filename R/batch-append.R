#' Add new rows to kept models
#'
#' Adds new observations to each of the models that [fit_many()] kept, as [append_data()] does for one. The coefficients
#' stay as they are, unless `refit` says otherwise. The result is then the same however the rows are split among calls,
#' and a corrected row restores whatever the wrong one had changed.
#'
#' The new rows are read as the first table was, and may come in any order. A message names the series that are new or
#' have no new rows, and points out values that look like mistakes.
#'
#' | Case | What happens |
#' |---|---|
#' | A row for a time that its series already has | It replaces that value and its regressors. A blank erases it |
#' | A new series, or one that has no model yet | A model is fitted to all its rows, with any `pool` of the collection |
#' | A series without new rows | It stays as it was, or is filled up with `absent` if `fit_many()` was given one |
#' | A row dated long after the other series' new rows | It is taken for a typing error, and cannot be added |
#' | Rows that cannot be added | A warning. The model stays as it was, and `problem` in `glance()` says why |
#'
#' @section Stale models:
#' A model is *stale* in these cases, and `problem` says so until it is fitted again:
#'
#' * A new value, or a run of them, is more than four standard errors to one side of its forecasts, and further than any
#'   such run was in the fit. The bar rises slowly with the number of new values, so that waiting raises no false alarm.
#' * The new values rule out a part of the model, as a sale does on a day that was always closed.
#' * The series has more than twice the values that the model was fitted to.
#'
#' @param fit The result of [fit_many()].
#' @param x The new rows, with the columns that the data had. If the data were a list or a multivariate `ts`, one of
#'   those. Leave it out to `refit` models that already have their rows.
#' @param xreg Must be `NULL`: regressors are columns of `x`.
#' @param refit String: which series to fit again once they have their new rows: `"none"`, those that are `"stale"`, or
#'   `"all"`.
#' @return An object like `fit`, with any new series at its end.
#' @examples
#' deaths <- cbind(mdeaths, fdeaths)
#' models <- fit_many(window(deaths, end = c(1979, 6)), model = auto_arima)
#' forecast(append_data(models, window(deaths, c(1979, 7)), refit = "stale"), 2)
#' @export
append_data.bj_models <- function(fit, x, xreg = NULL, # nolint: object_name_linter.
                                  refit = c("none", "stale", "all")) {
  if (!is.null(xreg)) abort("argument", "The regressors of many series are columns of `x`. Leave out `xreg`.")
  refit <- check_choice(refit, refit_choices, "refit")
  if (missing(x) && refit == "none") abort_missing("x")
  added <- if (missing(x)) list(models = fit, interrupted = FALSE) else with_new_rows(fit, x)
  models <- added$models
  if (!added$interrupted) models <- refitted(models, series_to_refit(models, refit), relearn = refit == "all")
  report_kept_models(models)
  models
}

# The `models` with the rows `x`, and whether that was `interrupted`.
with_new_rows <- function(fit, x) {
  about <- attr(fit, "about")
  later <- later_collection(x, about$roles, about$span, "x", length(fit))
  known <- match_keys(telling_keys(later$keys, about$roles), telling_keys(about$keys, about$roles))
  about$keys <- with_new_keys(about$keys, later$keys, is.na(known))
  about["span"] <- list(later$span)
  entries <- c(entries_of(fit), vector("list", sum(is.na(known))))
  sources <- c(match(seq_along(fit), known), which(is.na(known)))
  report_new_keys(sources, length(fit), key_labels(telling_keys(about$keys, about$roles)), later$span)
  parts <- parts_of_job(job_of(fit, "append_one", fits = 0), appender(entries, sources, later), length(entries))
  report_batch_caveats(lapply(parts, .subset2, "caveats"), about$keys)
  models <- new_models(Map(entry_after, entries, parts, "The latest rows were not added:"), about)
  list(models = models, interrupted = was_interrupted(parts))
}

# What `append_one()` takes. `sources` has each entry's position in the `later` collection.
appender <- function(entries, sources, later) {
  function(which) {
    rows <- vector("list", length(which))
    rows[!is.na(sources[which])] <- inputs_of(later$take(stats::na.omit(sources[which])))
    Map(function(entry, input) list(entry = entry, rows = input, span = later$span), entries[which], rows)
  }
}

series_to_refit <- function(models, refit) {
  entries <- entries_of(models)
  has <- function(field) lengths(lapply(entries, .subset2, field)) > 0L
  stale <- which(has("stale"))
  if (refit == "stale" && length(stale) > 0L) {
    inform("estimate", "Fitting again the ", length(stale), " stale series: ", backticked(names(models)[stale]), ".")
  }
  which(has("input") | has("model") & (refit == "all" | refit == "stale" & has("stale")))
}

with_new_keys <- function(keys, later, new) {
  if (!any(new)) {
    return(keys)
  }
  new_frame(Map(function(old, added) {
    added <- added[new]
    if (is_text(old) || is_text(added)) added <- joined_keys(old, added)[-seq_along(old)]
    if (is.factor(old)) {
      return(factor(c(as.character(old), added), union(levels(old), added)))
    }
    if (is.numeric(old) && is.character(added)) added <- utils::type.convert(added, as.is = TRUE)
    c(if (is.numeric(old) && is.character(added)) key_text(old) else old, added)
  }, keys, later))
}

report_new_keys <- function(sources, count, labels, span) {
  idle <- which(is.na(sources))
  if (length(sources) > count) {
    inform("data", "New series: ", backticked(labels[-seq_len(count)]), ". Each gets a model of its own.")
  }
  if (length(idle) > 0L) {
    inform(
      "data", "There are no new rows for ", length(idle), " of the series: ", backticked(labels[idle]), ". ",
      if (fills_absent(span)) paste0("They go on with ", span$absent, ".") else "They stay as they were."
    )
  }
}

# `input` has a series' `entry`, which is NULL for a new key; its new `rows`, or NULL; and the `span` of the new table.
append_one <- function(input, h, job) {
  entry <- input$entry
  if (is.null(entry$model)) {
    joined <- attempt(joined_inputs(entry$input, input$rows, input$span))
    if (inherits(joined, "error")) {
      return(list(problem = conditionMessage(joined)))
    }
    return(if (is.null(joined)) entry else list(input = joined, problem = "It has not been fitted yet."))
  }
  if (is.null(input$rows) && !fills_absent(input$span)) {
    return(entry)
  }
  listener <- new_listener()
  part <- listener$finish(list(entry = entry_with_rows(entry, input$rows, input$span, listener)))
  if (is.null(part$problem)) c(with_latest_warnings(part$entry, part$warnings), part["caveats"]) else part
}

# A model always moves on from what it was when fitted, so a warning comes again for as long as it holds. An average's
# note of a break is no longer needed, since a stale model says more.
with_latest_warnings <- function(entry, warnings) {
  entry$refused <- NULL
  if (is_model(entry$model) && isTRUE(entry$moved)) {
    note <- entry$model[["decisions"]]$note
    entry$stale <- stale_note(entry$model)
    entry$latest <- setdiff(warnings, note)
    entry$lapsed <- setdiff(entry$model$as_fitted$note, note)
    entry$model <- packed(entry$model)
  }
  entry
}

joined_inputs <- function(old, new, span) {
  if (!inherits(old %||% new, "bj_rows")) {
    return(if (is.null(old) || is.null(new)) old %||% new else as_carrying_ts(series_append(as_series(old), new)))
  }
  if (!is.null(old) && !is.null(new)) {
    kept <- if (is.null(new$times)) TRUE else !old$times %in% new$times
    for (name in c("numbers", "values", "times")) new[name] <- list(c(old[[name]][kept], new[[name]]))
    new$xreg <- Map(function(before, after) {
      with_cells(before[kept], length(before[kept]) + seq_along(after), after)
    }, old$xreg, new$xreg)
  }
  replace(new %||% old, "span", list(span))
}

# The entry with its model unpacked and `moved`, unless the rows bring nothing new.
entry_with_rows <- function(entry, rows, span, listener) {
  model <- model_of(entry)
  if (!is_model(model)) abort("model", "Only this package's models can be moved on. Use fit_many() on all the rows.")
  model <- as_model(model)
  placed <- listener$read(placed_rows(series_of(model), rows, span))
  columns <- if (inherits(rows, "bj_rows")) rows$xreg
  if (length(columns) == 0L && identical(placed$series$values, model$x)) {
    return(entry)
  }
  times <- min(placed$at, length(model$x) + 1L):length(placed$series$values)
  xreg <- if (length(columns) > 0L) new_frame(lapply(columns, `[`, placed$rows[match(times, placed$at)]))
  if (is.null(given_regressors(user_data(model))) && length(model$dropped) == 0L) xreg <- NULL
  entry$model <- listener$hear(model_with(model, placed, xreg))
  if (!is.null(entry$columns)) entry$columns <- columns_with_rows(entry$columns, columns, placed)
  replace(entry, "moved", TRUE)
}

columns_with_rows <- function(kept, new, placed) {
  for (name in names(new)) kept[[name]] <- with_cells(kept[[name]], placed$at, new[[name]][placed$rows])
  lapply(kept, `[`, seq_along(placed$series$values))
}

# As replace(), where the column or the cells may be a factor.
with_cells <- function(column, at, cells) {
  if (is.factor(cells)) cells <- as.character(cells)
  if (is.factor(column)) levels(column) <- union(levels(column), stats::na.omit(cells))
  replace(column, at, cells)
}

# As `with_observations()`, for a series' new input or NULL, and filled up to the end of its table.
placed_rows <- function(series, rows, span) {
  if (is.null(rows)) {
    return(list(series = filled_to_end(series, span)))
  }
  if (!inherits(rows, "bj_rows")) {
    return(with_observations(series, read_later(rows, series), "x"))
  }
  arg <- numbered_arg("x", rows$numbers)
  new <- observations_of(rows, arg, series)
  placed <- with_observations(series, new, arg, span$absent %||% NA)
  if (isTRUE(span$contradicted)) check_not_stray(new, placed, length(series$values), span, arg)
  replace(placed, "series", list(filled_to_end(placed$series, span)))
}

# A series with longer steps than its table's may well go on beyond the others.
check_not_stray <- function(new, placed, n, span, arg) {
  late <- which(new$times > span$last & placed$at > n)
  if (length(late) > 0L && placed$at[late[1L]] - max(n, placed$at[-late]) > stray_jump) {
    abort(
      "time", "The other series end by ", format_times(span$last), ", long before ",
      describe_rows(placed$rows[late], new$times[late], arg), ". Correct the time, or add such rows by themselves."
    )
  }
}
