# The weights of an average's members. A member's weight is the product of three shares: that of its transformation,
# that of its differences, and that of its orders among those with the same differences.

# A share falls as exp(-delta / temperature), where delta is how far a criterion is above the lowest. Akaike's weights
# have a temperature of 2, which would suit one true model among independent ones. These candidates are all wrong and
# much alike, and the criterion judges one step ahead, while differences matter most far ahead.
temperatures <- c(orders = 4, differences = 8)

# Lighter models would be most of the work of a forecast, and would hardly move it. Orders and differences are dropped
# below these ratios to the best, and a model below this part of the whole.
least_weights <- c(orders = 0.05, differences = 0.03, whole = 0.0075)

# A comparison keeps at most this many models when each needs a regression of its own.
most_slow_members <- 5L

# The share of the logs rises from the `least` to the `most` along a logistic curve in their lead in log-likelihood,
# which has this `width`. Neither scale is ever dropped: the likelihood judges one step ahead, and the two differ most
# far ahead. The logs stop further from 1, since theirs is the forecast that can explode.
log_shares <- c(least = 0.1, most = 0.8, width = 6)

# The share of each set of differences. They sum to 1, or are all 0 if no candidate could be fitted.
difference_shares <- function(selection) {
  differences <- selection$decisions$differences
  d <- vapply(differences, `[`, 0L, 1L)
  doubtful <- vapply(differences, sum, 0) == 0 & d[1L] > 0L
  criteria <- selection$decisions$criteria + margin_for_fewer_differences * doubtful
  # The choice between seasonal differences matters cycles ahead, of which the criterion says little. They share alike.
  if (anyDuplicated(d) > 0L && all(is.finite(criteria))) criteria <- stats::ave(criteria, d, FUN = min)
  best <- min(criteria, Inf, na.rm = TRUE)
  shares <- if (is.finite(best)) exp(-(criteria - best) / temperatures[["differences"]]) else as.double(
    criteria == best
  )
  shares[is.na(shares) | shares < least_weights[["differences"]]] <- 0
  shares / max(sum(shares), 1)
}

# The `shares` of the series and of its logs, and the `lead` of the logs. `shares` are those of their differences.
weigh_scales <- function(selections, shares) {
  if (length(selections) == 1L) {
    return(list(shares = 1, lead = NULL))
  }
  leading <- Map(function(one, share) one$decisions$comparisons[[which.max(share)]], selections, shares)
  lead <- lead_of_logs(leading[[1L]], leading[[2L]], selections[[1L]]$data$series$values)
  share <- if (any(shares[[2L]] > 0)) share_of_logs(lead) else 0
  list(shares = c(1 - share, share), lead = lead)
}

share_of_logs <- function(lead) {
  rise <- stats::plogis(replace(lead, is.na(lead), 0) / log_shares[["width"]])
  log_shares[["least"]] + (log_shares[["most"]] - log_shares[["least"]]) * rise
}

# By how much the penalised log-likelihood of the logs, in the units of the data, is above that of the series.
lead_of_logs <- function(plain, logs, values) {
  if (length(logs$density) > 0L) logs$density <- logs$density - log(as.double(values))
  criteria <- cpp_comparable_criteria(plain, logs)
  (criteria[1L] - criteria[2L]) / 2
}

# The weights of a comparison's candidates, which sum to its `share` or are all 0. The best always keeps a weight.
candidate_weights <- function(comparison, share, selection) {
  delta_ic <- comparison$score - min(comparison$score, Inf, na.rm = TRUE)
  weights <- exp(-delta_ic / temperatures[["orders"]])
  kept <- !is.na(weights) & weights > least_weights[["orders"]]
  if (!is.null(selection$design$fixed_patterns) || has_responses(selection$data$effects)) {
    kept <- kept & rank(delta_ic, ties.method = "first") <= most_slow_members
  }
  weights[!kept] <- 0
  weights <- share * (weights / max(sum(weights), 1))
  heavy <- weights * (weights >= min(max(weights), least_weights[["whole"]]))
  if (any(heavy > 0)) heavy * (share / sum(heavy)) else heavy
}
