test_that("a batch gives each series what it gets alone, on any number of threads and without a fork", {
  skip_if_not_installed("withr")
  set.seed(1)
  data <- c(stats::setNames(lapply(1:21, function(i) 50 + cumsum(rnorm(25))), 1:21), list(bad = c(1, Inf)))
  if (.Platform$OS.type == "unix") {
    suppressMessages(trace("mcfork", quote(stop("forked")), print = FALSE, where = asNamespace("parallel")))
    withr::defer(suppressMessages(untrace("mcfork", where = asNamespace("parallel"))))
  }
  tables <- lapply(1:2, function(cores) withr::with_options(list(boxjenkins.threads = cores), forecast_many(data, 2)))
  expect_identical(tables[[1]], tables[[2]])
  alone <- as.data.frame(forecast(average_arima(data[[7]]), 2))
  expect_equal(tables[[2]][13:14, names(alone)], alone, ignore_attr = TRUE)
  expect_identical(unique(tables[[2]]$series[!is.na(tables[[2]]$problem)]), "bad")
})
