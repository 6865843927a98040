# What each view and each constant of automatic forecasting earns. A variant changes one value in the namespace, and is
# scored on a sample of forecasts. The sections `ablation` and `views` make the tables.

package <- asNamespace("boxjenkins")

set_in_package <- function(name, value) {
  unlockBinding(name, package)
  assign(name, value, package)
}

# A row for each number that the files of automatic forecasting name: its `constant`, its `element` and its `file`.
# The samples have no drivers, so the files for those are left out unless the `pattern` names them.
ablated_constants <- function(pattern = "^(select|view|average-[^f]|predict-undecided|series-cycles)") {
  files <- setdiff(list.files("R", pattern), "view-format-3.R")
  do.call(rbind, lapply(files, function(file) {
    names <- sub(" <- .*", "", grep("^[a-z_]+ <- ", readLines(file.path("R", file)), value = TRUE))
    do.call(rbind, lapply(names, function(name) {
      value <- package[[name]]
      single <- is.numeric(unlist(value)) && (length(value) == 1 || !is.null(names(value)))
      if (single) data.frame(constant = name, element = if (length(value) == 1) "" else names(value), file = file)
    }))
  }))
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

# The jobs with their `loss` today, the constants that they `read`, and what the pipeline `chose` for them. A variant
# need only rerun the jobs that read its constant, and one of the views can keep the pipeline's choices.
with_baselines <- function(jobs, constants) {
  lapply(jobs, function(job) {
    job$chose <- new.env()
    read <- constants_read(constants, job$loss <- keeping_choices(job))
    c(job, list(read = read))
  })
}

# Those of the `constants` that running `code` reads.
constants_read <- function(constants, code) {
  values <- mget(constants, package)
  on.exit(Map(set_in_package, constants, values))
  read <- character()
  for (name in constants) {
    unlockBinding(name, package)
    watched <- bquote({
      read <- c(read, .(name))
      values[[.(name)]]
    })
    do.call(delayedAssign, list(name, watched, environment(), package))
  }
  force(code)
  read
}

# Runs `code` with a row of `ablated_constants()` scaled.
with_scaled <- function(row, factor, code) {
  original <- changed <- package[[row$constant]]
  on.exit(set_in_package(row$constant, original))
  at <- if (nzchar(row$element)) row$element else 1
  changed[[at]] <- scaled_value(original[[at]], factor)
  set_in_package(row$constant, changed)
  code
}

# The jobs for some `constants` with their baselines; or NULL, with a message, if the data are not there.
jobs_for <- function(constants, m3, ...) {
  if (is.null(m3) || !nzchar(Sys.getenv("TASKS_FOLDER"))) {
    return(message("Skipped: set TASKS_FOLDER, and install Mcomp or set M3_FILE."))
  }
  jobs <- sample_jobs(Sys.getenv("TASKS_FOLDER"), m3, ...)
  message("Scoring ", length(jobs), " forecasts.")
  with_baselines(jobs, unique(constants$constant))
}

keeping_choices <- function(job) {
  originals <- mget(c("select_models", "average_of"), package)
  on.exit(Map(set_in_package, names(originals), originals))
  set_in_package("select_models", function(data, options) {
    key <- toString(options[c("period", "D", "outliers")])
    if (is.null(job$chose[[key]])) {
      selection <- originals$select_models(data, options)
      job$chose[[key]] <- c(selection, list(fitted = originals$average_of(selection)))
    }
    job$chose[[key]]
  })
  set_in_package("average_of", function(selection, ...) selection$fitted)
  job_loss(job)
}

# For each set, the geometric mean over its tasks of the loss over today's, with a row of `ablated_constants()` scaled.
ablated_ratios <- function(row, factor, jobs) {
  rerun <- if (startsWith(row$file, "view")) keeping_choices else job_loss
  loss_of <- function(job) if (row$constant %in% job$read) rerun(job) else job$loss
  losses <- with_scaled(row, factor, vapply(jobs, loss_of, 0))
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

constant_label <- function(row) paste0("`", row$constant, "`", if (nzchar(row$element)) paste0(" ", row$element))

ablation_row <- function(row, jobs) {
  data.frame(
    Constant = constant_label(row),
    Value = format(package[[row$constant]][[if (nzchar(row$element)) row$element else 1]], digits = 3),
    Halved = ablated_cell(row, 0.5, jobs), Doubled = ablated_cell(row, 2, jobs)
  )
}
