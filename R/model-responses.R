# Effects that pass an input through a ratio of polynomials, whose denominator has to be estimated.

# Each response over the positions `at`, as the core takes it. `data$inputs` may hold forecasts of the inputs.
responses_of <- function(data, xreg, at) {
  lapply(responsive_effects(data$effects), function(effect) {
    name <- effect[["input"]]
    if (is.null(name)) {
      return(kind_of(effect)$response(effect, NULL, at))
    }
    elapsed <- in_elapsed_time(list(series = data$series, xreg = xreg), length(at))
    input <- filled_input(effect, data, data$inputs[[name]]$values %||% elapsed$xreg[, name])
    c(kind_of(effect)$response(effect, input, at), list(rows = elapsed$rows))
  })
}

# The regressors as the core reads them, over the series and any `future`: the linear `xreg`, the `responses`, and the
# observations that are `unusable`.
core_terms <- function(data, future = NULL) {
  xreg <- if (is.null(future$xreg)) data$xreg else rbind(data$xreg, future$xreg)
  if (!has_responses(data$effects)) {
    return(list(xreg = xreg))
  }
  if (!is.null(future)) data <- with_future_inputs(data, future)
  responses <- responses_of(data, xreg, seq_len(length(data$series$values) + sum(future$h)))
  list(xreg = linear_regressors(data, xreg), responses = responses, unusable = rows_without_input(data))
}

# The columns that enter the regression as they are.
linear_regressors <- function(data, xreg) omit_regressors(xreg, input_names(data$effects))

# The regression with each response replaced by its tangent at a member's coefficients: list(xreg, offset). Filters
# and forecasts then treat a denominator's coefficients, and their errors, like any others.
linearised_responses <- function(data, member, xreg, at) {
  effects <- responsive_effects(data$effects)
  design <- list(xreg = xreg, offset = numeric(length(at)))
  if (length(effects) == 0L) {
    return(design)
  }
  design$xreg <- linear_regressors(data, xreg)
  responses <- responses_of(data, xreg, at)
  for (i in seq_along(effects)) {
    tangent <- response_tangent(effects[[i]], responses[[i]], member, i, at)
    design$xreg <- cbind(design$xreg, tangent$columns)
    design$offset <- design$offset + tangent$offset
  }
  design
}

# The `columns` and `offset` of a member's response number `i`.
response_tangent <- function(effect, response, member, i, at) {
  terms <- cpp_response_terms(response, member$coef[effect$terms], as.double(member$transients[[i]]))
  rows <- response$rows %||% (nrow(terms$columns) - length(at) + at)
  list(columns = named_column(terms$columns[rows, ], effect$terms), offset = terms$offset[rows])
}

# A member with the starting values of its responses estimated on these data, and all else as it is.
with_transients <- function(member, data) {
  unknown <- lengths(member$transients) > 0L
  if (!any(unknown)) {
    return(member)
  }
  member$transients <- lapply(member$transients, `*`, 0)
  noise <- noise_of(data, member)
  # What is left of each response is its transient, which an input that never moves leaves alone.
  still <- lapply(responses_of(data, data$xreg, seq_along(noise))[unknown], function(one) {
    replace(one, "input", list(0 * one$input))
  })
  fixed <- c(arma_part(member), member$coef[response_terms(responsive_effects(data$effects)[unknown])])
  method <- if (member$start == "zero") "css" else "ml"
  member$transients[unknown] <- cpp_fit_transfer(
    noise, NULL, "none", member$orders, still, method, fixed, list(), 1L
  )$transients
  member
}

denominator_terms <- function(effect) effect$terms[-seq_len((effect[["numerator"]] %||% 0L) + 1L)]

all_denominator_terms <- function(effects) unlist(lapply(responsive_effects(effects), denominator_terms))

# An effect's response in a member: list(delay, omega, delta).
response_parts <- function(effect, member) {
  deltas <- denominator_terms(effect)
  list(
    delay = effect[["delay"]] %||% 0L, omega = as.double(member$coef[setdiff(effect$terms, deltas)]),
    delta = as.double(member$coef[deltas])
  )
}

# Each column of `values` through an effect's response, from rest.
respond <- function(effect, member, values) {
  parts <- response_parts(effect, member)
  cpp_filter_response(values, parts$delay, parts$omega, parts$delta)
}

# The eventual effect of a lasting rise of 1 in the input, and its standard error by the delta method.
response_gain <- function(effect, member) {
  parts <- response_parts(effect, member)
  gain <- sum(parts$omega) / (1 - sum(parts$delta))
  slopes <- rep(c(1, gain), lengths(parts[c("omega", "delta")])) / (1 - sum(parts$delta))
  c(gain = gain, se = sqrt(drop(slopes %*% full_covariance(member)[effect$terms, effect$terms] %*% slopes)))
}

# An ensemble whose inputs go on through the future in elapsed time.
with_future_inputs <- function(ensemble, future) {
  ensemble$inputs <- future$inputs
  elapsed <- ensemble$series$calendar$elapsed
  inputs <- input_names(ensemble$effects)
  if (!is.null(elapsed) && length(inputs) > 0L) {
    elapsed$rows <- c(elapsed$rows, nrow(elapsed$xreg) + future$user$rows)
    elapsed$xreg <- rbind(elapsed$xreg[, inputs, drop = FALSE], future$user$xreg[, inputs, drop = FALSE])
    ensemble$series$calendar$elapsed <- elapsed
  }
  ensemble
}
