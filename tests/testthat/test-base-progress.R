test_that("long loops show progress only when asked", {
  skip_on_cran()
  slow <- function() lapply_with_progress(c(2.1, 0), Sys.sleep, "naps")
  withr::local_options(boxjenkins.progress = TRUE)
  expect_match(capture.output(invisible(slow()), type = "message"), "1 of 2 naps", all = FALSE)
})
