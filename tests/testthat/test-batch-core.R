# A function of the user's own takes the general way.
both_ways <- function(series, h, model, ...) {
  suppressMessages(list(
    core = forecast_many(series, h, model = model, ...),
    general = forecast_many(series, h, model = function(x, ...) model(x, ...), ...)
  ))
}

done_in_core <- function(inputs, model, ...) {
  job <- new_job("forecast_one", model, list(...), level = 95)
  setdiff(seq_along(inputs), left_by(forecast_in_core(list(inputs = inputs, h = rep(2L, length(inputs))), job), 99L))
}

test_that("series that cross into the core together get the forecasts that each gets alone", {
  set.seed(1)
  walks <- lapply(c(3, 6, 9, 15, 40, 40, 80, 200), function(n) ts(50 + cumsum(rnorm(n, 0.3)), 1990))
  odd <- list(rep(2, 9), 1:12, 5, c(1, Inf), c(NA, c(lh), NA), replace(Nile, 9:11, NA), 1e200 * lh, USAccDeaths, UKgas)
  series <- c(walks, list(lynx, BJsales, LakeHuron, WWWusage), odd)
  h <- rep_len(c(3, 1, 7), length(series))
  ways <- list(
    both_ways(series, h, auto_arima), both_ways(series, h, auto_arima, d = 1, ic = "BIC", level = c(50, 99.9)),
    both_ways(series, h, auto_arima, constant = TRUE, max_order = 2), both_ways(series, h, fit_arima, order = 1:3),
    both_ways(series, h, fit_arima, order = c(1, 0, 0), seasonal = c(0, 1, 1), constant = TRUE, starts = 1)
  )
  for (result in ways) expect_equal(result$core, result$general)
  expect_identical(done_in_core(list(lynx, rep(2, 9), USAccDeaths, Nile), auto_arima), c(1L, 4L))
  expect_identical(done_in_core(list(lynx, USAccDeaths, UKgas), fit_arima, seasonal = c(0, 1, 1)), 2:3)
})

test_that("rows of a table share a grid only where reading them would say nothing", {
  set.seed(2)
  months <- seq(as.Date("2018-01-01"), by = "month", length.out = 40)
  table <- data.frame(shop = rep(letters[1:7], each = 40), month = months, sales = 100 + round(rnorm(280), 2))
  table$sales[c(50, 95)] <- c(-999, NA)
  table[121:160, ] <- table[160:121, ]
  table[161:200, ] <- table[200:161, ]
  result <- both_ways(table[-220, ], 4, fit_arima, order = c(1, 0, 0), seasonal = c(1, 0, 0))
  expect_equal(result$core, result$general)
  expect_s3_class(result$core$time, "Date")
  expect_message(
    forecast_many(table, 1, key = "shop", time = "month", value = "sales", model = fit_arima), "looks like a code"
  )
})

test_that("the threads of a batch do not change its result", {
  set.seed(3)
  series <- replicate(40, cumsum(rnorm(30)), simplify = FALSE)
  with_threads <- function(count) {
    withr::with_options(list(boxjenkins.threads = count), forecast_many(series, 2, model = auto_arima))
  }
  expect_identical(with_threads(1), with_threads(2))
})
