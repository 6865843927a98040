# From the candidates of a selection to the members of an average.

# The logs try only the candidates that were within this much of the best criterion on the series itself.
margin_for_logs <- 8

# The `members`, their `weights` and their `data`. If it is `reported`, also the
# table of `candidates` and the evidence for the `decisions`.
average_of <- function(selection, reported = TRUE) {
  selections <- list(selection)
  if (tries_logs(selection) && is.finite(min(selection$decisions$criteria, Inf, na.rm = TRUE))) {
    selections[[2L]] <- on_log_scale(selection)
  }
  shares <- lapply(selections, difference_shares)
  scales <- weigh_scales(selections, shares)
  comparisons <- unlist(lapply(selections, function(one) one$decisions$comparisons), recursive = FALSE)
  owners <- rep(selections, lengths(shares))
  weights <- Map(candidate_weights, comparisons, unlist(Map(`*`, shares, scales$shares)), owners)
  members <- unlist(Map(final_members, comparisons, weights, owners), recursive = FALSE)
  all_weights <- unlist(weights)
  result <- list(members = members, weights = all_weights[all_weights > 0], data = final_data(selection))
  if (length(members) == 0L) {
    result[c("members", "weights")] <- as_ensemble(last_resort(selection, NULL))[c("members", "weights")]
  }
  if (!reported) {
    return(result)
  }
  lambdas <- vapply(owners, function(one) one$decisions$lambda %||% NA_real_, 0)
  candidates <- candidate_table(comparisons, list(weight = all_weights, lambda = rep(lambdas, lengths(weights))))
  if (any(candidates$loglik == Inf, na.rm = TRUE)) warn("data", exact_fit_note(list(x = selection$design$values)))
  decisions <- final_evidence(selection, comparisons, shares[[1L]])
  decisions$scale[c("lead", "share")] <- list(scales$lead, scales$shares[2L])
  c(result, list(candidates = candidates, decisions = decisions))
}

# The logs get the differences of the series, so that both are asked the same question. Their candidates start from the
# estimates on the series.
on_log_scale <- function(selection) {
  entries <- lapply(selection$decisions$comparisons, function(comparison) {
    close <- which(comparison$score < min(comparison$score, Inf, na.rm = TRUE) + margin_for_logs)
    if (length(close) > 0L) some_candidates(comparison, close) else comparison$d
  })
  compare_again(with_design(with_lambda(selection, 0)), entries)
}

# The candidates that have a weight, as members on the selection's data.
final_members <- function(comparison, weights, selection) {
  which <- which(weights > 0)
  if (has_responses(selection$data$effects)) { # each member has denominators of its own
    return(lapply(which, function(i) {
      as_ensemble(suppressWarnings(refit_candidate(selection, comparison, i)))$members[[1L]]
    }))
  }
  members <- if (length(which) > 0L) cpp_members(selection$design, some_candidates(comparison, which))
  if (is.null(selection$design$fixed_patterns)) members else lapply(members, with_whole_regression, selection$data)
}

# A member with all its regression estimated at its ARMA coefficients. The two are independent in large samples.
with_whole_regression <- function(member, data) {
  arma <- seq_len(count_arma(member$orders))
  values <- transformed(data$series$values, member$scale)
  fixed <- c(member$coef[arma], rep(NA_real_, (member$constant != "none") + length(colnames(data$xreg))))
  raw <- cpp_fit(values, data$xreg, member$constant, member$orders, "ml", fixed, list(), 1L)
  if (nrow(member$var.coef) > 0L) raw$covariance[arma, arma] <- member$var.coef[arma, arma]
  member[c("coef", "var.coef", "mask", "sigma2")] <- list(
    raw$coef, raw$covariance, rep(TRUE, length(fixed)), raw$fields$sigma2
  )
  member
}
