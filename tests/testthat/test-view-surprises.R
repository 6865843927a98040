test_that("a product that stops selling is stale, for counts and for amounts, until it is fitted again", {
  set.seed(1)
  days <- as.Date("2022-01-03") + 0:289
  for (sizes in list(1, stats::rexp(200) + 1)) {
    sales <- c(stats::rpois(200, c(2, 2, 3, 3, 5, 8, 1)) * sizes, numeric(90))
    table <- data.frame(shop = "a", date = days, sales = sales)
    models <- fit_shops(table[1:200, ])
    for (rows in list(201:230, 231:260, 261:290)) {
      models <- quietly(append_data(models, table[rows, ]))
      expect_match(glance(models)$problem, "stale. The values from 2022-07-2. to .* run well below")
    }
    mended <- quietly(append_data(models, table[290, ], refit = "stale"))
    expect_identical(forecast(mended, 7)$forecast, numeric(7))
    expect_no_match(glance(mended)$problem, "stale")
  }
})

test_that("ordinary values seldom make a model stale, and one that is ten standard errors off always does", {
  set.seed(1)
  series <- replicate(60, ts(50 + 5 * sinpi(1:84 / 6) + stats::arima.sim(list(ar = 0.5), 84), frequency = 12), FALSE)
  names(series) <- 1:60
  for (model in list(average_arima, auto_arima)) {
    models <- fit_many(lapply(series, window, end = c(5, 12)), model = model)
    new <- lapply(series, window, start = 6)
    expect_lte(length(joined_field(entries_of(quietly(append_data(models, new))), "stale")), 3)
    shocked <- quietly(append_data(models, lapply(new, function(x) replace(x, 3, x[3] + 11))))
    expect_length(joined_field(entries_of(shocked), "stale"), 60)
  }
})

test_that("a model is stale once its series has more than doubled, or leaves a constant", {
  fit <- fit_arima(lh[1:20], c(1, 0, 0))
  expect_null(stale_note(append_data(fit, lh[21:40])))
  expect_match(stale_note(append_data(append_data(fit, lh[21:40]), lh[41])), "fitted to 20 values.*now has 41")
  expect_equal(coef(append_data(fit, lh[21:48], refit = "stale")), coef(fit_arima(c(lh), c(1, 0, 0))))
  expect_identical(coef(append_data(fit, lh[21:30], refit = "stale")), coef(fit))
  flat <- quietly(average_arima(rep(50, 30)))
  expect_null(stale_note(quietly(append_data(flat, 50))))
  expect_match(stale_note(quietly(append_data(flat, 51))), "far above")
})
