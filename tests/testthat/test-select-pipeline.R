selection_of <- function(x, ...) {
  options <- automatic_options(utils::modifyList(default_arguments("average_arima"), list(...)), TRUE)
  select_models(model_data(x, quote(x)), options)
}

test_that("no step changes the options", {
  arguments <- list(lambda = "auto", calendar = TRUE)
  before <- automatic_options(utils::modifyList(default_arguments("average_arima"), arguments), TRUE)
  expect_identical(do.call(selection_of, c(list(AirPassengers), arguments))$options, before)
})

test_that("a cycle needs one and a half turns for harmonics, and three for a factor", {
  outcome <- function(n) {
    selection_of(ts(sinpi(1:n / 6) + cos((1:n)^2) / 9, frequency = 12))$evidence$cycles[[1]]$outcome
  }
  expect_identical(vapply(c(17, 18, 35, 36), outcome, ""), c("short", "harmonics", "harmonics", "declared"))
})

test_that("a seasonal pattern is differenced from a strength of 0.64 on", {
  set.seed(1)
  noise <- rnorm(96)
  chosen <- lapply(seq(1.2, 2.4, by = 0.05), function(size) {
    selection_of(ts(size * sinpi(1:96 / 6) + noise, frequency = 12), outliers = FALSE, max_order = 0)
  })
  seasonal <- vapply(chosen, function(one) one$decisions$D, 0L)
  expect_setequal(seasonal, 0:1)
  expect_identical(seasonal == 1L, vapply(chosen, function(one) one$evidence$differences$strength, 0) > 0.64)
})

test_that("a period over 60 gets only a few orders, and many harmonics are estimated once", {
  count <- function(period) {
    x <- ts(sinpi(2 * (1:240) / period) + cos((1:240)^2), frequency = period)
    nrow(auto_arima(x, d = 0, D = 1, max_order = 3)$candidates)
  }
  expect_identical(c(count(60), count(61)), c(80L, 2L))
  fixed <- function(k) {
    selection_of(ts(rowSums(sinpi(outer(1:300, 1:k) * 2 / 70.5)) + cos((1:300)^2) / 1e3, frequency = 70.5))
  }
  for (selection in lapply(c(1, 8), fixed)) {
    expect_identical(is.null(selection$design$fixed_patterns), length(selection$decisions$harmonic_columns) <= 6)
  }
})

test_that("fable's automatic model is that of auto_arima()", {
  skip_if_not_installed("fabletools")
  for (x in list(USAccDeaths, UKgas, Nile)) {
    fit <- fabletools::model(tsibble::as_tsibble(x), m = fable_arima(value))$m[[1]]$fit$fit
    expect_equal(coef(fit), coef(auto_arima(x)))
  }
})
