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
