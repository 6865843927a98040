airline <- function(x = log(AirPassengers), ...) fit_arima(x, c(0, 1, 1), c(0, 1, 1), ...)

toy <- c(1.5, 2.1, -1.9, -2.2, 0.4)

monthly_deaths <- function() data.frame(month = dates_from("1973-01-01", "month", 72), deaths = c(USAccDeaths))

expect_near <- function(got, want, tolerance) {
  testthat::expect_length(got, length(want))
  testthat::expect_lte(max(abs(as.numeric(got) - as.numeric(want))), tolerance)
}

expect_caution <- function(code, kind, pattern) {
  testthat::expect_warning(code, pattern, class = paste0("boxjenkins_", kind, "_warning"))
}

printed <- function(x) gsub("\\s+", " ", paste(utils::capture.output(print(x)), collapse = " "))

silently <- function(code) {
  utils::capture.output(value <- code)
  value
}

local_null_device <- function(frame = parent.frame()) {
  testthat::skip_if_not_installed("withr")
  withr::local_pdf(NULL, .local_envir = frame)
  grDevices::dev.control("enable")
}

# The names of the graphics routines on the current page, and their arguments.
drawn <- function(routine) {
  calls <- lapply(grDevices::recordPlot()[[1]], `[[`, 2)
  Filter(function(call) identical(call[[1]]$name, routine), calls)
}

# Child processes can load only an installed package.
skip_unless_installed <- function() {
  testthat::skip_if_not(file.exists(file.path(getNamespaceInfo("boxjenkins", "path"), "Meta")), "not installed")
}

local_cluster <- function(frame = parent.frame()) {
  testthat::skip_on_cran()
  testthat::skip_on_covr() # there future itself calls every node at each launch, the busy ones too
  testthat::skip_if_not_installed("future", "1.70.0")
  skip_unless_installed()
  nodes <- parallel::makeCluster(2)
  before <- future::plan(future::cluster, workers = nodes)
  withr::defer(envir = frame, {
    future::plan(before)
    for (i in 1:2) {
      stopped <- try(parallel::stopCluster(nodes[i]), silent = TRUE)
      if (inherits(stopped, "try-error")) try(close(nodes[[i]]$con), silent = TRUE) # a killed node leaves it open
    }
  })
}

kernel_loglik <- function(fit, route = "cheaper", filter_only = FALSE, lanes = 8L) {
  cpp_kernel_loglik(fit$x, fit$xreg, fit$constant, fit$orders, fit$coef, route, filter_only, lanes, 1L)
}

by_every_kernel <- function(model, ...) {
  before <- options(boxjenkins.portable = TRUE)
  portable <- tryCatch(kernel_loglik(model, ...), finally = options(before))
  c(portable, kernel_loglik(model, lanes = 4L, ...), kernel_loglik(model, lanes = 8L, ...))
}

# Hours with a daily wave that is lower at weekends.
hourly_load <- function(weeks, noise = 1) {
  set.seed(1)
  t <- seq_len(168 * weeks) - 1
  load <- 80 + 15 * sinpi(t / 12) - 25 * (t %% 168 >= 120) + noise * stats::rnorm(length(t))
  data.frame(time = as.POSIXct("2021-03-01", "UTC") + 3600 * t, load)
}

ar_forecasts <- function(data, h = 2, ...) suppressMessages(noisy_forecasts(data, h, ...))

noisy_forecasts <- function(data, h = 2, ...) forecast_many(data, h, ..., model = fit_arima, order = c(1, 0, 0))

# The lung deaths of men and women as a long table.
long_deaths <- function() {
  month <- seq(as.Date("1974-01-01"), by = "month", length.out = 72)
  data.frame(sex = rep(c("m", "f"), each = 72), month, n = c(mdeaths, fdeaths))
}

many_series <- function(count) {
  paths <- simulate(arima_model(0.5), 40, seed = 1, paths = count)
  lapply(stats::setNames(seq_len(count), colnames(paths)), function(j) paths[, j])
}

# An average by its members alone, as format 2 held it.
members_only <- function(average) replace(average, "views", list(NULL))

consecutive_days <- function(count, first = "2022-01-03") as.Date(first) + seq_len(count) - 1

daily <- function(y, first = "2022-01-03") data.frame(day = consecutive_days(length(y), first), y = y)

view_labels <- function(average) average$backtest$view[-nrow(average$backtest)]

garch_sample <- function(n, omega = 0.1, alpha = 0.1, beta = 0.8, gamma = 0, df = Inf, variance = 1) {
  errors <- if (df < Inf) rt(n, df) * sqrt(1 - 2 / df) else rnorm(n)
  for (t in seq_len(n)) {
    errors[t] <- errors[t] * sqrt(variance)
    variance <- omega + (alpha + gamma * (errors[t] < 0)) * errors[t]^2 + beta * variance
  }
  errors
}
