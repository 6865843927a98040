test_that("long loops show progress only when asked", {
  skip_on_cran()
  slow <- function() lapply_with_progress(c(2.1, 0), Sys.sleep, "naps")
  withr::local_options(boxjenkins.progress = TRUE)
  expect_match(capture.output(invisible(slow()), type = "message"), "1 of 2 naps", all = FALSE)
})

test_that("the calls of the core within one task count their seconds from its start", {
  skip_if_not_installed("withr")
  withr::local_options(boxjenkins.progress = TRUE)
  as_one_task({
    work_clock$start <- work_clock$start - 100
    expect_gte(as_one_task(seconds_to_show(0.1)), 100)
  })
  expect_identical(c(seconds_to_show(0.1), seconds_to_show(3)), c(0, 3))
  withr::with_options(list(boxjenkins.progress = FALSE), expect_identical(seconds_to_show(3), 0))
})
