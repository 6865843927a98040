# Chunks of series on the user's future plan, in rounds, until each is done or cannot be.

has_future_plan <- function() isNamespaceLoaded("future") && !inherits(future::plan(), "uniprocess")

run_on_plan <- function(count, chunk_of, job, keep) {
  needs <- if (!isNamespace(environment(job$model) %||% baseenv())) {
    future::getGlobalsAndPackages(quote(model), envir = list2env(job["model"], parent = globalenv()))
  }
  launch <- function(which) launch_chunk(chunk_of(which), job, needs)
  # A few chunks for each worker even out the load and bound what a lost worker costs. More would cost a fifth of
  # a second each to send.
  waiting <- chunks(count, min(5000L, ceiling(count / (3L * count_workers()))))
  strikes <- integer(count)
  users_plan <- future::plan("list")
  repaired <- FALSE
  on.exit(if (repaired) future::plan(users_plan, .init = FALSE))
  repeat {
    round <- run_round(waiting, launch, keep)
    # A series is to blame only if it was lost alone. A chunk that was never sent is too, if nothing else moved.
    stalled <- length(round$unsent) == length(waiting)
    struck <- unlist(if (stalled) waiting else round$lost[lengths(round$lost) == 1L])
    strikes[struck] <- strikes[struck] + 1L
    pieces <- unlist(lapply(round$lost, function(which) split(which, seq_along(which) %% 8L)), recursive = FALSE)
    waiting <- Filter(function(which) all(strikes[which] < 2L), c(round$unsent, pieces))
    if (length(waiting) == 0L) break
    repaired <- TRUE
    if (!repair_plan()) break
  }
}

count_workers <- function() min(future::nbrOfWorkers(), 100L)

# `needs` holds the `globals` and `packages` of a user's model function.
launch_chunk <- function(chunk, job, needs) {
  globals <- unclass(needs$globals)[setdiff(names(needs$globals), "model")]
  future::future(
    quote(.boxjenkins$run(.boxjenkins$chunk, .boxjenkins$job)),
    substitute = FALSE, envir = new.env(parent = globalenv()), packages = needs$packages,
    seed = NULL,
    globals = c(globals, list(.boxjenkins = list(run = forecast_chunk_on_worker, chunk = chunk, job = job)))
  )
}

# The workers already fill the cores.
forecast_chunk_on_worker <- function(chunk, job) {
  before <- options(boxjenkins.threads = 1L)
  on.exit(options(before))
  forecast_chunk(chunk, job)
}

# Runs chunks until they are done or one fails, which may mean that a worker is gone. The series that are not done then
# have that failure as their result. Returns list of the chunks that were `lost` on a worker and those `unsent`.
run_round <- function(waiting, launch, keep) {
  running <- lost <- list()
  failure <- NULL
  record <- function(error) failure <<- unless_time_limit(error)
  repeat {
    free <- if (is.null(failure)) min(count_workers() - length(running), length(waiting)) else 0L
    if (free > 0L) {
      task <- tryCatch(launch(waiting[[1L]]), error = record)
      if (!is.null(failure)) next
      running <- c(running, list(list(task = task, which = waiting[[1L]])))
      waiting <- waiting[-1L]
    } else if (length(running) > 0L) {
      first <- first_finished(running)
      which <- running[[first]]$which
      made <- tryCatch(future::value(running[[first]]$task), error = record)
      if (inherits(made, "error")) lost <- c(lost, list(which)) else keep(which, made)
      running <- running[-first]
    } else {
      break
    }
  }
  keep(unlist(c(lost, waiting)), list(list(problem = paste("Its worker failed:", failure$message))))
  list(lost = lost, unsent = waiting)
}

first_finished <- function(running) {
  pause <- 0.005
  repeat {
    for (i in seq_along(running)) {
      if (!isFALSE(tryCatch(future::resolved(running[[i]]$task, timeout = 0.005), error = unless_time_limit))) {
        return(i)
      }
    }
    # Asking costs processor time that the workers could use.
    Sys.sleep(pause)
    pause <- min(1.2 * pause, 0.05)
  }
}

# Restarts the plan's workers. A cluster that the user made cannot be restarted, so its live nodes go on. Returns
# whether there is a worker.
repair_plan <- function() {
  plan <- future::plan("list")
  nodes <- formals(plan[[1L]])$workers
  !inherits(attempt({
    if (inherits(nodes, "cluster")) {
      answers <- function(i) !inherits(attempt(parallel::clusterCall(nodes[i], Sys.getpid)), "error")
      alive <- Filter(answers, seq_along(nodes))
      stopifnot(length(alive) > 0L)
      plan[[1L]] <- future::tweak(plan[[1L]], workers = nodes[alive])
    }
    future::plan(future::sequential)
    future::plan(plan)
  }), "error")
}
