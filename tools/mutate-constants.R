# Lists the constants of automatic forecasting that can be ten times too large, and ten times too small, with no test
# failing. It runs on the installed package. An argument picks constants by a pattern.
#   R_LIBS=.library Rscript tools/mutate-constants.R [pattern]
suppressPackageStartupMessages(library(testthat))
ablation <- new.env()
sys.source("bench/ablation.R", ablation)
package <- ablation$package
constants <- ablation$ablated_constants("^(select|view|average|predict-undecided|series-cycles|model-regression)")
constants <- constants[grepl(c(commandArgs(TRUE), "")[1], paste(constants$constant, constants$element)), ]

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

# Each test with the constants that it `read`, and its `seconds`.
tests <- unlist(lapply(list.files(".", "^test-(select|view|average|core-drivers|constants)"), tests_in), FALSE)
tests <- lapply(tests, function(test) {
  check <- function() if (!passes(test)) stop("This test fails as it is: ", test$code[[2]])
  seconds <- system.time(read <- ablation$constants_read(unique(constants$constant), check()), FALSE)[[1]]
  c(test, list(read = read, seconds = seconds))
})

# The tests of the constant's own file go first, then the quickest others, until so many seconds are spent.
seconds_for_each <- 4

is_noticed <- function(row, factor) {
  readers <- Filter(function(test) row$constant %in% test$read, tests)
  own <- vapply(readers, function(test) test$file %in% paste0("test-", c(row$file, "constants.R")), NA)
  seconds <- vapply(readers, `[[`, 0, "seconds")
  turn <- order(!own, seconds)
  turn <- turn[own[turn] | cumsum(seconds[turn]) < seconds_for_each]
  ablation$with_scaled(row, factor, !is.null(Find(Negate(passes), readers[turn])))
}

for (row in split(constants, seq_len(nrow(constants)))) {
  if (!is_noticed(row, 10) && !is_noticed(row, 0.1)) cat("No test notices", ablation$constant_label(row), "\n")
}
cat("Tried", nrow(constants), "constants.\n")
