test_that("a refit mends the series that it is asked to, as a fit to all their rows would", {
  shops <- shop_table()
  new <- rep(1:48, 3) > 42
  shops$sales[new & shops$shop == "b"] <- shops$sales[new & shops$shop == "b"] + 30
  models <- fit_shops(shops[!new, ])
  said <- capture_messages(kept <- append_data(models, shops[new, ]))
  expect_match(said, "1 of the series should be fitted again. For b", all = FALSE)
  said <- capture_messages(mended <- append_data(models, shops[new, ], refit = "stale"))
  expect_match(said, "1 stale series: `b`", all = FALSE)
  expect_equal(forecast(quietly(append_data(kept, refit = "stale")), 3), forecast(mended, 3))
  expect_refusal(append_data(kept), "argument", "`x` is missing")
  afresh <- fit_shops(shops)
  expect_identical(entries_of(mended[-2]), entries_of(kept[-2]))
  expect_equal(forecast(mended["b"], 3), forecast(afresh["b"], 3))
  expect_equal(forecast(quietly(append_data(models, shops[new, ], refit = "all")), 3), forecast(afresh, 3))
  expect_equal(forecast(update(kept), 3), forecast(afresh, 3))
  expect_refusal(append_data(models, shops[new, ], refit = "some"), "argument", "refit")
})

test_that("a refit has the use of a regressor that the first fit had to leave out", {
  table <- transform(promoted_table(2, 80), promo = c("no", "yes")[promo + 1], price = stats::runif(160))
  past <- table$date <= table$date[60]
  fitters <- list(
    function(rows) fit_shops(rows, xreg = c("promo", "price")), function(rows) fit_shops(rows, xreg = "promo"),
    function(rows) fit_many(rows, key = "shop", formula = sales ~ promo + price)
  )
  ahead <- transform(table[!past, ], date = date + 140)
  for (fit in fitters) {
    mended <- quietly(append_data(fit(table[past, ]), table[!past, ], refit = "stale"))
    expect_equal(forecast(mended["a"], 4, ahead)$forecast, c(200, 100, 200, 100), tolerance = 0.05)
  }
})

test_that("a refit that fails leaves the model and its new rows, and says so", {
  models <- fit_shops(
    shop_table()[-48, ], model = function(x) if (length(x) == 48 && x[48] == 0) stop("No.") else ewma(x)
  )
  rows <- transform(shop_table()[48, ], sales = 0)
  expect_warning(moved <- suppressMessages(append_data(models, rows, refit = "all")), "not be fitted again: No")
  expect_identical(moved[["a"]]$x[48], 0)
})

test_that("a mistyped year changes no other series, and its own once it is corrected", {
  set.seed(1)
  table <- closing_table(days = 101)
  last <- table$date == max(table$date)
  wrong <- transform(table[last, ], date = date + c(0, 365))
  for (absent in c(0, NA)) {
    models <- fit_shops(table[!last, ], absent = absent)
    right <- append_data(models, table[last, ])
    expect_warning(
      expect_warning(
        moved <- suppressMessages(append_data(models, wrong)), "jump from 2022-04-13 to 2023-04-13 in only 1"
      ),
      "long before"
    )
    expect_identical(forecast(moved["a"], 2), forecast(right["a"], 2), ignore_attr = TRUE)
    expect_identical(forecast(quietly(append_data(moved, table[last, ])), 2), forecast(right, 2))
    expect_identical(quietly(append_data(models, wrong[2, ]))[["a"]], models[["a"]])
    expect_length(quietly(fit_shops(rbind(table[!last, ], wrong), absent = absent))[["a"]]$x, 101)
    expect_length(quietly(append_data(models, transform(wrong, date = date[2])))[["a"]]$x, 466)
  }
})

test_that("any sequence of appends, corrections and edits gives what its final table gives", {
  fitters <- list(
    function(rows) fit_shops(rows), function(rows) fit_shops(rows, xreg = "price", pool = TRUE),
    function(rows) fit_many(rows, key = "shop", formula = sales ~ log(price)),
    function(rows) fit_shops(rows, xreg = "price", model = auto_arima)
  )
  for (seed in 1:8) {
    set.seed(seed)
    table <- closing_table(days = 127)
    if (seed > 4) table$sales <- ceiling(table$sales / 30) + (seed > 6)
    day <- rep(1:127, 2)
    first <- models <- quietly(fitters[[seed %% 4 + 1]](table[day <= 100, ]))
    final <- transform(table, sales = sales + (day %in% c(40, 110)), price = price + 0.1 * (day == 60))[day <= 120, ]
    for (step in 1:6) {
      rows <- table[sample(which(day > 80 & day <= 120), sample(30, 1)), ]
      wrong <- sample(nrow(rows), 1)
      rows[wrong, c("sales", "price")] <- list(sample(c(NA, 0, -3, 0.5, 5000), 1), 9)
      rows$sales[as.POSIXlt(rows$date)$wday == 0] <- step %% 2 * 50
      models <- quietly(append_data(models, rows))
      if (step == 3) models[["b"]] <- first[["b"]]
      if (step == 4) models <- c(models["a"], unserialize(serialize(models["b"], NULL)))
    }
    for (rows in split(final, sample(3, nrow(final), TRUE))) models <- quietly(append_data(models, rows))
    direct <- quietly(append_data(first, final))
    ahead <- if (seed %% 4 > 0) table[day > 120, ]
    expect_equal(forecast(models, 7, ahead), forecast(direct, 7, ahead), ignore_attr = TRUE)
    expect_identical(quietly(coef(models)), quietly(coef(first)))
    expect_identical(quietly(tidy(models)), quietly(tidy(first)))
    expect_equal(c(models[["a"]]$x), final$sales[1:120])
  }
})

test_that("restated regressors give what the model gives on the corrected table, for one series as for many", {
  set.seed(1)
  table <- closing_table("a")
  fit <- fit_arima(table[1:130, c("date", "sales")], c(1, 0, 0), xreg = table[1:130, "price", drop = FALSE])
  table$price[c(1, 129)] <- 2
  whole <- filter_arima(fit, table[c("date", "sales")], xreg = table["price"])
  for (rows in list(1:140, c(1, 129:140))) {
    expect_equal(
      fitted(append_data(fit, table[rows, c("date", "sales")], table[rows, c("date", "price")])), fitted(whole)
    )
  }
  models <- fit_shops(table[1:130, ], xreg = "price", model = fit_arima)
  expect_notice(append_data(models, transform(table[130, ], sales = NA)), "data", "A blank erases the value")
})
