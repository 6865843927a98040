last_total <- function(made) unlist(utils::tail(made, 1)[c("cumulative", "cumulative_lower", "cumulative_upper")])

test_that("a step on the log scale is a proportion of each value, and of their sum", {
  fit <- airline(UKDriverDeaths, lambda = 0, effects = list(law = effect_step("1983-02")))
  made <- counterfactual(fit, level = 90)
  after <- c(window(UKDriverDeaths, c(1983, 2)))
  shares <- 1 - exp(-c(coef(fit)[["law"]], confint(fit, "law", level = 0.9)))
  expect_equal(made$observed, after)
  expect_near(as.matrix(made[c("effect", "effect_lower", "effect_upper")]), outer(after, shares), 1e-8)
  expect_equal(made$counterfactual_lower, after - made$effect_upper)
  expect_equal(unname(last_total(made)), sum(after) * shares, tolerance = 1e-5)
  expect_match(printed(made), "Feb 1983 to Dec 1984.*Lower 90%")
  expect_match(printed(made), sprintf("Relative effect %.1f%%", 100 * expm1(coef(fit)[["law"]])))
})

test_that("the total of a step and a change of slope is a contrast of least squares", {
  data <- data.frame(y = replace(c(Nile), 50, NA), step = +(1:100 >= 29), slope = pmax(1:100 - 29, 0))
  peer <- lm(y ~ step + slope, data)
  contrast <- c(0, colSums(na.omit(data)[-1]))
  half <- qt(0.975, 96) * sqrt(drop(contrast %*% vcov(peer) %*% contrast))
  made <- counterfactual(fit_arima(data$y, effects = list(effect_step(29), effect_ramp(29)), method = "reml"))
  expect_near(last_total(made), sum(contrast * coef(peer)) + c(0, -half, half), 1e-5)
  expect_match(printed(made), "leave out 1 missing value")
})

test_that("sums of several effects under a transformation match fresh draws, and leave the random numbers alone", {
  effects <- list(dam = effect_step(1899), trend = effect_ramp(1899), other = effect_pulse(1913))
  fit <- fit_arima(Nile, c(1, 0, 0), lambda = 0.5, effects = effects)
  set.seed(1)
  made <- counterfactual(fit, c("dam", "trend"))
  expect_identical(runif(1), with_seed(1, runif(1)))
  errors <- t(chol(vcov(fit)[3:4, 3:4])) %*% matrix(rnorm(1e5), 2) / rep(sqrt(rchisq(5e4, fit$df) / fit$df), each = 2)
  without <- from_scale(to_scale(Nile[29:100], 0.5) - cbind(1, 0:71) %*% (coef(fit)[3:4] + errors), 0.5)
  limits <- quantile(sum(Nile[29:100]) - colSums(without), c(0.025, 0.975), names = FALSE)
  expect_equal(unname(last_total(made)[-1]), limits, tolerance = 0.01)
})

test_that("an estimated decay and a column of xreg can be taken out", {
  t <- 1:80
  promo <- +(t %% 9 == 0)
  x <- simulate(arima_model(), 80, seed = 3) + 10 * (t >= 30) * 0.7^(t - 30) + 5 * promo
  fit <- fit_arima(x, xreg = cbind(promo), effects = list(shock = effect_pulse(30, NA)))
  expect_equal(counterfactual(fit)$effect, coef(fit)[["shock"]] * coef(fit)[["shock_decay"]]^(0:50))
  expect_equal(counterfactual(fit, "promo")$effect, coef(fit)[["promo"]] * promo[9:80])
})

test_that("a counterfactual is drawn, and refuses what it cannot take out", {
  fit <- fit_arima(Nile, effects = list(dam = effect_step(1899)))
  made <- counterfactual(fit)
  data <- split(counterfactual_data(made, 5), ~panel)
  expect_equal(data[[1]]$observed, Nile[24:100])
  expect_equal(data[[3]]$value, c(rep(NA, 5), made$cumulative))
  local_null_device()
  expect_identical(plot(made), made)
  expect_s3_class(head(made), "data.frame", exact = TRUE)
  expect_refusal(counterfactual(fit, "law"), "argument", "`dam`")
  expect_refusal(counterfactual(fit_arima(Nile)), "argument", "no pulse, step or ramp")
  expect_refusal(counterfactual(average_arima(Nile)), "argument", "auto_arima")
  skip_if_not_installed("ggplot2")
  expect_length(ggplot2::ggplot_build(ggplot2::autoplot(made))$layout$panel_params, 3)
})

test_that("the limits under an estimated decay keep its sign and its finite sum", {
  set.seed(1)
  y <- cumsum(arima.sim(list(ma = -0.4), 110)) + c(rep(0, 70), -8 * 0.8^(0:39))
  fit <- fit_arima(y, c(0, 1, 1), effects = list(p = effect_pulse(71, decay = NA)))
  table <- as.data.frame(counterfactual(fit))
  expect_lte(max(table$effect_upper), 0)
  expect_true(all(diff(table$cumulative_upper) <= 0))
  expect_near(c(table$effect_lower[1], table$effect_upper[1]), confint(fit, "p"), 0.2)
})

test_that("an infinite counterfactual is explained", {
  set.seed(1)
  x <- c(rlnorm(30, 0, 0.5), rlnorm(10, -1, 0.5))
  fit <- quietly(fit_arima(x, lambda = -1, effects = list(s = effect_step(31))))
  expect_caution(counterfactual(fit), "forecast", "negative `lambda`")
})
