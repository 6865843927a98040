test_that("the criteria follow their four conventions", {
  fit <- airline()
  deviance <- -2 * fit$loglik
  spread <- log(fit$sigma2)
  expected <- list(
    "standard" = deviance + c(6, 6 + 24 / 127, 3 * log(131)),
    "variance" = 131 * spread + c(4, 4 + 12 / 128, 2 * log(131)),
    "astsa" = (deviance + c(6, 6 + 12 / 128, 3 * log(131))) / 131,
    "astsa-classic" = spread + c(148 / 144, 146 / 140, 2 * log(144) / 144)
  )
  for (name in names(expected)) expect_near(information_criteria(fit, name), expected[[name]], 1e-10)
  expect_identical(information_criteria(fit_arima(toy[1:3]))[["AICc"]], Inf)
})
