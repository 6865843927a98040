#' Add new rows to kept models
#'
#' Adds new observations to each of the models that [fit_many()] kept, as [append_data()] does for one. The coefficients
#' stay as they are, so call `fit_many()` again now and then.
#'
#' The new rows are read as the first table was, and may come in any order. A message names the series that are new or
#' have no new rows, and points out values that look like mistakes.
#'
#' | Case | What happens |
#' |---|---|
#' | A row for a time that its series already has | It replaces that value. A model with regressors refuses it |
#' | A new series, or one that has no model yet | A model is fitted to all its rows |
#' | A series without new rows | It stays as it was, or is filled up with `absent` if `fit_many()` was given one |
#' | Rows that cannot be added | A warning. The model stays as it was, and `problem` in `glance()` says why |
#'
#' @param fit The result of [fit_many()].
#' @param x The new rows, with the columns that the data had. If the data were a list or a multivariate `ts`, one of
#'   those.
#' @param xreg Must be `NULL`: regressors are columns of `x`.
#' @return An object like `fit`, with any new series at its end.
#' @examples
#' deaths <- cbind(mdeaths, fdeaths)
#' models <- fit_many(window(deaths, end = c(1979, 6)), model = auto_arima)
#' forecast(append_data(models, window(deaths, c(1979, 7))), 2)
#' @export
append_data.bj_models <- function(fit, x, xreg = NULL) { # nolint: object_name_linter.
  if (missing(x)) abort_missing("x")
  if (!is.null(xreg)) abort("argument", "The regressors of many series are columns of `x`. Leave out `xreg`.")
  about <- attr(fit, "about")
  later <- later_collection(x, about$roles, about$span, "x")
  known <- match_keys(telling_keys(later$keys, about$roles), telling_keys(about$keys, about$roles))
  about$keys <- with_new_keys(about$keys, later$keys, is.na(known))
  about["span"] <- list(later$span)
  entries <- c(entries_of(fit), vector("list", sum(is.na(known))))
  sources <- c(match(seq_along(fit), known), which(is.na(known)))
  report_new_keys(sources, length(fit), key_labels(telling_keys(about$keys, about$roles)), later$span)
  take <- function(which) {
    rows <- vector("list", length(which))
    rows[!is.na(sources[which])] <- inputs_of(later$take(stats::na.omit(sources[which])))
    Map(function(entry, input) list(entry = entry, rows = input, span = later$span), entries[which], rows)
  }
  fits <- mean(lengths(lapply(entries, .subset2, "model")) == 0L)
  parts <- parts_of_job(job_of(fit, "append_one", fits = fits), take, length(entries))
  report_batch_caveats(lapply(parts, .subset2, "caveats"), about$keys)
  models <- new_models(Map(entry_after, entries, parts), about)
  warn_refused(models)
  models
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
    inform("data", "New series: ", backticked(labels[-seq_len(count)]), ". Each is fitted to its own rows.")
  }
  if (length(idle) > 0L) {
    inform(
      "data", "There are no new rows for ", length(idle), " of the series: ", backticked(labels[idle]), ". ",
      if (fills_absent(span)) paste0("They go on with ", span$absent, ".") else "They stay as they were."
    )
  }
}

# A failure, even that of a worker or by an interrupt, never costs a series its model.
entry_after <- function(entry, part) {
  if (is.null(part$problem) || (is.null(entry$model) && !is.null(part$input))) {
    return(entry_of(part))
  }
  if (is.null(entry$model)) {
    return(replace(as.list(entry), "problem", part$problem))
  }
  replace(entry, "refused", paste("The latest rows were not added:", part$problem))
}

warn_refused <- function(models) {
  refused <- lapply(entries_of(models), .subset2, "refused")
  at <- which(lengths(refused) > 0L)
  if (length(at) > 0L) {
    warn("data", length(at), " of the series kept their old data. For ", names(models)[at[1L]], ": ", refused[[at[1L]]])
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
    return(if (is.null(joined)) entry else fit_one(joined, h, job))
  }
  if (is.null(input$rows) && !fills_absent(input$span)) {
    return(entry)
  }
  listener <- new_listener()
  model <- model_of(entry)
  part <- listener$finish(list(model = with_rows(model, input$rows, input$span, listener)))
  # An average's note on its latest values is written afresh. The other warnings were about its estimates.
  notes <- lapply(list(model, part$model), function(model) if (is_model(model)) model[["decisions"]]$note)
  part$warnings <- union(setdiff(entry$warnings, notes[[1L]]), c(notes[[2L]], part$warnings))
  part$model <- packed(part$model)
  part
}

joined_inputs <- function(old, new, span) {
  if (!inherits(old %||% new, "bj_rows")) {
    return(if (is.null(old) || is.null(new)) old %||% new else as_carrying_ts(series_append(as_series(old), new)))
  }
  if (!is.null(old) && !is.null(new)) {
    kept <- if (is.null(new$times)) TRUE else !old$times %in% new$times
    for (name in c("numbers", "values", "times")) new[name] <- list(c(old[[name]][kept], new[[name]]))
    new$xreg <- Map(function(before, after) c(before[kept], after), old$xreg, new$xreg)
  }
  replace(new %||% old, "span", list(span))
}

with_rows <- function(model, rows, span, listener) {
  if (!is_model(model)) abort("model", "Only this package's models can be moved on. Use fit_many() on all the rows.")
  if (!is.null(rows) && !inherits(rows, "bj_rows")) {
    return(listener$hear(append_data(model, rows)))
  }
  model <- as_model(model)
  data <- listener$read(data_with_rows(series_of(model), rows, span))
  if (identical(data$series$values, model$x)) {
    return(model)
  }
  longer <- listener$hear(model_on_longer_series(model, data$series, data$xreg))
  inform_wild_values(longer, data$new)
  longer
}

# The `series` with these rows in their places, the positions that have `new` values, and the `xreg` of its new times as
# a data frame.
data_with_rows <- function(series, rows, span) {
  n <- length(series$values)
  if (is.null(rows)) {
    return(list(series = filled_to_end(series, span)))
  }
  arg <- numbered_arg("x", rows$numbers)
  new <- observations_of(rows, arg, series)
  series$reading <- joined_readings(series$reading, new$reading[lasting_fields])
  at <- (if (!is.null(new$times)) locate_input(series, new, arg)) %||% (n + seq_along(new$values))
  check_new_places(series, new, at, arg, length(rows$xreg) > 0L)
  values <- c(as.double(series$values), rep(span$absent %||% NA, max(0, at - n)))
  changed <- which(values[at] != new$values & at <= n)
  if (length(changed) > 0L) inform("data", "New values replace those at ", enumerate_times(series, at[changed]), ".")
  fresh <- at[at > n | is.na(values[at]) | seq_along(at) %in% changed]
  series$values <- like_series(replace(values, at, new$values), series)
  absent <- setdiff(seq_along(values)[-seq_len(n)], at)
  if (length(absent) > 0L && !fills_absent(span)) inform_absent(series, absent, arg)
  series <- filled_to_end(series, span)
  places <- (new$rows %||% seq_along(at))[match(seq_along(series$values)[-seq_len(n)], at)]
  list(series = series, new = fresh, xreg = if (length(rows$xreg) > 0L) new_frame(lapply(rows$xreg, `[`, places)))
}

# A model keeps its regressors in coded form, so those of earlier times cannot be replaced.
check_new_places <- function(series, new, at, arg, has_regressors) {
  if (anyNA(at) || anyDuplicated(at) > 0L || has_regressors) check_continuation(series, new, at, arg)
  if (at[1L] < 1) {
    abort("time", "`", arg, "` has rows from before the series starts. Use fit_many() on all the rows.")
  }
  check_limit(at[length(at)], limits$length, "The number of periods up to the last new row", "Check its time.")
}
