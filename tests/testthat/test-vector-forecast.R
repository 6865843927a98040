test_that("full intervals add the variance that the textbook gives for the first lead", {
  set.seed(1)
  x <- vector_sample(50)
  lagged <- as.data.frame(stats::embed(x, 3))
  peer <- stats::predict(
    stats::lm(V1 ~ V3 + V4 + V5 + V6, lagged), stats::setNames(lagged[48, 1:4], paste0("V", 3:6)),
    interval = "prediction"
  )
  made <- forecast(fit_varma(x, c(2, 0, 0), method = "least-squares"), 1, 95)
  expect_equal(unlist(made[1, 3:5]), c(peer), ignore_attr = TRUE, tolerance = 1e-6)
})

test_that("full intervals cover, by each method", {
  set.seed(2)
  covered <- replicate(150, {
    x <- vector_sample(54, ma = 0 * vector_ma)
    mixed <- vector_sample(84)
    walks <- tied_walks(64)
    inside <- function(all, ...) {
      n <- nrow(all) - 4
      made <- forecast(quietly(fit_varma(all[1:n, ], ...)), 4, 90)
      mean(c(all[-(1:n), ]) > made$lower_90 & c(all[-(1:n), ]) < made$upper_90)
    }
    c(
      inside(x, c(3, 0, 0)), inside(x, c(3, 0, 0), method = "least-squares"), inside(mixed, c(1, 0, 1), starts = 1),
      inside(walks, c(2, 0, 0), rank = 1)
    )
  })
  expect_lt(max(abs(rowMeans(covered) - 0.89)), 0.04)
})

test_that("paths have the forecasts' means and variances, after a ragged end and on the logs", {
  set.seed(3)
  fit <- fit_varma(exp(replace(vector_sample(80), 79:80, NA) / 10), c(1, 0, 1), lambda = c(0, NA))
  made <- forecast(fit, 3, 80, intervals = "plugin")
  paths <- simulate(fit, 3, seed = 1, paths = 20000)
  expect_equal(c(apply(paths, 1:2, stats::quantile, 0.9)), made$upper_80, tolerance = 0.004)
  expect_equal(
    c(apply(paths, 1:2, mean)), forecast(fit, 3, intervals = "plugin", point = "mean")$forecast, tolerance = 0.004
  )
  expect_identical(stats::tsp(simulate(fit, 3)), c(81, 83, 1))
})

test_that("new and restated rows move the model on, in the form of its data", {
  set.seed(4)
  table <- data.frame(month = seq(as.Date("2015-01-01"), by = "month", length.out = 66), vector_sample(66))
  z <- stats::rnorm(68)
  for (method in c("ml", "least-squares")) {
    fit <- fit_varma(table[1:60, ], c(2, 0, 0), xreg = z[1:60], effects = effect_cycle(12, 1), method = method)
    longer <- append_data(fit, table[61:66, ], z[61:66])
    expect_equal(fitted(longer)[61, ], forecast(fit, xreg = z[61])$forecast, ignore_attr = TRUE)
    wrong <- quietly(append_data(fit, transform(table[61:63, ], a = 0), numeric(3)))
    expect_equal(
      forecast(quietly(append_data(wrong, table[59:66, 3:1], z[59:66])), xreg = z[67:68]),
      forecast(longer, xreg = z[67:68])
    )
    expect_equal(coef(update(longer)), coef(update(fit, x = table, xreg = z[1:66])), ignore_attr = TRUE)
    expect_identical(accuracy(forecast(fit, xreg = z[61:66]), table)$n, c(6L, 6L))
  }
  plain <- fit_varma(as.matrix(table[-1]), c(1, 0, 0))
  expect_identical(append_data(plain, c(b = -5, a = NA))$x[67, ], c(a = NA, b = -5))
  expect_notice(append_data(plain, c(90, -5)), "model", "stale. For `a`: The value of 67 is far above")
  expect_false(identical(coef(append_data(plain, c(90, -5), refit = "stale")), coef(plain)))
  expect_refusal(append_data(plain, 1:3), "argument", "a value for each of")
})

test_that("every verb answers, and a saved model opens", {
  set.seed(5)
  x <- tied_walks(80)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  before <- graphics::par("mfrow", "mar")
  for (fit in list(
    fit_varma(x, c(1, 1, 0)), fit_varma(x, rank = 1, type = "trend"), fit_varma(x, c(1, 0, 0), rank = 0, type = "none")
  )) {
    expect_identical(forecast(unserialize(serialize(fit, NULL)), 2), forecast(fit, 2))
    expect_equal(AIC(fit), glance(fit)$AIC)
    expect_identical(augment(fit)$.resid, c(residuals(fit, "response")))
    expect_identical(nrow(confint(fit)), length(coef(fit)))
    expect_output(print(summary(fit)), "log-likelihood.*Residuals")
    results <- list(
      fit, check_model(fit), granger_test(fit), sample_acf(fit), impulse_response(fit, 3, runs = 20),
      variance_decomposition(fit, 3), forecast(fit, 2)
    )
    for (result in results) expect_output(print(plot(result)))
  }
  for (result in list(
    cointegration_test(x), cointegration_test(x, "e"), compare_orders(x, 1:2, q = 0), compare_orders(lh)
  )) {
    expect_output(print(plot(result)))
  }
  expect_identical(graphics::par("mfrow", "mar"), before)
})

test_that("responses and shares have ggplots, a model has its report, and other verbs say what to use", {
  fit <- fit_varma(cbind(mdeaths, fdeaths), c(1, 0, 0))
  expect_refusal(components(fit), "argument", "one series")
  skip_if_not_installed("ggplot2")
  responses <- impulse_response(fit, 3, runs = 20)
  expect_setequal(ggplot2::layer_data(ggplot2::autoplot(responses))$ymax, as.data.frame(responses)$upper)
  expect_equal(max(ggplot2::layer_data(ggplot2::autoplot(variance_decomposition(fit, 3)))$ymax), 1)
  expect_match(varma_paragraphs(fit, markups$markdown), "ar1.mdeaths .*\\(0\\.", all = FALSE)
})

test_that("predict() gives the plug-in forecasts on the model's scale, and accuracy() scores each series", {
  deaths <- cbind(mdeaths, fdeaths)
  fit <- fit_varma(deaths, c(1, 0, 0), lambda = 0)
  made <- forecast(fit, 3, 95, intervals = "plugin")
  predicted <- predict(fit, 3)
  expect_equal(c(exp(predicted$pred + stats::qnorm(0.975) * predicted$se)), made$upper_95)
  expect_equal(stats::start(predicted$pred), c(1980, 1))
  expect_equal(accuracy(fit)[, "MAE"], colMeans(abs(deaths - fitted(fit))), ignore_attr = TRUE)
  expect_error(accuracy(fit, deaths), "pass a forecast", class = "boxjenkins_argument_error")
  expect_error(cross_validate(deaths, fit_varma, h = 2, origins = 1), "one at a time", class = "boxjenkins_error")
})

test_that("small coefficients and responses are printed in the notation of the others", {
  fit <- fit_varma(diff(log(EuStockMarkets)) * 100, c(1, 0, 0), method = "least-squares")
  expect_no_match(c(capture.output(fit), capture.output(impulse_response(fit, 3))), "[0-9]e-")
})
