# Lists the constants of automatic forecasting that can be ten times too large, and ten times too small, with no test
# failing. It runs on the installed package. An argument picks constants by a pattern.
#   R_LIBS=.library Rscript tools/mutate-constants.R [pattern]
suppressPackageStartupMessages(library(testthat))
ablation <- new.env()
sys.source("bench/ablation.R", ablation)
package <- ablation$package
constants <- ablation$all_constants()
constants <- constants[grepl(c(commandArgs(TRUE), "")[1], constants$constant), ]

Sys.setenv(NOT_CRAN = "true", TESTTHAT_EDITION = "3")
setwd("tests/testthat")
helpers <- new.env(parent = package)
invisible(source_test_helpers(".", helpers))

passes <- function(test) {
  reporter <- SilentReporter$new()
  utils::capture.output(with_reporter(reporter, eval(test$code, test$scope)))
  !any(vapply(reporter$expectations(), inherits, NA, c("expectation_failure", "expectation_error")))
}

tests_in <- function(file) {
  scope <- new.env(parent = helpers)
  code <- as.list(parse(file))
  is_test <- vapply(code, function(one) identical(one[[1]], quote(test_that)), NA)
  for (setting in code[!is_test]) eval(setting, scope)
  lapply(code[is_test], function(one) list(code = one, scope = scope, file = file))
}

# The tests of the constants go first, and then the quickest others.
files <- list.files(".", "^test-(select|view|average|core-(drivers|sharing|statistics)|batch-pool|constants)")
tests <- unlist(lapply(files, tests_in), FALSE)
seconds <- vapply(tests, function(test) {
  system.time(if (!passes(test)) stop("This test fails as it is: ", test$code[[2]]), FALSE)[[1]]
}, 0)
tests <- tests[order(vapply(tests, `[[`, "", "file") != "test-constants.R", seconds)]

is_noticed <- function(row) {
  fails <- function(test, factor) ablation$with_scaled(row, factor, !passes(test))
  !is.null(Find(function(test) fails(test, 10) || fails(test, 0.1), tests))
}

for (row in split(constants, seq_len(nrow(constants)))) {
  if (!is_noticed(row)) cat("No test notices", ablation$constant_label(row), "\n")
}
cat("Tried", nrow(constants), "constants.\n")
