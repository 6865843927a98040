test_that("each term is the column that its description gives", {
  x <- cbind(x = c(3, 5, 2, 8, 6, 4, 9, 1))
  part <- function(shape, lag, decay, knot) {
    regression <- list(
      usual = 4, past = FALSE, day = 1L, shift = 1L, profile = c(0, 2, 5), coefs = matrix(1),
      terms = rbind(c(1, shape, lag, decay, knot)), noise_orders = new_orders()
    )
    c(cpp_driver_parts(regression, x))
  }
  expect_equal(part(1, 2, 0, 0), c(3, 3, x[1:6]) - 4)
  expect_equal(part(1, -1, 0, 0), c(x[-1], 4) - 4)
  expect_equal(part(1, 0, 0.75, 0), c(stats::filter(0.25 * x, 0.75, "recursive", init = 3)) - 4)
  expect_equal(part(2, 0, 0, 2), log(pmax(c(x), 2) / 4))
  expect_equal(part(3, 0, 0, 5), pmax(c(x) - 5, 0))
  expect_equal(part(4, 0, 0, 5), pmax(5 - c(x), 0) - 1)
  expect_equal(part(5, 0, 0, 0), (c(x) - 4) * rep_len(c(2, 5, 0), 8))
  expect_refusal(part(6, 0, 0, 0), "model", "damaged")
})

test_that("a clear driver gets the estimate and the error of generalised least squares", {
  set.seed(1)
  x <- cbind(a = rnorm(300), b = rnorm(300))
  y <- 2 * x[, 1] + cumsum(rnorm(300))
  regression <- choose_for(y, x, ends = c(0L, 150L))
  exact <- fit_arima(y, c(0, 1, 0), xreg = x[, 1])
  expect_identical(unname(regression$terms[, 1:3]), c(1, 1, 0))
  expect_near(regression$coefs, coef(exact), 0.02)
  expect_near(sqrt(regression$covariances) / sqrt(vcov(exact)), 1, 0.1)
  expect_identical(regression$gains[2], 0)
  expect_near(unlist(regression$earlier), c(0, coef(fit_arima(y[1:150], c(0, 1, 0), xreg = x[1:150, 1]))), 0.03)
  # Under a random walk the forecast's error is that of the coefficient, times the driver's change since the origin.
  errors <- probe("driver_errors", regression = regression, drivers = rbind(x, c(10, 0)), y = y)
  expect_near(errors / (c(regression$covariances) * (10 - x[300, 1])^2), 1, 0.1)
})

test_that("chance seldom brings a driver in, and a t of 5 nearly always does", {
  found <- function(t) {
    mean(vapply(1:60, function(seed) {
      set.seed(seed)
      x <- cbind(a = rnorm(100), b = cumsum(rnorm(100)), c = cumsum(rnorm(100)))
      sum(choose_for(t / 10 * x[, 1] + stats::rt(100, 5) * sqrt(0.6), x)$gains) > 0
    }, NA))
  }
  expect_lt(found(0), 0.1)
  expect_gt(found(5), 0.85)
  expect_gt(with_tuning(list(cost_of_form = 0, cost_of_surprise = 0), found(0)), 0.1)
})

test_that("one spike does not decide a coefficient", {
  set.seed(2)
  x <- cbind(a = rnorm(200))
  y <- x[, 1] + rnorm(200, sd = 0.2)
  y[which.max(x)] <- 40
  expect_near(colMeans(cpp_driver_parts(choose_for(y, x), x) * x[, 1]) / var(x[, 1]), 1, 0.15)
})

test_that("the pilot forecasts and fills as the model that it has chosen does", {
  x <- log(c(AirPassengers))
  fit <- fit_arima(x, c(1, 1, 1), c(0, 1, 1), 12)
  ahead <- probe("pilot_forecasts", y = x, season = 12, origins = rep(144L, 5), leads = 1:5)
  expect_near(ahead$mean, predict(fit, 5)$pred, 1e-4)
  expect_near(sqrt(ahead$variance), predict(fit, 5)$se, 1e-4)
  gappy <- replace(x, c(2, 50:52), NA)
  expect_near(cpp_pilot_filling(gappy, 12L)$mean, interpolate(update(fit, x = gappy))$value, 1e-3)
  for (short in list(c(NA, 2, NA), c(2, 2, NA))) expect_equal(cpp_pilot_filling(short, 12L)$mean, rep(2, 3))
})

test_that("the regression on lags is a ridge for each point of the cycle, iterated", {
  set.seed(3)
  y <- 10 + rep_len(c(0, 3, 1, -2), 600) + c(arima.sim(list(ar = 0.7), 600))
  fit_lags <- function(y) probe("fit_lags", y = y, day = 4, week = 4, shift = 0, history = 600)
  lag_forecasts <- function(model, y, origins, leads, held_out) {
    probe("lag_forecasts", model = model, y = y, origins = origins, leads = leads, held_out = held_out)
  }
  model <- fit_lags(y)
  z <- asinh((y - model$centre) / model$unit)
  lags <- c(1:5, 8, 9, 12, 13, 15:17, 32, 33)
  level <- function(t) mean(z[t - 1:112])
  row <- function(t) c(c(mean(z[t - 1:4]), mean(z[t - 1:16]), z[t - lags]) - level(t), 1)
  for (t in 601:606) {
    earlier <- seq(113 + (t - 113) %% 4, 600, 4)
    design <- t(vapply(earlier, row, numeric(17)))
    targets <- z[earlier] - vapply(earlier, level, 0)
    coefs <- solve(crossprod(design) + diag(c(rep(model$penalty, 16), 0)), crossprod(design, targets))
    z[t] <- level(t) + sum(row(t) * coefs)
  }
  made <- lag_forecasts(model, y, rep(600L, 6), 1:6, FALSE)
  expect_near(made$mean, model$centre + model$unit * sinh(z[601:606]), 1e-5)
  expect_near(made$variance / cumsum(0.49^(0:5)), rep(1.1, 6), 0.4)
  # The scores of unit shocks are the loadings of the errors, so the squares of each lead add up to 1.
  expect_equal(rowSums(cpp_lag_scores(model, 600L, diag(40))^2), rep(1, 40))
  tested <- function(y) lag_forecasts(model, y, c(400L, 500L), c(3L, 3L), TRUE)$mean
  expect_equal(tested(replace(y, 401:600, 10))[1], tested(y)[1])
  never <- replace(y, seq(4, 600, 4), NA)
  made <- lag_forecasts(fit_lags(never), never, rep(600L, 4), 1:4, FALSE)
  expect_identical(is.na(made$mean), c(FALSE, FALSE, FALSE, TRUE))
})

test_that("the view of lags wins where mornings and evenings follow the past differently", {
  set.seed(4)
  y <- rnorm(1400)
  for (t in 8:1400) y[t] <- y[t] + c(0.9, -0.9)[1 + (t %% 7 < 3)] * y[t - 1]
  average <- average_arima(ts(y, frequency = 7))
  expect_gt(average$backtest$near[grep("^regressions", average$backtest$view)], 0.7)
  expect_no_match(view_labels(average_arima(ts(y[1:340], frequency = 7))), "^regressions")
})

test_that("the means over a cycle are those of a centred moving average, and follow a line to its ends", {
  x <- c(AirPassengers)
  expect_equal(cpp_cycle_means(x, 12)[7:138], c(decompose(AirPassengers)$trend)[7:138])
  expect_equal(cpp_cycle_means(x, 7)[4:141], c(stats::filter(x, rep(1 / 7, 7)))[4:141])
  expect_near(cpp_cycle_means(1:200 + 10 * sinpi(2 * 1:200 / 52.18), 52.18), 1:200, 0.01)
  expect_equal(cpp_cycle_means(c(1, NA, 5), 12), rep(3, 3))
})
