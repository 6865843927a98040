test_that("correlation matrices are those of acf(), and partial ones those of the last lag's regression", {
  set.seed(1)
  x <- vector_sample(60)
  for (type in c("correlation", "covariance")) {
    expect_equal(c(sample_acf(x, 4, type)), c(aperm(stats::acf(x, 4, type, plot = FALSE)$acf, c(2, 3, 1))))
  }
  lagged <- stats::embed(x, 3)
  rest <- residuals(stats::lm(lagged[, c(1, 6)] ~ lagged[, 3:5]))
  expect_equal(sample_acf(x, 3, "partial")["a", "b", "2"], stats::cor(rest)[1, 2])
  expect_refusal(sample_acf(cbind(x, c = 1)), "data", "`c` is constant")
})

test_that("the portmanteau statistic is Hosking's, and keeps its size with gaps", {
  set.seed(2)
  fit <- fit_varma(vector_sample(60), c(1, 0, 0), method = "least-squares")
  covariances <- stats::acf(residuals(fit)[-1, ], 5, "covariance", plot = FALSE)$acf
  inverse <- solve(covariances[1, , ])
  each <- vapply(
    1:5, function(j) sum(diag(t(covariances[j + 1, , ]) %*% inverse %*% covariances[j + 1, , ] %*% inverse)), 0
  )
  expect_equal(unlist(ljung_box(fit, 5)[1:2]), c(59^2 * sum(each / (59 - 1:5)), 16), ignore_attr = TRUE)
  expect_identical(ljung_box(fit, 4:5)$df, c(12, 16))
  rate <- mean(replicate(400, ljung_box(replace(matrix(stats::rnorm(300), 100), sample(300, 15), NA), 6)$p.value < 0.1))
  expect_lt(abs(rate - 0.1), 0.04)
})

test_that("Granger's test is the F test of the two regressions, and keeps its size", {
  set.seed(3)
  x <- vector_sample(60)
  lagged <- stats::embed(x, 3)
  peer <- stats::anova(stats::lm(lagged[, 2] ~ lagged[, c(4, 6)]), stats::lm(lagged[, 2] ~ lagged[, 3:6]))
  fit <- fit_varma(x, c(2, 0, 0), method = "least-squares")
  expect_equal(granger_test(fit, "a")$p.value, peer[2, 6])
  expect_equal(granger_test(fit)$statistic[1], peer[2, 5])
  expect_refusal(granger_test(fit, "a", "a"), "argument", "different series")
  expect_refusal(granger_test(fit, "z"), "argument", "`a` and `b`")
  p <- replicate(
    300,
    granger_test(fit_varma(vector_sample(100, matrix(c(0.5, 0.4, 0, 0.5), 2), 0 * vector_ma), c(2, 0, 0)), "b")$p.value
  )
  expect_lt(abs(mean(p < 0.1) - 0.1), 0.045)
})

test_that("responses are the powers of the AR matrix times the shocks, and shares follow from their squares", {
  set.seed(4)
  fit <- fit_varma(vector_sample(100), c(1, 0, 1))
  second <- fit$ar[, , 1] %*% (fit$ar[, , 1] + fit$ma[, , 1])
  at_two <- function(...) with(as.data.frame(impulse_response(fit, 2, ..., level = NULL)), estimate[lead == 2])
  expect_equal(at_two(), c(second %*% t(chol(fit$sigma2))))
  expect_equal(at_two("generalised"), c(second %*% fit$sigma2 %*% diag(diag(fit$sigma2)^-0.5)))
  expect_equal(at_two("unit", TRUE), c(diag(2) + fit$ar[, , 1] + fit$ma[, , 1] + second))
  squares <- stats::xtabs(estimate^2 ~ impulse + response, as.data.frame(impulse_response(fit, 2, level = NULL)))
  expect_equal(with(tidy(variance_decomposition(fit, 3)), share[lead == 3]), c(proportions(squares, 2)))
})

test_that("the bands of responses cover, repeat on any threads, and leave the seed alone", {
  set.seed(5)
  truth <- c(vector_ar %*% vector_ar)
  covered <- replicate(100, {
    fit <- fit_varma(vector_sample(150, ma = 0 * vector_ma), c(1, 0, 0), method = "least-squares")
    with(
      as.data.frame(impulse_response(fit, 2, "unit", level = 90, runs = 100)),
      (lower < truth[rep(1:4, each = 3)] & upper > truth[rep(1:4, each = 3)])[lead == 2]
    )
  })
  expect_lt(abs(mean(covered) - 0.88), 0.05)
  fit <- fit_varma(replace(vector_sample(120), 30, NA), c(1, 0, 1))
  seed <- .Random.seed
  made <- impulse_response(fit, 1, "unit", runs = 100)
  expect_identical(.Random.seed, seed)
  expect_identical(
    withr::with_options(list(boxjenkins.threads = 1), impulse_response(fit, 1, "unit", runs = 100)), made
  )
  both <- c("a:ar1.a", "a:ma1.a")
  expect_equal(made$table$upper[2] - made$table$lower[2], 3.92 * sqrt(sum(vcov(fit)[both, both])), tolerance = 0.25)
})

test_that("the tests of several series are tidied, and their correlations and residuals have ggplots", {
  deaths <- cbind(mdeaths, fdeaths)
  fit <- fit_varma(deaths, c(1, 0, 0))
  expect_equal(tidy(granger_test(fit, "mdeaths"))[c("statistic", "df2")], tidy(granger_test(fit))[1, c(3, 5)])
  expect_identical(tidy(cointegration_test(deaths))$rank, 0:1)
  test <- cointegration_test(deaths, "engle-granger")
  expect_identical(tidy(test)$p.value, test$p.value)
  skip_if_not_installed("ggplot2")
  panels <- function(object) nrow(ggplot2::ggplot_build(ggplot2::autoplot(object))$layout$layout)
  expect_identical(c(panels(fit), panels(sample_acf(deaths))), c(2L, 4L))
})
