test_that("a seasonal index is a value over the mean of the cycle around it, and only sizes have any", {
  y <- c(UKgas[1:12])
  means <- stats::filter(y, rep(0.25, 4))[pmin(pmax(1:12 - 1, 2), 10)]
  expect_equal(cpp_seasonal_indices(y, 4, tuning_now()), y / means)
  expect_equal(cpp_seasonal_indices(c(2, NA, 4), 12, tuning_now()), c(2, NA, 4) / 3)
  expect_equal(cpp_seasonal_indices(c(-0.5, 10), 2, tuning_now()), c(0, 2))
  expect_length(cpp_seasonal_indices(c(-2, 10), 2, tuning_now()), 0)
})

test_that("a pattern is the mean of the nearest donors, weighted by their distance, and never the series itself", {
  set.seed(1)
  y <- rep(c(1, 2, 3, 2), 6) * exp(rnorm(24, sd = 0.1))
  own <- cpp_seasonal_indices(y, 4, tuning_now())
  donors <- lapply(1:30, function(i) rep(c(0.5, 1, 1.5, 1), 7) * exp(rnorm(28, sd = 0.1)))
  distances <- vapply(donors, function(donor) stats::deviance(stats::lm(own ~ 0 + donor[5:28])), 0)
  weights <- distances^-4 * (rank(distances) <= 20)
  pattern <- cpp_borrow_pattern(y, c(donors, list(own)), c(rep(-4, 30), 0), 4, tuning_now())
  mean <- drop(do.call(cbind, donors) %*% weights) / sum(weights)
  dips <- c(0, diff(mean, differences = 2) / 2, 0)
  share <- coef(stats::lm(diff(mean, 4) ~ 0 + dips[1:24]))
  expect_equal(pattern$indices, mean + max(share, 0) * dips)
  expect_identical(pattern$shift, 4)
  later <- do.call(cbind, donors)[5:28, ]
  expect_equal(pattern$gain, sum((later - 1)^2 %*% weights) / sum((later - pattern$indices[1:24])^2 %*% weights))
  expect_null(cpp_borrow_pattern(y, donors, rep(20, 30), 4, tuning_now()))
})

test_that("a pattern loses half of a spike that did not come again", {
  donor <- replace(rep(1, 24), 5, 3)
  expect_equal(cpp_borrow_pattern(rep(1:2, 12) + 0, list(donor), 0, 12, tuning_now())$indices[4:6], c(1.5, 2, 1.5))
})

test_that("the common autoregression is Burg's, for any units and with the series kept apart", {
  set.seed(1)
  y <- cumsum(stats::arima.sim(list(ar = c(0.5, -0.3)), 400))
  burg <- c(stats::ar.burg(diff(y), aic = FALSE, order.max = 25, demean = FALSE)$ar)
  expect_equal(cpp_common_autoregression(list(y), 12L, tuning_now()), burg)
  expect_equal(cpp_common_autoregression(list(1e200 * y, 5 - y, rep(3, 50)), 12L, tuning_now()), burg)
  expect_length(cpp_common_autoregression(list(y), 52L, tuning_now()), 53)
  expect_length(cpp_common_autoregression(list(y[1:104]), 12L, tuning_now()), 3)
})

test_that("a common effect is the random-effects mean of the donors' slopes, and a useless driver has none", {
  set.seed(1)
  donors <- lapply(rnorm(12, 0.5, 0.1), function(size) {
    drivers <- cbind(stats::rbinom(80, 1, 0.2), rnorm(80))
    list(values = exp(3 + size * drivers[, 1] + rnorm(80, sd = 0.1)), drivers = drivers)
  })
  slopes <- vapply(donors, function(one) {
    stats::coef(summary(stats::lm(diff(log(one$values), 7) ~ 0 + diff(one$drivers, 7))))[1, 1:2]
  }, numeric(2))
  w <- slopes[2, ]^-2
  between <- (sum(w * (slopes[1, ] - stats::weighted.mean(slopes[1, ], w))^2) - 11) / (sum(w) - sum(w^2) / sum(w))
  effects <- cpp_common_effects(donors, 7L, tuning_now())
  expect_length(effects, 1)
  expect_equal(effects[[1]][1:4], list(
    driver = 1L, size = stats::weighted.mean(slopes[1, ], 1 / (1 / w + between)), variance = between, departure = 1
  ))
})

test_that("the tilts minimise the series' losses, each counted as one of the root of their number", {
  set.seed(1)
  trials <- replicate(9, simplify = FALSE, {
    form <- crossprod(matrix(rnorm(30), 10) * rep(1:3, each = 10)) / 10
    list(
      slots = c(1L, 8L, 12L), priors = stats::runif(3), worth = 20,
      groups = list(list(present = !logical(3), form = form))
    )
  })
  objective <- function(tilts) {
    sum(tilts^2) / (2 * 0.5^2) + sum(vapply(trials, function(one) {
      weights <- proportions(one$priors * exp(tilts))
      20 / 3 * log(drop(weights %*% one$groups[[1]]$form %*% weights))
    }, 0))
  }
  tilts <- cpp_common_tilts(trials, tuning_now())
  best <- stats::optim(numeric(3), objective, method = "BFGS", control = list(reltol = 1e-14))$par
  expect_equal(tilts[c(1, 8, 12)], best, tolerance = 1e-3)
  expect_true(all(tilts[-c(1, 8, 12)] == 0))
  expect_error(cpp_common_tilts(list(replace(trials[[1]], "priors", 1)), NULL), class = "boxjenkins_argument_error")
})

test_that("the mean correlation gives a sum the variance that the whole matrix of correlations does", {
  set.seed(1)
  errors <- matrix(rnorm(600), 100) + rnorm(100)
  deviations <- 1:6
  whole <- stats::cov2cor(crossprod(errors))
  found <- cpp_mean_correlation(asplit(errors, 2), deviations + 0)
  expect_equal(sum(deviations^2) + found[1] * (21^2 - sum(deviations^2)), drop(deviations %*% whole %*% deviations))
  expect_equal(cpp_mean_correlation(list(rep(c(1, -1), 9), c(1, -1, NA, -1)), c(1, 2)), c(1, 3))
  expect_true(is.na(cpp_mean_correlation(list(c(1, NA), c(NA, 1)), c(1, 1))[1]))
})

test_that("a surprise is a value or a run beyond the bar and beyond the fit, and later values cannot change it", {
  calm <- rep(c(1, -1), 50)
  found <- function(new, old = calm) unlist(cpp_find_surprise(c(old, new), length(old), tuning_now()))
  expect_null(found(3.9))
  expect_equal(found(c(-4.1, calm, 8)), c(first = 101, last = 101, upward = 0))
  expect_null(found(c(calm, 4.9))) # the bar has risen to 5.02
  expect_equal(found(c(NA, rep(2, 9))), c(first = 102, last = 106, upward = 1))
  expect_null(found(5.8, c(calm, 4)))
  expect_length(found(7.8, c(calm, 8)), 3)
  expect_null(found(c(3.9, 3.9))) # each counts as 2.5 in a run
  expect_null(found(rep(2, 6), c(calm, rep(2.2, 6))))
})
