test_that("a p-value and its interval agree", {
  fit <- fit_arima(lh[1:20], c(1, 0, 0), effects = list(law = effect_step(11)))
  table <- tidy(fit)
  expect_near(min(abs(confint(fit, "law", level = 1 - table$p.value[3]))), 0, 1e-8)
})

test_that("the decay of a faint response has no test, and that of a clear one has", {
  fit_with <- function(size) {
    x <- simulate(arima_model(), 80, seed = 3) + size * (1:80 >= 30) * 0.7^(1:80 - 30)
    fit_arima(x, effects = list(shock = effect_pulse(30, NA)))
  }
  faint <- fit_with(1)
  expect_match(printed(faint), "too faint.*shock_decay cannot be trusted")
  expect_notice(table <- tidy(faint), "estimate", "too faint")
  expect_identical(is.na(table$p.value), c(FALSE, FALSE, TRUE))
  expect_silent(confint(faint, "mean"))
  expect_lt(expect_silent(tidy(fit_with(10)))$p.value[3], 1e-6)
})

test_that("where factors nearly cancel, few wrong intervals go unremarked", {
  outcomes <- function(ma, n) {
    apply(simulate(arima_model(0.5, ma), n, seed = 4, paths = 150), 2, function(x) {
      fit <- suppressWarnings(fit_arima(x, c(1, 0, 1), constant = FALSE))
      limits <- suppressMessages(confint(fit, "ar1"))
      c(missed = !isTRUE(prod(limits - 0.5) < 0), noted = any(grepl("cancel", fit_notes(fit))))
    })
  }
  close <- outcomes(-0.3, 100)
  expect_gt(mean(close["missed", ]), 0.25)
  expect_lt(mean(close["missed", ] & !close["noted", ]), 0.06)
  expect_lt(mean(outcomes(-0.3, 2000)["noted", ]), 0.02)
  expect_lt(mean(outcomes(0.3, 100)["noted", ]), 0.02)
})

test_that("bare numbers come with the doubt as a message, once for many series", {
  fit <- fit_arima(Nile, c(0, 2, 1))
  expect_notice(confint(fit), "estimate", "unit circle.*ma1 cannot be trusted")
  models <- fit_many(list(a = Nile, b = Nile, c = Nile), model = fit_arima, order = c(0, 2, 1))
  expect_notice(tidy(models), "estimate", "of 3 models")
})
