part_of <- function(mean, deviation, df = Inf, shape = NULL, logs = FALSE) {
  each <- function(value) rep_len(as.double(value), length(mean))
  list(
    mean = mean, deviation = each(deviation), df = each(df), shape = shape, fade = each(1), logs = logs, log_reach = 0.3
  )
}

lone_pool <- function(part, support = "reals") new_pool(list(part), cbind(rep(1, length(part$mean))), support)

test_that("the latest values skip gaps, stop at the origin, and keep the weekday a year back", {
  latest <- cpp_latest_means(c(1:6, NA, 8:9) + 0, 3, 1L, 2L, c(9L, 9L, 5L, 1L), c(1L, 5L, 1L, 1L))
  expect_identical(latest$mean, c(2.5, 6.5, 3, NA))
  expect_equal(latest$variance, c(1.5 * (1 + 4 / 9), 1.5 * (1 + 4 / 9), 2, NA))
  expect_equal(cpp_latest_means(1:2000 + 0, 365.25, 7L, 3L, 2000L, 1L)$mean, 2001 - mean(c(364, 728, 1099)))
})

test_that("a backtest forecasts as a fit to the values up to each origin does", {
  xreg <- cbind(a = cos((1:60)^2), late = 1:60 == 55)
  held <- c(ar1 = 0.3, sma1 = -0.5)
  for (gaps in list(30, NULL)) { # which take different routes
    y <- replace(c(log(UKgas))[1:60] + xreg[, 1], gaps, NA)
    fit_to <- function(rows, columns) {
      fit_arima(y[rows], c(1, 0, 0), c(0, 1, 1), 4, xreg = xreg[rows, columns], constant = TRUE, fixed = held)
    }
    tested <- probe(
      "backtest", y = y, xreg = xreg, member = fit_to(1:60, 1:2), origins = c(3L, rep(c(27L, 50L), each = 7)),
      leads = c(1L, 1:7, 1:7)
    )
    expect_true(is.na(tested$mean[1]))
    for (origin in c(27, 50)) {
      fit <- fit_to(1:origin, 1)
      result <- forecast(fit, xreg = xreg[origin + 1:7, 1])$distribution
      cases <- 1:7 + if (origin == 27) 1 else 8
      expect_equal(tested$mean[cases], result$location, tolerance = 1e-6)
      expect_equal(tested$variance[cases], result$scale^2 / (fit$sigma2 * fit$nobs / fit$df), tolerance = 1e-6)
    }
  }
})

test_that("a view is a t distribution, or a lognormal one whose upper tail goes on straight", {
  scores <- c(-2.5, -1, 0, 0.4, 2)
  expect_equal(c(quantiles_of(lone_pool(part_of(3, 2)), scores)), 3 + 2 * scores)
  expect_equal(c(quantiles_of(lone_pool(part_of(0, 1, 8)), scores)), qt(pnorm(scores), 8), tolerance = 0.003)
  logs <- lone_pool(part_of(1, 0.5, logs = TRUE))
  expect_equal(c(quantiles_of(logs, scores)), c(exp(1 + scores[1:4] / 2), exp(1.3) * 1.7))
})

test_that("a pool's quantiles invert the weighted mean of its views' probabilities", {
  set.seed(1)
  for (i in 1:20) {
    means <- rnorm(3, sd = 3)
    deviations <- rexp(3)
    weights <- proportions(rexp(3))
    normal <- new_pool(Map(part_of, means, deviations), rbind(weights), "reals")
    scores <- c(-4, rnorm(3), 4)
    chances <- sapply(quantiles_of(normal, scores), function(value) sum(weights * pnorm(value, means, deviations)))
    expect_equal(qnorm(chances), scores, tolerance = 1e-7)
    shapes <- replicate(3, sort(rt(13, 3)), FALSE)
    bent <- new_pool(Map(part_of, means, deviations, c(3, 9, Inf), shapes, 1:3 == 2), rbind(weights), "reals")
    expect_equal(sapply(quantiles_of(bent, scores), cdf_of, distribution = bent), pnorm(scores), tolerance = 1e-7)
  }
  certain <- new_pool(list(part_of(c(0, NA), 0), part_of(c(1, 1), 1)), cbind(c(0.6, 0.6), 0.4), "reals")
  expect_identical(median_of(certain), c(0, 1))
})

test_that("counts have the mean that was asked for at any variance, and the variance unless it is below Poisson's", {
  means <- c(0.05, 0.05, 2.5, 2.5, 2.5, 3, 0, 7.3)
  variances <- c(0.3, 0.0475, 9, 2.5, 0.6, 0, 0, 1)
  counts <- lone_pool(part_of(means, sqrt(variances)), "counts")
  chances <- t(apply(cbind(0, sapply(0:400, function(value) cdf_of(counts, value))), 1, diff))
  expect_equal(drop(chances %*% 0:400), means, tolerance = 1e-6)
  got <- drop(chances %*% (0:400)^2) - means^2
  expect_equal(got[c(1:4, 6:7)], variances[c(1:4, 6:7)], tolerance = 1e-6)
  expect_near(got, variances, 0.25)
  expect_equal(chances[3:4, 1:9], rbind(dnbinom(0:8, 2.5^2 / 6.5, mu = 2.5), dpois(0:8, 2.5)), tolerance = 1e-6)
  for (p in c(0.03, 0.5, 0.96)) {
    expect_equal(c(quantiles_of(counts, qnorm(p))), rowSums(t(apply(chances, 1, cumsum)) < p))
  }
  expect_near(quantiles_of(lone_pool(part_of(1e6, 1e3), "counts"), -1:1), qpois(pnorm(-1:1), 1e6), 1)
})

test_that("amounts have the mean and the deviation that were asked for, and a chance of 0", {
  amounts <- lone_pool(part_of(c(12, 50, 1), c(26, 5, 8)), "amounts")
  values <- quantiles_of(amounts, qnorm(ppoints(1e5)))
  expect_equal(cbind(rowMeans(values), apply(values, 1, sd)), cbind(c(12, 50, 1), c(26, 5, 8)), tolerance = 0.002)
  expect_equal(cdf_of(amounts, 0), rowMeans(values == 0), tolerance = 1e-4)
})

weighed <- function(parts, actual, priors = rep(1, length(parts)), rules = NULL, worth = 1) {
  changes <- utils::modifyList(list(trust = 1, cases_for_trust = 0, own_share = 0), as.list(rules))
  with_tuning(changes, probe( # nolint: object_usage_linter. Both are helpers.
    "weigh", parts = parts, support = "reals", priors = priors, actual = actual, worth = rep_len(worth, length(actual))
  ))
}

test_that("the weights minimise the stated objective, with the ranked probability score as the loss", {
  set.seed(1)
  actual <- rnorm(40)
  means <- c(0.3, -1.5)
  parts <- lapply(means, function(mean) part_of(rep(mean, 40), 1))
  distance <- function(mean, sd) mean * (2 * pnorm(mean / sd) - 1) + 2 * sd * dnorm(mean / sd)
  score <- function(w) {
    between <- drop(w %*% distance(outer(means, means, "-"), sqrt(2)) %*% w)
    drop(distance(outer(actual, means, "-"), 1) %*% w) - between / 2
  }
  priors <- c(0.3, 0.7)
  cases <- sum(score(priors))^2 / sum(score(priors)^2)
  for (own in c(0, 0.3)) {
    objective <- function(w) {
      w <- c(w, 1 - w)
      loss <- (1 - own) * sum(score(w)) + own * sum(w * c(sum(score(1:0)), sum(score(0:1))))
      cases * log(loss) + sum(w * log(w / priors))
    }
    result <- weighed(parts, actual, priors, c(own_share = own))
    expect_near(result$weights[1], optimize(objective, 0:1)$minimum, 0.01)
    expect_near(result$losses, cbind(score(1:0), score(0:1), score(c(result$weights))), 0.05)
  }
})

test_that("cases in which nothing happens are no evidence, and a view that is never tested keeps its odds", {
  set.seed(1)
  actual <- rnorm(10)
  parts <- list(part_of(numeric(10), 1), part_of(rep(2, 10), 1))
  quiet <- lapply(parts, function(part) part_of(c(part$mean, numeric(500)), rep(c(1, 1e-9), c(10, 500))))
  expect_equal(weighed(quiet, c(actual, numeric(500)))$weights, weighed(parts, actual)$weights, tolerance = 1e-5)
  untested <- weighed(list(parts[[1]], part_of(rep(NA_real_, 10), 1)), actual, c(1, 3))
  expect_equal(c(untested$weights), c(0.25, 0.75))
  expect_identical(weighed(rev(parts), actual, 1:0 + 0)$weights[2], 0)
})

test_that("a view is not charged with the losses of cases from which it is absent", {
  set.seed(1)
  actual <- rnorm(40)
  parts <- list(part_of(numeric(40), 1), part_of(rep(1, 40), 1))
  absent <- part_of(rep(NA_real_, 40), 1)
  expect_gte(weighed(c(parts, list(absent)), actual, rules = c(own_share = 0.3))$weights[3], 1 / 3)
})

test_that("two views that are equally good gain no more from mixing than the exact score says", {
  distance <- function(gap, sd) gap * (2 * pnorm(gap / sd) - 1) + 2 * sd * dnorm(gap / sd)
  for (gap in c(0.2, 0.375, 0.75)) {
    losses <- weighed(list(part_of(-gap / 2, 1), part_of(gap / 2, 1)), 0)$losses
    exact <- (distance(gap, sqrt(2)) - distance(0, sqrt(2))) / 4
    expect_lt(losses[1] - losses[3], exact * 1.05)
    expect_gt(losses[1] - losses[3], exact * 2 / 3)
  }
})
