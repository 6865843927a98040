# The one pipeline of automatic modelling. A `selection` goes through its steps, and holds:
#   options    What was asked for, as select-options.R describes it. No step changes them.
#   input      What the data were at the start: the `count` of observed values, the user's placed `effects`, and the
#              `user` series if the model runs on the local clock.
#   data       The data that models are fitted to, with the effects found so far.
#   decisions  What the steps have settled. Each step says which fields it adds.
#   evidence   Why they settled it. A model keeps this as its `decisions`, and select-report.R puts it into words.
#   design     What the candidates are compared on. See select-design.R.

select_models <- function(data, options) {
  new_selection(data, options) |>
    choose_cycles() |>
    choose_transform() |>
    choose_effects() |>
    choose_orders() |>
    without_redundant_regressors()
}

new_selection <- function(data, options) {
  data <- on_local_clock(data)
  effects <- if (!is.null(options$effects)) place_effects(options$effects, data$series)
  input <- list(count = sum(!is.na(data$series$values)), effects = effects, user = data$user)
  data$user <- NULL
  if (!is.null(effects)) data <- with_effects(data, effects)
  if (anyNA(data$xreg)) data <- without_empty_regressors(data, NULL)
  list(
    options = options, input = input, data = data,
    decisions = list(periods = integer(), lambda = if (is.numeric(options$lambda)) options$lambda),
    evidence = list(clock = !is.null(input$user)), design = NULL
  )
}

# The data of the model that a selection leads to.
final_data <- function(selection) c(selection$data, selection$input["user"])

# Outside this range of an automatic lambda, forecasts can explode.
safe_lambdas <- c(0, 1)

# Adds the decision `lambda`, which is NULL for no transformation.
choose_transform <- function(selection) {
  asked <- selection$options$lambda
  selection$evidence$scale <- list(asked = asked)
  if (!is.character(asked)) {
    return(selection)
  }
  with_lambda(selection, pilot_lambda(selection$data, safe_lambdas, c(selection$decisions$periods, 1L)[1L]))
}

with_lambda <- function(selection, lambda) {
  selection$decisions["lambda"] <- list(lambda)
  selection
}

# The series under the transformation that has been decided so far, for a pilot model with a level of its own.
pilot_values <- function(selection) {
  values <- selection$data$series$values
  transformed(values, new_transform(values, selection$decisions$lambda, TRUE))
}

# Unless the largest value is this many times the smallest, the logs are as good as a line and would repeat the work.
least_ratio_for_logs <- 1.05

# Whether models of the logs are to join those of the series.
tries_logs <- function(selection) {
  if (!selection$options$logs || !is.null(selection$options$lambda)) {
    return(FALSE)
  }
  ends <- range(selection$data$series$values, na.rm = TRUE)
  ends[1L] > 0 && ends[2L] > least_ratio_for_logs * ends[1L]
}
