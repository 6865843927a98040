#' Trace a shock through several series
#'
#' `impulse_response()` gives what a shock to one series does to each series in the periods that follow.
#' `variance_decomposition()` gives the share of each series' forecast error that comes from each shock.
#'
#' The innovations of the series are usually correlated, so a shock to one alone has to be defined:
#'
#' | `type` | The shock |
#' |---|---|
#' | `"orthogonal"` | One standard deviation. At first it moves only the series after it, so their order matters |
#' | `"generalised"` | One standard deviation, with what the others usually do beside it. No order is needed |
#' | `"unit"` | One unit of one innovation, with the others at 0 |
#'
#' The decomposition uses orthogonal shocks. Both describe the series themselves, not their differences, on the scale of
#' any `lambda`.
#'
#' The bands are percentiles of a bootstrap, which fits the model again to series that are rebuilt from its resampled
#' residuals. It has its own random numbers, so the bands repeat. They are too low for a persistent series that is
#' short.
#'
#' @param fit A model from [fit_varma()].
#' @param h Whole number, the last lead; or a span of time such as `"2 years"`.
#' @param type String, the kind of shock.
#' @param cumulative Flag: add up the responses over the leads?
#' @param level Number, in percent, for the bands. `NULL` gives none.
#' @param ... Must be empty.
#' @param runs Whole number of runs of the bootstrap.
#' @return An object of class `bj_responses` or `bj_variance_shares`, with `print()`, `plot()`, `tidy()` and
#'   `as.data.frame()`. The table of responses has `impulse`, `response`, `lead` (from 0), `estimate`, `lower` and
#'   `upper`. That of a decomposition has `series`, `shock`, `lead` (from 1) and `share`.
#' @references Lutkepohl (2005), *New Introduction to Multiple Time Series Analysis*, sections 2.3 and 3.7.
#' @examples
#' fit <- fit_varma(cbind(lead = BJsales.lead, sales = BJsales), c(4, 1, 0), method = "least-squares")
#' plot(impulse_response(fit, 12))
#' variance_decomposition(fit, 6)
#' @export
impulse_response <- function(fit, h, type = c("orthogonal", "generalised", "unit"), cumulative = FALSE, level = 95, ...,
                             runs = 500) {
  check_dots_empty(...)
  if (identical(type, "generalized")) type <- "generalised"
  options <- list(
    h = check_horizon(h, as_varma(fit)$data$series), cumulative = check_flag(cumulative, "cumulative"),
    type = check_choice(type, c("orthogonal", "generalised", "unit"), "type"),
    level = if (!is.null(level)) check_level(check_number(level, "level")), runs = check_count(runs, "runs", 20L)
  )
  names <- series_names(fit)
  size <- length(names)^2 * (options$h + 1) * if (is.null(level)) 1 else options$runs
  check_limit(
    size, limits$vector_cells, "The number of responses over all the runs", "Use a shorter `h` or fewer `runs`."
  )
  table <- expand.grid(response = names, impulse = names, lead = 0:options$h, stringsAsFactors = FALSE)
  table$estimate <- cpp_impulse_responses(core_varma(fit), options)
  table[c("lower", "upper")] <- if (is.null(level)) NA_real_ else response_bands(fit, options)
  table <- table[order(match(table$impulse, names), match(table$response, names)), c(2L, 1L, 3:6)]
  structure(c(list(table = new_frame(as.list(table)), model = as.character(fit)), options), class = "bj_responses")
}

response_bands <- function(fit, options) {
  options$probabilities <- (1 + c(-1, 1) * options$level / 100) / 2
  rows <- seq_len(fit$as_fitted$size %||% nrow(fit$x)) # the estimates have not seen the later ones
  vectors <- lapply(core_vectors(fit$data, fit$spec), function(table) table[rows, , drop = FALSE])
  made <- cpp_response_bands(core_varma(fit), fit$spec, vectors, options)
  if (made$runs < options$runs) {
    warn(
      "estimate", "The model failed in ", options$runs - made$runs, " runs of the bootstrap, which the bands leave out."
    )
  }
  made$quantiles
}

#' @rdname impulse_response
#' @export
variance_decomposition <- function(fit, h) {
  h <- check_horizon(h, as_varma(fit)$data$series)
  names <- series_names(fit)
  check_limit(length(names)^2 * h, limits$vector_cells, "The number of shares", "Use a shorter `h`.")
  table <- expand.grid(series = names, shock = names, lead = seq_len(h), stringsAsFactors = FALSE)
  table$share <- cpp_variance_shares(core_varma(fit), h)
  table <- table[order(match(table$series, names), match(table$shock, names)), ]
  structure(list(table = new_frame(as.list(table)), model = as.character(fit)), class = "bj_variance_shares")
}

#' @export
as.data.frame.bj_responses <- function(x, ...) {
  warn_dots_unused(..., idle = framing_arguments)
  x$table
}

#' @export
as.data.frame.bj_variance_shares <- as.data.frame.bj_responses

#' @export
tidy.bj_responses <- function(x, ...) new_tibble(as.data.frame(x, ...))

#' @export
tidy.bj_variance_shares <- tidy.bj_responses

responses_title <- function(x) {
  paste0(if (x$cumulative) "Cumulative responses" else "Responses", " to ", x$type, " shocks in the ", x$model)
}

# For each value of a table's first column, a matrix of `cells` by lead and by its second.
print_by_lead <- function(table, cells, heading) {
  for (name in unique(table[[1L]])) {
    own <- table[[1L]] == name
    writeLines(c("", sprintf(heading, name)))
    labels <- list(unique(table$lead), unique(table[[2L]]))
    print(matrix(cells[own], length(labels[[1L]]), dimnames = labels), quote = FALSE, right = TRUE)
  }
}

#' @export
print.bj_responses <- function(x, digits = 3, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  clear <- (x$table$lower > 0 | x$table$upper < 0) %in% TRUE
  writeLines(responses_title(x))
  # The responses of one series share its units, and so their notation.
  largest <- stats::ave(abs(x$table$estimate), x$table$response, FUN = max)
  cells <- format_estimates(x$table$estimate, largest, check_count(digits, "digits", 1L, 15L))[, 1L]
  cells <- paste0(cells, ifelse(clear, "*", " "))
  print_by_lead(x$table, cells, "To a shock in %s, by lead:")
  print_notes(if (!is.null(x$level)) paste0("A star marks a response whose ", x$level, "% band leaves out 0."))
  invisible(x)
}

#' @export
print.bj_variance_shares <- function(x, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  writeLines(paste("Where the forecast errors of the", x$model, "come from"))
  print_by_lead(x$table, percent(x$table$share), "Each shock's share for %s, by lead:")
  invisible(x)
}
