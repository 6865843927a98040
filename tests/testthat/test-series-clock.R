# Five weeks of hours with a peak at 08:00 on the clock.
rush_hours <- function(from, n = 840) {
  set.seed(1)
  time <- as.POSIXct(from, "America/New_York") + 3600 * (seq_len(n) - 1)
  data.frame(time, y = 50 + 20 * (format(time, "%H") == "08") + rnorm(n))
}

peak_hours <- function(time, values) unique(format(time[values > 60], "%H"))

test_that("a daily pattern keeps to the clock when it changes, before or after the forecast's origin", {
  for (from in c("2022-02-04", "2022-02-10", "2022-09-30", "2022-10-05")) {
    table <- rush_hours(from)
    for (model in list(auto_arima(table), average_arima(table))) {
      result <- as.data.frame(forecast(model, 120))
      expect_equal(result$time, table$time[840] + 3600 * 1:120)
      expect_identical(peak_hours(result$time, result$forecast), "08")
      expect_identical(peak_hours(result$time, rowMeans(simulate(model, 120, 1, paths = 20))), "08")
      expect_identical(peak_hours(table$time, replace(fitted(model), is.na(fitted(model)), 0)), "08")
      expect_equal(c(model$x), table$y)
    }
  }
})

test_that("appended data and regressors follow the clock too", {
  table <- rush_hours("2022-09-28", 1080)
  z <- rnorm(1080)
  table$y <- table$y + 3 * z
  fit <- auto_arima(table[1:840, ], xreg = cbind(z = z[1:840]))
  result <- forecast(fit, xreg = cbind(z = z[841:1080]))
  expect_near(result$mean, table$y[841:1080], 4.5)
  longer <- append_data(fit, table[841:1000, ], cbind(z = z[841:1000]))
  expect_near(forecast(longer, xreg = cbind(z = z[1001:1080]))$mean, table$y[1001:1080], 4.5)
  expect_equal(fitted(longer)[1:840], c(fitted(fit)))
})

test_that("both passes through the repeated hour have their own regressors, wherever the series ends", {
  table <- clock_hours("2023-10-15", 700, step = 1800)
  table$y <- table$y + 10 * table$u
  first <- match("10-29 02:00", format(table$time, "%m-%d %H:%M"))
  for (end in first + c(-3, 0, 1, 2)) {
    past <- table[seq_len(end), ]
    future <- table[end + 1:10, ]
    for (model in list(auto_arima(past[1:2], xreg = past["u"]), average_arima(past[1:2], xreg = past["u"]))) {
      expect_equal(model$xreg[, "u"], past$u)
      raised <- forecast(model, xreg = future["u"])$mean - forecast(model, xreg = 0 * future["u"])$mean
      expect_near(raised, 10 * future$u, 0.5)
      paths <- simulate(model, 10, 1, xreg = future["u"], paths = 50)
      expect_near(rowMeans(paths), forecast(model, xreg = future["u"])$mean, 1)
    }
  }
})

test_that("an input acts after so many hours have passed, across both changes of the clock", {
  for (from in c("2023-10-15", "2023-03-12")) {
    table <- clock_hours(from, 380)
    response <- stats::filter(c(0, 0, 0, 10 * table$u[1:377]) + c(0, 0, 0, 0, 4 * table$u[1:376]), 0.5, "recursive")
    table$y <- table$y + c(response)
    fit_to <- function(n) {
      auto_arima(table[1:n, 1:2], xreg = table[1:n, "u", drop = FALSE], effects = effect_input("u", 3, 1, 1))
    }
    before <- fit_to(330)
    expect_true(before$clock)
    expect_near(forecast(before, xreg = table[331:380, "u", drop = FALSE])$mean, table$y[331:380], 1.5)
    after <- fit_to(370)
    expect_near(coef(after)[c("u_omega0", "u_omega1", "u_delta1")], c(10, 4, 0.5), 0.06)
    expect_lt(max(abs(residuals(after)), na.rm = TRUE), 1.5)
    expect_gt(ljung_box(after, input = "u")$p.value, 0.001)
    longer <- append_data(before, table[331:341, 1:2], table[331:341, "u", drop = FALSE])
    expect_near(forecast(longer, xreg = table[342:350, "u", drop = FALSE])$mean, table$y[342:350], 1.5)
    # The input is known for three hours, and then its own error comes in.
    known <- append_data(before, table[331:337, 1:2], table[331:337, "u", drop = FALSE])
    expect_identical(c(predict(known, 6)$se) > 5, rep(c(FALSE, TRUE), each = 3))
  }
})

test_that("a gap in an input is filled at its own time after the clock has changed", {
  table <- clock_hours("2023-10-20", 400)
  table$u <- table$y
  table$y <- c(stats::filter(table$u, 0.5, "recursive", init = 200)) + stats::rnorm(400, sd = 0.1)
  gappy <- replace(table$u, 300, NA)
  fit <- quietly(fit_arima(table[1:2], xreg = cbind(u = gappy), effects = effect_input("u", denominator = 1)))
  expect_near(filled_input(fit$effects[[1]], data_of(fit), gappy)[300], table$u[300], 1)
})

test_that("on the clock, an input's lags give the fit that the same lags give as regressors", {
  for (from in c("2023-10-20", "2023-03-18")) {
    table <- clock_hours(from, 300)
    lags <- cbind(a = c(NA, NA, table$u[1:298]), b = c(NA, NA, NA, table$u[1:297]))
    table$y <- table$y + replace(drop(lags %*% c(3, 1)), 1:3, 0)
    refit <- function(...) update(auto_arima(table[1:2], ...), order = c(1, 0, 0), seasonal = c(0, 1, 0))
    input <- refit(xreg = table["u"], effects = effect_input("u", 2, 1))
    plain <- refit(xreg = lags)
    expect_true(input$clock)
    expect_equal(unname(coef(input)), unname(coef(plain)), tolerance = 1e-4)
    expect_equal(input$loglik, plain$loglik, tolerance = 1e-7)
  }
})
