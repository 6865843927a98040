leader <- fit_arima(BJsales.lead, c(0, 1, 1))
sales <- function(x = BJsales, lead = BJsales.lead, denominator = 1, ...) {
  effect <- effect_input("lead", delay = 3, denominator = denominator, model = leader)
  fit_arima(x, c(0, 1, 1), constant = TRUE, xreg = cbind(lead = c(lead)), effects = effect, ...)
}

test_that("a numerator alone is a regression on lags", {
  lead <- c(BJsales.lead)
  lags <- cbind(c(NA, NA, lead[1:148]), c(NA, NA, NA, lead[1:147]))
  fit <- fit_arima(BJsales, c(1, 1, 0), xreg = cbind(lead), effects = list(z = effect_input("lead", 2, 1)))
  plain <- fit_arima(BJsales, c(1, 1, 0), xreg = lags)
  expect_named(coef(fit), c("ar1", "z_omega0", "z_omega1"))
  expect_equal(
    list(coef(fit), vcov(fit), fit$aicc), list(coef(plain), vcov(plain), plain$aicc), tolerance = 1e-4,
    ignore_attr = TRUE
  )
  expect_equal(
    forecast(fit, 2)$upper, forecast(plain, xreg = cbind(lead[149:150], lead[148:149]))$upper, tolerance = 1e-6
  )
})

test_that("a fit reruns, appends and counts its starting values", {
  fit <- sales()
  expect_equal(attr(logLik(fit), "df"), 6)
  expect_equal(AIC(fit), fit$aic)
  expect_equal(fitted(filter_arima(fit, BJsales, xreg = BJsales.lead)), fitted(fit))
  late <- filter_arima(fit, window(BJsales, 100), xreg = window(BJsales.lead, 100))
  expect_equal(forecast(late, 3)$mean, forecast(fit, 3)$mean, tolerance = 1e-5)
  expect_equal(
    coef(update(append_data(sales(BJsales[1:140], BJsales.lead[1:140]), BJsales[141:150], BJsales.lead[141:150]))),
    coef(fit)
  )
  expect_equal(forecast(sales(lead = BJsales.lead + 1000), 6)$upper, forecast(fit, 6)$upper, tolerance = 1e-6)
  limit <- confint(fit, "lead_delta1", method = "profile")[2]
  expect_near(2 * (fit$loglik - sales(fixed = c(lead_delta1 = limit))$loglik), qchisq(0.95, 1), 0.01)
})

test_that("an input is forecast from where its values end, and its error follows the response", {
  fit <- sales()
  future <- c(predict(leader, 6)$pred)
  known <- predict(fit, 6, future)
  unknown <- predict(fit, 6)
  weights <- stats::filter(
    coef(fit)[["lead_omega0"]] * c(1, psi_weights(leader, 2)), coef(fit)[["lead_delta1"]], "recursive"
  )
  added <- c(0, 0, 0, leader$sigma2 * cumsum(weights^2))
  expect_equal(c(unknown$pred, unknown$se^2), c(known$pred, known$se^2 + added), tolerance = 1e-6)
  for (partly in list(future[1], c(future[1], rep(NA, 5)))) {
    expect_equal(c(predict(fit, 6, partly)$se^2), c(known$se^2) + c(0, added[-6]), tolerance = 1e-6)
  }
  expect_equal(apply(simulate(fit, 6, 1, paths = 4000), 1, sd), c(unknown$se), tolerance = 0.05)
  set.seed(1)
  expect_near(forecast(fit, 6, intervals = "bootstrap")$upper, forecast(fit, 6)$upper, 0.25)
  expect_refusal(predict(fit, 3, c(NA, 13, 13)), "regressor", "given after that")
  early_end <- sales(lead = replace(BJsales.lead, 149:150, NA))
  expect_gt(predict(early_end, 2)$se[2], 3 * predict(early_end, 2)$se[1])
})

test_that("one input may be given while another is forecast, beside ordinary regressors", {
  set.seed(1)
  xreg <- data.frame(a = rnorm(120), kind = gl(2, 1, 120), b = rnorm(120))
  y <- 2 * xreg$a - xreg$b + (xreg$kind == 2) + rnorm(120, sd = 0.1)
  noise <- function(name) effect_input(name, model = fit_arima(xreg[[name]]))
  fit <- fit_arima(y, xreg = xreg, effects = list(noise("a"), noise("b")))
  result <- predict(fit, newxreg = data.frame(kind = "2", b = 3))
  expect_near(c(result$pred, result$se), c(2 * mean(xreg$a) - 2, 2 * sd(xreg$a)), 0.05)
  expect_refusal(forecast(fit, 1), "regressor", "`kind`")
  expect_refusal(fit_arima(y, xreg = xreg, effects = effect_input("kind")), "regressor", "numeric column.*`a` and `b`")
})

test_that("a gap in an input is filled, and the rows that it reaches directly are left out", {
  expect_notice(fit <- sales(lead = replace(BJsales.lead, 70, NA)), "regressor", "filled in by its model at 70")
  expect_identical(which(is.na(residuals(fit))), c(1:3, 73L))
  expect_near(coef(fit)[3:4], coef(sales())[3:4], 0.15)
})

test_that("automatic models estimate responses jointly too", {
  arguments <- list(BJsales, xreg = cbind(lead = c(BJsales.lead)), effects = effect_input("lead", 3, 0, 1, leader))
  expect_equal(
    coef(do.call(auto_arima, arguments))[c("lead_omega0", "lead_delta1")], coef(sales())[3:4], tolerance = 0.01
  )
  expect_equal(forecast(do.call(average_arima, arguments), 6)$upper, forecast(sales(), 6)$upper, tolerance = 0.003)
})

test_that("printing and plots show the transfer function and its gain", {
  fit <- sales()
  gain <- coef(fit)[["lead_omega0"]] / (1 - coef(fit)[["lead_delta1"]])
  expect_match(printed(fit), "4.699 B^3 / (1 - 0.726 B) lead[t]", fixed = TRUE)
  expect_match(printed(fit), sprintf("Gain %.2f", gain), fixed = TRUE)
  data <- split(response_data(fit), ~panel)
  expect_equal(data[[1]]$value[3:5], coef(fit)[["lead_omega0"]] * c(0, 1, coef(fit)[["lead_delta1"]]))
  expect_equal(c(data[[1]]$lower[4], data[[1]]$upper[4]), c(confint(fit, "lead_omega0")))
  expect_equal(data[[2]]$value, cumsum(data[[1]]$value))
  local_null_device()
  plot(fit, "response")
  expect_length(drawn("C_rect"), 2)
  expect_refusal(plot(leader, "response"), "argument", "`which`")
})

test_that("the residuals are tested against the prewhitened input", {
  test <- ljung_box(sales(), 12, input = "lead")
  expect_identical(test$parameter, c(df = 11L))
  expect_gt(test$p.value, 0.05)
  expect_lt(summary(sales(denominator = 0))$inputs$lead$p.value, 1e-6)
  expect_refusal(ljung_box(sales(), input = "x"), "argument", "one of `lead`")
})
