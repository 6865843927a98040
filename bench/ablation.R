# What each view and each constant of automatic forecasting earns. A variant changes one constant, and is scored on a
# sample of forecasts. The sections `ablation` and `views` make the tables.

package <- asNamespace("boxjenkins")

set_in_package <- function(name, value) {
  unlockBinding(name, package)
  assign(name, value, package)
}

# A row for each field of `Tuning`: its `constant`, its `value`, the heading of its `group`, and its `place`.
core_constants <- function() {
  lines <- readLines("src/core/select/tuning.h")
  is_heading <- endsWith(lines, " ----")
  at <- grep("^  double ", lines)
  data.frame(
    constant = sub("^  double (\\w+) .*", "\\1", lines[at]), value = package$cpp_probe("tuning", list()),
    group = gsub("^  // | ----$", "", lines[is_heading])[cumsum(is_heading)[at]], place = seq_along(at)
  )
}

# The same for the numbers that R's part names. Their group is their file.
r_constants <- function() {
  files <- setdiff(list.files("R", "^(select|view|average|predict-undecided|series-cycles)"), "view-format-3.R")
  do.call(rbind, lapply(files, function(file) {
    names <- sub(" <- .*", "", grep("^[a-z_]+ <- ", readLines(file.path("R", file)), value = TRUE))
    values <- unlist(Filter(function(value) is.numeric(value) && length(value) == 1, mget(names, package)))
    if (length(values) > 0) data.frame(constant = names(values), value = unname(values), group = file, place = NA)
  }))
}

all_constants <- function() rbind(core_constants(), r_constants())

# The samples have no drivers and are not pooled, and a warning changes no forecast.
ablated_constants <- function() {
  constants <- all_constants()
  unused <- c(
    "Drivers", "average-families.R", "Learning from other series", "Breaks and stale models", "view-surprises.R"
  )
  constants[!constants$group %in% unused, ]
}

# A share that would reach 1 goes halfway to 1 instead.
scaled_value <- function(value, factor) {
  if (value < 1 && factor * value >= 1) {
    (1 + value) / 2
  } else if (is.integer(value)) {
    as.integer(ceiling(factor * value))
  } else {
    factor * value
  }
}

# Runs `code` with a row of `all_constants()` scaled.
with_scaled <- function(row, factor, code) {
  name <- if (is.na(row$place)) row$constant else "tuning_values"
  original <- package[[name]]
  on.exit(set_in_package(name, original))
  set_in_package(name, if (is.na(row$place)) {
    scaled_value(original, factor)
  } else {
    replace(package$cpp_probe("tuning", list()), row$place, scaled_value(row$value, factor))
  })
  code
}

# Forecasts, each with its `past`, its `actual` future, and the `set` and `task` that it is from. A task gives about as
# many values of history as `values`, and at most `most` forecasts, evenly spread.
sample_jobs <- function(tasks_folder, m3, values = 6000, most = 24) {
  evenly <- function(items, count) items[unique(round(seq(1, length(items), length.out = count)))]
  jobs_of <- function(file) {
    task <- readRDS(file)
    jobs <- unlist(lapply(task$series, function(series) {
      first <- if (task$step == "hour") as.POSIXct(series$start, "UTC") else as.Date(series$start)
      lapply(series$origins, function(origin) list(series = series, first = first, origin = origin))
    }), FALSE)
    count <- min(most, ceiling(values / mean(vapply(jobs, `[[`, 0, "origin"))))
    lapply(evenly(jobs, count), function(job) {
      times <- seq(job$first, by = task$step, length.out = job$origin)
      list(
        past = data.frame(time = times, value = job$series$values[seq_len(job$origin)]),
        actual = job$series$values[job$origin + seq_len(task$horizon)], set = basename(dirname(file)), task = task$name
      )
    })
  }
  c(
    unlist(lapply(list.files(tasks_folder, "[.]rds$", full.names = TRUE, recursive = TRUE), jobs_of), FALSE),
    lapply(evenly(m3, 10 * most), function(one) list(past = one$x, actual = c(one$xx), set = "M3", task = "M3"))
  )
}

# The quantile loss at the deciles and the 95% limits, in units of the mean change of the past. NA after a failure.
job_loss <- function(job) {
  levels <- c(0.025, 1:9 / 10, 0.975)
  made <- function() package$forecast_columns(average_arima(job$past), length(job$actual), c(20, 40, 60, 80, 95))
  columns <- tryCatch(suppressWarnings(suppressMessages(made()))$columns, error = function(error) NULL)
  if (is.null(columns)) {
    return(NA_real_)
  }
  miss <- t(job$actual - columns[, c(10, 8, 6, 4, 2, 1, 3, 5, 7, 9, 11), drop = FALSE])
  unit <- mean(abs(diff(if (is.ts(job$past)) job$past else job$past$value)), na.rm = TRUE)
  if (isTRUE(unit > 0)) sum(pmax(miss * levels, miss * (levels - 1)), na.rm = TRUE) / length(miss) / unit else 0
}

# The jobs, each with its `loss` today; or NULL, with a message, if the data are not there.
scored_jobs <- function(m3, ...) {
  if (is.null(m3) || !nzchar(Sys.getenv("TASKS_FOLDER"))) {
    return(message("Skipped: set TASKS_FOLDER, and install Mcomp or set M3_FILE."))
  }
  jobs <- sample_jobs(Sys.getenv("TASKS_FOLDER"), m3, ...)
  message("Scoring ", length(jobs), " forecasts.")
  lapply(jobs, function(job) c(job, loss = job_loss(job)))
}

# For each set, the geometric mean over its tasks of the loss over today's, with a row of `ablated_constants()` scaled.
ablated_ratios <- function(row, factor, jobs) {
  losses <- with_scaled(row, factor, vapply(jobs, job_loss, 0))
  field <- function(name) sapply(jobs, `[[`, name)
  by_task <- function(values) tapply(values, list(field("task"), field("set")), sum)
  ratios <- by_task(losses) / by_task(field("loss"))
  present <- !is.na(by_task(field("loss")))
  exp(colSums(log(replace(ratios, !present, 1))) / colSums(present))[c("messy", "leaderboard", "M3")]
}

ablated_cell <- function(row, factor, jobs) {
  ratios <- ablated_ratios(row, factor, jobs)
  if (anyNA(ratios)) "fails" else if (all(abs(ratios - 1) < 5e-4)) "=" else toString(sprintf("%.3f", ratios))
}

constant_label <- function(row) paste0("`", row$constant, "`")

ablation_row <- function(row, jobs) {
  data.frame(
    Constant = constant_label(row), Value = format(row$value, digits = 3),
    Halved = ablated_cell(row, 0.5, jobs), Doubled = ablated_cell(row, 2, jobs)
  )
}
