series <- as_series(ts(c(3, 1, 4), start = 2001))
past <- as_regressors(cbind(a = 1:3, b = 4:6), series)
ahead <- function(new, h = NULL, ...) future_regressors(new, past, series, h, ...)

test_that("columns are matched by name, else by position", {
  forms <- list(cbind(b = 2, a = 1), data.frame(z = "?", b = 2:3, a = 1), cbind(1, 2), c(b = 2, a = 1), c(1, 2))
  for (new in forms) expect_identical(ahead(new, 1), cbind(a = 1, b = 2))
  expect_refusal(ahead(cbind(a = 1, c = 2)), "regressor", "lacks `b`")
  expect_refusal(ahead(cbind(1, 2, 3)), "regressor", "3 columns")
})

test_that("a single regressor is accepted under any name", {
  single <- as_regressors(cbind(t = 1:3), series)
  expect_identical(future_regressors(4:5, single, series), cbind(t = c(4, 5)))
  expect_notice(future_regressors(cbind(u = 4), single, series), "regressor", "`u`.*`t`")
  expect_identical(future_regressors(cbind(u = 4), as_regressors(1:3, series), series), cbind(xreg = 4))
})

test_that("factors are coded as in the past", {
  dummies <- as_regressors(data.frame(f = c("x", "y", "z")), series)
  expected <- cbind(fy = c(0, 0), fz = c(1, 0))
  expect_identical(future_regressors(data.frame(f = factor(c("z", "x"))), dummies, series), expected)
  expect_identical(future_regressors(expected, dummies, series), expected)
  expect_refusal(future_regressors(data.frame(f = "w"), dummies, series), "regressor", "not seen, in row 1")
})

test_that("timed rows are aligned", {
  new <- ts(cbind(a = 1:5, b = 11:15), start = 2001)
  expect_identical(ahead(new), cbind(a = c(4, 5), b = c(14, 15)))
  expect_identical(ahead(data.frame(d = c("2005-12-31", "2004-12-31"), a = 2:1, b = 0), 1), cbind(a = 1, b = 0))
  expect_refusal(ahead(new, 3), "regressor", "no row for 2006")
})

test_that("only the rows in use must be complete", {
  expect_identical(ahead(cbind(a = c(1, NA), b = c(2, Inf)), 1), cbind(a = 1, b = 2))
  expect_identical(ahead(cbind(a = 1, b = NA), observed = TRUE), cbind(a = 1, b = NA))
  expect_refusal(ahead(cbind(a = 1:2, b = c(2, NA))), "regressor", "missing `b` in row 2")
  expect_refusal(ahead(cbind(a = 1, b = Inf)), "data", "infinite")
  expect_refusal(ahead(cbind(a = 1, b = 2), 2), "regressor", "1 row for 2 new periods")
})

test_that("future regressors are given exactly when the model has regressors", {
  expect_null(future_regressors(NULL, NULL, series, 2))
  expect_refusal(ahead(NULL, arg = "newxreg"), "regressor", "`newxreg` must give the values of `a` and `b`")
  expect_refusal(future_regressors(1, NULL, series), "regressor", "has no regressors")
})
