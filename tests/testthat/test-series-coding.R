plain <- as_series(c(3, 1, 4))
coded <- function(xreg, ...) as_regressors(xreg, plain, ...)[, , drop = FALSE]

test_that("every column gets a name of its own", {
  expect_identical(coded(c(TRUE, NA, FALSE), label = "sale"), cbind(sale = c(1, NA, 0)))
  expect_identical(colnames(coded(cbind(1:3, b = 4:6, 7:9))), c("xreg1", "b", "xreg3"))
  expect_identical(colnames(coded(cbind(a = 1:3, a = 4:6))), c("a", "a.1"))
  expect_notice(renamed <- coded(cbind(mean = 1:3, sma1 = 1:3, market = 1:3)), "regressor", "renamed")
  expect_identical(colnames(renamed), c("xreg_mean", "xreg_sma1", "market"))
})

test_that("factors and text become dummies, unless the text is numbers", {
  xreg <- data.frame(f = factor(c(2, 3, NA), levels = 1:3), s = c("b", "a", "c"), n = c("1,5", "2", "3"))
  expect_identical(coded(xreg), cbind(f3 = c(0, 1, NA), sb = c(1, 0, 0), sc = c(0, 0, 1), n = c(1.5, 2, 3)))
  expect_identical(coded(data.frame(s = rep("a", 3))), cbind(sa = c(1, 1, 1)))
})

test_that("bad values are refused with their column and row", {
  expect_refusal(coded(cbind(a = 1:3, b = c(1, Inf, 3))), "data", "`xreg\\$b` is infinite in row 2")
  expect_refusal(coded(data.frame(a = c("1", "2", "3 or 4"))), "data", "`xreg\\$a`.*row 3")
  expect_refusal(coded(matrix(0, 3, 1001)), "limit", "number of regressors")
  expect_refusal(as_regressors(factor(1:1002), as_series(1:1002)), "limit", "each level")
})
