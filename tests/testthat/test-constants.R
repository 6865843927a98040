# What those constants of automatic forecasting are for that no other test would miss. tools/mutate-constants.R lists
# any that still need a case here.

found_in <- function(x, ...) cpp_automatic(problem_for(x, max_order = 0, max_seasonal = 0, ...))

test_that("the pipeline sees eight cycles of a long period, and enough changes of a regressor", {
  set.seed(1)
  memory <- function(frequency, xreg = NULL) {
    average_arima(ts(rnorm(9000), frequency = frequency), xreg = xreg, d = 0, max_order = 0)$views[[1]]$memory
  }
  expect_identical(c(memory(1), memory(1000), memory(4500)), c(6000, 8000, 6000))
  switching <- function(every) cbind(on = as.double(seq_len(9000) %/% every %% 2))
  expect_identical(c(memory(1, switching(500)), memory(1, switching(3000))), c(6000, Inf))
})

test_that("harmonics are tested on the last ten thousand values, or three cycles", {
  set.seed(1)
  faded <- function(period, quiet) {
    y <- c(3 * sinpi(2 * 1:9000 / period), numeric(quiet))
    length(cycles_in(y + rnorm(length(y)), cycle = period)) > 0
  }
  expect_identical(c(faded(70.5, 5000), faded(70.5, 10000), faded(5000, 10000)), c(TRUE, FALSE, TRUE))
})

test_that("a year of weeks with sharp peaks is differenced, and a week of hours may have many harmonics", {
  set.seed(1)
  peaks <- replace(numeric(52), c(5, 20, 21, 47), c(30, 40, -20, 60))
  expect_identical(found_in(ts(rep(peaks, 3) + rnorm(156), frequency = 52))$evidence$cycles[[1]]$outcome, "sharp")
  expect_identical(max(cycles_in(rnorm(2000) + 50 * (1:2000 %% 168 == 9), 24L, 168)), 41L)
})

test_that("the small pilot of a short series finds a wave that a mixed one would take for noise", {
  set.seed(1)
  expect_gte(sum(replicate(20, length(cycles_in(rnorm(30) + 2 * sinpi(1:30 / 6), cycle = 12)) > 0)), 18)
})

test_that("the mixed pilot of a longer series does not take a wandering level for a wave", {
  set.seed(1)
  expect_lte(sum(replicate(40, length(cycles_in(cumsum(rnorm(200, sd = 0.3)) + rnorm(200), cycle = 80.5)) > 0)), 2)
})

test_that("lambda comes from the airline model where the series allows it, and is 1 for very few values", {
  found <- function(x) quietly(auto_arima(x, lambda = "auto", max_order = 0))$lambda
  under <- function(x, ...) quietly(fit_arima(x, ..., lambda = "auto", starts = 1))$lambda
  expect_identical(found(USAccDeaths), under(USAccDeaths, c(0, 1, 1), c(0, 1, 1)))
  long_cycle <- ts(sunspots[1:400] + 5, frequency = 100)
  expect_near(found(long_cycle), under(long_cycle, c(1, 1, 1)), 0.015)
  expect_identical(c(found(airmiles[1:8]), found(airmiles[1:12])), c(1, 0))
})

test_that("candidates are ranked by log-likelihoods that are close to their maxima", {
  for (x in list(Nile, log(lynx))) {
    small <- subset(quietly(auto_arima(x, d = 0))$candidates, is.na(problem) & p + q <= 2)
    exact <- mapply(function(p, q) quietly(fit_arima(x, c(p, 0, q)))$loglik, small$p, small$q)
    expect_lt(max(exact - small$loglik), 0.025)
  }
})

test_that("five dates of the month are all found, and so are ten outliers", {
  set.seed(1)
  day <- consecutive_days(1100)
  special <- format(day, "%d") %in% c("03", "09", "14", "20", "26")
  expect_length(found_in(daily(rnorm(1100) + 8 * special))$found[[1]]$dates, 5)
  spikes <- replace(rnorm(300), seq(15, 285, 30), 12)
  expect_length(auto_arima(spikes, outliers = TRUE, max_order = 0)$effects, 10)
})

test_that("an average looks for outliers by itself in ten years of months, and not in ten years of days", {
  set.seed(1)
  finds <- function(n, period) {
    average <- average_arima(ts(replace(rnorm(n), 50, 7), frequency = period), period = period, max_order = 0)
    length(effects_with(average$effects, "found"))
  }
  expect_identical(c(finds(120, 12), finds(3650, 7), finds(400, 100)), c(1L, 0L, 0L))
})

test_that("holidays that have only fallen on weekdays are taken to matter less at a quiet weekend", {
  set.seed(1)
  day <- consecutive_days(200)
  holidays <- day[c(3, 38, 80, 122, 171)]
  weekend <- format(day, "%u") > "5"
  weights <- function(y, holidays) {
    quietly(auto_arima(daily(y), effects = effect_holidays(holidays), max_order = 0))$effects[[1]]$weekday_weights
  }
  expect_lt(weights(100 - 60 * (weekend | day %in% holidays) + rnorm(200), holidays)[7], 0.5)
  more <- c(holidays, day[56])
  expect_null(weights(100 - 60 * weekend - 6 * (day %in% more) + rnorm(200), more))
})

test_that("chance seldom gives a calendar effect, a cycle or a note on the residuals", {
  set.seed(1)
  found <- replicate(40, {
    months <- ts(rnorm(96), start = 2001, frequency = 12)
    joined_field(found_in(months, calendar = TRUE, d = 0, D = 0)$found[[1]]$calendar, "kept")
  })
  expect_lte(sum(found[1, ]), 2)
  expect_lte(sum(found[2, ]), 8)
  expect_lte(sum(replicate(150, length(cycles_in(rnorm(60))) > 0)), 2)
  noise <- rnorm(200)
  fits <- lapply(1:20 / 40, function(ar) auto_arima(c(stats::filter(noise, ar, "recursive")), d = 0, max_order = 0))
  p <- vapply(fits, function(fit) routine_ljung_box(fit)$p.value, 0)
  expect_identical(lengths(lapply(fits, residual_note)) > 0, p < 0.001)
  expect_true(any(p > 0.001 & p < 0.01) || any(p > 0.0001 & p < 0.001))
})

test_that("a break is pointed out for some values, and a lost cycle from a month ahead", {
  set.seed(1)
  expect_caution(average_arima(c(rnorm(80), rnorm(5, 12))), "data", "from 81 on")
  cycles <- list(periods = 8766, all = c(24, 168, 8766))
  expect_no_notice(warn_beyond_history(cycles, 24 * 14))
  expect_caution(warn_beyond_history(cycles, 24 * 60), "forecast", "no cycle of 8766")
})

test_that("the upper limits of the logs are exact while they are narrow, and tame once they are wide", {
  reach <- average_arima(Nile)$views[[1]]$spread$log_reach
  upper <- function(deviation) {
    part <- list(
      mean = 0, deviation = deviation, df = Inf, fade = 0, logs = TRUE, log_reach = reach
    )
    c(quantiles_of(new_pool(list(part), matrix(1), "reals"), 2))
  }
  expect_equal(upper(0.1), exp(0.2))
  expect_lt(upper(1.5), exp(3) / 3)
})

test_that("the view of lags learns from two years of hours", {
  set.seed(1)
  history <- function(n, day) {
    average <- with_tuning(list(trust = 0), average_arima(ts(rnorm(n), frequency = day), period = day, max_order = 0))
    Find(function(view) view$kind == "lags", average$views)$model$history
  }
  expect_identical(c(history(1500, 24), history(6000, 96)), c(17520L, 50000L))
})

test_that("the regression on drivers learns from two years, hour by hour once there are two weeks", {
  set.seed(1)
  usual <- function(n, cycles = NULL) choose_for(rnorm(n), cbind(1:n + 0), cycles = cycles)$usual
  expect_identical(c(7000 - usual(7000), 19000 - usual(19000, 24), 51000 - usual(51000, 96)), c(3000, 9000, 25000))
  day <- function(days) choose_for(rnorm(24 * days), cbind(rnorm(24 * days)), cycles = c(24, 168))$day
  expect_identical(c(day(7), day(21)), c(1L, 24L))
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
  table <- with_tuning(list(trust = 0), average_arima(units ~ price, data = priced_weeks()))$backtest
  expect_near(sum(table$weight[endsWith(table$view, "as given")]), 0.25, 0.12)
  plan <- run_average_arima(formula_data(units ~ price, priced_weeks()), default_arguments("average_arima"), NULL)
  result <- cpp_automatic(plan$problem)
  expect_near(log10(sum(proportions(result$priors)[joined_field(result$views, "role") == "without"])), -2, 0.5)
})

test_that("beside what other series say of the views, a series' own backtest counts for half", {
  problem <- run_average_arima(model_data(Nile, quote(Nile)), default_arguments("average_arima"), NULL)$problem
  weights <- function(problem) joined_field(cpp_automatic(problem)$views, "weight")
  tilted <- weights(replace(problem, "borrowed", list(list(tilts = 0))))
  expect_equal(tilted, weights(replace(problem, "tuning", list(probe("tuning", trust = 1.25 / 2)))))
  expect_gt(max(abs(tilted - weights(problem))), 0.01)
})

test_that("a new error is excused by a like one in the fit, unless that was long ago", {
  set.seed(1)
  noise <- rnorm(700)
  is_stale <- function(at) !is.null(stale_note(quietly(append_data(fit_arima(replace(noise, at, 8)), 6))))
  expect_identical(c(is_stale(600), is_stale(50)), c(FALSE, TRUE))
})
