#' Fit and keep a model for each of many series
#'
#' `fit_many()` reads `data` and fits the models as [forecast_many()] does, but returns the models and not their
#' forecasts. You can save them with `saveRDS()`, add new rows with [append_data()][append_data.bj_models], and forecast
#' them as often as you need. `vignette("planning")` has a worked example.
#' @inheritParams forecast_many
#' @param ... For `fit_many()`, further arguments of `model`. For `tidy()`, those of [tidy.bj_arima()].
#' @param x,object The result of `fit_many()`.
#' @param i Positions, logical values or names of series. A series' name is its keys joined by `", "`, as `names()`
#'   shows. Or a data frame with some of the key columns, which picks the series that match one of its rows.
#' @param by Strings, some of the key columns: forecast the total of the series in each of their groups.
#'   `character()` gives the grand total, and `NULL` each series by itself.
#' @section Totals:
#' The mean of a total is the sum of its series' means. Its interval allows for the correlation of their past errors, at
#' about the same lead. It is symmetric, unless the total is of counts or is often 0, and a total of one series is that
#' series' own forecast. `floor` and `ceiling` bound each series. A total starts after the last of its series ends, and
#' leaves out any that has no forecast, which `problem` then says.
#' @seealso [What else a collection answers][boxjenkins-collections].
#' @return `fit_many()` returns a list of class `bj_models` with a model for each series. `[` gives some of them. `[[`
#'   gives one model, or an error that says why that series has none. To save room, a model from [average_arima()] lists
#'   only those `candidates` that have a weight in the average.
#'
#'   `forecast()` gives the same table as [forecast_many()]. `glance()` gives a row for each series, with its keys, its
#'   `model`, that model's figures of fit, and any `problem`. `tidy()` gives the [tidy()][tidy.bj_arima] tables of all
#'   the models, one below the other, with the keys in front.
#' @examples
#' models <- fit_many(cbind(mdeaths, fdeaths), model = auto_arima)
#' models
#' forecast(models, 2)
#' forecast(models, 2, by = character())
#' models[["fdeaths"]]
#' @export
fit_many <- function(data, ..., key = NULL, time = NULL, value = NULL, model = average_arima, xreg = NULL,
                     absent = NA, d = NULL, formula = NULL, pool = FALSE) {
  if (missing(data)) abort_missing("data")
  roles <- with_formula_roles(list(key = key, time = time, value = value, xreg = xreg), formula, data)
  job <- new_job("fit_one", model, with_asked(c(list(...), d = d), roles$recipe))
  collection <- as_collection(data, with_pool_role(roles, pool, model), NULL, absent)
  job <- with_lessons(job, pool, collection$keys, reader_of(collection))
  parts <- parts_of_job(job, collection$take, nrow(collection$keys))
  report_batch_caveats(lapply(parts, .subset2, "caveats"), collection$keys)
  about <- c(
    collection[c("keys", "roles", "span")],
    list(model = model_by_name(model), arguments = job$arguments, pool = pool, tilts = tilts_of(job))
  )
  new_models(with_pooling_hints(lapply(parts, entry_of), seq_along(parts), pool), about)
}

# A saved collection holds the name of one of the package's functions, so that a later release runs its own.
model_by_name <- function(model) {
  names <- if (is_package_model(model)) getNamespaceExports("boxjenkins")
  Find(function(name) identical(get(name), model), names) %||% model
}

job_of <- function(models, task, ...) {
  about <- attr(models, "about")
  model <- if (is.character(about$model)) get(about$model, mode = "function") else about$model
  list(task = task, model = model, arguments = about$arguments, ...)
}

# A series that cannot be fitted keeps its `input`, and is tried again when it has more rows.
fit_one <- function(input, h, job) {
  listener <- new_listener()
  end <- start_part(listener, {
    data <- listener$read(read_input(input))
    model <- start_fit(data, job)
    function() {
      fit <- with_coding_of(model(), data)
      left_out <- is_model(fit) && length(fit$dropped) > 0L
      list(model = packed(fit), season = season_of(fit), columns = if (left_out) data$columns)
    }
  })
  function() {
    part <- end()
    if (is.null(part$model)) c(part, list(input = input)) else part
  }
}

# The model got its regressors as a matrix, but later rows will come as the table's did.
with_coding_of <- function(model, data) {
  if (is_model(model) && has_regressors_of(model, data)) attr(model$xreg, "coding") <- attr(data$xreg, "coding")
  model
}

has_regressors_of <- function(model, data) {
  !is.null(data$xreg) && identical(attr(model[["xreg"]], "coding")$columns, colnames(data$xreg))
}

# An entry of a collection has its `problem` and its `input`, or else its `model`, packed, and any of:
#   warnings  Those of its fit, of which an average's note may since have `lapsed`.
#   latest    Those that the new rows have brought.
#   stale     Why it should be fitted again.
#   refused   Why its latest rows were not added, or its latest fit failed.
#   season    As `season_of()` gives it.
#   columns   Its regressors as the table had them, if the model has left some out. A later fit may have a use for them.
#   own       TRUE if the user put it in, so that a refit follows its own request.
entry_fields <- c(
  "problem", "input", "model", "warnings", "lapsed", "latest", "stale", "refused", "season", "columns", "own"
)

entry_of <- function(part) part[names(part) %in% entry_fields & lengths(part) > 0L]

entry_warnings <- function(entry) c(entry$refused, entry$stale, entry$latest, setdiff(entry$warnings, entry$lapsed))

# The attribute `about` has the `keys`, `roles` and `span` of the data, the `model`, `arguments` and `pool` to fit, and
# the `tilts` of each group, as batch-pool.R has them.
new_models <- function(entries, about) {
  about[c("format_version", "loader")] <- list(format_version, package_loader)
  names <- key_labels(telling_keys(about$keys, about$roles))
  structure(unname(entries), names = names, about = about, class = "bj_models")
}

entries_of <- function(models) {
  if (!isTRUE(attr(models, "about")$format_version <= format_version)) {
    abort("model", "These models were saved by a newer version of boxjenkins, or are damaged. Update the package.")
  }
  `attributes<-`(models, NULL)
}

entry_problem <- function(entry) problem_of(list(problem = entry$problem, warnings = entry_warnings(entry)))

# The positions of the series that an index picks.
picked_series <- function(models, i) {
  keys <- attr(models, "about")$keys
  if (is.data.frame(i)) {
    if (ncol(i) == 0L || !all(names(i) %in% names(keys))) {
      abort("argument", "A table that picks series must have some of the columns ", backticked(names(keys)), ".")
    }
    return(which(!is.na(match_keys(keys[names(i)], i))))
  }
  if (is.factor(i)) i <- as.character(i)
  at <- if (is.character(i)) match(i, names(models)) else seq_along(models)[i]
  if (anyNA(at)) {
    abort(
      "argument", "There is no series ", backticked(i[is.na(at)]), ". The ", length(models), " names are ",
      backticked(names(models)), "."
    )
  }
  at
}

#' @rdname fit_many
#' @export
`[.bj_models` <- function(x, i) {
  if (missing(i)) {
    return(x)
  }
  at <- unique(picked_series(x, i))
  about <- attr(x, "about")
  about$keys <- new_frame(lapply(about$keys, `[`, at))
  new_models(entries_of(x)[at], about)
}

#' @export
subset.bj_models <- function(x, subset, ...) {
  check_dots_empty(...)
  if (missing(subset)) x else x[which(eval(substitute(subset), attr(x, "about")$keys, parent.frame()))]
}

#' @rdname fit_many
#' @export
`[[.bj_models` <- function(x, i) {
  at <- picked_series(x, i)
  if (length(at) != 1L) abort("argument", "`[[` takes one series, not ", length(at), ". Use `[` for several.")
  entry <- .subset2(x, at)
  model_of(entry) %||% abort("model", "The series `", names(x)[at], "` has no model: ", entry$problem)
}

#' @export
`$.bj_models` <- function(x, name) x[[name]]

# So `lapply()` goes over the models, with NULL where there is none.
#' @export
as.list.bj_models <- function(x, ...) stats::setNames(lapply(entries_of(x), model_of), names(x))

model_text <- function(model) {
  if (is.null(model)) NA_character_ else if (is_model(model)) as.character(model) else class(model)[1L]
}

#' @export
print.bj_models <- function(x, n = 5, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  entries <- entries_of(x)
  about <- attr(x, "about")
  cat("Models of ", format(length(x), big.mark = ","), " series", sep = "")
  cat(if (!is.null(about$span)) paste(", up to", format_times(about$span$last)), sep = "")
  cat(if (is.character(about$pool)) paste(", pooled by", enumerate(about$pool)) else if (isTRUE(about$pool)) ", pooled")
  cat("\n\n")
  shown <- seq_len(min(check_count(n, "n", 1L), length(x)))
  labels <- vapply(entries[shown], function(entry) model_text(model_of(entry)), "")
  print(keyed_table(lapply(about$keys, `[`, shown), list(model = labels), 1L), row.names = FALSE, right = FALSE)
  failed <- sum(vapply(entries, function(entry) is.null(entry$model), NA))
  stale <- length(joined_field(entries, "stale"))
  troubled <- sum(!is.na(vapply(entries, function(entry) as.character(entry_problem(entry)), ""))) - failed - stale
  print_notes(c(
    if (length(x) > length(shown)) paste("These are the first", length(shown), "series."),
    if (failed > 0L) paste("There is no model for", failed, "of the series. glance() says why."),
    if (stale > 0L) paste("The model is stale for", stale, "of the series. glance() says why."),
    if (troubled > 0L) paste("There are warnings about", troubled, "of the series, which glance() has.")
  ))
  invisible(x)
}

#' @rdname fit_many
#' @export
glance.bj_models <- function(x, ...) {
  warn_dots_unused(...)
  rows <- lapply(entries_of(x), function(entry) {
    model <- model_of(entry)
    figures <- if (!is.null(model)) as.list(glance(model))
    new_frame(c(list(model = model_text(model)), figures, list(problem = as.character(entry_problem(entry)))))
  })
  table <- stacked_tables(attr(x, "about")$keys, rows)
  new_tibble(table[order(names(table) == "problem")])
}

#' @rdname fit_many
#' @export
tidy.bj_models <- function(x, ...) {
  doubtful <- 0L
  tables <- withCallingHandlers(
    tables_of_models(x, function(model) tidy(model, ...)),
    boxjenkins_estimate_message = function(condition) {
      doubtful <<- doubtful + 1L
      invokeRestart("muffleMessage")
    }
  )
  if (doubtful > 0L) {
    inform("estimate", "Standard errors of ", counted(doubtful, "model"), " cannot be trusted. Printing says why.")
  }
  new_tibble(tables)
}
