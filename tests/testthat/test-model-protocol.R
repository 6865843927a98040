past <- seq_len(scenario_length)
ahead <- scenario_length + seq_len(scenario_lead)

rows_of <- function(scenario, rows) scenario$xreg[rows, , drop = FALSE]

# Runs check(scenario, model) on seeded scenarios, and names the seed of any that fails.
for_scenarios <- function(what, check) {
  for (seed in seq_len(if (nzchar(Sys.getenv("NOT_CRAN"))) as.integer(Sys.getenv("SCENARIOS", "40")) else 8)) {
    testthat::test_that(paste(what, "in scenario", seed), {
      scenario <- draw_scenario(seed) # nolint: object_usage_linter. A helper.
      check(scenario, scenario$make(scenario$x[past], rows_of(scenario, past)))
    })
  }
}

starts_exactly <- function(model) !identical(model[["start"]], "zero")

# A sum of psi weights cannot reach the variance of an AR part this near the unit circle.
is_dense_ready <- function(model) {
  starts_exactly(model) &&
    all(vapply(as_ensemble(model)$members, function(member) all(Mod(unlist(factor_roots(member)$ar)) < 0.98), NA))
}

has_two_scales <- function(model) length(split_by_transform(as_ensemble(model))) == 2

# An average of two scales as an average of the series, or of its logs, alone.
on_one_scale <- function(model, logs) {
  own <- is_transformed(as_ensemble(model)) == logs
  model[c("members", "weights")] <- list(model$members[own], model$weights[own] / sum(model$weights[own]))
  model
}

for_scenarios("predictions agree with dense algebra", function(scenario, model) {
  if (scenario$kind == "average") model <- members_only(model) # test-view-combine.R has the rest
  if (has_two_scales(model)) {
    if (stats::runif(1) < 0.5) scenario$lambda <- 0
    model <- on_one_scale(model, !is.null(scenario$lambda))
  }
  z <- to_scale(scenario$x, scenario$lambda)
  result <- predict(model, scenario_lead, rows_of(scenario, ahead))
  expect_equal(
    c(forecast(model, scenario_lead, xreg = rows_of(scenario, ahead))$mean), from_scale(c(result$pred), scenario$lambda)
  )
  if (!is_dense_ready(model)) {
    return()
  }
  whole <- dense_mixture(scenario, model, scenario_length)
  expect_equal(c(result$pred, result$se^2), c(whole$mean[ahead], whole$variance[ahead]), tolerance = 1e-6)
  # The restricted likelihood is another, and has its own dense test.
  if (scenario$kind != "average" && !is_restricted(model)) {
    expect_equal(glance(model)$logLik, whole$loglik, tolerance = 1e-6)
  }
  filled <- suppressWarnings(interpolate(model))
  gaps <- which(filled$imputed)
  expect_equal(filled$value[gaps], from_scale(whole$mean[gaps], scenario$lambda), tolerance = 1e-6)
  for (h in c(1, 4)) {
    t <- if (h == 1) 58 else 57
    dense <- dense_mixture(scenario, model, t - h)
    error <- z[t] - dense$mean[t]
    expect_equal(fitted(model, h = h)[t], from_scale(dense$mean[t], scenario$lambda), tolerance = 1e-6)
    got <- vapply(c("innovation", "standardized"), function(type) residuals(model, type, h = h)[t], 0)
    expect_equal(unname(got), c(error, error / sqrt(dense$variance[t])), tolerance = 1e-5)
  }
})

for_scenarios("the summaries agree with each other", function(scenario, model) {
  table <- augment(model)
  standardized <- c(residuals(model, "standardized"))
  expect_equal(table$.resid, c(residuals(model, "response")))
  expect_equal(table$.std.resid, standardized)
  expect_equal(c(stats::na.omit(counted_residuals(model))), c(stats::na.omit(standardized)) * glance(model)$sigma)
  expect_equal(accuracy(model)[, "MAE"], mean(abs(scenario$x[past] - table$.fitted), na.rm = TRUE))
  if (starts_exactly(model)) expect_equal(nobs(model), sum(!is.na(table$.fitted)))
  expect_equal(ljung_box(model, 12)$statistic, ljung_box(standardized, 12)$statistic)
  expect_equal(summary(model)$ljung_box$statistic, ljung_box(model)$statistic)
  expect_equal(sum(suppressMessages(tidy(model))[[2]]), if (scenario$kind == "average") 1 else sum(coef(model)))
  expect_output(print(summary(model)), "One-step errors")
  scored <- accuracy(model, scenario$x[ahead], xreg = rows_of(scenario, ahead))
  point <- forecast(model, scenario_lead, xreg = rows_of(scenario, ahead))$mean
  expect_equal(scored["Test set", "ME"], mean(scenario$x[ahead] - point))
  local_null_device()
  plot(model, "residuals")
  expect_equal(drawn("C_plotXY")[[2]][[2]]$y, standardized)
  if (requireNamespace("ggplot2", quietly = TRUE) && scenario$kind != "fit") {
    expect_equal(ggplot2::autoplot(model, "diagnostics")$layers[[1]]$data$value, standardized)
  }
})

for_scenarios("the components add up", function(scenario, model) {
  parts <- suppressWarnings(suppressMessages(components(model)))
  total <- rowSums(parts[c("trend", "seasonal", "calendar", "regression", "irregular")])
  seen <- !is.na(total)
  expect_equal(unname(total[seen]), to_scale(scenario$x[past], scenario$lambda)[seen])
  expect_true(all(seen[!is.na(fitted(model))]))
  expect_true(all(is.finite(parts$trend + parts$seasonal)))
  expect_lt(sd(parts$seasonal), 3 * sd(total[seen]))
})

for_scenarios("paths have the forecasts' distribution", function(scenario, model) {
  future <- rows_of(scenario, ahead)
  result <- predict(model, scenario_lead, future)
  paths <- simulate(model, scenario_lead, 1, paths = 2000, xreg = future, intervals = "plugin")
  paths <- to_scale(paths, scenario$lambda)
  expect_near((apply(paths, 1, median) - result$pred) / result$se, numeric(scenario_lead), 0.1)
  # After a gap the zero start knows that its own state is uncertain, and paths start from that state.
  spread <- apply(paths, 1, function(lead) diff(quantile(lead, pnorm(c(-1, 1)))) / 2)
  if (starts_exactly(model)) expect_near(spread / result$se, rep(1, scenario_lead), 0.08)
  if (scenario$kind != "average") {
    expect_equal(
      to_scale(c(simulate(model, xreg = future, innov = numeric(scenario_lead))), scenario$lambda), c(result$pred)
    )
  }
  redrawn <- simulate(model, seed = 1, future = FALSE)
  expect_identical(tsp(redrawn), tsp(model$x))
  if (scenario$kind == "average") scenario$given[is.na(scenario$given)] <- 0 # it fills the gaps of its drivers
  expect_identical(which(is.na(redrawn)), which(is.na(dense_signal(scenario, as_ensemble(model)$members[[1]])[past])))
})

for_scenarios("appending, filtering and refitting keep the model", function(scenario, model) {
  longer <- append_data(model, scenario$x[ahead], rows_of(scenario, ahead))
  filtered <- suppressWarnings(
    filter_arima(model, scenario$x, xreg = scenario$xreg, start = model[["start"]] %||% "exact")
  )
  expect_identical(class(longer), class(model))
  expect_equal(fitted(longer), fitted(filtered))
  expect_equal(fitted(longer)[past], c(fitted(model)))
  point <- forecast(model, scenario_lead, xreg = rows_of(scenario, ahead))$mean
  plugin <- forecast(model, scenario_lead, xreg = rows_of(scenario, ahead), intervals = "plugin")$mean
  expect_equal(fitted(longer, h = scenario_lead)[max(ahead)], plugin[scenario_lead])
  expect_equal(fitted(suppressWarnings(update(longer))), fitted(scenario$make(scenario$x, scenario$xreg)))
  tested <- cross_validate(
    scenario$x, suppressWarnings(update(longer)), scenario_lead, initial = scenario_length, step = 9
  )
  expect_equal(tested$forecast, c(point))
})

test_that("predictions at any lead are forecasts from the series up to then", {
  holes <- list(integer(), c(1, 2, 4, 7, 15:17, 30))
  for (start in c("exact", "zero")) {
    for (gaps in holes) {
      x <- replace(c(log(UKgas))[1:30], gaps, NA)
      model <- arima_model(0.4, -0.5, sma = -0.6, d = 1, D = 1, period = 4)
      from <- function(t, h) {
        fit <- attempt(predict(filter_arima(model, x[seq_len(t - h)], start = start), h)$pred[h])
        if (inherits(fit, "error")) NA_real_ else fit
      }
      for (h in c(2, 7)) {
        got <- fitted(filter_arima(model, x, start = start), h = h)
        expect_equal(got[14:30], vapply(14:30, from, 0, h))
      }
    }
  }
  expect_true(all(is.na(fitted(airline(), h = 500))))
})

test_that("no method lets an unknown argument pass in silence", {
  early <- window(USAccDeaths, end = c(1977, 12))
  methods <- list(fitted, residuals, accuracy, tidy, glance, augment, nobs, summary, function(...) silently(print(...)))
  for (model in list(airline(early), average_arima(early), fit_trend_arma(early, c(1, 0)))) {
    for (method in methods) expect_caution(method(model, nonsense = 1), "argument", "no argument `nonsense`")
    for (method in list(forecast, predict, simulate, interpolate, update)) {
      expect_refusal(method(model, nonsense = 1), "argument", "no argument `nonsense`")
    }
  }
  fit <- fit_arima(lh, c(1, 0, 0))
  expect_caution(forecast(fit, 2, paths = 200), "argument", "`paths` has no effect")
  expect_caution(simulate(fit, innov = 1:2, bootstrap = TRUE), "argument", "`bootstrap` has no effect")
  expect_caution(fit_arima(lh, c(1, 0, 0), method = "burg", starts = 3), "argument", "no search")
  expect_caution(fit_trend_arma(lh, c(1, 0), trend = "linear", span = 0.5), "argument", "no use for `span`")
  expect_refusal(residuals(fit, "regression", h = 2), "argument", "no lead")
  expect_refusal(average_arima(lh, nonsense = TRUE), "argument", "The arguments are x, xreg, period")
  expect_no_warning(silently(print(list(fit, forecast(fit, 1)), digits = 3)))
  expect_no_warning(data.frame(forecast(fit, 1), AIC(fit), BIC(fit)))
})
