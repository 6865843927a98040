# An average is a weighted set of members, as model-protocol.R describes them.

# A model this far behind by the criterion would have a twentieth of the best one's weight.
averaging_margin <- 4 * log(20)

#' @rdname auto_arima
#' @export
average_arima <- function(x, ..., xreg = NULL) {
  given <- list(...)
  arguments <- automatic_defaults
  names <- names(given) %||% character(length(given))
  for (name in setdiff(names, names(arguments))) abort_unknown_argument(name, c("x", "xreg", names(arguments)))
  arguments[names] <- given
  answer(new_request("average_arima", arguments), model_data(x, substitute(x), xreg, substitute(xreg)), match.call())
}

delayedAssign("automatic_defaults", default_arguments("average_arima"))

answer_average <- function(data, arguments, origin) {
  plan <- plan_search(data, arguments)
  origin$request$arguments["effects"] <- list(plan$effects)
  if (!is.null(plan$data$xreg)) plan <- without_redundant_regressors(plan)
  contests <- lapply(differences_to_average(plan), run_contest, plan = plan, margin = averaging_margin)
  exact <- vapply(contests, function(contest) any(contest$loglik == Inf, na.rm = TRUE), NA)
  weights <- lapply(seq_along(contests), function(i) contest_weights(contests[[i]]$score) * (exact[i] || !any(exact)))
  members <- unlist(Map(contest_members, contests, weights, list(plan)), recursive = FALSE)
  candidates <- candidate_table(contests)
  candidates$weight <- unlist(weights) / max(sum(unlist(weights)), .Machine$double.xmin)
  if (length(members) == 0L) {
    return(new_average(as_mix(last_resort(plan, NULL))$members, 1, candidates, plan$data, origin))
  }
  if (any(exact)) warn("data", exact_fit_note(list(x = plan$design$values)))
  new_average(members, candidates$weight[candidates$weight > 0], candidates, plan$data, origin)
}

new_average <- function(members, weights, candidates, data, origin) {
  fields <- list(members = members, weights = weights, candidates = candidates, lambda = members[[1L]]$scale$lambda)
  new_model("bj_average", fields, data, origin)
}

differences_to_average <- function(plan) {
  if (plan$d_given) {
    return(plan$d)
  }
  others <- c(1L, if (sum(plan$D) > 0L) 0L)
  unique(c(plan$d, others[others + sum(plan$D) <= if (isTRUE(plan$constant)) 1L else 2L]))
}

# The plan less, with a warning, the regressors that no model at the tested differences could estimate.
without_redundant_regressors <- function(plan) {
  orders <- new_orders(c(1L, plan$periods), d = c(plan$d, plan$D))
  muffle <- function(condition) invokeRestart("muffleWarning")
  plan$data <- withCallingHandlers(
    data_of(estimate(plan$data, orders, fit_settings(plan$constant, plan$lambda))),
    boxjenkins_data_warning = muffle, boxjenkins_estimate_warning = muffle
  )
  plan$design["xreg"] <- list(keep_regressors(plan$design$xreg, term_names(plan$data)))
  plan
}

# Returns weights that sum to 1, or zeros.
contest_weights <- function(score) {
  behind <- score - min(score, Inf, na.rm = TRUE)
  weights <- ifelse(!is.na(behind) & behind < averaging_margin, exp(-behind / 4), 0)
  weights / max(sum(weights), 1)
}

contest_members <- function(contest, weights, plan) {
  lapply(which(weights > 0), function(i) {
    if (has_responses(plan$data$effects)) {
      return(refit_member(plan, contest, i))
    }
    coef <- contest$coef[[i]]
    list(
      orders = candidate_orders(contest, i), constant = contest$constant[i], coef = coef,
      mask = rep(TRUE, length(coef)),
      var.coef = contest$covariance[[i]] %||% matrix(0, 0L, 0L), sigma2 = contest$sigma2[i],
      df = contest$nobs[i] - contest$free[i], start = "exact", scale = plan$scale
    )
  })
}

# With a response, each member has denominators of its own.
refit_member <- function(plan, contest, i) as_mix(suppressWarnings(refit_candidate(plan, contest, i)))$members[[1L]]

#' @export
as.character.bj_average <- function(x, ...) {
  paste0("Average of ", length(x$members), " ARIMA model", if (length(x$members) > 1L) "s")
}

# The models by falling weight.
member_table <- function(average) {
  labels <- vapply(as_model(average)$members, function(member) {
    model_label(member$orders, member$constant, !is.null(average$xreg) || length(average$effects) > 0L)
  }, "")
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
  effects <- vapply(as_model(x)$effects, describe_effect, "")
  print_notes(if (length(effects) > 0L) paste0("Effects: ", paste(effects, collapse = "; "), "."))
  invisible(x)
}
