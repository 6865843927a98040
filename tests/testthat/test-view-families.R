test_that("a curved and lagged response is found, said, and forecast to within the noise", {
  all <- weather()
  model <- average_arima(demand ~ heat, data = all[1:530, ])
  made <- forecast(model, new_data = all[531:560, ])
  expect_lt(mean(abs(made$mean - all$truth[531:560])), 2)
  expect_near(mean(made$upper[, 2] - made$lower[, 2]) / (2 * 1.96 * 4), 1.05, 0.2)
  expect_match(printed(model), "`heat`: acts at once, along a curve; acts 1 day.* later")
  expect_match(printed(model), "the error with the drivers was [78][0-9]% below")
  expect_false(any(c("ends", "earlier") %in% names(regression_in(model))))
})

test_that("useless drivers leave the forecast as it is without them", {
  for (seed in 1:4) {
    set.seed(seed)
    noise <- data.frame(apply(matrix(rnorm(84 * 6), 84), 2, cumsum))
    with <- quietly(average_arima(USAccDeaths, xreg = noise[1:72, ]))
    without <- forecast(average_arima(USAccDeaths), 12)
    expect_near(forecast(with, xreg = noise[73:84, ])$mean, without$mean, 100)
  }
  expect_match(printed(with), "No clear effect was found for `X1`")
  crowded <- average_arima(c(USAccDeaths)[1:15], xreg = noise[1:15, ])
  expect_true(all(is.finite(forecast(crowded, xreg = noise[16:18, ])$upper)))
})

test_that("a driver that matters keeps its whole effect, also if no backtest can see it", {
  all <- priced_weeks()
  early <- transform(all, units = ifelse(seq_along(units) > 40, units * (price / 5)^2, units))
  early$price[-(1:40)] <- 5
  for (data in list(all, early)) {
    model <- average_arima(units ~ price, data = data)
    at <- function(price) mean(forecast(model, new_data = data.frame(price = rep(price, 4)))$mean)
    expect_near(at(4) / at(5), 0.8^-2, 0.08)
    expect_lt(role_weights(model)[["without"]], 0.05)
  }
})

test_that("the units of the series and of the drivers change nothing", {
  all <- weather(200)
  made <- function(data) forecast(average_arima(demand ~ heat, data = data[1:190, ]), new_data = data[191:200, ])$upper
  expect_equal(made(transform(all, heat = 1e6 * heat, demand = 1e-5 * demand)), 1e-5 * made(all), tolerance = 1e-3)
})

test_that("no view of the backtest has seen an event before it happened", {
  set.seed(1)
  event <- cbind(event = as.double(1:90 %in% c(60, 75)))
  y <- rnorm(90) + 50 * event[, 1]
  ensemble <- as_ensemble(with_tuning(list(trust = 0), average_arima(y, xreg = event)))
  ensemble$families[[2]]$regression <- choose_for(y, event, c(58L, 73L))
  parts <- held_out_parts(ensemble, c(58L, 73L), c(2L, 2L))[joined_field(ensemble$views, "role") == "with"]
  expect_gt(length(parts), 2)
  for (part in parts) expect_near(part$mean, c(0, 50), 4)
})

test_that("the delay of a driver that is known only up to now is found, and its future is never used", {
  all <- orders_and_sales()
  for (fitter in list(average_arima, auto_arima, function(...) fit_arima(..., order = c(1, 0, 0)))) {
    model <- quietly(fitter(sales ~ past(orders), data = all[1:140, ]))
    made <- forecast(model, 10)
    deviations <- c(made$upper[, 2] - made$lower[, 2]) / (2 * 1.96)
    expect_near(made$mean[1:3], 2 * all$orders[138:140], 0.7)
    # From the fourth lead on, each adds a step of the orders, which are a random walk.
    expect_near(deviations / sqrt(0.25 + 4 * pmax(1:10 - 3, 0)), rep(1.05, 10), 0.3)
    expect_equal(forecast(model, new_data = all[141:150, ])$mean, made$mean)
    expect_no_notice(tested <- cross_validate(sales ~ past(orders), model, 10, origins = 1, data = all))
    expect_equal(tested$forecast, c(made$mean))
    total <- forecast(model, 10, total = "all")
    expect_near(c(total$upper[, 2] - total$lower[, 2]) / (2 * 1.96) / sqrt(2.5 + 4 * sum((1:7)^2)), 1.05, 0.3)
  }
  expect_notice(
    cross_validate(ts(all$sales), fit_arima, 2, origins = 2, xreg = all["orders"], effects = effect_input("orders", 3)),
    "regressor", "true future of the input `orders`.*past\\(orders\\)"
  )
})

test_that("gaps in a driver cost no time, and an unknown future widens the interval with a warning", {
  all <- weather(300)
  all$heat[c(1:5, 100, 150:160)] <- NA
  model <- quietly(average_arima(demand ~ heat, data = all[1:290, ]))
  expect_false(anyNA(fitted(model)[-(1:10)]))
  expect_identical(unname(model$xreg[, "heat"]), all$heat[1:290])
  expect_equal(fitted(append_data(model, all[291:300, ]))[1:290], c(fitted(model)))
  future <- all[291:297, ]
  whole <- forecast(model, new_data = future)
  future$heat[4] <- NA
  expect_caution(made <- forecast(model, new_data = future), "regressor", "future of `heat` is missing at 2021-12-19")
  growth <- (made$upper - made$lower)[, 2] / (whole$upper - whole$lower)[, 2]
  expect_near(growth[1:3], rep(1, 3), 0.01)
  expect_gt(growth[4], 1.5)
})

test_that("a driver may act differently at each hour, and a holiday is another kind of day", {
  set.seed(4)
  time <- instants_from("2023-01-02", "hour", 24 * 80, "UTC")
  day <- as.Date(time)
  holidays <- day[1] + c(15, 30, 44, 59, 79)
  sun <- rep(runif(80), each = 24)
  hump <- sinpi(as.POSIXlt(time)$hour / 24)^2
  quiet <- as.POSIXlt(time)$wday %in% c(0, 6) | day %in% holidays
  truth <- 500 + hump * (ifelse(quiet, 100, 300) - 80 * sun)
  all <- data.frame(time, sun, load = truth + c(arima.sim(list(ar = 0.9), length(time), sd = 3)))
  model <- quietly(average_arima(load ~ sun, data = all[day < max(day), ], effects = effect_holidays(holidays)))
  expect_near(quietly(forecast(model, new_data = all[day == max(day), ]))$mean, truth[day == max(day)], 20)
  expect_match(printed(model), "`sun`: [^*]*differs by the time of day")
  later <- all[-(1:31), ][day[-(1:31)] < max(day), ]
  moved <- quietly(filter_arima(model, later[c("time", "load")], xreg = later))
  expect_near(quietly(forecast(moved, new_data = all[day == max(day), ]))$mean, truth[day == max(day)], 20)
})

test_that("a driver or a holiday that closes the series is forecast as 0, and disturbs no other day", {
  set.seed(5)
  day <- consecutive_days(400)
  closed <- day[c(20, 75, 130, 200, 260, 333, 396)]
  all <- data.frame(day, open = !day %in% closed, orders = (100 + 0.5 * 1:400 + rnorm(400, sd = 4)) * !day %in% closed)
  models <- quietly(list(
    average_arima(orders ~ open, data = all[1:390, ]),
    average_arima(orders ~ 1, data = all[1:390, ], effects = effect_holidays(closed))
  ))
  for (model in models) {
    made <- quietly(forecast(model, new_data = all[391:400, ]))
    expect_identical(unname(c(made$mean[6], made$upper[6, 2])), c(0, 0))
    expect_near(made$mean[-6], 100 + 0.5 * (391:400)[-6], 6)
    expect_match(printed(model), "it closes the series")
    parts <- contributions(made)
    expect_near(parts[[4]], c(0, 0, 0, 0, 0, -298, 0, 0, 0, 0), 8)
    expect_identical(fitted(quietly(append_data(model, all[391:400, ])))[396], 0)
  }
  opened <- transform(all[391:400, ], orders = 300)
  expect_caution(append_data(models[[1]], opened), "data", "`openTRUE` used to close it")
})

test_that("a season that is never observed is forecast as the others are, with a warning", {
  set.seed(6)
  y <- replace(100 + rep_len(c(0, 5, 10, 15, 20, 25, 0), 140) + rnorm(140), seq(7, 140, 7), NA)
  expect_caution(made <- forecast(quietly(average_arima(ts(y, frequency = 7))), 7), "forecast", "never observed")
  expect_near(made$mean, 100 + c(0, 5, 10, 15, 20, 25, 12.5), 4)
})
