test_that("the period is the argument, else the frequency", {
  expect_identical(resolve_period(as_series(UKgas), NULL), 4L)
  expect_identical(resolve_period(as_series(UKgas), 8), 8L)
})

test_that("a fractional period is rounded with a message", {
  expect_notice(period <- resolve_period(as_series(ts(1:30, frequency = 365.25 / 30.5)), NULL), "period", "11.975")
  expect_identical(period, 12L)
})

test_that("an absent or unusable period is refused", {
  expect_refusal(resolve_period(as_series(1:30), NULL), "period", "`period = 12`")
  expect_refusal(resolve_period(as_series(UKgas), 1), "period", "`period` is 1")
  expect_refusal(resolve_period(as_series(UKgas), "12"), "argument", "`period`")
  expect_refusal(resolve_period(as_series(UKgas), 1e12), "limit", "effect_cycle")
})
