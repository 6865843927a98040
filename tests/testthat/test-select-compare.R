test_that("the table is in grid order, with each fit's figures", {
  table <- compare_orders(lh, p = c(1, 0), q = 0:1, xreg = cbind(t = 1:48))
  expect_equal(as.list(table[c("p", "q")]), list(p = c(1, 0, 1, 0), q = c(0, 0, 1, 1)), ignore_attr = TRUE)
  fit <- fit_arima(lh, c(1, 0, 1), xreg = cbind(t = 1:48))
  expect_near(unlist(table[3, 7:11]), c(fit$loglik, information_criteria(fit), ljung_box(fit)$p.value), 1e-5)
  expect_identical(which(table$best), which.min(table$AICc))
})

test_that("a larger model never has a lower likelihood than one nested in it", {
  for (x in list(diff(LakeHuron), ldeaths, diff(log(UKgas)))) {
    loglik <- matrix(compare_orders(x, p = 0:3, q = 0:3, starts = 1)$loglik, 4)
    expect_gte(min(diff(loglik), diff(t(loglik))), -1e-6)
  }
})

test_that("a failed model keeps its reason, and a bad argument stops at once", {
  table <- compare_orders(toy, p = c(0, 5), d = 0:1, q = 0)
  expect_identical(is.na(table$problem), !is.na(table$loglik))
  expect_match(printed(table), "its own best.*Row 2 failed. There are too few observations")
  expect_refusal(compare_orders(lh, methd = "css"), "argument", "Did you mean `method`")
  expect_refusal(compare_orders(lh, p = -1), "argument", "`p`")
  expect_refusal(compare_orders(lh, Q = 1), "period", "at least 2")
  expect_length(capture_warnings(compare_orders(lh, xreg = cbind(zero = numeric(48)))), 1)
})
