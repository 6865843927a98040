# The future of inputs that are not given, and the error that it adds to forecasts.

# By name, each input that forecasts need past its last known value: its `values` over the series and the future,
# and `errors`, a matrix whose product with independent standard normals is their error at the positions `at`.
forecast_inputs <- function(ensemble, future, full) {
  effects <- input_effects(ensemble$effects)
  columns <- vapply(effects, `[[`, "", "input")
  inputs <- lapply(split(effects, columns), function(users) {
    modelled <- which.max(!vapply(users, function(effect) is.null(effect[["model"]]), NA))
    values <- c(ensemble$xreg[, users[[1L]]$input], future$xreg[, users[[1L]]$input])
    last <- max(which(!is.na(values)))
    gaps <- setdiff(inner_gaps(values), seq_along(ensemble$series$values))
    if (length(gaps) > 0L) {
      abort(
        "regressor", "The input `", users[[1L]]$input, "` is missing at ", enumerate_times(ensemble$series, gaps),
        ", and given after that. Give those values too, or none after the gap."
      )
    }
    needed <- length(values) - min(vapply(users, `[[`, 0L, "delay")) - last
    if (needed > 0L) forecast_input(users[[modelled]], ensemble, values, last, needed, full)
  })
  Filter(Negate(is.null), inputs)
}

forecast_input <- function(effect, data, values, last, h, full) {
  check_limit(
    h, limits$input_horizon, paste0("The number of forecasts of `", effect$input, "`"), "Give its future in `xreg`."
  )
  ensemble <- input_ensemble(effect, data, values[seq_len(last)])
  future <- future_of(ensemble, NULL, h)
  plugin <- distribution_of(ensemble, future, FALSE)
  member <- only_member(ensemble, which.max(ensemble$weights))
  errors <- future_errors(member, h, diag(h))
  errors <- errors * (plugin$scale / sqrt(rowSums(errors^2)))
  # The error of the estimates moves all the leads together.
  if (full) errors <- cbind(errors, sqrt(pmax(distribution_of(ensemble, future, TRUE)$scale^2 - plugin$scale^2, 0)))
  at <- last + seq_len(h)
  values[at] <- median_of(plugin)
  list(values = values, at = at, errors = errors * transform_slope(values[at], shared_transform(ensemble)))
}

# A matrix with a row for each lead, whose product with independent standard normals is what the inputs' errors do to
# the forecasts of an ensemble of one member.
input_errors <- function(single, future) {
  member <- single$members[[1L]]
  leads <- length(single$series$values) + seq_len(future$h)
  do.call(cbind, lapply(names(future$inputs), function(name) {
    input <- future$inputs[[name]]
    rows <- min(input$at[1L], leads[1L]):max(leads)
    errors <- matrix(0, length(rows), ncol(input$errors))
    errors[match(input$at, rows), ] <- input$errors
    users <- Filter(function(effect) effect$input == name, input_effects(single$effects))
    Reduce(`+`, lapply(users, respond, member, errors))[match(leads, rows), , drop = FALSE]
  }))
}

input_variance <- function(single, future) if (length(future$inputs) > 0L) rowSums(input_errors(single, future)^2) else 0

draw_input_errors <- function(single, future, paths) {
  if (length(future$inputs) == 0L) {
    return(0)
  }
  errors <- input_errors(single, future)
  errors %*% matrix(rnorm(ncol(errors) * paths), ncol = paths)
}
