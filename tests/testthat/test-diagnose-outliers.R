test_that("the Nile's shift of 1899 is found whatever the model", {
  for (order in list(c(0, 0, 0), c(1, 0, 0), c(0, 1, 1), c(1, 0, 1))) {
    found <- find_outliers(fit_arima(Nile, order))
    expect_equal(as.data.frame(found)[c("type", "time")], data.frame(type = "LS", time = 1899))
  }
  expect_equal(find_outliers(fit_arima(Nile))$outliers$effect, mean(Nile[29:100]) - mean(Nile[1:28]))
  expect_match(printed(found), "1 outlier in Nile.*LS 29 1899")
})

test_that("each type is told apart, and its regressors serve a refit and its forecasts", {
  t <- 1:200
  z <- sin(t / 3)
  x <- simulate(arima_model(0.5), 200, seed = 1) + z + 9 * (t == 40) + 7 * (t >= 100) + 10 * (t >= 190) * 0.7^(t - 190)
  found <- find_outliers(fit_arima(replace(x, 70, NA), c(1, 0, 0), xreg = z))
  expect_identical(colnames(found$xreg), c("AO40", "LS100", "TC190"))
  expect_near(found$outliers$effect, c(9, 7, 10), 2)
  expect_equal(unname(predict(found, 2)), cbind(0, 1, 0.7^(11:12)))
  refit <- fit_arima(replace(x, 70, NA), c(1, 0, 0), xreg = cbind(z, found$xreg))
  future <- cbind(z = 0, predict(found, 2))
  expect_equal(forecast(found$fit, xreg = future)$mean, forecast(refit, xreg = future)$mean, tolerance = 1e-6)
})

test_that("clean series are rarely flagged", {
  paths <- simulate(arima_model(0.6), 100, seed = 1, paths = 60)
  found <- apply(paths, 2, function(x) find_outliers(fit_arima(x, c(1, 0, 0))))
  clean <- Filter(function(one) is.null(one$xreg), found)
  expect_gte(length(clean), 57)
  expect_null(predict(clean[[1]], 2))
  expect_match(printed(clean[[1]]), "No outliers")
  expect_refusal(find_outliers(airline(), types = "XO"), "argument", "`types`")
})

outlier_names <- function(fit, ...) colnames(find_outliers(fit, ...)$xreg)

test_that("equal gross values do not mask each other", {
  at <- c(5, 15, 40, 50, 60, 70, 80, 90)
  found <- find_outliers(fit_arima(replace(Nile, at, 99999), c(1, 0, 0)))
  expect_setequal(colnames(found$xreg), c(paste0("AO", at), "LS29"))
  expect_false(found$truncated)
  unspoilt <- fit_arima(Nile, c(1, 0, 0), xreg = cbind(outer(1:100, at, "=="), 1:100 >= 29) + 0)
  expect_near(coef(found$fit)[c("ar1", "mean")], coef(unspoilt)[c("ar1", "mean")], 1e-3)
  at <- c(1, 2, 14, 15, 26, 33, 38, 47, 50, 62, 71, 72, 73, 90, 101, 113, 125, 143, 144)
  expect_identical(outlier_names(suppressWarnings(airline(replace(log(AirPassengers), at, -999)))), paste0("AO", at))
})

test_that("outliers of very different sizes are all found", {
  at <- c(20, 50, 80, 110)
  y <- log(AirPassengers)
  y[at] <- y[at] + c(1e8, -1e4, 10, 0.3)
  found <- find_outliers(suppressWarnings(airline(y)))
  expect_identical(colnames(found$xreg), paste0("AO", at))
  expect_near(found$outliers$effect, c(1e8, -1e4, 10, 0.3), 0.07)
})

test_that("a collapse is found wherever it lies, and leaves the forecasts as they were", {
  clean <- window(log(AirPassengers), end = c(1959, 12))
  for (first in c(1, 11, 60, 123, 129)) {
    at <- first + 0:3
    found <- find_outliers(suppressWarnings(airline(replace(clean, at, clean[at] + log(c(0.4, 0.05, 0.1, 0.5))))))
    expect_identical(colnames(found$xreg), paste0("AO", at))
    expect_near(forecast(found$fit, xreg = predict(found, 12))$mean, forecast(airline(clean), 12)$mean, 0.04)
  }
})

test_that("outliers that come together get their shortest description", {
  t <- 1:144
  with_effect <- function(effect) outlier_names(suppressWarnings(airline(log(AirPassengers) + effect)))
  expect_identical(with_effect(0.3 * (t %in% c(50, 62))), c("AO50", "AO62"))
  expect_identical(with_effect(0.3 * (t %in% 50:80)), c("LS50", "LS81"))
  expect_identical(with_effect(2 * (t >= 50) * 0.7^(t - 50)), "TC50")
  expect_identical(with_effect(replace(0 * t, 80:87, c(-2, -1, -3, 1, 2, -1, -2, -1))), paste0("AO", 80:87))
  expect_identical(with_effect(replace(0.4 * (t %in% c(46, 71)), c(5, 40:45, 47, 70), NA)), c("AO46", "AO71"))
})

test_that("the statistic is the likelihood ratio beside the other outliers, with fixed coefficients held", {
  t <- 1:120
  z <- cbind(z = cos(t))
  x <- simulate(arima_model(0.5, 0.3), 120, seed = 4) + 2 * z[, 1] + 6 * (t == 30) - 8 * (t >= 80)
  fit <- function(xreg) fit_arima(replace(x, 55, NA), c(1, 0, 1), xreg = xreg, fixed = c(ma1 = 0.3, z = 2))
  found <- find_outliers(fit(z))
  expect_identical(colnames(found$xreg), c("AO30", "LS80"))
  whole <- fit(cbind(z, found$xreg))
  gains <- whole$loglik - sapply(1:2, function(i) fit(cbind(z, found$xreg[, -i, drop = FALSE]))$loglik)
  tails <- pt(-sqrt(whole$df * expm1(2 * gains / whole$nobs)), whole$df, log.p = TRUE)
  expect_near(found$outliers$statistic, c(-1, 1) * qnorm(tails, log.p = TRUE), 1e-3)
})

test_that("the outliers do not depend on the units or the level", {
  y <- replace(Nile, c(10, 60, 61), c(3000, -900, -2000))
  found <- find_outliers(fit_arima(y, c(1, 0, 0)))$outliers
  for (moved in list(1e-100 * y, 1e100 * y, y + 1e9)) {
    again <- find_outliers(fit_arima(moved, c(1, 0, 0)))$outliers
    expect_equal(again[c("type", "index", "statistic")], found[c("type", "index", "statistic")], tolerance = 1e-4)
  }
})

test_that("reaching max_outliers is reported, and the strongest are kept", {
  x <- simulate(arima_model(0.5), 1000, seed = 1)
  fit <- fit_arima(replace(x, c(100, 300, 500, 700), c(20, 80, -60, 30)), c(1, 0, 0))
  expect_caution(found <- find_outliers(fit, max_outliers = 2), "estimate", "max_outliers")
  expect_identical(colnames(found$xreg), c("AO300", "AO500"))
  expect_match(printed(found), "more outliers than `max_outliers`")
  expect_false(find_outliers(fit, max_outliers = 4)$truncated)
  at <- seq(3, 1000, by = 7)
  expect_caution(found <- find_outliers(fit_arima(replace(x, at, 9999), c(1, 0, 0))), "estimate", "max_outliers")
  expect_identical(sum(found$outliers$index %in% at), 20L)
})

test_that("series of mostly equal values are not flooded", {
  noise <- simulate(arima_model(), 150, seed = 5)
  for (x in list(qpois(pnorm(noise), 0.1), round(0.3 * noise), (noise > 1) * (5 + 1:150 %% 7))) {
    for (order in list(c(0, 0, 0), c(0, 1, 1))) {
      expect_null(outlier_names(fit_arima(x, order)))
      expect_identical(outlier_names(fit_arima(replace(x, c(40, 90), 999), order)), c("AO40", "AO90"))
    }
  }
  expect_identical(outlier_names(fit_arima(replace(numeric(100), 30, 5))), "AO30")
  expect_identical(outlier_names(fit_arima(rep(c(1, 3), c(60, 40)), c(1, 0, 0))), "LS61")
})

test_that("short clean series are rarely flagged, and gross values in them are found", {
  paths <- simulate(arima_model(0.6), 18, seed = 1, paths = 100)
  expect_lte(sum(apply(paths, 2, function(x) !is.null(outlier_names(fit_arima(x, c(1, 0, 0)))))), 5)
  expect_identical(outlier_names(fit_arima(replace(paths[, 1], c(3, 9, 15), 99), c(1, 0, 0))), c("AO3", "AO9", "AO15"))
})
