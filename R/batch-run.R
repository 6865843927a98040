# How a job is run on each series of a collection: in this process, or on the future plan that the user has set.
# Nothing here forks. A fork hangs once the process has used an OpenMP BLAS, and some front ends forbid it.
#
# A `job` is plain data, so that it can go to a worker. It has:
#   task              The name of a function of one series' input, its horizon and the job. It returns a part, as
#                     batch-outcomes.R describes them, or a function that ends the work and gives one.
#   model, arguments  What to fit.
#   level, options    What to forecast. `options` has those other arguments of `forecast()` that were given.
#   fits              About how many models the task fits to each series, if that is not 1.
#   crew              NULL, or the threads of this process that fit its models. See batch-crew.R.
#   pooled            NULL, or what each series can borrow, as batch-pool.R has it. A task gets its own as `lessons`.
#   on_trial          TRUE for the trial fits of a pooled job.
#   tick              NULL, or a function that signals progress.

new_job <- function(task, model, arguments, ...) {
  if (!is.function(model)) abort_argument("model", "a function such as auto_arima", model)
  job <- list(task = task, model = model, arguments = arguments, ...)
  check_model_arguments(job)
  job
}

is_package_model <- function(model) identical(environment(model), environment(auto_arima))

# A misspelt argument of the package's own models is the caller's error, not that of every series.
check_model_arguments <- function(job) {
  target <- if (identical(job$model, average_arima)) auto_arima else job$model
  accepted <- setdiff(union(names(formals(target)), names(formals(job$model))), "...")
  peers <- c(
    if (identical(target, auto_arima)) automatic_translations, if (identical(target, fit_arima)) fit_translations()
  )
  unknown <- setdiff(names(job$arguments), c(accepted, names(peers), ""))
  if (is_package_model(target) && length(unknown) > 0L) {
    abort_unknown_argument(unknown[1L], c(accepted, setdiff(names(formals(forecast_many)), "...")))
  }
}

# take(which) gives the inputs of some series, and keep(which, parts) receives what the task made of them.
run_job <- function(job, take, h, keep) {
  if (length(h) == 0L) abort("data", "`data` has no series. Give at least one.")
  if (requireNamespace("progressr", quietly = TRUE)) job$tick <- progressr::progressor(steps = length(h))
  # A seed for each series makes random results the same on any plan.
  random <- !is_package_model(job$model) || identical(job$options$intervals, "bootstrap")
  seeds <- if (random) sample.int(.Machine$integer.max, length(h), TRUE)
  pooled <- job$pooled
  job$pooled <- NULL # a chunk carries only the lessons that it needs
  chunk_of <- function(which) {
    groups <- unique(pooled$of[which])
    list(
      taken = take(which), h = h[which], seeds = seeds[which], lessons = pooled$lessons[groups],
      of = match(pooled$of[which], groups)
    )
  }
  run <- if (has_future_plan()) run_on_plan else run_here
  withRestarts(
    withCallingHandlers(
      run(length(h), chunk_of, job, keep),
      interrupt = function(condition) if (interactive() && is.null(job$on_trial)) invokeRestart("keep_finished")
    ),
    keep_finished = function() warn("estimate", "Interrupted. The series that were finished are returned.")
  )
}

interrupted_note <- "The run was interrupted before this series."

was_interrupted <- function(parts) interrupted_note %in% joined_field(parts, "problem")

# The part that a job makes of each of `count` series, for a result that is not a table of forecasts.
parts_of_job <- function(job, take, count, h = integer(count)) {
  results <- rep(list(list(problem = interrupted_note)), count)
  run_job(job, take, h, function(which, parts) {
    for (part in parts) results[which[part$which %||% TRUE]] <<- list(part)
  })
  results
}

# The core takes what it can in large chunks. Each of the others is kept as soon as it is done.
run_here <- function(count, chunk_of, job, keep) {
  left <- seq_len(count)
  if (!is.null(core_route(job))) {
    left <- unlist(lapply_with_progress(chunks(left, 500L), function(chunk) {
      parts <- forecast_in_core(with_inputs(chunk_of(chunk)), job)
      keep(chunk, parts)
      chunk[left_by(parts, length(chunk))]
    }, "batches of 500 series"))
  }
  run_singly(left, function(i) with_inputs(chunk_of(i)), job, function(i, part) keep(i, list(part)))
  invisible()
}

with_inputs <- function(chunk) {
  c(chunk[c("h", "seeds")], list(inputs = inputs_of(chunk$taken), lessons = chunk$lessons[chunk$of]))
}

# A chunk has the `inputs`, `h`, `seeds` and `lessons` of some series. The result is a list of parts.
run_chunk <- function(chunk, job) {
  parts <- if (!is.null(core_route(job))) forecast_in_core(chunk, job)
  left <- left_by(parts, length(chunk$h))
  c(parts, run_singly(left, function(i) lapply(chunk, `[`, i), job, function(i, part) c(list(which = i), part)))
}

left_by <- function(parts, count) setdiff(seq_len(count), unlist(lapply(parts, .subset2, "which")))

# Gives what keep(i, part) does for each of the series at `which`. chunk_of(i) is the chunk of that series alone.
run_singly <- function(which, chunk_of, job, keep) {
  task <- get(job$task, mode = "function")
  with_crew(job$model, length(which) * (job$fits %||% 1), function(crew) {
    job$crew <- crew
    start_each(seq_along(which), function(k) {
      one <- chunk_of(which[k])
      job$lessons <- one$lessons[[1L]]
      started <- with_seed(one$seeds, task(one$inputs[[1L]], one$h, job), portable = TRUE)
      function() {
        # A signal costs as much as a small fit, so it stands for ten.
        if (!is.null(job$tick) && (k %% 10L == 0L || k == length(which))) job$tick(amount = (k - 1L) %% 10L + 1L)
        keep(which[k], if (is.function(started)) with_seed(one$seeds, started(), portable = TRUE) else started)
      }
    }, crew, "series")()
  })
}

# Keeps what the work on one series has to say. finish(code) gives the list that `code` does, or else the `problem` that
# stopped it; and with either, the `warnings` and the `caveats`, which are texts named by their kind. Within that code,
# read(code) marks a step whose messages and warnings are about the data, and hear(code) one whose messages are.
new_listener <- function() {
  warnings <- caveats <- NULL
  note <- function(kind, text) caveats[kind] <<- trimws(text)
  noting <- function(kind) function(condition) note(kind, conditionMessage(condition))
  noting_unless_wild <- function(condition) if (!inherits(condition, "boxjenkins_wild_value")) noting("data")(condition)
  list(
    read = function(code) withCallingHandlers(code, boxjenkins_message = noting("data"), warning = noting("data")),
    hear = function(code) withCallingHandlers(code, boxjenkins_message = noting_unless_wild),
    finish = function(code) {
      result <- attempt(withCallingHandlers(
        leaving_out_effects(code, function(condition) note("effect", paste(condition$cause, "It is left out there."))),
        boxjenkins_effect_warning = noting("effect"), boxjenkins_regressor_warning = noting("regressor"),
        boxjenkins_wild_value = noting("wild"), boxjenkins_given_input = noting("input"),
        boxjenkins_time_message = function(condition) if (is.na(caveats["data"] %||% NA)) noting("data")(condition),
        warning = function(condition) warnings <<- union(warnings, conditionMessage(condition))
      ))
      if (inherits(result, "error")) result <- list(problem = conditionMessage(result))
      c(list(warnings = warnings, caveats = caveats), result)
    }
  )
}

# Runs the code that starts some work, and returns a function that gives its part. `start` gives the function that ends
# the work, and the listener hears both.
start_part <- function(listener, start) {
  started <- listener$finish(list(end = start))
  function() if (is.null(started$problem)) listener$finish(started$end()) else started
}

# What goes into the column `problem` for a part: why it failed, or else its warnings, or NA.
problem_of <- function(part) {
  part$problem %||% if (length(part$warnings) > 0L) paste(part$warnings, collapse = " ") else NA
}

# Starts the job's model of the data that `read_input()` gave, or else fits again the one that it has as `fitted`.
start_fit <- function(data, job) {
  if (sum(!is.na(data$series$values)) < 2L) {
    abort("data", "The series has one observation, which says nothing of its error. Give at least two.")
  }
  x <- as_carrying_ts(data$series)
  if (!is.null(job$fitted)) {
    return(as_fitter(job$fitted, job$changes)(x, data$xreg, job$crew))
  }
  attr(x, "boxjenkins_borrowed") <- c(borrowed_by(data, job$lessons), on_trial = job$on_trial)
  start_model(job$model, x, data$xreg, job$arguments, job$crew)
}
