# What those constants of automatic forecasting are for that no other test would miss. tools/mutate-constants.R lists
# any that still need a case here.

selection_of <- function(x, ...) {
  arguments <- utils::modifyList(default_arguments("auto_arima"), list(...))
  new_selection(list(series = as_series(x)), automatic_options(arguments))
}

test_that("the pipeline sees eight cycles of a long period, and enough changes of a regressor", {
  first <- function(periods, xreg = NULL) {
    first_used(list(series = as_series(rnorm(20000)), xreg = xreg), list(calendar = FALSE), periods)
  }
  expect_identical(c(first(24), first(1000), first(8766)), c(14001L, 12001L, 14001L))
  switching <- function(every) cbind(on = as.double(seq_len(20000) %/% every %% 2))
  expect_identical(c(first(24, switching(500)), first(24, switching(3000))), c(14001L, 1L))
  remembered <- function(period) length(recent_part(selection_of(rnorm(30000)), period)$data$series$values)
  expect_identical(c(remembered(7), remembered(8000)), c(10000L, 24000L))
})

test_that("a year of weeks with sharp peaks is differenced, and a week of hours may have many harmonics", {
  set.seed(1)
  peaks <- replace(numeric(52), c(5, 20, 21, 47), c(30, 40, -20, 60))
  expect_true(choose_cycles(selection_of(ts(rep(peaks, 3) + rnorm(156), frequency = 52)))$decisions$sharp)
  hours <- with_factor(selection_of(rnorm(2000)), 24L, "declared")
  expect_identical(max(untaken_harmonics(hours, 168)), 41L)
})

test_that("only a short series gets the small pilot", {
  set.seed(1)
  label <- function(n) unlist(noise_pilot(selection_of(rnorm(n)), NULL)$orders[c("p", "d", "q")], use.names = FALSE)
  expect_equal(c(label(30), label(120)), c(1, 0, 0, 1, 1, 1))
})

test_that("five dates of the month are all found, and so are ten outliers", {
  set.seed(1)
  day <- consecutive_days(1100)
  special <- format(day, "%d") %in% c("03", "09", "14", "20", "26")
  expect_length(choose_special_dates(selection_of(daily(rnorm(1100) + 8 * special)))$evidence$dates, 5)
  spikes <- replace(rnorm(300), seq(15, 285, 30), 12)
  expect_length(auto_arima(spikes, outliers = TRUE, max_order = 0)$effects, 10)
})

test_that("an average looks for outliers by itself in ten years of months, and not in ten years of days", {
  seeks <- function(n, period) repeats_shocks(with_factor(selection_of(rnorm(n)), period, "declared"))
  expect_identical(c(seeks(120, 12L), seeks(3650, 7L)), c(TRUE, FALSE))
})

test_that("holidays that have only fallen on weekdays are taken to matter less at a quiet weekend", {
  set.seed(1)
  day <- consecutive_days(200)
  holidays <- day[c(3, 38, 80, 122, 171)]
  weekend <- format(day, "%u") > "5"
  weights <- function(y, holidays) {
    selection <- with_factor(quietly(selection_of(daily(y), effects = effect_holidays(holidays))), 7L, "declared")
    choose_holiday_weights(selection)$data$effects[[1]]$weekday_weights
  }
  expect_lt(weights(100 - 60 * (weekend | day %in% holidays) + rnorm(200), holidays)[7], 0.5)
  more <- c(holidays, day[56])
  expect_null(weights(100 - 60 * weekend - 6 * (day %in% more) + rnorm(200), more))
})

test_that("chance seldom gives a calendar effect, a cycle or a note on the residuals", {
  set.seed(1)
  found <- replicate(40, {
    data <- list(series = as_series(ts(rnorm(96), start = 2001, frequency = 12)))
    fit_to <- function(data) estimate(data, new_orders(), fit_settings())
    calendar_under(data, calendar_forms(data$series), fit_to)$tests$kept
  })
  expect_lte(sum(found[1, ]), 2)
  expect_lte(sum(found[2, ]), 8)
  expect_lte(sum(replicate(150, length(periods_in_residuals(rnorm(60))) > 0)), 2)
  noise <- rnorm(200)
  fits <- lapply(1:20 / 40, function(ar) auto_arima(c(stats::filter(noise, ar, "recursive")), d = 0, max_order = 0))
  p <- vapply(fits, function(fit) routine_ljung_box(fit)$p.value, 0)
  expect_identical(lengths(lapply(fits, residual_note)) > 0, p < 0.001)
  expect_true(any(p > 0.001 & p < 0.01) || any(p > 0.0001 & p < 0.001))
})

test_that("a wave between two Fourier frequencies is placed to a small part of a cycle", {
  placed <- function(cycles) 200 / strongest_wave(sinpi(2 * cycles * 1:200 / 200))$period
  expect_near(vapply(21 + 1:4 / 5, placed, 0), 21 + 1:4 / 5, 0.05)
})

test_that("a break is pointed out for some values, and a lost cycle from a month ahead", {
  set.seed(1)
  expect_caution(average_arima(c(rnorm(80), rnorm(5, 12))), "data", "from 81 on")
  cycles <- list(periods = 8766, all = c(24, 168, 8766))
  expect_no_notice(warn_beyond_history(cycles, 24 * 14))
  expect_caution(warn_beyond_history(cycles, 24 * 60), "forecast", "no cycle of 8766")
})

test_that("the upper limits of the logs are exact while they are narrow, and tame once they are wide", {
  upper <- function(deviation) {
    part <- list(
      mean = 0, deviation = deviation, df = Inf, fade = 0, logs = TRUE, log_reach = spread_rules[["log_reach"]]
    )
    c(quantiles_of(new_pool(list(part), matrix(1), "reals"), 2))
  }
  expect_equal(upper(0.1), exp(0.2))
  expect_lt(upper(1.5), exp(3) / 3)
})

test_that("the view of lags learns from two years of hours, and starts with a minor share", {
  set.seed(1)
  view <- function(n, day) {
    ensemble <- list(series = as_series(rnorm(n)), members = list(list()), weights = 1)
    lags_view$propose(list(ensemble = ensemble, cycles = day, exact = FALSE, memory = Inf))[[1]]
  }
  expect_identical(c(view(1500, 24)$model$history, view(6000, 96)$model$history), c(17520L, 50000L))
  expect_near(view(400, 7)$weight / arima_priors[["chosen"]], 0.3, 0.2)
})

test_that("the regression on drivers learns from two years, hour by hour once there are two weeks", {
  expect_identical(vapply(c(1L, 24L, 1440L), regression_span, 0), c(6000, 18000, 50000))
  expect_identical(c(regression_cycles(c(24, 168), 24 * 7)$day, regression_cycles(c(24, 168), 24 * 21)$day), c(1L, 24L))
})

test_that("a delay of ten periods is found, and a form that comes alone needs more evidence", {
  set.seed(1)
  x <- cbind(x = rnorm(200))
  noise <- rnorm(200)
  lags <- function(y) choose_for(y, x)$terms[, "lag"]
  expect_identical(unname(lags(c(numeric(10), x[1:190]) + noise)), 10)
  expect_length(lags(0.3 * c(x) + noise), 1)
  expect_length(lags(0.5 * c(0, x[-200]) + noise), 1)
  expect_length(lags(0.3 * c(0, x[-200]) + noise), 0)
})

test_that("clear drivers leave the other families a small share that a backtest can raise", {
  all <- priced_weeks()
  options <- automatic_options(default_arguments("average_arima"), TRUE)
  first <- first_context(formula_data(units ~ price, all), options, double(), NULL, "reals")
  priors <- proportions(role_weights(proposed_views(first, options, double())))
  expect_near(priors[["as_given"]], 0.25, 0.12)
  expect_near(log10(priors[["without"]]), -2, 0.5)
})
