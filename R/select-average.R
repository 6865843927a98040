# An average is a weighted set of members, as model-protocol.R describes them.

# A model this far behind by the criterion would have a twentieth of the best one's weight.
averaging_margin <- 4 * log(20)

#' @rdname auto_arima
#' @export
average_arima <- function(x, ..., xreg = NULL) {
  given <- list(...)
  arguments <- automatic_defaults
  names <- names(given) %||% character(length(given))
  own <- names %in% names(arguments)
  peers <- translated(given[!own], automatic_translations, names[own], c("x", "xreg", names(arguments)))
  arguments[c(names[own], names(peers))] <- c(given[own], peers)
  answer(new_request("average_arima", arguments), model_data(x, substitute(x), xreg, substitute(xreg)), match.call())
}

delayedAssign("automatic_defaults", default_arguments("average_arima"))

answer_average <- function(data, arguments, origin) {
  plan <- new_plan(data, arguments, TRUE) |>
    choose_cycles() |>
    choose_scale() |>
    choose_effects() |>
    with_design() |>
    choose_differences() |>
    without_redundant_regressors()
  origin$request$arguments["effects"] <- list(plan$effects)
  scales <- list(weigh_differences(plan, choose_orders(plan)))
  if (plan$mixes_scales && is.finite(min(scales[[1L]]$criteria, Inf, na.rm = TRUE))) {
    logs <- on_log_scale(plan)
    scales[[2L]] <- weigh_differences(
      logs, choose_orders(logs, if (is_costly(plan)) best_start(scales[[1L]]$contests[[1L]]))
    )
  }
  combine_scales(scales, origin)
}

# The logs get the series' own differences, so that both are asked the same question.
on_log_scale <- function(plan) with_design(replace(plan, "lambda", 0))

# The plan less, with a warning, the regressors that no model at the tested differences could estimate.
without_redundant_regressors <- function(plan) {
  if (is.null(plan$data$xreg)) {
    return(plan)
  }
  orders <- new_orders(c(1L, plan$periods), d = c(plan$d, plan$D))
  muffle <- function(condition) invokeRestart("muffleWarning")
  plan$data <- withCallingHandlers(
    data_of(estimate(plan$data, orders, fit_settings(plan$constant, plan$lambda))),
    boxjenkins_data_warning = muffle, boxjenkins_estimate_warning = muffle
  )
  plan$design["xreg"] <- list(keep_regressors(plan$design$xreg, term_names(plan$data)))
  plan
}

# A plan with its `contests`, their `criteria` and their `shares`, which sum to 1 or are all 0.
weigh_differences <- function(plan, contests) {
  criteria <- comparable_criteria(contests)
  # Under a unit root a stationary model often looks better by chance.
  doubtful <- vapply(all_differences(plan), sum, 0) == 0 & plan$d > 0L
  behind <- criteria + doubtful * overruling_margins[["fewer"]]
  # The choice between seasonal differences matters cycles ahead, of which the criterion says little. They share alike.
  d <- vapply(all_differences(plan), `[`, 0L, 1L)
  if (anyDuplicated(d) > 0L && all(is.finite(behind))) behind <- stats::ave(behind, d, FUN = min)
  best <- min(behind, Inf, na.rm = TRUE)
  shares <- if (is.finite(best)) exp(-(behind - best) / 8) else as.double(behind == best)
  shares[is.na(shares) | shares < 0.03] <- 0
  list(plan = plan, contests = contests, criteria = criteria, shares = shares / max(sum(shares), 1))
}

# The shares of the series and of its logs, and the logs' `lead` in log-likelihood. Neither scale is ever dropped: the
# likelihood judges one step ahead, and the two differ most far ahead.
weigh_scales <- function(scales) {
  leading <- lapply(scales, function(scale) scale$contests[[which.max(scale$shares)]])
  lead <- if (length(scales) > 1L) -diff(comparable_criteria(leading)) / 2
  share <- if (length(scales) > 1L && any(scales[[2L]]$shares > 0)) {
    0.1 + 0.7 * stats::plogis(replace(lead, is.na(lead), 0) / 6)
  } else {
    0
  }
  list(shares = c(1 - share, share)[seq_along(scales)], lead = lead)
}

combine_scales <- function(scales, origin) {
  weighed <- weigh_scales(scales)
  plan <- scales[[1L]]$plan
  members <- weights <- list()
  for (s in seq_along(scales)) {
    own <- scales[[s]]
    for (i in seq_along(own$contests)) {
      weight <- weighed$shares[s] * own$shares[i] * contest_weights(own$contests[[i]], own$plan)
      members <- c(members, lapply(which(weight > 0), final_member, own$contests[[i]], own$plan))
      weights <- c(weights, list(weight))
    }
  }
  contests <- unlist(lapply(scales, .subset2, "contests"), recursive = FALSE)
  candidates <- candidate_table(contests)
  lambdas <- unlist(lapply(scales, function(own) rep(own$plan$lambda %||% NA_real_, length(own$contests))))
  candidates[c("weight", "lambda")] <- list(unlist(weights), rep(lambdas, lengths(weights)))
  decisions <- final_decisions(plan, contests, scales[[1L]]$criteria, scales[[1L]]$shares)
  decisions$scale[c("lead", "share")] <- list(weighed$lead, weighed$shares[2L])
  record <- list(candidates = candidates, decisions = decisions)
  data <- c(plan$data, plan["own"])
  if (length(members) == 0L) {
    return(new_average(as_mix(last_resort(plan, NULL))$members, 1, record, data, origin))
  }
  if (any(candidates$loglik == Inf, na.rm = TRUE)) warn("data", exact_fit_note(list(x = plan$design$values)))
  new_average(members, candidates$weight[candidates$weight > 0], record, data, origin)
}

# `record` has the `candidates` and the `decisions`.
new_average <- function(members, weights, record, data, origin) {
  lambda <- scale_of(list(members = members))$lambda
  new_model("bj_average", c(list(members = members, weights = weights, lambda = lambda), record), data, origin)
}

# Weights that sum to 1, or zeros. Members that are slow to use are few.
contest_weights <- function(contest, plan) {
  behind <- contest$score - min(contest$score, Inf, na.rm = TRUE)
  close <- !is.na(behind) & behind < averaging_margin
  if (length(plan$held) > 0L || has_responses(plan$data$effects)) {
    close <- close & rank(behind, ties.method = "first") <= 5L
  }
  weights <- ifelse(close, exp(-behind / 4), 0)
  weights / max(sum(weights), 1)
}

# Candidate `i` as a member on the plan's data.
final_member <- function(i, contest, plan) {
  if (has_responses(plan$data$effects)) { # each member has denominators of its own
    return(as_mix(suppressWarnings(refit_candidate(plan, contest, i)))$members[[1L]])
  }
  member <- candidate_member(plan, contest, i)
  if (length(plan$held) > 0L) with_own_regression(member, plan) else member
}

# A member with the whole regression estimated at its ARMA coefficients. The two are independent in large samples.
with_own_regression <- function(member, plan) {
  arma <- seq_len(count_arma(member$orders))
  values <- transformed(plan$data$series$values, plan$scale)
  fixed <- c(member$coef[arma], rep(NA_real_, (member$constant != "none") + ncol(plan$data$xreg)))
  raw <- cpp_fit(values, plan$data$xreg, member$constant, member$orders, "ml", fixed, list(), 1L)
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
  mix <- as_mix(average)
  regression <- !is.null(given_regressors(mix))
  labels <- vapply(mix$members, function(member) model_label(member$orders, member$constant, regression), "")
  if (is.null(scale_of(mix))) labels <- paste0(labels, ifelse(is_transformed(mix), ", of the logs", ""))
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
