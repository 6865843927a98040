some_series <- function(count) {
  set.seed(1)
  c(stats::setNames(lapply(seq_len(count), function(i) 50 + cumsum(rnorm(25))), seq_len(count)), list(bad = c(1, Inf)))
}

test_that("a second core gives the table that one core does, and that each series gets alone", {
  skip_if_not_installed("withr")
  data <- some_series(21)
  tables <- lapply(1:2, function(cores) withr::with_options(list(boxjenkins.threads = cores), forecast_many(data, 2)))
  expect_identical(tables[[1]], tables[[2]])
  alone <- as.data.frame(forecast(average_arima(data[[7]]), 2))
  expect_equal(tables[[2]][13:14, names(alone)], alone, ignore_attr = TRUE)
  expect_identical(unique(tables[[2]]$series[!is.na(tables[[2]]$problem)]), "bad")
})

test_that("only the package's models are forked, and only for enough series", {
  skip_if_not_installed("withr")
  skip_if_not(can_fork())
  withr::local_options(boxjenkins.threads = 2)
  ours <- list(model = average_arima)
  cores <- c(usable_cores(ours, 20L), usable_cores(ours, 19L), usable_cores(list(model = function(x) ewma(x)), 99L))
  expect_equal(cores, c(2, 1, 1))
  withr::with_envvar(c(RSTUDIO = "1"), expect_equal(usable_cores(ours, 99L), 1))
})

test_that("the series of a fork that dies are forecast all the same", {
  skip_on_cran()
  skip_if_not(can_fork())
  here <- Sys.getpid()
  fragile <- function(x) if (Sys.getpid() == here) ewma(x) else tools::pskill(Sys.getpid(), tools::SIGKILL)
  job <- new_job("forecast_one", fragile, list(), level = 80)
  parts <- run_on_cores(list(inputs = some_series(4)[1:4], h = rep(1L, 4)), job, 2L)
  expect_setequal(joined_field(parts, "which"), 1:4)
  expect_null(joined_field(parts, "problem"))
})
