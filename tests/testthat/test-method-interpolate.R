test_that("filled values and their errors are the dense conditional ones", {
  for (seed in 1:30) {
    case <- random_case(seed, gaps = 7, regressors = seed %% 2)
    case$x[c(1, 3, 60)] <- NA
    fit <- hold_case(case)
    filled <- interpolate(fit)
    dense <- dense_fit(fit)
    expect_identical(filled$imputed, is.na(case$x))
    expect_equal(filled$value, dense$mean, tolerance = 1e-8)
    expect_equal(filled$se^2, fit$sigma2 * dense$variance, tolerance = 1e-7)
  }
})

test_that("a transformation is undone, and a season that is never seen stays missing", {
  x <- replace(UKgas, 30, NA)
  logged <- interpolate(airline(log(x)))[30, ]
  expect_equal(unlist(interpolate(airline(x, lambda = 0))[30, 2:3]), exp(logged$value) * c(value = 1, se = logged$se))
  expect_caution(filled <- interpolate(airline(replace(x, cycle(x) == 2, NA))), "data", "cannot be filled")
  expect_identical(is.na(filled$value), c(cycle(x) == 2))
})
