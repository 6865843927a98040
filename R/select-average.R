# An average is a weighted set of members, as model-protocol.R describes them.

#' @rdname auto_arima
#' @export
average_arima <- function(x, ..., xreg = NULL) {
  given <- list(...)
  arguments <- automatic_defaults
  names <- names(given) %||% character(length(given))
  ours <- names %in% names(arguments)
  peers <- translated(given[!ours], automatic_translations, names[ours], c("x", "xreg", names(arguments)))
  arguments[c(names[ours], names(peers))] <- c(given[ours], peers)
  fit_request(
    new_request("average_arima", arguments), model_data(x, substitute(x), xreg, substitute(xreg)), match.call()
  )
}

delayedAssign("automatic_defaults", default_arguments("average_arima"))

run_average_arima <- function(data, arguments, provenance) {
  selection <- select_models(data, automatic_options(arguments, TRUE))
  provenance$request$arguments["effects"] <- list(selection$input$effects)
  average <- average_of(selection)
  new_average(
    average$members, average$weights, average[c("candidates", "decisions")], final_data(selection), provenance
  )
}

# `record` has the `candidates` and the `decisions`.
new_average <- function(members, weights, record, data, provenance) {
  lambda <- shared_transform(list(members = members))$lambda
  new_model("bj_average", c(list(members = members, weights = weights, lambda = lambda), record), data, provenance)
}

#' @export
as.character.bj_average <- function(x, ...) {
  paste0("Average of ", length(x$members), " ARIMA model", if (length(x$members) > 1L) "s")
}

# The models by falling weight.
member_table <- function(average) {
  ensemble <- as_ensemble(average)
  regression <- !is.null(given_regressors(ensemble))
  labels <- vapply(ensemble$members, function(member) model_label(member$orders, member$constant, regression), "")
  if (is.null(shared_transform(ensemble))) labels <- paste0(
    labels, ifelse(is_transformed(ensemble), ", of the logs", "")
  )
  heaviest <- order(-average$weights)
  new_frame(list(model = labels[heaviest], weight = average$weights[heaviest]))
}

# The `most` heaviest models and the rest together, with weights as text.
weight_table <- function(average, most) {
  table <- member_table(average)
  if (nrow(table) > most + 1L) {
    table[most + 1L, ] <- list(paste(nrow(table) - most, "others"), sum(table$weight[-seq_len(most)]))
    table <- table[seq_len(most + 1L), ]
  }
  table$weight <- sprintf("%.1f%%", 100 * table$weight)
  table
}

average_title <- function(average) {
  paste0(
    as.character(average), " for ", average$series,
    if (!is.null(average$lambda)) paste(", with lambda =", average$lambda)
  )
}

#' @export
print.bj_average <- function(x, n = 10, ...) {
  warn_dots_unused(..., idle = printing_arguments)
  table <- weight_table(x, check_count(n, "n", 1L))
  cat(average_title(x), "\n\n", sprintf("%7s  %s\n", table$weight, table$model), sep = "")
  print_decisions(as_model(x))
  print_notes(residual_note(x))
  invisible(x)
}
