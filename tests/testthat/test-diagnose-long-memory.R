test_that("the estimate minimises the local Whittle criterion", {
  powers <- Mod(fft(c(Nile)))[2:21]^2
  criterion <- function(d) log(mean(powers * (1:20)^(2 * d))) - 2 * d * mean(log(1:20))
  best <- optimize(criterion, c(-1, 2), tol = 1e-9)
  test <- long_memory_test(1e-200 * Nile, 20)
  expect_equal(test$estimate[["d"]], best$minimum, tolerance = 1e-6)
  expect_equal(test$statistic[["z"]]^2, 40 * (criterion(0) - best$objective))
})

test_that("short memory of either sign seldom passes for long, and long memory is found", {
  set.seed(1)
  rejected <- function(model) {
    mean(apply(simulate(model, 500, paths = 200), 2, function(x) long_memory_test(x)$p.value < 0.05))
  }
  for (model in list(arima_model(), arima_model(0.6), arima_model(ma = -0.5))) expect_lt(rejected(model), 0.12)
  expect_gt(rejected(arima_model(d = 0.3)), 0.8)
})

test_that("the conclusion is in words, and bad input is refused", {
  set.seed(2)
  expect_match(printed(long_memory_test(treering)), "has long memory, unless")
  expect_match(printed(long_memory_test(fit_arima(lh, c(1, 0, 0)))), "no sign")
  expect_match(printed(long_memory_test(cumsum(rnorm(3000)))), "not stationary")
  expect_match(printed(long_memory_test(diff(rnorm(3000)))), "too often")
  expect_refusal(long_memory_test(1:10), "data", "needs 30")
  expect_refusal(long_memory_test(rep(1, 40)), "data", "constant")
  expect_refusal(long_memory_test(replace(lh, 9, NA)), "data", "gaps")
  expect_refusal(long_memory_test(lh, 24), "limit", "bandwidth")
})

test_that("the interval leaves out 0 just when the test rejects, and covers the true d", {
  set.seed(7)
  tests <- replicate(300, long_memory_test(simulate(arima_model(d = 0.3), 100)), simplify = FALSE)
  holds <- function(d) vapply(tests, function(test) test$conf.int[1] < d && d < test$conf.int[2], NA)
  expect_identical(holds(0), vapply(tests, function(test) test$p.value > 0.05, NA))
  expect_equal(mean(holds(0.3)), 0.95, tolerance = 0.04)
})
