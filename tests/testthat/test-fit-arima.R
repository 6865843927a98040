test_that("fields mean what they do in stats::arima", {
  fit <- fit_arima(lh, c(1, 0, 1))
  peer <- arima(lh, c(1, 0, 1), optim.control = list(reltol = 1e-12))
  expect_s3_class(fit, c("bj_arima", "Arima"), exact = TRUE)
  expect_named(coef(fit), c("ar1", "ma1", "mean"))
  for (name in c("coef", "sigma2", "var.coef", "loglik", "aic", "residuals", "nobs", "code", "arma", "mask")) {
    expect_near(fit[[name]], peer[[name]], 1e-4)
  }
  expect_identical(fit$series, "lh")
  expect_identical(do.call(fit_arima, list(lh))$series, "x")
  expect_equal(c(AIC(fit), BIC(fit)), c(fit$aic, fit$bic))
  expect_null(fit$method)
})

test_that("estimates do not change with scale, level, regressor scale or leading NAs", {
  for (seed in 1:8) {
    case <- random_case(seed, gaps = 3 * (seed %% 2), regressors = 1, n = 120)
    base <- fit_case(case)
    arma <- seq_len(count_arma(base$orders))
    same <- function(fit, shift = 0) {
      expect_near(fit$loglik - shift, base$loglik, 1e-4)
      expect_near(c(0, coef(fit)[arma]), c(0, coef(base)[arma]), 2e-3)
    }
    for (scale in c(1e-12, 1e12)) same(fit_case(case, x = case$x * scale), -base$nobs * log(scale))
    same(fit_case(case, x = case$x + 1e6))
    same(fit_case(case, xreg = case$xreg * 1e9 + 1e10))
    same(fit_case(case, x = c(rep(NA, 17), case$x), xreg = rbind(matrix(1, 17), case$xreg)))
  }
})

test_that("the search finds maxima that a single start misses, and leaves the seed alone", {
  set.seed(1)
  before <- .Random.seed
  fit <- fit_arima(ldeaths, c(2, 1, 2))
  expect_identical(.Random.seed, before)
  expect_near(fit$loglik, dense_fit(fit)$loglik, 1e-6)
  expect_gt(fit$loglik, arima(ldeaths, c(2, 1, 2))$loglik + 19)
  lake <- fit_arima(LakeHuron, c(1, 1, 1))
  expect_gte(nrow(lake$optima), 2)
  expect_equal(unlist(lake$optima[1, ]), c(loglik = lake$loglik, coef(lake)))
  expect_gte(fit_arima(LakeHuron, c(1, 1, 1), starts = 40)$loglik, lake$loglik - 1e-6)
})

test_that("a run does not stop on the unit circle where the likelihood has a dip", {
  fit <- function(...) fit_arima(mdeaths, c(2, 0, 0), c(1, 1, 1), constant = TRUE, ...)
  expect_near(fit(init = c(sma1 = -1), starts = 1)$loglik, fit()$loglik, 1e-6)
})

test_that("random models never fail, and are at least as likely as the truth", {
  for (seed in 101:140) {
    case <- random_case(seed, gaps = 4 * (seed %% 2), regressors = seed %% 3)
    expect_gte(fit_case(case)$loglik, hold_case(case)$loglik - 1e-6)
  }
})

test_that("a long series is searched on a pilot and finished on all the data", {
  set.seed(3)
  x <- arima.sim(list(ar = c(0.6, -0.3), ma = 0.4), 30000)
  fit <- fit_arima(x, c(2, 0, 1))
  expect_near(coef(fit_arima(x, c(2, 0, 1), init = c(0.1, 0, 0, 0), starts = 1)), coef(fit), 1e-5)
  expect_lt(max(abs(coef(fit) - c(0.6, -0.3, 0.4, 0)) / sqrt(diag(vcov(fit)))), 4)
})

test_that("fixed and init work by name and by position", {
  named <- fit_arima(lh, c(3, 0, 0), fixed = c(ar2 = 0))
  peer <- suppressWarnings(arima(lh, c(3, 0, 0), fixed = c(NA, 0, NA, NA)))
  expect_near(coef(named), coef(peer), 1e-3)
  expect_identical(rownames(vcov(named)), c("ar1", "ar3", "mean"))
  expect_equal(coef(fit_arima(lh, c(3, 0, 0), fixed = c(NA, 0, NA, NA))), coef(named))
  expect_equal(coef(fit_arima(lh, c(1, 0, 0), fixed = c(intercept = 2)))[["mean"]], 2)
  expect_near(coef(fit_arima(lh, c(1, 0, 0), init = c(ar1 = 3), starts = 1)), coef(fit_arima(lh, c(1, 0, 0))), 1e-6)
  expect_true(check_model(fit_arima(sunspot.year, c(2, 0, 0), fixed = c(ar1 = 1.9)))$stationary)
  expect_true(check_model(fit_arima(lh, c(0, 0, 2), fixed = c(ma1 = 0), init = c(ma2 = 3)))$invertible)
  expect_refusal(fit_arima(lh, c(1, 0, 0), fixed = c(ar1 = 1.2)), "model", "No stationary model")
  expect_refusal(fit_arima(lh, c(1, 0, 0), fixed = c(ar2 = 0)), "argument", "`ar2`.*ar1, mean")
  expect_refusal(fit_arima(lh, c(1, 0, 0), init = 0.5), "argument", "1 value for 2 coefficients")
  expect_refusal(fit_arima(lh, c(1, 0, 0), fixed = "0"), "argument", "finite numbers")
})

test_that("the constant follows the differences", {
  expect_named(coef(fit_arima(Nile, c(0, 1, 1))), "ma1")
  expect_equal(coef(fit_arima(austres, c(0, 1, 0), constant = TRUE)), c(drift = mean(diff(austres))))
  expect_equal(coef(fit_arima(austres, seasonal = c(0, 1, 0), constant = TRUE))[[1]], mean(diff(austres, 4)) / 4)
  expect_refusal(fit_arima(austres, c(0, 2, 0), constant = TRUE), "argument", "d \\+ D of 0 or 1")
  listed <- fit_arima(c(USAccDeaths), c(0, 1, 1), list(order = c(0, 1, 1), period = 12))
  expect_equal(coef(listed), coef(airline(USAccDeaths)))
})

test_that("degenerate series give a warning and the obvious forecast, or a refusal", {
  expect_caution(flat <- fit_arima(rep(0.1, 12), c(1, 0, 1)), "data", "constant")
  expect_equal(c(forecast(flat, 2)$upper), rep(0.1, 4))
  expect_caution(cycle <- fit_arima(rep(c(1, 5, 2), 6), c(1, 0, 0), c(0, 1, 0), 3), "data", "exact")
  expect_equal(c(predict(cycle, 3)$pred), c(1, 5, 2))
  wave <- suppressWarnings(fit_arima(sin(1:60), c(2, 0, 0), constant = FALSE))
  expect_near(predict(wave, 3)$pred, sin(61:63), 1e-3)
  expect_refusal(fit_arima(1:3, c(2, 0, 0)), "data", "3 can be used, for 3 coefficients")
  expect_refusal(airline(head(c(co2), 10), period = 12), "data", "0 can be used after the start-up")
  expect_refusal(fit_arima(lh * 1e200), "data", "units")
  expect_caution(fit_arima(window(ldeaths, end = 1975.5), seasonal = c(1, 0, 0)), "estimate", "sar1.*little data")
})

test_that("series without noise are continued by any model that can express them", {
  t <- 1:63
  for (x in list(sin(t), t %% 4, t^2, t + t %% 2)) {
    for (order in list(c(3, 1, 1), c(3, 0, 2), c(3, 2, 3))) {
      fit <- suppressWarnings(fit_arima(x[1:60], order, c(1, 0, 0), 4))
      result <- forecast(fit, 3)
      expect_false(anyNA(c(fit$loglik, result$lower)))
      expect_near(result$mean, x[61:63], 0.01 * sd(x))
    }
  }
})

test_that("bad arguments and sizes past the limits are refused", {
  expect_refusal(fit_arima(), "argument", "`x` is missing")
  expect_refusal(psi_weights(airline()), "argument", "`n` is missing")
  expect_refusal(fit_arima(lh, c(1, 0)), "argument", "`order` must be three whole numbers")
  expect_refusal(fit_arima(lh, c(1.5, 0, 0)), "argument", "c\\(1.5, 0, 0\\)")
  expect_refusal(fit_arima(lh, seasonal = c(0, -1, 0)), "argument", "`seasonal`")
  expect_refusal(fit_arima(lh, seasonal = c(1, 0, 0)), "period", "period = 12")
  expect_refusal(fit_arima(lh, constnat = TRUE), "argument", "Did you mean `constant`")
  expect_refusal(fit_arima(lh, zebra = TRUE), "argument", "The arguments are x, order")
  expect_refusal(fit_arima(lh, c(0, 0, 0), c(0, 0, 0), 1, TRUE), "argument", "unnamed")
  expect_refusal(fit_arima(lh, method = "magic"), "argument", "one of \"ml\"")
  expect_refusal(fit_arima(lh, constant = NA), "argument", "TRUE or FALSE")
  expect_refusal(fit_arima(lh, starts = 0), "argument", "at least 1")
  expect_refusal(fit_arima(lh, c(1e9, 0, 0)), "limit", "past the limit of 100")
  expect_refusal(fit_arima(lh, c(0, 9, 0)), "limit", "differences")
  expect_refusal(fit_arima(lh, seasonal = c(5, 0, 0), period = 9000), "limit", "longest lag")
  expect_refusal(fit_arima(c(1, NA, 1:9000), seasonal = c(0, 0, 1), period = 3000), "limit", "with gaps")
  expect_refusal(forecast(fit_arima(lh), 1e9), "limit", "`h`")
})

test_that("the core's short way for the usual call gives the very fit that R's general way does", {
  cases <- list(
    list(lh, c(1, 0, 1)), list(lh, c(0, 0, 0)), list(Nile, c(0, 1, 0)), list(presidents, 1:3, starts = 2),
    list(USAccDeaths, c(0, 1, 1), seasonal = c(1, 1, 0)), list(ts(c(lh), frequency = 52.5), c(2, 0, 0)),
    list(ts(c(lh), frequency = 0.1), c(0, 0, 1)), list(data.frame(day = as.Date("2020-01-01") + 1:48, y = c(lh)), 2:0)
  )
  for (case in cases) {
    data <- model_data(case[[1]], quote(x))
    arguments <- utils::modifyList(default_arguments("fit_arima"), c(list(order = case[[2]]), case[-(1:2)]))
    expect_type(cpp_usual_fit(data$series$values, arguments, limits), "list")
    origin <- list(request = new_request("fit_arima", arguments))
    both <- suppressWarnings(list(run_fit_arima(data, arguments, origin), run_any_fit(data, arguments, origin)))
    expect_identical(both[[1]], both[[2]])
  }
})

test_that("the short way leaves every other call to R", {
  usual <- function(..., y = AirPassengers) {
    cpp_usual_fit(y, utils::modifyList(default_arguments("fit_arima"), list(...)), limits)
  }
  for (odd in list(c(0.5, 0, 0), c(NA, 0, 0), c(NA, 0L, 0L), c(-1, 0, 0), c(11, 0, 0), c(0, 6, 0), 1, list(1:3))) {
    expect_null(usual(seasonal = odd))
  }
  for (frequency in c(1, 52.18, 1e5)) expect_null(usual(seasonal = c(0, 1, 0), y = ts(c(lh), frequency = frequency)))
  others <- list(
    garch = c(1, 1), asymmetric = TRUE, errors = "t", fractional = TRUE, period = 4, constant = TRUE, lambda = 0,
    fixed = 1, init = 1, method = "css", starts = 0, effects = 1
  )
  expect_setequal(c(names(others), "order", "seasonal"), names(default_arguments("fit_arima")))
  for (name in names(others)) expect_null(do.call(usual, others[name]))
})
