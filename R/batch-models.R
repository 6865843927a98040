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
#' models[["fdeaths"]]
#' @export
fit_many <- function(data, ..., key = NULL, time = NULL, value = NULL, model = average_arima, xreg = NULL,
                     absent = NA, d = NULL, formula = NULL) {
  if (missing(data)) abort_missing("data")
  roles <- with_formula_roles(list(key = key, time = time, value = value, xreg = xreg), formula, data)
  job <- new_job("fit_one", model, with_asked(c(list(...), d = d), roles$recipe))
  collection <- as_collection(data, roles, NULL, absent)
  parts <- parts_of_job(job, collection$take, nrow(collection$keys))
  report_batch_caveats(lapply(parts, .subset2, "caveats"), collection$keys)
  about <- c(collection[c("keys", "roles", "span")], list(model = model_by_name(model), arguments = job$arguments))
  new_models(lapply(parts, entry_of), about)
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
    function() list(model = packed(with_coding_of(model(), data)))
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

# An entry of a collection has its `model`, packed, and the `warnings` about it, or else its `problem` and its `input`.
# If its latest rows could not be added, it has the reason as `refused`.
entry_of <- function(part) part[intersect(c("model", "warnings", "problem", "input", "refused"), names(part))]

# The attribute `about` has the `keys`, `roles` and `span` of the data, and the `model` and `arguments` to fit.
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

entry_problem <- function(entry) problem_of(list(problem = entry$problem, warnings = c(entry$refused, entry$warnings)))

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
  cat(if (!is.null(about$span)) paste(", up to", format_times(about$span$last)), "\n\n", sep = "")
  shown <- seq_len(min(check_count(n, "n", 1L), length(x)))
  labels <- vapply(entries[shown], function(entry) model_text(model_of(entry)), "")
  print(keyed_table(lapply(about$keys, `[`, shown), list(model = labels), 1L), row.names = FALSE, right = FALSE)
  failed <- sum(vapply(entries, function(entry) is.null(entry$model), NA))
  troubled <- sum(!is.na(vapply(entries, function(entry) as.character(entry_problem(entry)), ""))) - failed
  print_notes(c(
    if (length(x) > length(shown)) paste("These are the first", length(shown), "series."),
    if (failed > 0L) paste("There is no model for", failed, "of the series. glance() says why."),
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
    lapply(entries_of(x), function(entry) if (!is.null(entry$model)) tidy(model_of(entry), ...)),
    boxjenkins_estimate_message = function(condition) {
      doubtful <<- doubtful + 1L
      invokeRestart("muffleMessage")
    }
  )
  if (doubtful > 0L) {
    inform("estimate", "Standard errors of ", counted(doubtful, "model"), " cannot be trusted. Printing says why.")
  }
  new_tibble(stacked_tables(attr(x, "about")$keys, unname(tables)))
}

#' @rdname fit_many
#' @export
forecast.bj_models <- function(object, h, new_data = NULL, ..., level = c(80, 95), point = NULL, floor = NULL,
                               intervals = NULL, total = NULL, paths = NULL, ceiling = NULL) {
  check_dots_empty(...)
  options <- given_forecast_options(point, floor, intervals, total, paths, ceiling)
  job <- job_of(object, "forecast_kept", level = check_level(level), options = options, fits = 0)
  collection <- kept_collection(object, new_data)
  check_new_data_given(collection$roles, new_data, job)
  forecast_collection(collection, series_horizons(h, collection), job)
}

# The entries as inputs of class `bj_kept`, each with its `future` rows.
kept_collection <- function(models, new_data) {
  about <- attr(models, "about")
  entries <- entries_of(models)
  roles <- about$roles
  check_new_data(roles, new_data)
  keys <- about$keys[match(roles$key, roles$labels)]
  groups <- group_numbers(keys) %||% rep(1L, length(entries))
  roles$columns <- stats::setNames(keys, roles$key)
  future_of <- future_rows_by_key(roles, which(!duplicated(groups)), new_data, about$span)
  take <- function(which) {
    lapply(which, function(i) structure(c(entries[[i]], list(future = future_of(groups[i]))), class = "bj_kept"))
  }
  c(about[c("keys", "roles", "span")], list(take = take))
}

forecast_kept <- function(entry, h, job) {
  entry <- unclass(entry)
  if (is.null(entry$model)) {
    return(c(attempt_times(entry$input, h), entry["problem"]))
  }
  model <- model_of(entry)
  data <- kept_data(model)
  listener <- new_listener()
  part <- listener$finish({
    future <- if (!is.null(entry$future) && !is.null(data$xreg)) listener$read(read_future(entry$future, data, h))
    forecast_part(model, data$series, future, h, job)
  })
  part$warnings <- union(c(entry$refused, entry$warnings), part$warnings)
  part$time <- lead_times(data$series, h)
  part
}

attempt_times <- function(input, h) {
  series <- if (!is.null(input)) attempt(read_input(input))[["series"]]
  if (sum(!is.na(series$values)) >= 2L) list(time = lead_times(series, h))
}

# The `series` of a kept model and the regressors that the user gave it. Another package's model has its series as `x`.
kept_data <- function(model) {
  if (!is_model(model)) {
    return(list(series = as_series(model[["x"]] %||% fitted(model))))
  }
  data <- user_data(as_model(model))
  list(series = data$series, xreg = given_regressors(data))
}
