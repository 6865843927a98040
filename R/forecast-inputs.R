# The future of inputs that are not given, and the error that it adds to forecasts.

# By name, each input that forecasts need past its last known value: its `values` over the series and the future,
# and `errors`, a matrix whose product with independent standard normals is their error at the positions `at`.
forecast_inputs <- function(mix, future, full) {
  effects <- input_effects(mix$effects)
  columns <- vapply(effects, `[[`, "", "input")
  inputs <- lapply(split(effects, columns), function(users) {
    modelled <- which.max(!vapply(users, function(effect) is.null(effect[["model"]]), NA))
    values <- c(mix$xreg[, users[[1L]]$input], future$xreg[, users[[1L]]$input])
    last <- max(which(!is.na(values)))
    gaps <- setdiff(inner_gaps(values), seq_along(mix$series$values))
    if (length(gaps) > 0L) {
      abort(
        "regressor", "The input `", users[[1L]]$input, "` is missing at ", enumerate_times(mix$series, gaps),
        ", and given after that. Give those values too, or none after the gap."
      )
    }
    needed <- length(values) - min(vapply(users, `[[`, 0L, "delay")) - last
    if (needed > 0L) forecast_input(users[[modelled]], mix, values, last, needed, full)
  })
  Filter(Negate(is.null), inputs)
}

forecast_input <- function(effect, data, values, last, h, full) {
  check_limit(
    h, limits$input_horizon, paste0("The number of forecasts of `", effect$input, "`"), "Give its future in `xreg`."
  )
  mix <- input_mix(effect, data, values[seq_len(last)])
  future <- future_of(mix, NULL, h)
  plugin <- distribution_of(mix, future, FALSE)
  member <- only_member(mix, which.max(mix$weights))
  errors <- future_errors(member, h, diag(h))
  errors <- errors * (plugin$scale / sqrt(rowSums(errors^2)))
  # The error of the estimates moves all the leads together.
  if (full) errors <- cbind(errors, sqrt(pmax(distribution_of(mix, future, TRUE)$scale^2 - plugin$scale^2, 0)))
  at <- last + seq_len(h)
  values[at] <- median_of(plugin)
  list(values = values, at = at, errors = errors * scale_slope(values[at], scale_of(mix)))
}

# A matrix with a row for each lead, whose product with independent standard normals is what the inputs' errors do to
# the forecasts of a mix of one member.
input_errors <- function(alone, future) {
  member <- alone$members[[1L]]
  leads <- length(alone$series$values) + seq_len(future$h)
  do.call(cbind, lapply(names(future$inputs), function(name) {
    input <- future$inputs[[name]]
    rows <- min(input$at[1L], leads[1L]):max(leads)
    errors <- matrix(0, length(rows), ncol(input$errors))
    errors[match(input$at, rows), ] <- input$errors
    users <- Filter(function(effect) effect$input == name, input_effects(alone$effects))
    Reduce(`+`, lapply(users, respond, member, errors))[match(leads, rows), , drop = FALSE]
  }))
}

input_variance <- function(alone, future) if (length(future$inputs) > 0L) rowSums(input_errors(alone, future)^2) else 0

draw_input_errors <- function(alone, future, paths) {
  if (length(future$inputs) == 0L) {
    return(0)
  }
  errors <- input_errors(alone, future)
  errors %*% matrix(rnorm(ncol(errors) * paths), ncol = paths)
}
