skip_if_not_installed("fable")

test_that("ljung_box() serves as a feature", {
  table <- tsibble::as_tsibble(lh)
  got <- fabletools::features(table, value, ljung_box, lag = 10, dof = 2)
  expect_equal(got$lb_pvalue, Box.test(lh, 10, "Ljung-Box", 2)$p.value)
  expect_equal(fabletools::features(table, value, ljung_box)$lb_stat, Box.test(lh, 1, "Ljung-Box")$statistic[[1]])
  expect_equal(ljung_box(lh, 10, dof = 2), unlist(got))
})

test_that("box_cox() gives a fable model what its own would, negative values too", {
  table <- tsibble::as_tsibble(lh - 2)
  limits <- function(transformation) {
    scope <- list2env(mget(c("box_cox", "inv_box_cox"), asNamespace(transformation)))
    definition <- eval(quote(fable::AR(box_cox(value, 0.5) ~ order(1))), scope)
    result <- forecast(fabletools::model(table, definition), h = 2)
    c(result$.mean, quantile(result$value, 0.05))
  }
  expect_lt(limits("fabletools")[3], 0)
  expect_equal(limits("boxjenkins"), limits("fabletools"))
})

test_that("direct calls keep the sign only while fabletools is attached", {
  expect_refusal(box_cox(c(-1, 2), 0.5), "data", "negative")
  expect_equal(box_cox(1:3, c(0, 0.5, 1)), fabletools::box_cox(c(1, 2, 3), c(0, 0.5, 1)))
  withr::local_package("fabletools")
  signed <- boxjenkins::box_cox(c(-1, 2), 0.5)
  expect_equal(c(signed), fabletools::box_cox(c(-1, 2), 0.5))
  expect_equal(boxjenkins::inv_box_cox(signed, 0.5), c(-1, 2))
  expect_caution(boxjenkins::inv_box_cox(-5, 0.5), "data", "fabletools::inv_box_cox")
})
