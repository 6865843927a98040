test_that("the likelihood, residuals and forecasts agree with dense algebra over random orders, gaps and regressors", {
  for (seed in 1:60) {
    case <- random_case(seed, gaps = c(0, 2, 9)[seed %% 3 + 1], regressors = seed %% 4)
    fit <- hold_case(case)
    future <- case$xreg[1:9, , drop = FALSE]
    dense <- dense_fit(fit, 9, future)
    ahead <- predict(fit, 9, future)
    expect_equal(c(fit$loglik, fit$sigma2), c(dense$loglik, dense$sigma2), tolerance = 1e-8)
    expect_equal(c(stats::na.omit(counted_residuals(fit))), dense$residuals, tolerance = 1e-8)
    expect_equal(c(ahead$pred), tail(dense$mean, 9), tolerance = 1e-8)
    expect_equal(c(ahead$se)^2, fit$sigma2 * tail(dense$variance, 9), tolerance = 1e-8)
  }
})

test_that("every kernel and every route through gaps give the dense likelihood", {
  skip_if_not_installed("withr")
  for (seed in 61:100) {
    fit <- hold_case(random_case(seed, gaps = c(0, 5)[seed %% 2 + 1], regressors = seed %% 3, n = 90))
    want <- dense_fit(fit)$loglik
    for (portable in c(FALSE, TRUE)) {
      withr::local_options(boxjenkins.portable = portable)
      for (route in c("kalman", "dummies", "band")) expect_equal(kernel_loglik(fit, route), want, tolerance = 1e-8)
    }
  }
})

test_that("the shortcuts for long series leave the likelihood exact", {
  skip_if_not_installed("withr")
  set.seed(1)
  x <- 5 + arima.sim(list(ar = c(0.6, -0.3), ma = 0.4), 3000)
  holes <- replace(x, c(700, 1500:1503), NA)
  models <- list(
    list(c(2, 0, 2), c(0, 0, 0), c(0.5, -0.2, 0.3, 0.1)), list(c(1, 0, 0), c(1, 0, 0), c(0.5, 0.2)),
    list(c(4, 0, 0), c(0, 0, 0), c(0.5, -0.2, 0.1, 0.1)), list(c(3, 0, 1), c(0, 0, 1), c(0.5, -0.2, 0.1, 0.4, -0.3)),
    list(c(0, 0, 1), c(0, 0, 0), 2.5)
  )
  for (model in models) {
    for (series in list(x, holes)) {
      fit <- fit_arima(series, model[[1]], model[[2]], 6, fixed = c(model[[3]], NA))
      peer <- suppressWarnings(arima(
        series, model[[1]], list(order = model[[2]], period = 6),
        fixed = unname(coef(fit)), transform.pars = FALSE, method = "ML"
      ))
      expect_equal(c(fit$loglik, kernel_loglik(fit, "kalman")), rep(peer$loglik, 2), tolerance = 1e-9)
      withr::with_options(list(boxjenkins.portable = TRUE), expect_equal(kernel_loglik(fit), peer$loglik))
    }
  }
})

test_that("gaps among the start-up values are exact under repeated differences", {
  set.seed(2)
  x <- replace(cumsum(cumsum(rnorm(50))), c(2, 3, 5, 9, 30), NA)
  for (seasonal in list(c(0, 0, 0), c(0, 1, 1))) {
    fit <- suppressWarnings(fit_arima(x, c(1, 2, 0), seasonal, 4))
    expect_equal(c(fit$loglik, kernel_loglik(fit, "dummies")), rep(dense_fit(fit)$loglik, 2), tolerance = 1e-8)
  }
})

test_that("estimates maximise the dense likelihood, and standard errors are its curvature", {
  for (case in list(list(LakeHuron, c(1, 0, 1), cbind(t = 1:98)), list(presidents, c(1, 1, 1), NULL))) {
    fit <- fit_arima(case[[1]], case[[2]], xreg = case[[3]])
    se <- sqrt(diag(vcov(fit)))
    deviance <- function(steps) -dense_fit(fit, coef = coef(fit) + steps * se)$loglik
    slopes <- apply(diag(1e-3, length(se)), 1, function(step) (deviance(step) - deviance(-step)) / 2e-3)
    expect_near(slopes, 0 * se, 1e-4)
    expect_near(solve(stats::optimHess(0 * se, deviance)), stats::cov2cor(vcov(fit)), 2e-3)
  }
})

test_that("results do not depend on the kernel or the number of threads", {
  skip_if_not_installed("withr")
  run <- function(...) {
    withr::local_options(...)
    list(unclass(fit_arima(co2, c(2, 1, 2), c(1, 1, 1))), average_arima(co2)$candidates)
  }
  one <- run(boxjenkins.threads = 1)
  expect_identical(run(boxjenkins.threads = 2), one)
  expect_equal(run(boxjenkins.portable = TRUE)[[1]]$loglik, one[[1]]$loglik, tolerance = 1e-8)
  expect_refusal(run(boxjenkins.threads = "many"), "argument", "boxjenkins.threads")
})

test_that("threads are safe in forked workers", {
  skip_on_os("windows")
  skip_on_cran()
  fit <- function(i) coef(fit_arima(co2, c(1, 1, 1), c(1, 1, 1)))
  here <- fit()
  expect_identical(parallel::mclapply(1:2, fit, mc.cores = 2), list(here, here))
})

test_that("a long fit can be interrupted, and R goes on", {
  skip_on_cran()
  set.seed(1)
  x <- replace(rnorm(4000), seq(3, 4000, 5), NA)
  stopped <- tryCatch(
    {
      setTimeLimit(elapsed = 0.3, transient = TRUE)
      fit_arima(x, c(2, 1, 2), c(1, 1, 1), 365, starts = 1000)
    },
    error = conditionMessage,
    finally = setTimeLimit()
  )
  expect_match(stopped, "time limit")
  expect_near(airline()$loglik, 244.6965, 1e-4)
})

test_that("bad arguments that reach a binding raise errors", {
  ar1 <- new_orders(p = 1L)
  fit <- function(y = toy, xreg = NULL, orders = ar1, fixed = NULL, given = list(), starts = 0L, method = "ml") {
    cpp_fit(y, xreg, "mean", orders, method, fixed, given, starts)
  }
  member <- list(orders = ar1, coef = 0.5, constant = "none", start = "exact", mask = TRUE, sigma2 = 1)
  ahead <- function(..., xreg = NULL, h = 1L) {
    cpp_forecast(toy, xreg, list(utils::modifyList(member, list(...))), TRUE, h)
  }
  problem <- problem_for(toy)
  automatic <- function(...) cpp_automatic(utils::modifyList(problem, list(...)))
  average <- core_average(as_ensemble(average_arima(lh)))
  pool <- function(..., cases = list(h = 1)) cpp_pool_views(replace(average, ...names(), list(...)), cases)
  calls <- alist(
    fit(y = 1:5), fit(y = numeric()), fit(xreg = matrix(0.5, 2, 1)), fit(xreg = toy), fit(orders = 1:3),
    fit(orders = -ar1), fit(orders = new_orders(p = NA_integer_)), fit(orders = ar1[-2]), fit(orders = 1e9 * ar1),
    fit(fixed = 0.5), fit(given = list(c(1, 2))), fit(given = 1), fit(starts = -1L), fit(method = "magic"),
    ahead(constant = "mean"), ahead(coef = NaN), ahead(var.coef = diag(3)), ahead(start = NULL), ahead(h = NA_integer_),
    ahead(xreg = matrix(toy), coef = c(0.5, 1)), cpp_steps(toy, NULL, list(), 1, 1L),
    cpp_steps(toy, NULL, list(member), 1, 0L), cpp_filter(toy, NULL, "none", ar1, numeric(), "exact", 1, TRUE, 0L),
    cpp_smooth(NA_real_, NULL, list(member), 1), cpp_simulate_errors(NA_real_, ar1, 0.5, "exact", diag(2)),
    cpp_levinson(numeric()), cpp_innovations(-1), cpp_linear_predictor(1, -1L, 1L), cpp_sample_acf(toy, 9L, TRUE),
    cpp_inverse_roots(c(1, NaN, 1, 1)), automatic(values = NA_real_), automatic(periods = 0), automatic(tuning = 1),
    automatic(given = list(holidays = 1L)), automatic(calendar = list(weekdays = 1L)), cpp_collect(NULL, 1),
    pool(families = list()), pool(views = list()),
    pool(zeros = list(closed = TRUE, open_in_cycle = 1, shut_period = 1)),
    pool(cases = list(held_out = TRUE, origins = 48L, leads = 1L)),
    cpp_forecast_automatically(list(toy), 1:2, problem), cpp_mixture(toy, toy, c(0.5, 0.5)),
    cpp_cross_correlations(toy, 1, 0L),
    cpp_model_sequence(ar1, 0.5, "psi", -2L)
  )
  for (call in calls) expect_error(eval(call), class = "boxjenkins_error")
})

test_that("a failed allocation in R frees the core's memory", {
  skip_on_cran()
  skip_if_not(file.exists("/proc/self/status"))
  skip_if_not_installed("callr")
  skip_unless_installed()
  growth <- callr::r(function() {
    resident <- function() {
      as.numeric(gsub("\\D", "", grep("VmRSS", readLines("/proc/self/status"), value = TRUE))) / 1024
    }
    fit <- boxjenkins::fit_arima(lh, c(1, 0, 0))
    x <- rep(0.1, 1e7)
    mem.maxVSize(200)
    before <- resident()
    stopifnot(replicate(4, inherits(try(boxjenkins::filter_arima(fit, x), silent = TRUE), "try-error")))
    gc()
    resident() - before
  })
  expect_lt(growth, 150)
})
