# Which orders are tried.

# A wider model has to beat the small ones by this much, since the best of many is flattered by chance.
widening_handicap <- 4

# With long lags a candidate takes milliseconds, so only a few are tried.
is_costly <- function(plan) length(plan$periods) > 1L || any(plan$periods > 60L)

# A contest for the tested differences, and then one for each of their rivals. `start` is as for `run_contest()`.
choose_orders <- function(plan, start = NULL) {
  lapply(all_differences(plan), function(differences) {
    contest <- with_best_steps(run_contest(plan, differences, first_orders(plan, differences), start), plan)
    wider <- if (is.null(plan$max_order) && is.null(plan$orders)) wider_orders(plan, contest)
    if (is.null(wider)) {
      return(contest)
    }
    more <- run_contest(plan, differences, wider, best_start(contest), widening_handicap)
    with_best_steps(joined_contests(contest, more, plan$ic), plan)
  })
}

first_orders <- function(plan, differences) {
  if (!is.null(plan$orders)) {
    return(plan$orders(differences))
  }
  # A coefficient from fewer than ten values adds more error than it removes.
  most <- plan$max_order %||% max(1L, min(3L, plan$count %/% 10L))
  if (is_costly(plan)) lean_orders(plan, differences[-1L]) else orders_up_to(most, plan$max_seasonal, plan$periods)
}

best_start <- function(contest) {
  best <- which.min(contest$score)
  if (length(best) > 0L) {
    orders <- new_orders(contest$period, contest$p[, best], contest$d, contest$q[, best])
    list(orders = orders, coef = contest$coef[[best]])
  }
}

# Each seasonal factor has an AR and an MA term, which together can be anything from a fixed pattern to none. After a
# long difference the MA term does that alone.
lean_orders <- function(plan, differences) {
  ordinary <- rbind(p = c(1L, 2L), q = c(1L, 1L))
  most <- plan$max_order %||% 3L
  if (most != 3L) ordinary <- do.call(rbind, orders_up_to(most, 0L, NULL))
  sizes <- if (length(plan$periods) > 0L && plan$max_seasonal > 0L) seq_len(plan$max_seasonal) else 0L
  grids <- lapply(sizes, function(size) {
    seasonal <- rep(size, length(plan$periods))
    with_seasonal_orders(ordinary[1L, ], ordinary[2L, ], seasonal * (differences == 0L | plan$periods <= 60L), seasonal)
  })
  do.call(Map, c(list(cbind), grids))
}

with_seasonal_orders <- function(p, q, seasonal_p, seasonal_q) {
  rows <- function(ordinary, seasonal) rbind(unname(ordinary), matrix(seasonal, length(seasonal), length(ordinary)))
  list(p = rows(p, seasonal_p), q = rows(q, seasonal_q))
}

# Longer autoregressions and larger mixed models beside the best one's seasonal orders, or NULL if its residuals are
# white and no longer autoregression of them would pay for its terms.
wider_orders <- function(plan, contest) {
  n <- sum(!is.na(contest$residuals))
  best <- which.min(contest$score)
  longest <- as.integer(min(n %/% 8L, 24L, plan$periods[plan$periods > 4L] - 1L))
  if (n < 50L || !calls_for_more(contest$residuals, min(n %/% 5L, 24L), sum(contest$p[, best], contest$q[, best]))) {
    return(NULL)
  }
  p <- if (is_costly(plan)) 3L else c(seq_len(longest)[-(1:3)], 1:3, 2:4)
  q <- if (is_costly(plan)) 2L else c(integer(max(0L, longest - 3L)), 3:1, 3:1)
  with_seasonal_orders(p, q, contest$p[-1L, best], contest$q[-1L, best])
}

calls_for_more <- function(residuals, lag, fitted) {
  acf <- cpp_sample_acf(residuals, lag, TRUE)
  gains <- cumsum(acf$n * cpp_partials(acf$correlations)^2 - 2)
  isTRUE(stats::pchisq(acf$ljung_box[lag], max(1L, lag - fitted), lower.tail = FALSE) < 0.05 || max(gains) > 0)
}
