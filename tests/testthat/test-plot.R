test_that("the diagnostic panels show the package's own statistics", {
  data <- diagnostic_data(airline())
  expect_identical(range(data$ljung_box$lag), c(3L, 36L))
  expect_equal(data$ljung_box$value[22], ljung_box(airline(), 24)$p.value)
  expect_equal(data$acf$value, as.double(sample_acf(airline(), 36))[-1])
  expect_equal(data$qq$normal, sort(qqnorm(1:131, plot.it = FALSE)$x))
  expect_identical(nrow(diagnostic_data(fit_arima(treering))$qq), 2000L)
  expect_identical(max(diagnostic_data(fit_arima(lh, c(14, 0, 0)))$acf$lag), 22L)
  expect_refusal(plot(suppressWarnings(fit_arima(rep(1, 9)))), "data", "nothing to diagnose")
})

test_that("plots of several panels draw them all and leave par() as it was", {
  local_null_device()
  par(mar = c(1, 2, 3, 4), cex = 1.2)
  plot.new()
  before <- par(no.readonly = TRUE)
  plots <- list(
    "4" = quote(plot(airline(monthly_deaths()), main = "Mine", col = 4)), "4" = quote(tsdiag(airline(), 10)),
    "4" = quote(plot(arima_model(0.8))), "2" = quote(plot(arima_model(1.1))), "2" = quote(acf2(lh)),
    "3" = quote(plot(fit_trend_arma(ldeaths, c(1, 0)))), "4" = quote(sarima(presidents, 1, gg = TRUE, pch = 19)),
    "2" = quote(plot(cross_validate(lh, fit_arima, 2))), "1" = quote(plot(average_arima(lh)))
  )
  for (i in seq_along(plots)) {
    silently(eval(plots[[i]]))
    expect_length(drawn("C_plot_new"), as.integer(names(plots)[i]))
    expect_equal(par(no.readonly = TRUE), before)
  }
})

test_that("a forecast plot spans the data and the bands, on the series' own time", {
  local_null_device()
  made <- forecast(airline(monthly_deaths()), 12)
  plot(made, include = 24)
  expect_equal(par("usr")[1:2], extendrange(as.double(as.Date(c("1977-01-01", "1979-12-01"))), f = 0.04))
  expect_equal(drawn("C_polygon")[[1]][[3]], c(made$lower[, 2], rev(made$upper[, 2])))
  plot(suppressWarnings(forecast(fit_arima(lynx, c(0, 1, 0), lambda = -0.5), 1)), ylim = c(0, 5000))
  expect_equal(max(drawn("C_polygon")[[1]][[3]]), par("usr")[4])
})

test_that("single panels draw what they are named for", {
  local_null_device()
  last_points <- function() rev(drawn("C_plotXY"))[[1]][[2]]$y
  plot(sample_acf(lh, 5))
  expect_equal(last_points(), as.double(sample_acf(lh, 5))[-1])
  plot(arima_model(0.8), "mse", 4)
  expect_equal(last_points(), forecast_mse(arima_model(0.8), 4))
  plot(airline(), "qq")
  expect_equal(last_points(), sort(residuals(airline(), "standardized")))
  plot(airline(), "roots")
  expect_true(13 %in% vapply(drawn("C_plotXY"), function(call) length(call[[2]]$y), 0L))
})

test_that("a long line keeps its extremes and its breaks, in short pieces that join", {
  withr::local_pdf(NULL)
  set.seed(1)
  value <- replace(rnorm(50000), c(777, 20000:20100), c(9, rep(NA, 101)))
  plot(c(1, 50000), c(-5, 10), type = "n")
  shown <- visible_points(seq_along(value), value)
  expect_lt(length(shown), 6000)
  expect_true(all(c(1, 777, which.min(value), 19999, 20101, 50000) %in% shown))
  expect_true(anyNA(value[shown]))
  plot(c(100, 300), c(-5, 10), type = "n")
  expect_true(all(100:300 %in% visible_points(seq_along(value), value)))
  steps <- unlist(lapply(pieces_of(2502L), function(piece) piece[-1]))
  expect_identical(steps, 2:2502)
  expect_identical(lapply(0:2, pieces_of), list(list(integer()), list(1L), list(1:2)))
})
