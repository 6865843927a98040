# An average is a weighted set of members, as model-protocol.R describes them.

# A model this far behind by the criterion would have a twentieth of the best one's weight.
averaging_margin <- 4 * log(20)

# Lighter models than this would be most of the work of a forecast, and hardly move it.
least_weight <- 0.0075

#' @rdname auto_arima
#' @export
average_arima <- function(x, ..., xreg = NULL) {
  given <- list(...)
  arguments <- automatic_defaults
  names <- names(given) %||% character(length(given))
  own <- names %in% names(arguments)
  peers <- translated(given[!own], automatic_translations, names[own], c("x", "xreg", names(arguments)))
  arguments[c(names[own], names(peers))] <- c(given[own], peers)
  fit_request(
    new_request("average_arima", arguments), model_data(x, substitute(x), xreg, substitute(xreg)), match.call()
  )
}

delayedAssign("automatic_defaults", default_arguments("average_arima"))

run_average_arima <- function(data, arguments, provenance) {
  selection <- new_selection(data, arguments, TRUE) |>
    choose_cycles() |>
    choose_scale() |>
    choose_effects() |>
    with_design() |>
    choose_differences() |>
    without_redundant_regressors()
  provenance$request$arguments["effects"] <- list(selection$effects)
  scales <- list(weigh_differences(selection, choose_orders(selection)))
  if (selection$mixes_scales && is.finite(min(scales[[1L]]$criteria, Inf, na.rm = TRUE))) {
    logs <- on_log_scale(selection)
    scales[[2L]] <- weigh_differences(logs, choose_orders(logs, lapply(scales[[1L]]$comparisons, contenders)))
  }
  combine_scales(scales, provenance)
}

# The logs get the series' own differences, so that both are asked the same question.
on_log_scale <- function(selection) with_design(replace(selection, "lambda", 0))

# The logs try only the candidates that did tolerably on the series, and start where those ended.
contenders <- function(comparison) {
  close <- which(comparison$score < min(comparison$score, Inf, na.rm = TRUE) + 8)
  if (length(close) > 0L) some_candidates(comparison, close) else comparison$d
}

# The selection less, with a warning, the regressors that no model at the tested differences could estimate.
without_redundant_regressors <- function(selection) {
  if (is.null(selection$data$xreg)) {
    return(selection)
  }
  orders <- new_orders(c(1L, selection$periods), d = c(selection$d, selection$D))
  muffle <- function(condition) invokeRestart("muffleWarning")
  selection$data <- withCallingHandlers(
    data_of(estimate(selection$data, orders, fit_settings(selection$constant, selection$lambda))),
    boxjenkins_data_warning = muffle, boxjenkins_estimate_warning = muffle
  )
  selection$design["xreg"] <- list(keep_regressors(selection$design$xreg, term_names(selection$data)))
  selection
}

# A selection with its `comparisons`, their `criteria` and their `shares`, which sum to 1 or are all 0.
weigh_differences <- function(selection, held) {
  # Under a unit root a stationary model often looks better by chance.
  doubtful <- vapply(all_differences(selection), sum, 0) == 0 & selection$d > 0L
  delta_ic <- held$criteria + 8 * doubtful
  # The choice between seasonal differences matters cycles ahead, of which the criterion says little. They share alike.
  d <- vapply(all_differences(selection), `[`, 0L, 1L)
  if (anyDuplicated(d) > 0L && all(is.finite(delta_ic))) delta_ic <- stats::ave(delta_ic, d, FUN = min)
  best <- min(delta_ic, Inf, na.rm = TRUE)
  shares <- if (is.finite(best)) exp(-(delta_ic - best) / 8) else as.double(delta_ic == best)
  shares[is.na(shares) | shares < 0.03] <- 0
  list(selection = selection, comparisons = held$comparisons, criteria = held$criteria, shares = shares / max(sum(shares), 1))
}

# The shares of the series and of its logs, and the logs' `lead` in log-likelihood. Neither scale is ever dropped: the
# likelihood judges one step ahead, and the two differ most far ahead.
weigh_scales <- function(scales) {
  leading <- lapply(scales, function(scale) scale$comparisons[[which.max(scale$shares)]])
  lead <- if (length(scales) > 1L) lead_of_logs(leading, scales[[1L]]$selection$data$series$values)
  share <- if (length(scales) > 1L && any(scales[[2L]]$shares > 0)) {
    0.1 + 0.7 * stats::plogis(replace(lead, is.na(lead), 0) / 6)
  } else {
    0
  }
  list(shares = c(1 - share, share)[seq_along(scales)], lead = lead)
}

lead_of_logs <- function(comparisons, values) {
  logs <- comparisons[[2L]]
  if (length(logs$density) > 0L) logs$density <- logs$density - log(as.double(values))
  criteria <- cpp_comparable_criteria(comparisons[[1L]], logs)
  (criteria[1L] - criteria[2L]) / 2
}

combine_scales <- function(scales, provenance) {
  weighed <- weigh_scales(scales)
  selection <- scales[[1L]]$selection
  comparisons <- unlist(lapply(scales, .subset2, "comparisons"), recursive = FALSE)
  selections <- rep(lapply(scales, .subset2, "selection"), each = length(scales[[1L]]$comparisons))
  shares <- unlist(Map(function(own, share) share * own$shares, scales, weighed$shares))
  weights <- without_lightest(Map(function(comparison, share) share * comparison_weights(comparison, selection), comparisons, shares))
  members <- unlist(Map(final_members, comparisons, weights, selections), recursive = FALSE)
  candidates <- candidate_table(comparisons)
  lambdas <- vapply(selections, function(own) own$lambda %||% NA_real_, 0)
  candidates[c("weight", "lambda")] <- list(unlist(weights), rep(lambdas, lengths(weights)))
  decisions <- final_decisions(selection, comparisons, scales[[1L]]$criteria, scales[[1L]]$shares)
  decisions$scale[c("lead", "share")] <- list(weighed$lead, weighed$shares[2L])
  record <- list(candidates = candidates, decisions = decisions)
  data <- final_data(selection)
  if (length(members) == 0L) {
    return(new_average(as_ensemble(last_resort(selection, NULL))$members, 1, record, data, provenance))
  }
  if (any(candidates$loglik == Inf, na.rm = TRUE)) warn("data", exact_fit_note(list(x = selection$design$values)))
  new_average(members, candidates$weight[candidates$weight > 0], record, data, provenance)
}

# `record` has the `candidates` and the `decisions`.
new_average <- function(members, weights, record, data, provenance) {
  lambda <- shared_transform(list(members = members))$lambda
  new_model("bj_average", c(list(members = members, weights = weights, lambda = lambda), record), data, provenance)
}

# Weights that sum to 1, or zeros. Members that are slow to use are few.
comparison_weights <- function(comparison, selection) {
  delta_ic <- comparison$score - min(comparison$score, Inf, na.rm = TRUE)
  close <- !is.na(delta_ic) & delta_ic < averaging_margin
  if (length(selection$held) > 0L || has_responses(selection$data$effects)) {
    close <- close & rank(delta_ic, ties.method = "first") <= 5L
  }
  weights <- replace(exp(-delta_ic / 4), !close, 0)
  weights / max(sum(weights), 1)
}

# Each comparison keeps its share, and so at least its best model.
without_lightest <- function(weights) {
  lapply(weights, function(own) {
    kept <- own * (own >= min(max(own), least_weight))
    if (any(kept > 0)) kept * (sum(own) / sum(kept)) else kept
  })
}

# The candidates that have a weight, as members on the selection's data.
final_members <- function(comparison, weights, selection) {
  which <- which(weights > 0)
  if (has_responses(selection$data$effects)) { # each member has denominators of its own
    return(lapply(which, function(i) as_ensemble(suppressWarnings(refit_candidate(selection, comparison, i)))$members[[1L]]))
  }
  members <- if (length(which) > 0L) cpp_members(selection, some_candidates(comparison, which))
  if (length(selection$held) > 0L) lapply(members, with_own_regression, selection) else members
}

# A member with the whole regression estimated at its ARMA coefficients. The two are independent in large samples.
with_own_regression <- function(member, selection) {
  arma <- seq_len(count_arma(member$orders))
  values <- transformed(selection$data$series$values, selection$scale)
  fixed <- c(member$coef[arma], rep(NA_real_, (member$constant != "none") + ncol(selection$data$xreg)))
  raw <- cpp_fit(values, selection$data$xreg, member$constant, member$orders, "ml", fixed, list(), 1L)
  if (nrow(member$var.coef) > 0L) raw$covariance[arma, arma] <- member$var.coef[arma, arma]
  member[c("coef", "var.coef", "mask", "sigma2")] <- list(
    raw$coef, raw$covariance, rep(TRUE, length(fixed)), raw$fields$sigma2
  )
  member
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
