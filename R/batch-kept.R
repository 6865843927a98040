# The forecasts of kept models.

#' @rdname fit_many
#' @export
forecast.bj_models <- function(object, h, new_data = NULL, ..., level = c(80, 95), point = NULL, floor = NULL,
                               intervals = NULL, total = NULL, paths = NULL, ceiling = NULL, by = NULL) {
  check_dots_empty(...)
  options <- given_forecast_options(point, floor, intervals, total, paths, ceiling)
  job <- job_of(object, "forecast_kept", level = check_level(level), options = options, fits = 0)
  collection <- kept_collection(object, new_data)
  check_new_data_given(collection$roles, new_data, job)
  h <- series_horizons(h, collection)
  if (is.null(by)) forecast_collection(collection, h, job) else forecast_totals(object, collection, h, job, by)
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
    (if (isTRUE(job$summed)) summand_part else forecast_part)(model, data$series, future, h, job)
  })
  part$warnings <- union(entry_warnings(entry), part$warnings)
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
