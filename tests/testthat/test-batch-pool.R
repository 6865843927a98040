test_that("a new product takes the season of the others, and without pooling is told that it could", {
  products <- product_table(c(5, rep(57, 9)))
  made <- forecast_shops(products, 3, pool = TRUE)
  expect_equal(made$forecast[1:3], 100 * product_season[10:12], tolerance = 0.06)
  expect_true(all(made$lower_95[1:3] < 100 * product_season[10:12] & made$upper_95[1:3] > 100 * product_season[10:12]))
  expect_true(all(is.na(made$problem)))
  alone <- forecast_shops(products, 1)
  expect_match(alone$problem[1], "too short to show the season of 12 periods.*pool = TRUE")
  expect_true(all(is.na(alone$problem[-1])))
  expect_identical(forecast(fit_shops(products), 1)$problem, alone$problem)
  expect_true(all(is.na(forecast_shops(product_table(c(5, rep(57, 9)), season = rep(1, 12)), 1)$problem)))
})

test_that("the view of a pattern is the latest level times the donors' earlier indices", {
  model <- fit_shops(product_table(c(20, 57, 57)), pool = TRUE)[["p01"]]
  ensemble <- as_ensemble(model)
  at <- match("pattern", joined_field(ensemble$views, "kind"))
  view <- ensemble$views[[at]]
  index <- function(t) mean(utils::head(view$indices[seq(t + view$shift - 12, 1, by = -12)], view$count))
  weights <- (1 - view$rate)^(20:1)
  level <- sum(weights * model$x) / sum(weights * vapply(1:20, index, 0))
  expect_equal(forecast(model, 5)$distribution$inner$parts[[at]]$mean, level * vapply(21:25, index, 0))
  expect_equal(view$rate, 2 / (ceiling(2 * sqrt(20)) + 1))
})

test_that("pooling does not depend on the order of the rows, the units of a series, the threads or being kept", {
  products <- product_table(c(7, 30, rep(57, 8)))
  made <- forecast_shops(products, 4, pool = TRUE)
  reversed <- forecast_shops(products[rev(seq_len(nrow(products))), ], 4, pool = TRUE)
  expect_equal(reversed$upper_95[order(reversed$shop)], made$upper_95)
  scaled <- forecast_shops(transform(products, sales = sales * ifelse(shop == "p03", 1024, 1)), 4, pool = TRUE)
  expect_equal(scaled$forecast / ifelse(made$shop == "p03", 1024, 1), made$forecast, tolerance = 0.005)
  one_thread <- withr::with_options(list(boxjenkins.threads = 1), forecast_shops(products, 4, pool = TRUE))
  expect_identical(one_thread, made)
  expect_equal(forecast(fit_shops(products, pool = TRUE), 4)$lower_80, made$lower_80)
})

test_that("a pooled model stands alone: it is saved, moved on, refitted and run on a part of its series", {
  models <- fit_shops(product_table(c(8, rep(57, 5))), pool = TRUE)
  model <- unserialize(serialize(models[["p01"]], NULL))
  expect_output(print(model), "seasonal pattern of similar series.*From the other series")
  expect_equal(contributions(forecast(model, 3))$season[3], 250 - mean(100 * product_season), tolerance = 0.1)
  expect_equal(forecast(update(model), 3)$mean, forecast(model, 3)$mean)
  expect_equal(c(forecast(append_data(model, 110), 2)$mean), c(150, 250), tolerance = 0.06)
  part <- product_table(8)[3:7, -1]
  expect_equal(forecast(update(model, x = part), 4)$mean[4], 250, tolerance = 0.08)
  expect_equal(forecast(filter_arima(model, part), 4)$mean[4], 250, tolerance = 0.08)
  expect_equal(mean(simulate(model, 3, seed = 1, paths = 500)[3, ]), 250, tolerance = 0.08)
})

test_that("groups learn only from their own series, by a key or by another column", {
  winter <- product_table(c(5, 57, 57))
  summer <- transform(product_table(c(57, 57), 2, rev(product_season)), shop = sub("p", "s", shop))
  both <- rbind(cbind(winter, range = "winter"), cbind(summer, range = "summer"))
  made <- forecast_shops(both, 3, pool = "range")
  expect_equal(made$forecast[1:9], forecast_shops(winter, 3, pool = TRUE)$forecast)
  expect_identical(unique(made$range), c("winter", "summer"))
  expect_equal(forecast_shops(winter, 1, pool = "shop")$forecast, forecast_shops(winter, 1)$forecast)
  expect_refusal(forecast_shops(both, 1, pool = "aisle"), "argument", "`pool` must be some of the columns")
  expect_refusal(forecast_shops(cbind(both, u = seq_len(nrow(both))), 1, pool = "u"), "argument", "changes within")
  expect_refusal(forecast_shops(both, 1, pool = NA), "argument", "TRUE, FALSE or")
  expect_refusal(forecast_shops(both, 1, pool = TRUE, model = auto_arima), "argument", "Only `model = average_arima`")
})

test_that("series of other spacings, without a season, with negative values or failing are pooled without harm", {
  mixed <- list(a = mdeaths, b = fdeaths, c = UKgas, d = Nile, e = LakeHuron, f = nottem - 50, g = c(1, Inf), h = 3)
  made <- forecast_many(mixed, 2, pool = TRUE)
  alone <- forecast_many(mixed, 2)
  expect_identical(is.na(made$forecast), is.na(alone$forecast))
  expect_identical(made$forecast[5:6], alone$forecast[5:6])
  expect_lt(max(abs(made$forecast - alone$forecast) / (alone$upper_95 - alone$lower_95), na.rm = TRUE), 0.15)
})

test_that("an item that was never promoted takes the effect of a promotion from the others", {
  table <- promoted_table()
  past <- table$date <= table$date[60]
  made <- function(pool) {
    quietly(forecast_many(table[past, ], key = "shop", formula = sales ~ promo, new_data = table[!past, ], pool = pool))
  }
  expect_equal(made(TRUE)$forecast, 100 * 2^table$promo[!past], tolerance = 0.04)
  table$promo <- c("no", "yes")[table$promo + 1]
  expect_equal(made(TRUE)$forecast[1:4], c(200, 100, 200, 100), tolerance = 0.04)
  expect_equal(made(FALSE)$forecast[1:4], rep(100, 4), tolerance = 0.04)
})

test_that("a series departs from the common effect where its own values say so", {
  table <- transform(promoted_table(quiet = 0), sales = sales / ifelse(shop == "b", 2^promo, 1))
  model <- quietly(fit_many(table, key = "shop", formula = sales ~ promo, pool = TRUE))[["b"]]
  expect_equal(c(forecast(model, new_data = data.frame(promo = 0:1))$mean), c(100, 100), tolerance = 0.05)
})

test_that("a pooled backtest at each origin is the pooled forecast of what was known then", {
  products <- product_table(c(9, 30, 57, 57, 57, 57))
  tested <- cross_validate(products, average_arima, 2, origins = 2, key = "shop", pool = TRUE)
  for (origin in as.list(unique(tested$origin))) {
    made <- forecast_shops(products[products$date <= origin, ], 2, pool = TRUE)
    expect_equal(tested$upper_80[tested$origin == origin], made$upper_80)
  }
  expect_refusal(cross_validate(Nile, average_arima, 1, pool = TRUE), "argument", "needs many series")
})

test_that("a new key of a pooled collection borrows from the others as they are by then", {
  products <- product_table(c(4, 57, 57, 57))
  old <- products$date < "2023-06-01"
  models <- quietly(append_data(fit_shops(products[old, ], pool = TRUE), products[!old, ]))
  expect_equal(forecast(models["p01"], 3)$forecast, 100 * product_season[10:12], tolerance = 0.06)
})

test_that("donors and trials are bounded, and spread over the series", {
  expect_identical(spread_among(1:100, 4), c(13L, 38L, 63L, 88L))
  read <- function(i) list(series = as_series(ts(sin(i * 1:30) + 2, frequency = 4)))
  job <- new_job("fit_one", average_arima, list())
  lessons <- with_lessons(job, TRUE, list(series = 1:1200), read, tilts = list())$pooled$lessons
  expect_length(lessons$all[[1]]$indices, 1000)
  long <- rep(list(as_donor(list(series = as_series(ts(sin(1:7000) + 2, frequency = 4))))), 400)
  expect_identical(lengths(lesson_of(long, NULL)$indices), rep(6000L, 333))
})
