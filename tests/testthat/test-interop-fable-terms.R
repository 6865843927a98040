skip_if_not_installed("fable")

driven <- function() {
  set.seed(2)
  z <- rnorm(100)
  kind <- rep_len(c("b", "a", "c"), 100)
  y <- 5 + 2 * c(0, 0, z[1:98]) + (kind == "c") + c(arima.sim(list(ar = 0.5), 100, sd = 0.3))
  tsibble::tsibble(day = as.Date("2020-01-01") + 0:99, z, kind, y, index = "day")
}

train <- function(definition) fabletools::model(driven()[1:80, ], m = definition)

by_hand <- function(table) with(table, cbind(c(NA, NA, z[1:98]), kind == "b", kind == "c", 1:100))

test_that("lags reach back from forecasts, paths and streams, and factors keep their levels", {
  table <- driven()
  models <- train(fable_arima(y ~ lag(z, 2) + kind + trend() + pdq(1, 0, 0) + PDQ(0, 0, 0)))
  expect_identical(tidy(models)$term, c("ar1", "mean", "lag(z, 2)", "kindb", "kindc", "trend()"))
  xreg <- by_hand(table)
  fit <- fit_arima(table$y[1:80], c(1, 0, 0), xreg = xreg[1:80, ])
  ahead <- c(forecast(fit, xreg = xreg[81:100, ])$mean)
  expect_equal(forecast(models, table[81:100, ])$.mean, ahead)
  expect_equal(forecast(models, table[81, ])$.mean, ahead[1])
  expect_equal(
    fabletools::generate(models, dplyr::mutate(table[81:83, ], .innov = 0), times = 2)$.sim, rep(ahead[1:3], 2)
  )
  streamed <- fabletools::stream(models, table[81:90, ])
  longer <- append_data(fit, table$y[81:90], xreg[81:90, ])
  expect_equal(forecast(streamed, table[91:95, ])$.mean, c(forecast(longer, xreg = xreg[91:95, ])$mean))
  expect_equal(forecast(fabletools::refit(models, table[1:90, ]), table[91:95, ]), forecast(streamed, table[91:95, ]))
  expect_equal(fitted(models, h = 3)$.fitted, c(fitted(fit, h = 3)))
  expect_error(forecast(models, table[85:86, ]), "`new_data` is missing `lag\\(z, 2\\)`")
})

test_that("the times of new_data decide the leads", {
  models <- train(fable_arima(y ~ z + season() + pdq(1, 0, 0) + PDQ(0, 0, 0)))
  expect_equal(forecast(models, driven()[c(85, 90), ])$y, forecast(models, driven()[81:90, ])$y[c(5, 10)])
  expect_error(forecast(models, driven()[79:82, ]), "must follow the model's data")
})

test_that("minus one removes the constant wherever it stands, and xreg() holds coefficients", {
  definitions <- list(
    fable_arima(y ~ z - 1 + pdq(1, 0, 0) + PDQ(0, 0, 0)), fable_arima(y ~ z + pdq(1, 0, 0) + PDQ(0, 0, 0) - 1),
    fable_arima(y ~ -1 + z + pdq(1, 0, 0, p_init = 1) + PDQ(0, 0, 0))
  )
  for (definition in definitions) expect_identical(tidy(train(definition))$term, c("ar1", "z"))
  held <- train(fable_arima(y ~ xreg(z, fixed = list(z = 0.25)) + kind, stepwise = FALSE, approximation = FALSE))
  expect_identical(coef(held$m[[1]]$fit$fit)[["z"]], 0.25)
})

test_that("order_constraint limits the candidates, and can widen them", {
  tried <- train(
    fable_arima(y ~ PDQ(0, 0, 0), order_constraint = p + q == 4 & d == 1 & !constant)
  )$m[[1]]$fit$fit$candidates
  expect_identical(with(tried, paste(p + q, d, constant)), rep("4 1 none", 5))
  expect_warning(train(fable_arima(y ~ pdq(1, 0, 0), order_constraint = p > 1)), "meets `order_constraint`")
  expect_refusal(fable_arima(y, selection_metric = max), "argument", "`ic`")
})

test_that("combinations and reconciliation keep their intervals", {
  models <- dplyr::mutate(train(fable_arima(y ~ pdq(1, 0, 0) + PDQ(0, 0, 0))), twice = (m + m) / 2)
  result <- forecast(models, h = 2)
  own <- forecast(fit_arima(driven()$y[1:80], c(1, 0, 0)), 2, 95)
  expect_equal(quantile(result$y, 0.975), rep(c(own$upper), 2))
  total <- fabletools::aggregate_key(tsibble::as_tsibble(cbind(mdeaths, fdeaths)), key, value = sum(value))
  reconciled <- fabletools::reconcile(fabletools::model(total, m = fable_arima(value)), m = fabletools::min_trace(m))
  expect_true(all(distributional::variance(forecast(reconciled, h = 2)$value) > 100))
})

test_that("trend(), season() and fourier() have the names and coefficients of fable's own", {
  days <- driven()
  months <- tsibble::as_tsibble(USAccDeaths)
  names(months)[2] <- "y"
  knots <- as.Date(c("2020-02-01", "2020-03-10"))
  cases <- list(
    list(days, y ~ trend(knots = knots) + season()), list(days, y ~ trend(origin = knots[1]) + season(5)),
    list(days, y ~ fourier(c(7, 30.4), K = c(3, 2))), list(days, y ~ season("1 week") + fourier("1 year", K = 1)),
    list(months, y ~ fourier(K = 6) + trend()), list(months, y ~ season() * trend())
  )
  for (case in cases) {
    white_noise <- call("~", quote(y), call("+", case[[2]][[3]], quote(pdq(0, 0, 0))))
    white_noise[[3]] <- call("+", white_noise[[3]], quote(PDQ(0, 0, 0)))
    ours <- tidy(fabletools::model(case[[1]], eval(call("fable_arima", white_noise))))
    theirs <- tidy(fabletools::model(case[[1]], eval(bquote(fable::TSLM(.(case[[2]]))))))
    expect_identical(ours$term[-1], theirs$term[-1])
    expect_equal(ours$estimate, theirs$estimate, tolerance = 1e-6)
  }
  expect_warning(train(fable_arima(y ~ season(1))), "at least 2")
})

test_that("a drift never pushes out trend(), and only the model that is kept warns", {
  for (seed in 1:4) {
    set.seed(seed)
    table <- tsibble::tsibble(t = 1:60, y = cumsum(rnorm(60, 1)), one = 1, index = "t")
    for (definition in list(fable_arima(y ~ trend() + pdq(1, 1, 0)), fable_arima(y ~ trend() + pdq(d = 1)))) {
      expect_true("trend()" %in% tidy(expect_silent(fabletools::model(table, definition)))$term)
    }
  }
  expect_length(capture_warnings(fabletools::model(table, fable_arima(y ~ one + pdq(0, 1, 0)))), 1)
})
