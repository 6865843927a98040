on_threads <- function(count, code) {
  before <- options(boxjenkins.threads = count)
  on.exit(options(before))
  quietly(code) # nolint: object_usage_linter. A helper.
}

test_that("kept models, appended series and backtests do not depend on the number of threads", {
  set.seed(1)
  data <- sapply(letters[1:14], function(i) ts(50 + cumsum(rnorm(40)) + 1:40 %% 4, frequency = 4), simplify = FALSE)
  data$short <- c(1, NA, 3)
  rows <- do.call(rbind, Map(function(x, id) data.frame(id, y = c(x), z = rnorm(length(x))), data, names(data)))
  results <- lapply(c(1, 3), function(threads) {
    on_threads(threads, list(
      as.list(append_data(fit_many(data[1:4]), data[5:15])), as.list(fit_many(rows, key = "id", formula = y ~ z)),
      forecast_many(data, 2, model = auto_arima, D = 1), cross_validate(data, average_arima, h = 2, origins = 2),
      cross_validate(data$a, auto_arima, h = 2), cross_validate(data$a, average_arima(data$a), h = 1, origins = 3)
    ))
  })
  expect_identical(results[[1]], results[[2]])
  expect_match(results[[2]][[3]]$problem[30], "period")
})

test_that("a batch hands its fits to the crew, and dismisses that however it ends", {
  started <- 0
  stop_at <- Inf
  count <- function() if ((started <<- started + 1) == stop_at) invokeRestart("leave")
  suppressMessages(
    trace("cpp_start_automatic", function() count(), print = FALSE, where = asNamespace("boxjenkins"))
  )
  on.exit(suppressMessages(untrace("cpp_start_automatic", where = asNamespace("boxjenkins"))))
  data <- list(a = lh, b = Nile, c = lynx)
  on_threads(2, fit_many(data))
  expect_identical(started, 3)
  stop_at <- 5
  expect_identical(on_threads(2, c(withRestarts(fit_many(data), leave = function() NULL), cpp_thread_count())), 2L)
})

test_that("the default is at most two threads, and one where the processors are taken", {
  before <- options(boxjenkins.threads = NULL, mc.cores = NULL)
  on.exit(options(before))
  expect_true(cpp_thread_count() %in% 1:2)
  options(mc.cores = 1)
  expect_identical(cpp_thread_count(), 1L)
  options(mc.cores = NULL)
  skip_on_cran()
  skip_on_os(c("windows", "mac"))
  expect_identical(parallel::mccollect(parallel::mcparallel(cpp_thread_count()))[[1]], 1L)
  usable <- parallel::mcaffinity()
  on.exit(parallel::mcaffinity(usable), add = TRUE)
  parallel::mcaffinity(usable[1])
  expect_identical(cpp_thread_count(), 1L)
})

test_that("a worker of a cluster takes one thread", {
  skip_on_cran()
  cluster <- parallel::makeCluster(1)
  on.exit(parallel::stopCluster(cluster))
  parallel::clusterCall(cluster, eval, bquote(.libPaths(.(.libPaths()))))
  expect_identical(parallel::clusterEvalQ(cluster, asNamespace("boxjenkins")$cpp_thread_count())[[1]], 1L)
})
