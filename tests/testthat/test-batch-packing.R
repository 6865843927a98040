test_that("a kept monthly average is small, and comes out as it went in", {
  models <- fit_many(list(a = AirPassengers, b = USAccDeaths))
  expect_lt(utils::object.size(models) / 2, 25000)
  alone <- average_arima(AirPassengers)
  same <- setdiff(names(alone), c("candidates", "series", "call"))
  expect_identical(unclass(models[["a"]])[same], unclass(alone)[same])
  expect_identical(class(models[["a"]]), class(alone))
  expect_identical(models[["a"]]$candidates$weight, alone$candidates$weight[alone$candidates$weight > 0])
})
