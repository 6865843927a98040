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

test_that("a label shrinks just where its panel would cut it off", {
  withr::local_pdf(NULL, width = 3)
  long <- "Lag, by which one series leads another"
  expect_identical(size_to_fit("Lag", 1), 1)
  expect_lt(size_to_fit(long, 1), 1)
  expect_lt(strwidth(long, "inches", size_to_fit(long, 1)), par("pin")[1] + 2 * par("mai")[4])
})
