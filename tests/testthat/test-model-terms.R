promoted <- function() {
  set.seed(1)
  promo <- rbinom(120, 1, 0.15)
  list(x = 100 + 60 * promo + c(arima.sim(list(ar = 0.5), 120, sd = 5)), xreg = cbind(promo))
}

test_that("an average's regressor is the mixture of its members' estimates", {
  data <- promoted()
  average <- average_arima(data$x, xreg = data$xreg, lambda = 0.5)
  estimates <- vapply(average$members, function(member) utils::tail(member$coef, 1), 0)
  variances <- vapply(average$members, function(member) utils::tail(c(member$var.coef), 1), 0)
  centre <- sum(average$weights * estimates)
  table <- tidy(average, rows = "terms", conf.int = TRUE)
  expect_equal(coef(average), c(promo = centre))
  expect_equal(table$std.error, sqrt(sum(average$weights * (variances + (estimates - centre)^2))))
  expect_identical(table$scale, "lambda = 0.5")
  expect_match(printed(average), "Box-Cox scale with lambda = 0.5.*promo")
})

test_that("each scale has its own figure, and the table of models keeps its order and its sum", {
  data <- promoted()
  average <- average_arima(data$x, xreg = data$xreg)
  expect_equal(coef(average), c(promo = 60, "promo (logs)" = log(1.6)), tolerance = 0.05)
  expect_identical(summary(average)$coefficients[, "Estimate"], coef(average))
  table <- tidy(average)
  expect_equal(sum(table$weight), 1)
  expect_identical(table$model[is.na(table$term)], tidy(average, rows = "models")$model)
  expect_identical(utils::tail(table$scale, 2), c("series", "logs"))
  expect_refusal(tidy(fit_arima(lh), rows = "models"), "argument", "`rows`")
})

test_that("what the search added is not reported, and the same effects are if the user gave them", {
  x <- replace(Nile, 60, 3000)
  expect_length(coef(average_arima(x)), 0)
  effects <- list(flood = effect_pulse(1930), effect_cycle(11, 1))
  expect_named(coef(average_arima(x, effects = effects, lambda = 1)), c("flood", "sin1_11", "cos1_11"))
})
