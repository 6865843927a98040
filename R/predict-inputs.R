# The error that forecasts of an input add to those of the series. `future$inputs` is as `forecast_inputs()` makes it.

# A matrix with a row for each lead of an input, whose product with independent standard normals is its error. The
# error of the input model's estimates is taken to move all its leads together.
input_loadings <- function(input) {
  h <- length(input$at)
  errors <- future_errors(input$single, h, diag(h))
  cbind(errors * (input$plugin_se / sqrt(rowSums(errors^2))), input$estimation_se) * input$slope
}

# The loadings for what the errors of all the inputs do to the forecasts of an ensemble of one member.
input_errors <- function(single, future) {
  member <- single$members[[1L]]
  leads <- nrow(in_elapsed_time(single)$xreg) + (future$user$rows %||% seq_len(future$h))
  do.call(cbind, lapply(names(future$inputs), function(name) {
    input <- future$inputs[[name]]
    loadings <- input_loadings(input)
    rows <- min(input$at, leads):max(input$at, leads)
    errors <- matrix(0, length(rows), ncol(loadings))
    errors[match(input$at, rows), ] <- loadings
    users <- Filter(function(effect) effect$input == name, input_effects(single$effects))
    Reduce(`+`, lapply(users, respond, member, errors))[match(leads, rows), , drop = FALSE]
  }))
}

input_variance <- function(single, future) {
  if (length(future$inputs) > 0L) rowSums(input_errors(single, future)^2) else 0
}
