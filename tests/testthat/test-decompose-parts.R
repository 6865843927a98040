two_periods <- function(seed, n = 90) {
  set.seed(seed)
  periods <- list(c(3, 12), c(4, 6), c(5, 7))[[seed %% 3 + 1]]
  seasonal <- list(c(seed %% 2, 1, 1), c(1 - seed %% 2, seed %% 2, 1))
  coef <- c(runif(1, -0.9, 0.9), -0.4, if (seed %% 2 == 1) 0.4, -0.7, if (seed %% 2 == 0) 0.8, -0.5)
  fit_arima(replace(cumsum(rnorm(n)), c(2, 40, 41), NA), c(1, 0, 1), seasonal, periods, fixed = coef)
}

test_that("the parts' spectra add up to the model's, and all but the irregular's touch zero", {
  frequencies <- (1:3000 - 0.37) * pi / 3000
  for (fit in c(lapply(1:30, function(seed) hold_case(random_case(seed))), lapply(1:6, two_periods))) {
    result <- decomposed(fit)
    spectra <- vapply(result$models, part_spectrum, frequencies, frequencies)
    whole <- with(fit$model, {
      gain_at(c(1, theta), frequencies) / gain_at(c(1, -phi), frequencies) / gain_at(c(1, -Delta), frequencies)
    })
    moderate <- whole < 1e4
    expect_lt(max(abs(rowSums(spectra) / (whole + result$added_noise) - 1)[moderate]), 1e-5)
    lowest <- apply(spectra, 2, min)
    expect_gt(min(lowest), -1e-6)
    expect_lt(max(lowest[-length(lowest)]), 1e-3)
    if (result$added_noise > 0) expect_lt(lowest[length(lowest)], 1e-3 * (1 + result$added_noise))
  }
})

test_that("estimates and standard errors agree with dense algebra on random models with gaps and regressors", {
  cases <- lapply(1:24, function(seed) hold_case(random_case(seed, gaps = 3 * seed %% 2, regressors = seed %% 3)))
  for (fit in c(cases, lapply(1:4, two_periods))) {
    models <- decomposed(fit)$models
    constant <- list(mean = rep(1, length(fit$x)), drift = seq_along(fit$x))[[fit$constant]]
    xreg <- cbind(matrix(0, length(fit$x), 0), constant, fit$xreg)
    trend <- dense_part(c(fit$x), models, 1, xreg, seq_len(ncol(xreg)) == 1 & !is.null(constant))
    parts <- suppressMessages(components(fit))
    # The noise that a model may need moves the dense route's regression too.
    if (decomposed(fit)$added_noise == 0) expect_equal(parts$trend, trend$mean, tolerance = 1e-6)
    expect_equal(parts$trend_se^2, fit$sigma2 * trend$variance, tolerance = 1e-6)
    if (length(models) == 2) next
    seasonal <- dense_part(c(fit$x - xreg %*% utils::tail(fit$coef, ncol(xreg))), models, 2:(length(models) - 1))
    expect_equal(parts$seasonal, seasonal$mean, tolerance = 1e-6)
    variance <- dense_part(c(fit$x), models, 2:(length(models) - 1), xreg)$variance
    expect_equal(parts$seasonal_se^2, fit$sigma2 * variance, tolerance = 1e-6)
  }
})

test_that("the airline model's seasonal is that of McElroy's (2008) matrix formula", {
  fit <- fit_arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1))
  models <- decomposed(fit)$models
  to_seasonal <- lag_matrix(rep(1, 12), 144)[-(1:11), ]
  to_rest <- diff(diag(144), differences = 2)
  rest <- part_covariance(models[[1]], 142) + to_rest %*% part_covariance(models[[3]], 144) %*% t(to_rest)
  noise <- t(to_rest) %*% solve(rest, to_rest)
  covariance <- solve(t(to_seasonal) %*% solve(part_covariance(models[[2]], 133), to_seasonal) + noise)
  parts <- components(fit)
  expect_equal(parts$seasonal, drop(covariance %*% noise %*% c(fit$x)))
  expect_equal(parts$seasonal_se, sqrt(fit$sigma2 * diag(covariance)))
})

test_that("a random walk splits as the closed form says", {
  parts <- components(fit_arima(Nile, c(0, 1, 0)))
  expect_equal(parts$trend[2:99], c(stats::filter(Nile, c(1, 2, 1) / 4))[2:99])
})

test_that("MA roots on the unit circle give a line and a fixed pattern, in a long series too", {
  set.seed(1)
  t <- 1:6000
  x <- ts(1e6 + t / 10 + 3 * cospi(t / 6) + rnorm(6000), frequency = 12)
  parts <- components(fit_arima(x, c(0, 1, 1), c(0, 1, 1), fixed = c(-1, -1)))
  plain <- lm(x ~ t + C(factor(cycle(x)), sum))
  expect_near(parts$trend, coef(plain)[[1]] + coef(plain)[[2]] * t, 0.02)
  expect_near(parts$irregular, residuals(plain), 0.02)
})

test_that("each effect joins its part", {
  set.seed(2)
  z <- cbind(z = rnorm(144), lead = rnorm(144))
  effects <- list(
    easter = effect_easter(), shift = effect_step("1953-06"), ramp = effect_ramp("1955-01", "1956-01"),
    spike = effect_pulse("1951-05"), effect_cycle(30, 1), effect_input("lead", 0, 0, 1)
  )
  fit <- fit_arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0, xreg = z, effects = effects)
  parts <- components(fit)
  term <- function(names) drop(fit$xreg[, names, drop = FALSE] %*% coef(fit)[names])
  expect_equal(parts$calendar, term("easter"))
  expect_equal(parts$seasonal_30, term(c("sin1_30", "cos1_30")))
  expect_equal(parts$seasonal, parts$seasonal_12 + parts$seasonal_30)
  response <- parts$regression - term("z")
  expect_equal(response[-1] - coef(fit)[["lead_delta1"]] * response[-144], coef(fit)[["lead_omega0"]] * z[-1, 2])
  noise <- log(AirPassengers) - parts$regression - term(c("easter", "shift", "ramp", "spike", "sin1_30", "cos1_30"))
  bare <- components(fit_arima(noise, c(0, 1, 1), c(0, 1, 1), fixed = coef(fit)[1:2]))
  expect_equal(parts$trend, bare$trend + term(c("shift", "ramp")))
  expect_equal(parts$irregular, bare$irregular + term("spike"))
})

test_that("a model with no decomposition, no stationary start or a season never seen still gives one, and says so", {
  expect_message(
    parts <- components(fit_arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1), fixed = c(-0.4, 0.5))),
    "no admissible decomposition", class = "boxjenkins_model_message"
  )
  expect_lt(sd(diff(parts$adjusted)), sd(diff(log(AirPassengers))))
  explosive <- suppressWarnings(fit_arima(1.05^(1:60) + lh[c(1:48, 1:12)] / 10, c(1, 0, 0), method = "css"))
  expect_message(parts <- components(explosive), "not stationary")
  expect_gt(cor(parts$trend, parts$observed), 0.99)
  blind <- fit_arima(replace(USAccDeaths, seq(3, 72, 12), NA), c(0, 1, 1), c(0, 1, 1))
  expect_warning(parts <- components(blind), "never observed", class = "boxjenkins_data_warning")
  expect_true(all(is.finite(parts$trend) & parts$seasonal_se == Inf))
})
